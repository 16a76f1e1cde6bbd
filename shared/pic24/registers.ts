/** The special function registers as data, for the emulator, the linker and the C header. */
import { BYTE_REGISTER_ROWS, type RegisterRow, WORD_REGISTER_ROWS } from './registers-table.ts';

export interface RegisterField {
  readonly name: string;
  /** Its lowest bit. */
  readonly bit: number;
  readonly width: number;
}

export interface Register {
  readonly name: string;
  readonly address: number;
  readonly sizeBytes: 1 | 2;
  /** By rising bit. Fields overlap where bits have several names: `TCKPS`, `TCKPS0`, `TCKPS1`. */
  readonly fields: readonly RegisterField[];
  readonly reset: number;
  /** The bits that exist: those of its fields, or all when it has none. */
  readonly mask: number;
}

function expandRanges(notation: string): string {
  return notation.replace(
    /(\w*)\{(\d+)-(\d+)\}(\w*)/g,
    (_, before: string, first: string, last: string, after: string) =>
      Array.from({ length: +last - +first + 1 }, (_, i) => before + (+first + i) + after).join(' '),
  );
}

function parseFields(notation: string): RegisterField[] {
  const fields: RegisterField[] = [];
  let bit = 0;
  for (const token of expandRanges(notation).split(' ').filter(Boolean)) {
    if (token.startsWith('@')) {
      bit = Number(token.slice(1));
      continue;
    }
    const [names, widthText = '1'] = token.split(/[:#]/);
    const width = Number(widthText);
    for (const name of names.split('|')) {
      fields.push({ name, bit, width });
      if (!token.includes('#')) continue;
      for (let i = 0; i < width; i++) fields.push({ name: name + i, bit: bit + i, width: 1 });
    }
    bit += width;
  }
  return fields.sort((a, b) => a.bit - b.bit);
}

export function maskOfField({ bit, width }: RegisterField): number {
  return ((1 << width) - 1) << bit;
}

function toRegister(row: RegisterRow, sizeBytes: 1 | 2): Register {
  const [name, address, notation = '', reset = 0] = row;
  const fields = parseFields(notation);
  const named = fields.reduce((mask, field) => mask | maskOfField(field), 0);
  return { name, address, sizeBytes, fields, reset, mask: named || (1 << (8 * sizeBytes)) - 1 };
}

/** By rising address. Where an address has several names, the usual one comes first. */
export const REGISTERS: readonly Register[] = [
  ...WORD_REGISTER_ROWS.map((row) => toRegister(row, 2)),
  ...BYTE_REGISTER_ROWS.map((row) => toRegister(row, 1)),
].sort((a, b) => a.address - b.address);

const BY_NAME = new Map(REGISTERS.map((entry) => [entry.name, entry]));
const BY_ADDRESS = new Map(REGISTERS.toReversed().map((entry) => [entry.address, entry]));

export function register(name: string): Register {
  const found = BY_NAME.get(name);
  if (!found) throw new Error(`The PIC24FJ256GA106 has no register ${name}.`);
  return found;
}

export function addressOf(name: string): number {
  return register(name).address;
}

/** The word register that holds a data address, if there is one. */
export function registerAt(address: number): Register | undefined {
  return BY_ADDRESS.get(address & ~1);
}

export function fieldOf(registerName: string, fieldName: string): RegisterField {
  const found = register(registerName).fields.find(({ name }) => name === fieldName);
  if (!found) throw new Error(`${registerName} has no field ${fieldName}.`);
  return found;
}

/** `const { TON, TCKPS } = masksOf('T1CON')`. An unknown name throws. */
export function masksOf(registerName: string): Readonly<Record<string, number>> {
  return new Proxy({}, { get: (_, name) => maskOfField(fieldOf(registerName, String(name))) });
}

/** The value of the field that `mask` covers. */
export function fieldValue(word: number, mask: number): number {
  return (word & mask) >> (31 - Math.clz32(mask & -mask));
}

/** `word` with the field that `mask` covers set to `value`. */
export function withField(word: number, mask: number, value: number): number {
  return (word & ~mask) | ((value * (mask & -mask)) & mask);
}
