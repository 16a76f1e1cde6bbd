import type { Part, PartKind, PartOf } from '../../../shared/bench/part.ts';
import { buttonView } from './parts/button.tsx';
import { eepromView } from './parts/eeprom.tsx';
import { ledView } from './parts/led.tsx';
import type { PartView } from './parts/part-view.ts';
import { potentiometerView } from './parts/potentiometer.tsx';
import { servoView } from './parts/servo.tsx';
import { switchView } from './parts/switch.tsx';
import { thermometerView } from './parts/thermometer.tsx';
import './parts/parts.css';

const VIEWS: { [Kind in PartKind]: PartView<PartOf<Kind>> } = {
  led: ledView,
  button: buttonView,
  switch: switchView,
  potentiometer: potentiometerView,
  servo: servoView,
  eeprom: eepromView,
  thermometer: thermometerView,
};

export const viewOf = (kind: PartKind): PartView<Part> => VIEWS[kind] as unknown as PartView<Part>;
