/** Peripheral pin select: which functions can be routed to the RP pins, and by which registers. */

export interface RemapInput {
  readonly name: string;
  readonly description: string;
  /** The RPINR register and the 6-bit field in it that takes the pin's RP number. */
  readonly register: string;
  readonly field: string;
  readonly bit: 0 | 8;
}

export interface RemapOutput {
  readonly name: string;
  readonly description: string;
  /** What is written to the pin's RPOR field. */
  readonly code: number;
}

export const REMAP_FIELD_WIDTH = 6;
/** An input field that selects no pin; the peripheral then sees a low level. */
export const NO_INPUT_PIN = 0x3f;
/** An output field that leaves the pin to its port. */
export const NO_OUTPUT_FUNCTION = 0;

/** The functions in the low and the high byte of each RPINR register. */
const INPUT_REGISTERS: Record<number, [string | undefined, string?]> = {
  0: [undefined, 'INT1'],
  1: ['INT2', 'INT3'],
  2: ['INT4', 'T1CK'],
  3: ['T2CK', 'T3CK'],
  4: ['T4CK', 'T5CK'],
  7: ['IC1', 'IC2'],
  8: ['IC3', 'IC4'],
  9: ['IC5', 'IC6'],
  10: ['IC7', 'IC8'],
  11: ['OCFA', 'OCFB'],
  15: [undefined, 'IC9'],
  17: [undefined, 'U3RX'],
  18: ['U1RX', 'U1CTS'],
  19: ['U2RX', 'U2CTS'],
  20: ['SDI1', 'SCK1IN'],
  21: ['SS1IN', 'U3CTS'],
  22: ['SDI2', 'SCK2IN'],
  23: ['SS2IN'],
  27: ['U4RX', 'U4CTS'],
  28: ['SDI3', 'SCK3IN'],
  29: ['SS3IN'],
};

// prettier-ignore
const OUTPUT_CODES: Record<string, number> = {
  C1OUT: 1, C2OUT: 2, U1TX: 3, U1RTS: 4, U2TX: 5, U2RTS: 6,
  SDO1: 7, SCK1OUT: 8, SS1OUT: 9, SDO2: 10, SCK2OUT: 11, SS2OUT: 12,
  OC1: 18, OC2: 19, OC3: 20, OC4: 21, OC5: 22, OC6: 23, OC7: 24, OC8: 25,
  U3TX: 28, U3RTS: 29, U4TX: 30, U4RTS: 31, SDO3: 32, SCK3OUT: 33, SS3OUT: 34, OC9: 35, C3OUT: 36,
};

/** `#` stands for the number of the unit. */
const DESCRIPTIONS: Record<string, string> = {
  'INT#': 'External interrupt #',
  'T#CK': 'Timer# clock input',
  'IC#': 'Input capture #',
  OCFA: 'PWM fault input A',
  OCFB: 'PWM fault input B',
  'U#RX': 'UART# receive',
  'U#CTS': 'UART# clear to send',
  'U#TX': 'UART# transmit',
  'U#RTS': 'UART# request to send',
  'SDI#': 'SPI# data input',
  'SCK#IN': 'SPI# clock input',
  'SS#IN': 'SPI# select input',
  'SDO#': 'SPI# data output',
  'SCK#OUT': 'SPI# clock output',
  'SS#OUT': 'SPI# select output',
  'OC#': 'PWM # (output compare)',
  'C#OUT': 'Comparator # output',
};

function describe(name: string): string {
  return DESCRIPTIONS[name.replace(/\d/, '#')].replace('#', name.replace(/\D/g, ''));
}

export const REMAP_INPUTS: readonly RemapInput[] = Object.entries(INPUT_REGISTERS).flatMap(
  ([number, names]) =>
    names.flatMap((name, half): RemapInput[] => {
      if (!name) return [];
      const field = `${name.replace(/IN$/, '')}R`;
      const register = `RPINR${number}`;
      return [{ name, description: describe(name), register, field, bit: half ? 8 : 0 }];
    }),
);

export const REMAP_OUTPUTS: readonly RemapOutput[] = Object.entries(OUTPUT_CODES).map(
  ([name, code]) => ({ name, description: describe(name), code }),
);

export function remapInput(name: string): RemapInput {
  const input = REMAP_INPUTS.find((candidate) => candidate.name === name);
  if (!input) throw new Error(`${name} is not a remappable input.`);
  return input;
}

export function remapOutput(name: string): RemapOutput {
  const output = REMAP_OUTPUTS.find((candidate) => candidate.name === name);
  if (!output) throw new Error(`${name} is not a remappable output.`);
  return output;
}

/** Where the output function of pin RP`rp` is chosen. */
export function outputFieldOf(rp: number): { register: string; field: string; bit: 0 | 8 } {
  return { register: `RPOR${rp >> 1}`, field: `RP${rp}R`, bit: rp & 1 ? 8 : 0 };
}
