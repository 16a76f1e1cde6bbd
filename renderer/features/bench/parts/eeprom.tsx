import type { ReactNode } from 'react';
import { formatHex } from '../../../../shared/bench/part-fields.ts';
import {
  type Eeprom,
  EEPROM_ADDRESSES,
  EEPROM_MODEL_NAMES,
  EEPROM_MODELS,
} from '../../../../shared/bench/parts/eeprom.ts';
import { Breakout } from './breakout.tsx';
import { addressField, ART_BOX, type DrawingProps, type PartView } from './part-view.ts';

const WRITE_TIMES_MS = [0, 3, 5, 10];

function sizeOf(model: Eeprom['model']): string {
  const { bytes } = EEPROM_MODELS[model];
  return bytes < 1024 ? `${bytes} bytes` : `${bytes / 1024} KB`;
}

function Drawing({ part, name, reading }: DrawingProps<Eeprom>): ReactNode {
  const row = reading?.row;
  const bytes = row?.bytes.map((byte) => formatHex(byte).slice(2)).join(' ');
  const place = row && `at ${formatHex(row.address, 4)}`;
  return (
    <>
      <svg viewBox={ART_BOX} role="img" aria-label={row ? `${name}, ${place}: ${bytes}` : name}>
        <g transform={`translate(0 ${row ? 3 : 12})`}>
          <Breakout
            color="#5b3aa8"
            chip={part.model}
            address={part.address}
            isActive={reading?.isActive}
          />
        </g>
        <text className="memory-row" x={60} y={61}>
          {bytes}
        </text>
      </svg>
      <span className="part-reading">{place ?? sizeOf(part.model)}</span>
    </>
  );
}

export const eepromView: PartView<Eeprom> = {
  summary: 'A 24Cxx memory on I2C',
  Drawing,
  fields: [
    {
      key: 'model',
      label: 'Chip',
      options: EEPROM_MODEL_NAMES.map((model) => [model, `${model}: ${sizeOf(model)}`]),
    },
    addressField(EEPROM_ADDRESSES),
    { key: 'writeMs', label: 'Write time', options: WRITE_TIMES_MS.map((ms) => [ms, `${ms} ms`]) },
  ],
};
