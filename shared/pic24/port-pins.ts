/** The port pins of the 64-pin PIC24FJ256GA106 and what each is tied to inside the chip. */

export const PORT_LETTERS = ['B', 'C', 'D', 'E', 'F', 'G'] as const;
export type PortLetter = (typeof PORT_LETTERS)[number];

export interface PortPin {
  /** `RB8` */
  readonly name: string;
  readonly port: PortLetter;
  readonly bit: number;
  /** Its change-notification number, which also selects its pull resistors. */
  readonly cn: number;
  /** Its RP or RPI number, if a peripheral input can be routed to it. */
  readonly rp?: number;
  /** True for RP pins; an RPI pin takes inputs only. */
  readonly remapsOutput: boolean;
  /** Its AN number. */
  readonly analog?: number;
}

const FIRST_INPUT_ONLY_RP = 32;

/** For each port, `bit: [cn, rp]`. */
// prettier-ignore
const WIRING: Record<PortLetter, Record<number, [number, number?]>> = {
  B: {
    0: [2, 0], 1: [3, 1], 2: [4, 13], 3: [5], 4: [6, 28], 5: [7, 18], 6: [24, 6], 7: [25, 7],
    8: [26, 8], 9: [27, 9], 10: [28], 11: [29], 12: [30], 13: [31], 14: [32, 14], 15: [12, 29],
  },
  C: { 12: [23], 13: [1], 14: [0, 37], 15: [22] },
  D: {
    0: [49, 11], 1: [50, 24], 2: [51, 23], 3: [52, 22], 4: [13, 25], 5: [14, 20], 6: [15], 7: [16],
    8: [53, 2], 9: [54, 4], 10: [55, 3], 11: [56, 12],
  },
  E: { 0: [58], 1: [59], 2: [60], 3: [61], 4: [62], 5: [63], 6: [64], 7: [65] },
  F: { 0: [68], 1: [69], 2: [70, 30], 3: [71, 16], 4: [17, 10], 5: [18, 17], 6: [72, 45] },
  G: { 2: [83], 3: [84], 6: [8, 21], 7: [9, 26], 8: [10, 19], 9: [11, 27] },
};

export const PORT_PINS: readonly PortPin[] = PORT_LETTERS.flatMap((port) =>
  Object.entries(WIRING[port]).map(([bit, [cn, rp]]) => ({
    name: `R${port}${bit}`,
    port,
    bit: Number(bit),
    cn,
    rp,
    remapsOutput: rp !== undefined && rp < FIRST_INPUT_ONLY_RP,
    analog: port === 'B' ? Number(bit) : undefined,
  })),
);

/** Functions that cannot be remapped, and their pins. */
export const FIXED_FUNCTION_PINS: Readonly<Record<string, string>> = {
  INT0: 'RF6',
  SCL1: 'RG2',
  SDA1: 'RG3',
  SCL2: 'RF5',
  SDA2: 'RF4',
  SCL3: 'RE6',
  SDA3: 'RE7',
  RTCC: 'RD8',
};

export function portPin(name: string): PortPin {
  const pin = PORT_PINS.find((candidate) => candidate.name === name);
  if (!pin) throw new Error(`The PIC24FJ256GA106 has no pin ${name}.`);
  return pin;
}
