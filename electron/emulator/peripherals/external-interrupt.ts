import { masksOf } from '../../../shared/pic24/registers.ts';
import type { PeripheralHost } from '../peripheral-host.ts';
import { Emitter } from '../signals/emitter.ts';
import { levelOf } from '../signals/waveform.ts';
import { InterruptFlag } from './interrupt-flag.ts';
import type { PinSelect } from './pin-select.ts';
import { Sfr } from './sfr.ts';

/** One of INT0 to INT4. It needs no clock, and sets its flag whether it is enabled or not. */
export class ExternalInterrupt {
  readonly triggered = new Emitter();

  constructor(host: PeripheralHost, pins: PinSelect, unit: number) {
    const flag = new InterruptFlag(host, `INT${unit}`);
    const control = new Sfr(host, 'INTCON2');
    const onFallingEdge = masksOf('INTCON2')[`INT${unit}EP`];
    pins.input(`INT${unit}`).listen((level) => {
      if (level === levelOf(control.has(onFallingEdge))) return;
      flag.raise();
      this.triggered.emit();
    });
  }
}
