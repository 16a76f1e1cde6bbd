import type { ReactNode } from 'react';
import {
  type Thermometer,
  THERMOMETER_ADDRESSES,
  THERMOMETER_CELSIUS,
} from '../../../../shared/bench/parts/thermometer.ts';
import { Breakout } from './breakout.tsx';
import { addressField, type DrawingProps, type PartView } from './part-view.ts';

function Drawing({ part, name, value, reading, onOperate }: DrawingProps<Thermometer>): ReactNode {
  const text = `${value.toFixed(1)} °C`;
  return (
    <>
      <div className="thermometer">
        <svg viewBox="0 0 120 46" aria-hidden>
          <Breakout
            color="#b3313a"
            chip="LM75B"
            address={part.address}
            isActive={reading?.isActive}
          />
        </svg>
        <input
          type="range"
          {...THERMOMETER_CELSIUS}
          step={0.5}
          value={value}
          aria-label={name}
          aria-valuetext={text}
          onChange={({ target }) => onOperate(target.valueAsNumber)}
        />
      </div>
      <span className="part-reading">{text}</span>
    </>
  );
}

export const thermometerView: PartView<Thermometer> = {
  summary: 'An LM75B temperature sensor on I2C',
  Drawing,
  fields: [addressField(THERMOMETER_ADDRESSES)],
};
