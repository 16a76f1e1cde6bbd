import { InputError } from '../../../shared/diagnostic.ts';
import {
  numberValue,
  type IrInstruction,
  type InstructionOf,
  type PassingAttributes,
  type PlainOpcode,
  type IrValue,
} from './module.ts';
import { globalName, quotedBytes, Tokens } from './tokens.ts';
import {
  bitsOf,
  DOUBLE,
  FLASH_POINTER,
  FLOAT,
  integer,
  lanesOf,
  memberOf,
  sizeOf,
  vector,
  VOID,
  WORD,
  type StructType,
  type Type,
} from './types.ts';

/** Each operation on one is written out lane by lane. */
const MAX_VECTOR_BYTES = 256;

const TYPE_START = /^(i\d+|ptr|void|float|double|half|bfloat|fp128|label|metadata|%.*|[[{<])$/;
const CONSTANT_CASTS = ['ptrtoint', 'ptrtoaddr', 'inttoptr', 'bitcast', 'addrspacecast', 'trunc'];
const CONSTANT_ARITHMETIC = ['add', 'sub', 'xor'];
const VALUE_START = new RegExp(
  `^([-%@![{<\\d].*|c".*|true|false|null|undef|poison|zeroinitializer|splat|blockaddress|getelementptr|${[
    ...CONSTANT_CASTS,
    ...CONSTANT_ARITHMETIC,
  ].join('|')})$`,
);

/** IR writes a float as the decimal or hexadecimal form of the equal 64-bit double. */
function floatBits(token: string, bits: number): bigint {
  const view = new DataView(new ArrayBuffer(8));
  if (bits === 64) {
    if (token.startsWith('0x')) return BigInt(token);
    view.setFloat64(0, Number(token));
    return view.getBigUint64(0);
  }
  if (token.startsWith('0x')) {
    const wide = BigInt(token);
    // Going through a JavaScript number would lose the sign and payload of a NaN.
    if (((wide >> 52n) & 0x7ffn) === 0x7ffn) {
      return ((wide >> 63n) << 31n) | 0x7f800000n | ((wide >> 29n) & 0x7fffffn);
    }
    view.setBigUint64(0, wide);
  } else view.setFloat64(0, Number(token));
  view.setFloat32(0, view.getFloat64(0));
  return BigInt(view.getUint32(0));
}

function signedNumber(value: IrValue & { kind: 'number' }): number {
  return Number(BigInt.asIntN(Math.min(bitsOf(value.type), 32), value.value));
}

function displaced(base: IrValue, offset: number): IrValue | undefined {
  if (base.kind === 'address') return { ...base, offset: base.offset + offset };
  if (base.kind === 'number') return numberValue(base.type, base.value + BigInt(offset));
  return undefined;
}

function vectorOf(type: Type, lanes: IrValue[]): IrValue {
  const apply = (opcode: PlainOpcode, ...operands: IrValue[]): IrValue => ({
    kind: 'expression',
    type,
    instruction: { opcode, type, operands },
  });
  const placed = lanes.map((lane, index) => ({ lane, shift: BigInt(index * bitsOf(lane.type)) }));
  const numbers = placed.map(({ lane, shift }) =>
    lane.kind === 'number' ? lane.value << shift : 0n,
  );
  return placed
    .filter(({ lane }) => lane.kind !== 'number' && lane.kind !== 'undefined')
    .map(({ lane, shift }) => apply('shl', apply('zext', lane), numberValue(type, shift)))
    .reduce(
      (whole, address) => apply('or', whole, address),
      numberValue(
        type,
        numbers.reduce((sum, next) => sum | next, 0n),
      ),
    );
}

/** Reduces a constant expression to a number or a symbol's address where that is exact. */
function folded(instruction: IrInstruction): IrValue {
  const { type, operands } = instruction;
  const [first, second] = operands;
  let value: IrValue | undefined;
  if (instruction.opcode === 'getelementptr') {
    if (operands.length === 1) value = displaced(first, instruction.offset);
  } else if (CONSTANT_CASTS.includes(instruction.opcode)) {
    if (first.kind === 'number') value = numberValue(type, first.value);
    else if (instruction.opcode === 'addrspacecast')
      value = first.kind === 'address' ? { ...first, type } : undefined;
    else if (bitsOf(type) === bitsOf(first.type)) value = { ...first, type };
  } else if (instruction.opcode !== 'xor' && second.kind === 'number') {
    value = displaced(first, signedNumber(second) * (instruction.opcode === 'add' ? 1 : -1));
  }
  return value ?? { kind: 'expression', type, instruction };
}

/** Reads types, attributes and values from one statement. */
export class ValueReader extends Tokens {
  constructor(
    text: string,
    private readonly structs: Map<string, StructType>,
  ) {
    super(text);
  }

  /** A structure may be used before the line that lists its fields, which then fills it in. */
  namedStruct(name: string): StructType {
    const struct = this.structs.get(name) ?? { kind: 'struct', fields: [], packed: false };
    this.structs.set(name, struct);
    return struct;
  }

  type(): Type {
    if (!TYPE_START.test(this.peek())) this.fail('a type');
    const token = this.next();
    if (token[0] === 'i') return integer(Number(token.slice(1)));
    if (token[0] === '%') return this.namedStruct(token);
    switch (token) {
      case 'ptr':
        if (this.peek() !== 'addrspace') return WORD;
        this.skipWord();
        return FLASH_POINTER;
      case 'float':
        return FLOAT;
      case 'double':
        return DOUBLE;
      case 'void':
      case 'label':
      case 'metadata':
        return VOID;
      case '[': {
        const count = this.number();
        this.expect('x');
        const element = this.type();
        this.expect(']');
        return { kind: 'array', count, element };
      }
      case '{':
        return { kind: 'struct', fields: this.list('}', () => this.type()), packed: false };
      case '<': {
        if (!this.accept('{')) return this.vectorType();
        const fields = this.list('}', () => this.type());
        this.expect('>');
        return { kind: 'struct', fields, packed: true };
      }
      default:
        throw new InputError(`floating types on the PIC24 have 32 or 64 bits; '${token}' has not`);
    }
  }

  /** The flags, linkage and attributes that stand before a type. */
  wordsBeforeType(): string[] {
    const words: string[] = [];
    while (!TYPE_START.test(this.peek())) words.push(this.skipWord());
    return words;
  }

  /** The attributes between the type and the value of an argument or parameter. */
  passing(): PassingAttributes {
    const passing: PassingAttributes = {};
    while (!VALUE_START.test(this.peek()) && this.peek() !== ',' && this.peek() !== ')') {
      if (this.accept('align')) passing.alignment = this.number();
      else if (this.accept('signext')) passing.extension = 'sign';
      else if (this.accept('zeroext')) passing.extension = 'zero';
      else if (this.accept('byval')) {
        this.expect('(');
        passing.byValue = this.type();
        this.expect(')');
      } else this.skipWord();
    }
    return passing;
  }

  typedValue(): IrValue {
    return this.value(this.type());
  }

  value(type: Type): IrValue {
    if (!VALUE_START.test(this.peek())) this.fail('a value');
    const token = this.next();
    if (token[0] === '%') return { kind: 'local', type, name: token };
    if (token[0] === '@') return { kind: 'address', type, symbol: globalName(token), offset: 0 };
    if (token.startsWith('c"')) return { kind: 'bytes', type, bytes: quotedBytes(token) };
    if (token[0] === '!') return { kind: 'undefined', type };
    if (/^-?\d/.test(token)) {
      const isFloat = type.kind === 'scalar' && type.isFloat;
      return numberValue(type, isFloat ? floatBits(token, type.bits) : BigInt(token));
    }
    switch (token) {
      case 'true':
        return numberValue(type, 1);
      case 'false':
      case 'null':
      case 'zeroinitializer':
        return type.kind === 'scalar' ? numberValue(type, 0) : { kind: 'zero', type };
      case 'undef':
      case 'poison':
        return { kind: 'undefined', type };
      case '[':
      case '{':
        return this.aggregate(type, token === '[' ? ']' : '}');
      case 'splat': {
        this.expect('(');
        const [lane] = this.list(')', () => this.typedValue());
        return vectorOf(type, Array<IrValue>(lanesOf(type)?.count ?? 0).fill(lane));
      }
      case '<': {
        if (!this.accept('{'))
          return vectorOf(
            type,
            this.list('>', () => this.typedValue()),
          );
        const value = this.aggregate(type, '}');
        this.expect('>');
        return value;
      }
      case 'blockaddress': {
        this.expect('(');
        const [functionToken, block] = this.list(')', () => this.next());
        return { kind: 'block-address', type, functionName: globalName(functionToken), block };
      }
      default:
        return this.constantExpression(token);
    }
  }

  /** `type, base, index, ...`, with the constant indices summed into one offset. */
  elementAddress(): InstructionOf<'getelementptr'> {
    let type: Type = { kind: 'array', count: 0, element: this.type() };
    this.expect(',');
    const operands = [this.typedValue()];
    const scales: number[] = [];
    let offset = 0;
    while (this.peek() === ',' && this.peek(1)[0] !== '!') {
      this.next();
      const index = this.typedValue();
      const member = memberOf(type, index.kind === 'number' ? signedNumber(index) : 0);
      type = member.type;
      offset += member.offset;
      if (index.kind !== 'number') {
        operands.push(index);
        scales.push(sizeOf(type));
      }
    }
    return { opcode: 'getelementptr', type: operands[0].type, operands, offset, scales };
  }

  private vectorType(): Type {
    const count = this.number();
    this.expect('x');
    const element = this.type();
    this.expect('>');
    if (element.kind !== 'scalar') this.fail('a vector of numbers');
    const type = vector(count, element);
    if (type.bits > MAX_VECTOR_BYTES * 8) {
      throw new InputError(`a vector can have ${MAX_VECTOR_BYTES} bytes at most; use an array`);
    }
    return type;
  }

  private aggregate(type: Type, close: string): IrValue {
    return { kind: 'aggregate', type, members: this.list(close, () => this.typedValue()) };
  }

  private constantExpression(keyword: string): IrValue {
    while (!this.accept('(')) this.next();
    let instruction: IrInstruction;
    if (keyword === 'getelementptr') instruction = this.elementAddress();
    else {
      const operands = [this.typedValue()];
      if (this.accept(',')) operands.push(this.typedValue());
      const type = this.accept('to') ? this.type() : operands[0].type;
      instruction = { opcode: keyword as PlainOpcode, type, operands };
    }
    this.expect(')');
    return folded(instruction);
  }
}
