/** Pieces of a C program, each with its text and with what it does to big integers. */

export interface IntegerType {
  name: string;
  bits: number;
  isSigned: boolean;
}
export type Memory = Map<string, bigint>;
/** Parameters and locals are in `frame`, all else in `memory`. */
export interface State {
  memory: Memory;
  frame: Memory;
}
export interface Expression {
  text: string;
  value(state: State): bigint;
}
export interface Place {
  type: IntegerType;
  text: string;
  isLocal?: boolean;
  key(state: State): string;
}
export interface Statement {
  text: string;
  run(state: State): void;
}
export interface Callable {
  name: string;
  result: IntegerType;
  parameters: IntegerType[];
  call(memory: Memory, args: bigint[]): bigint;
}

export const TYPES: IntegerType[] = [8, 16, 32, 64].flatMap((bits) => [
  { name: `int${bits}_t`, bits, isSigned: true },
  { name: `uint${bits}_t`, bits, isSigned: false },
]);
export const [UNSIGNED, ARRAY_LENGTH] = [TYPES[3], 4];

export const wrap = ({ bits, isSigned }: IntegerType, value: bigint) =>
  isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
export const unsignedName = ({ bits }: IntegerType) => `uint${Math.max(bits, 16)}_t`;
export const literalText = (type: IntegerType, value: bigint) =>
  `(${type.name})${BigInt.asUintN(type.bits, value)}ull`;
export const load = (place: Place, state: State) =>
  (place.isLocal ? state.frame : state.memory).get(place.key(state)) ?? 0n;
export const store = (place: Place, state: State, value: bigint) =>
  void (place.isLocal ? state.frame : state.memory).set(place.key(state), wrap(place.type, value));
export const runAll = (statements: Statement[], state: State) =>
  statements.forEach((s) => s.run(state));
export const textOf = (statements: Statement[]) => statements.map(({ text }) => text).join('\n');

export const ARITHMETIC: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};
export const RELATIONS: Record<string, (a: bigint, b: bigint) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '&&': (a, b) => a !== 0n && b !== 0n,
  '||': (a, b) => a !== 0n || b !== 0n,
};
