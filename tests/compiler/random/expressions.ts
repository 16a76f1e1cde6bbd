import {
  ARITHMETIC,
  ARRAY_LENGTH,
  type Expression,
  type IntegerType,
  literalText,
  load,
  type Place,
  RELATIONS,
  TYPES,
  UNSIGNED,
  unsignedName,
  wrap,
} from './model.ts';

/** Writes random expressions over the variables that are in scope. */
export class ExpressionWriter {
  protected readonly globals: Place[] = [];
  protected readonly arrays: { name: string; type: IntegerType }[] = [];
  /** Constants in flash, each with the text that leads to its first element. */
  protected readonly tables: { start: string; values: bigint[] }[] = [];
  protected locals: Place[] = [];
  /** Loop counters, which are only read. */
  protected counters: Place[] = [];
  /** The names that an inner declaration has taken from the globals. */
  protected hidden: string[] = [];

  constructor(private seed: number) {}

  protected below(limit: number) {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * limit);
  }

  protected pick<T>(choices: readonly T[]) {
    return choices[this.below(choices.length)];
  }

  protected times<T>(count: number, make: (index: number) => T) {
    return Array.from({ length: count }, (_, index) => make(index));
  }

  /** Mostly values at which the choice of instruction changes. */
  protected number(type: IntegerType) {
    const bit = 1n << BigInt(this.below(type.bits));
    const any = this.times(4, () => BigInt(this.below(0x10000))).reduce((a, b) => (a << 16n) | b);
    const small = BigInt(this.below(40));
    const choices = [bit, bit - 1n, ~bit, -bit, small, -small, BigInt(this.below(1100)), any, any];
    return wrap(type, this.pick(choices));
  }

  protected place(depth: number): Place {
    const kind = this.below(5);
    if (kind < 3 && this.locals.length > 0) return this.pick(this.locals);
    if (kind < 4 || depth <= 0) {
      return this.pick(this.globals.filter(({ text }) => !this.hidden.includes(text)));
    }
    const { name, type } = this.pick(this.arrays);
    const index = this.expression(UNSIGNED, depth - 1);
    return {
      type,
      text: `${name}[${index.text} % ${ARRAY_LENGTH}]`,
      key: (state) => `${name}[${index.value(state) % BigInt(ARRAY_LENGTH)}]`,
    };
  }

  protected expression(type: IntegerType, depth: number): Expression {
    const { text, value } = this.uncastExpression(type, depth);
    return { text: `(${type.name})(${text})`, value: (state) => wrap(type, value(state)) };
  }

  protected operand(type: IntegerType, depth: number): Expression {
    if (this.below(3) > 0) return this.expression(type, depth);
    const number = this.number(type);
    return { text: literalText(type, number), value: () => number };
  }

  protected uncastExpression(type: IntegerType, depth: number): Expression {
    const kind = depth <= 0 ? 0 : this.below(13);
    if (kind === 11) return this.tableElement(depth - 1);
    if (kind === 12) return this.comparedElements();
    if (kind < 2) {
      const readsCounter = this.counters.length > 0 && this.below(3) === 0;
      const place = readsCounter ? this.pick(this.counters) : this.place(depth);
      return { text: place.text, value: (state) => load(place, state) };
    }
    if (kind === 2) return this.expression(this.pick(TYPES), depth - 1);
    if (kind === 3) return this.condition(depth - 1);
    const [a, b] = [this.expression(type, depth - 1), this.operand(type, depth - 1)];
    const unsigned = `(${unsignedName(type)})`;
    if (kind === 4) {
      const test = this.condition(depth - 1);
      return {
        text: `${test.text} ? ${a.text} : ${b.text}`,
        value: (s) => (test.value(s) ? a : b).value(s),
      };
    }
    if (kind === 5) {
      const mask = BigInt(type.bits - 1);
      return this.below(2)
        ? {
            text: `${unsigned}${a.text} << (${b.text} & ${mask})`,
            value: (s) => a.value(s) << (b.value(s) & mask),
          }
        : {
            text: `${a.text} >> (${b.text} & ${mask})`,
            value: (s) => a.value(s) >> (b.value(s) & mask),
          };
    }
    if (kind === 6) {
      const sign = this.pick(['/', '%']);
      const isUnsafe = `${b.text} == 0 || ${b.text} == (${type.name})-1`;
      return {
        text: `${isUnsafe} ? ${a.text} : ${a.text} ${sign} ${b.text}`,
        value: (state) => {
          const [x, y] = [a.value(state), b.value(state)];
          return y === 0n || y === wrap(type, -1n) ? x : sign === '/' ? x / y : x % y;
        },
      };
    }
    const [sign, operate] = this.pick(Object.entries(ARITHMETIC));
    const [x, y] = this.below(4) ? [a, b] : [b, a];
    return {
      text: `${unsigned}${x.text} ${sign} ${unsigned}${y.text}`,
      value: (s) => operate(x.value(s), y.value(s)),
    };
  }

  private tableElement(depth: number): Expression {
    const { start, values } = this.pick(this.tables);
    const index = this.expression(UNSIGNED, depth);
    return {
      text: `${start}[${index.text} % ${ARRAY_LENGTH}]`,
      value: (state) => values[Number(index.value(state)) % ARRAY_LENGTH],
    };
  }

  private comparedElements(): Expression {
    const { name } = this.pick(this.arrays);
    const [a, b] = this.times(2, () => `${name}[${this.below(ARRAY_LENGTH)}]`);
    return {
      text: `!memcmp((void *)&${a}, (void *)&${b}, sizeof ${a})`,
      value: ({ memory }) => BigInt(memory.get(a) === memory.get(b)),
    };
  }

  protected condition(depth: number): Expression {
    const type = this.pick(TYPES);
    const [sign, holds] = this.pick(Object.entries(RELATIONS));
    const isLogical = /[&|]/.test(sign);
    const a = isLogical ? this.condition(depth - 1) : this.expression(type, depth);
    const b = isLogical ? this.expression(type, depth - 1) : this.operand(type, depth);
    return {
      text: `(${a.text} ${sign} ${b.text})`,
      value: (s) => BigInt(holds(a.value(s), b.value(s))),
    };
  }
}
