/**
 * Writes random C programs that are free of undefined behaviour, and works out what each must
 * print by evaluating it here with big integers. The two share no code with the compiler.
 */

interface IntegerType {
  name: string;
  bits: number;
  isSigned: boolean;
}
type Memory = Map<string, bigint>;
/** Parameters and locals are in `frame`, all else in `memory`. */
interface State {
  memory: Memory;
  frame: Memory;
}
interface Expression {
  text: string;
  value(state: State): bigint;
}
interface Place {
  type: IntegerType;
  text: string;
  isLocal?: boolean;
  key(state: State): string;
}
interface Statement {
  text: string;
  run(state: State): void;
}
interface Callable {
  name: string;
  result: IntegerType;
  parameters: IntegerType[];
  call(memory: Memory, args: bigint[]): bigint;
}

const TYPES: IntegerType[] = [8, 16, 32, 64].flatMap((bits) => [
  { name: `int${bits}_t`, bits, isSigned: true },
  { name: `uint${bits}_t`, bits, isSigned: false },
]);
const [UNSIGNED, ARRAY_LENGTH] = [TYPES[3], 4];

const wrap = ({ bits, isSigned }: IntegerType, value: bigint) =>
  isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
const unsignedName = ({ bits }: IntegerType) => `uint${Math.max(bits, 16)}_t`;
const literalText = (type: IntegerType, value: bigint) =>
  `(${type.name})${BigInt.asUintN(type.bits, value)}ull`;
const load = (place: Place, state: State) =>
  (place.isLocal ? state.frame : state.memory).get(place.key(state)) ?? 0n;
const store = (place: Place, state: State, value: bigint) =>
  void (place.isLocal ? state.frame : state.memory).set(place.key(state), wrap(place.type, value));
const runAll = (statements: Statement[], state: State) => statements.forEach((s) => s.run(state));
const textOf = (statements: Statement[]) => statements.map(({ text }) => text).join('\n');

const ARITHMETIC: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};
const RELATIONS: Record<string, (a: bigint, b: bigint) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '&&': (a, b) => a !== 0n && b !== 0n,
  '||': (a, b) => a !== 0n || b !== 0n,
};

class ProgramWriter {
  private readonly declarations: string[] = [];
  private readonly memory: Memory = new Map();
  private readonly globals: Place[] = [];
  private readonly arrays: { name: string; type: IntegerType }[] = [];
  private readonly functions: Callable[] = [];
  private locals: Place[] = [];
  private loopCount = 0;

  constructor(private seed: number) {}

  write() {
    this.declareGlobals();
    this.times(4, (index) => this.defineFunction(`f${index}`));
    this.locals = [];
    const calls = this.times(8, () => this.callStatement());
    const state = { memory: this.memory, frame: new Map() };
    runAll(calls, state);
    const source = [
      '#include <stdint.h>\n#include <stdio.h>',
      ...this.declarations,
      'static void show(uint64_t v) { printf("%lx %lx\\n", (long)(v >> 32), (long)v); }',
      `int main(void) {\n${textOf(calls)}`,
      ...this.globals.map(({ text }) => `show(${text});`),
      'return 0; }',
    ].join('\n');
    const half = (value: bigint) => BigInt.asUintN(32, value).toString(16);
    const values = this.globals.map((place) => load(place, state));
    return { source, expected: values.map((v) => `${half(v >> 32n)} ${half(v)}\n`).join('') };
  }

  private below(limit: number) {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * limit);
  }

  private pick<T>(choices: readonly T[]) {
    return choices[this.below(choices.length)];
  }

  private times<T>(count: number, make: (index: number) => T) {
    return Array.from({ length: count }, (_, index) => make(index));
  }

  /** Mostly values at which the choice of instruction changes. */
  private number(type: IntegerType) {
    const bit = 1n << BigInt(this.below(type.bits));
    const any = this.times(4, () => BigInt(this.below(0x10000))).reduce((a, b) => (a << 16n) | b);
    const small = BigInt(this.below(40));
    const choices = [bit, bit - 1n, ~bit, -bit, small, -small, BigInt(this.below(1100)), any, any];
    return wrap(type, this.pick(choices));
  }

  private addGlobal(text: string, type: IntegerType) {
    const value = this.number(type);
    this.globals.push({ text, type, key: () => text });
    this.memory.set(text, value);
    return `${value < 0n ? `-${-value - 1n}ll - 1` : `${value}ull`}`;
  }

  private declareGlobals() {
    TYPES.forEach((type, index) => {
      const qualifier = this.pick(['', '', 'volatile ']);
      const first = this.addGlobal(`g${index}`, type);
      const elements = this.times(ARRAY_LENGTH, (at) => this.addGlobal(`a${index}[${at}]`, type));
      this.declarations.push(
        `${qualifier}${type.name} g${index} = ${first}, a${index}[] = {${elements}};`,
      );
      this.arrays.push({ name: `a${index}`, type });
    });
    for (const [name, attribute] of [
      ['plain', 'volatile'],
      ['tight', '__attribute__((packed))'],
    ]) {
      const fields = this.times(8, (index) => {
        const whole = this.pick(TYPES);
        const type = { ...whole, bits: this.pick([1, 1 + this.below(whole.bits), whole.bits]) };
        const width = type.bits < whole.bits ? `: ${type.bits}` : '';
        return [`${whole.name} m${index}${width};`, this.addGlobal(`${name}.m${index}`, type)];
      });
      const members = fields.map(([member]) => member).join(' ');
      this.declarations.push(
        `struct { ${members} } ${attribute} ${name} = {${fields.map(([, value]) => value)}};`,
      );
    }
  }

  private place(depth: number): Place {
    const kind = this.below(5);
    if (kind < 3 && this.locals.length > 0) return this.pick(this.locals);
    if (kind < 4 || depth <= 0) return this.pick(this.globals);
    const { name, type } = this.pick(this.arrays);
    const index = this.expression(UNSIGNED, depth - 1);
    return {
      type,
      text: `${name}[${index.text} % ${ARRAY_LENGTH}]`,
      key: (state) => `${name}[${index.value(state) % BigInt(ARRAY_LENGTH)}]`,
    };
  }

  private expression(type: IntegerType, depth: number): Expression {
    const { text, value } = this.uncastExpression(type, depth);
    return { text: `(${type.name})(${text})`, value: (state) => wrap(type, value(state)) };
  }

  private operand(type: IntegerType, depth: number): Expression {
    if (this.below(3) > 0) return this.expression(type, depth);
    const number = this.number(type);
    return { text: literalText(type, number), value: () => number };
  }

  private uncastExpression(type: IntegerType, depth: number): Expression {
    const kind = depth <= 0 ? 0 : this.below(11);
    if (kind < 2) {
      const place = this.place(depth);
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

  private condition(depth: number): Expression {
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

  private callStatement(): Statement {
    const callee = this.pick(this.functions);
    const args = callee.parameters.map((type) => this.operand(type, 1));
    const target = this.place(0);
    return {
      text: `${target.text} = ${callee.name}(${args.map(({ text }) => text).join(', ')});`,
      run: (state) =>
        store(
          target,
          state,
          callee.call(
            state.memory,
            args.map((a) => a.value(state)),
          ),
        ),
    };
  }

  private statement(depth: number): Statement {
    const kind = depth <= 0 ? this.below(6) : this.below(10);
    const block = () => this.times(1 + this.below(3), () => this.statement(depth - 1));
    if (kind === 6 && this.functions.length > 0) return this.callStatement();
    if (kind === 7) {
      const [test, yes, no] = [this.condition(2), block(), block()];
      return {
        text: `if ${test.text} {\n${textOf(yes)}\n} else {\n${textOf(no)}\n}`,
        run: (state) => runAll(test.value(state) ? yes : no, state),
      };
    }
    if (kind === 8) {
      const [counter, count, body] = [`i${this.loopCount++}`, 2 + this.below(3), block()];
      return {
        text: `for (int ${counter} = 0; ${counter} < ${count}; ${counter}++) {\n${textOf(body)}\n}`,
        run: (state) => this.times(count, () => runAll(body, state)),
      };
    }
    if (kind === 9) return this.switchStatement();
    const target = this.place(2);
    const isUpdate = kind < 2;
    const sign = this.pick([
      '&',
      '|',
      '^',
      ...(target.type.isSigned || target.type.bits % 8 ? [] : ['+', '-']),
    ]);
    const source = this.operand(TYPES.find(({ name }) => name === target.type.name) ?? UNSIGNED, 3);
    return {
      text: `${target.text} ${isUpdate ? sign : ''}= ${source.text};`,
      run: (state) => {
        const value = source.value(state);
        store(target, state, isUpdate ? ARITHMETIC[sign](load(target, state), value) : value);
      },
    };
  }

  private switchStatement(): Statement {
    const type = this.pick(TYPES);
    const subject = this.expression(type, 2);
    const stride = BigInt(this.pick([1, 1, 9]));
    const cases = this.times(12, (index) => BigInt(index - 5) * stride)
      .filter(() => this.below(3) > 0)
      .map((label) => ({ label, body: this.statement(0), breaks: this.below(3) > 0 }));
    const texts = cases.map(
      ({ label, body, breaks }) => `case ${label}: ${body.text}${breaks ? ' break;' : ''}`,
    );
    const wide = TYPES[Math.max(TYPES.indexOf(type) & ~1, 2)];
    return {
      text: `switch ((${wide.name})${subject.text} % 7 * ${stride}) {\n${texts.join('\n')}\n}`,
      run: (state) => {
        const value = (wrap(wide, subject.value(state)) % 7n) * stride;
        for (let at = cases.findIndex(({ label }) => label === value); cases[at]; at++) {
          cases[at].body.run(state);
          if (cases[at].breaks) break;
        }
      },
    };
  }

  private defineFunction(name: string) {
    const local = (text: string): Place => ({
      text,
      type: this.pick(TYPES),
      isLocal: true,
      key: () => text,
    });
    const parameters = this.times(1 + this.below(8), (index) => local(`p${index}`));
    this.locals = [...parameters];
    const starts = this.times(this.below(10), (index): Statement => {
      const place = local(`v${index}`);
      const first = this.expression(place.type, 1);
      this.locals.push(place);
      return {
        text: `${place.type.name} ${place.text} = ${first.text};`,
        run: (state) => store(place, state, first.value(state)),
      };
    });
    const body = [...starts, ...this.times(8, () => this.statement(2))];
    const result = this.pick(TYPES);
    const { locals } = this;
    const list = parameters.map(({ type, text }) => `${type.name} ${text}`).join(', ');
    const returned = locals.map(({ text }) => `(${result.name})${text}`).join(' ^ ');
    this.declarations.push(
      `${result.name} ${name}(${list}) {\n${textOf(body)}\nreturn ${returned};\n}`,
    );
    this.functions.push({
      name,
      result,
      parameters: parameters.map(({ type }) => type),
      call: (memory, args) => {
        const state = { memory, frame: new Map(args.map((value, index) => [`p${index}`, value])) };
        runAll(body, state);
        return wrap(
          result,
          locals.reduce((all, place) => all ^ load(place, state), 0n),
        );
      },
    });
  }
}

export function randomProgram(seed: number) {
  return new ProgramWriter(Math.imul(seed, 0x9e3779b1)).write();
}
