/** How the MRF24WB and the MRF24WG differ. */
import type { RadioWiring } from '../../../../shared/boards/wiring.ts';

/** The registers of a RAW window, and the flag that ends its moves. */
export interface WindowLayout {
  readonly data: number;
  readonly move: number;
  readonly result: number;
  readonly index: number;
  readonly status: number;
  readonly flag: number;
  /** The flag lies in the second-level register. */
  readonly secondLevel: boolean;
}

export interface Variant {
  readonly name: RadioWiring['chip'];
  /** Has what the G module added: copies between any windows, checksums, the soft access point. */
  readonly isG: boolean;
  readonly windows: readonly WindowLayout[];
  /** ROM and patch. */
  readonly version: readonly [number, number];
  /** The raw values for no signal and for the strongest. */
  readonly signalRange: readonly [number, number];
  readonly airMegabits: number;
}

function layout(registers: number[], flag: number, secondLevel: boolean): WindowLayout {
  const [data, move, result, index, status] = registers;
  return { data, move, result, index, status, flag, secondLevel };
}

const FIRST_WINDOWS = [
  layout([0x20, 0x25, 0x26, 0x27, 0x28], 0x02, false),
  layout([0x21, 0x29, 0x2a, 0x2b, 0x2c], 0x04, false),
];

export const VARIANTS: Readonly<Record<Variant['name'], Variant>> = {
  MRF24WB: {
    name: 'MRF24WB',
    isG: false,
    windows: FIRST_WINDOWS,
    version: [0x12, 0x0c],
    signalRange: [106, 200],
    airMegabits: 2,
  },
  MRF24WG: {
    name: 'MRF24WG',
    isG: true,
    windows: [
      ...FIRST_WINDOWS,
      layout([0x06, 0x18, 0x19, 0x1a, 0x1b], 0x10, true),
      layout([0x07, 0x1c, 0x1d, 0x1e, 0x1f], 0x20, true),
      layout([0x08, 0x0a, 0x0b, 0x0c, 0x0d], 0x04, true),
      layout([0x09, 0x0e, 0x0f, 0x22, 0x23], 0x08, true),
    ],
    version: [0x31, 0x07],
    signalRange: [43, 128],
    airMegabits: 24,
  },
};
