import { ExpressionWriter } from './expressions.ts';
import {
  ARITHMETIC,
  ARRAY_LENGTH,
  type Callable,
  type IntegerType,
  load,
  type Place,
  runAll,
  type State,
  type Statement,
  store,
  textOf,
  TYPES,
  UNSIGNED,
  wrap,
} from './model.ts';

export const RECORDS = ['r0', 'r1', 'r2'];
/** Globals, parameters and locals have these names too. */
const SHADOWED = ['g0', 'g2', 'g5', 'p0', 'v0', 'v1'];

export class StatementWriter extends ExpressionWriter {
  protected readonly functions: Callable[] = [];
  /** The types of the members of `Record`. */
  protected readonly members = this.times(5, () => this.pick(TYPES));
  private innerCount = 0;

  protected callStatement(): Statement {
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

  protected statement(depth: number): Statement {
    const kind = depth <= 0 ? this.below(6) : this.below(13);
    const block = () => this.times(1 + this.below(3), () => this.statement(depth - 1));
    if (kind === 6 && this.functions.length > 0) return this.callStatement();
    if (kind === 7) {
      const [test, yes, no] = [this.condition(2), block(), block()];
      return {
        text: `if ${test.text} {\n${textOf(yes)}\n} else {\n${textOf(no)}\n}`,
        run: (state) => runAll(test.value(state) ? yes : no, state),
      };
    }
    if (kind === 8) return this.loop(block);
    if (kind === 10) return this.innerBlock(block);
    if (kind === 11) return this.recordCopy(block);
    if (kind === 12) return this.libraryCall();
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

  /** Declares a name that hides any other of its spelling while `write` runs. */
  private withInner<T>(type: IntegerType, write: (variable: Place) => T) {
    const { locals, counters, hidden } = this;
    const [text, key] = [this.pick(SHADOWED), `inner ${this.innerCount++}`];
    this.locals = locals.filter((place) => place.text !== text);
    this.counters = counters.filter((place) => place.text !== text);
    this.hidden = [...hidden, text];
    const written = write({ text, type, isLocal: true, key: () => key });
    Object.assign(this, { locals, counters, hidden });
    return written;
  }

  private loop(block: () => Statement[]): Statement {
    return this.withInner(this.pick(TYPES), (counter) => {
      this.counters.push(counter);
      const [{ text, type }, count, body] = [counter, 2 + this.below(3), block()];
      const head = this.pick([
        `(${type.name} ${text} = 0; ${text} < ${count}; ${text}++) {`,
        `(${type.name} ${text} = 0;; ${text}++) { if (${text} == ${count}) break;`,
      ]);
      return {
        text: `for ${head}\n${textOf(body)}\n}`,
        run: (state) =>
          this.times(count, (turn) => {
            store(counter, state, BigInt(turn));
            runAll(body, state);
          }),
      };
    });
  }

  private innerBlock(block: () => Statement[]): Statement {
    return this.withInner(this.pick(TYPES), (variable) => {
      const first = this.expression(variable.type, 1);
      this.locals.push(variable);
      const body = block();
      return {
        text: `{\n${variable.type.name} ${variable.text} = ${first.text};\n${textOf(body)}\n}`,
        run: (state) => {
          store(variable, state, first.value(state));
          runAll(body, state);
        },
      };
    });
  }

  /** The ways in which C copies a whole structure. */
  protected copyText(to: string, from: string) {
    const size = 'sizeof(Record)';
    return this.pick([
      `${to} = ${from};`,
      `${to} = same(${from});`,
      `${to} = inlined(${from});`,
      `memcpy(&${to}, &${from}, ${size});`,
      `memmove(&${to}, &${from}, ${size});`,
    ]);
  }

  /** What lies between the two copies must not reach the local one. */
  private recordCopy(block: () => Statement[]): Statement {
    const [from, to, between] = [this.pick(RECORDS), this.pick(RECORDS), block()];
    return {
      text: `{\nRecord copy;\n${this.copyText('copy', from)}\n${textOf(between)}\n${this.copyText(to, 'copy')}\n}`,
      run: (state) => {
        const values = this.members.map((_, index) => state.memory.get(`${from}.m${index}`)!);
        runAll(between, state);
        values.forEach((value, index) => state.memory.set(`${to}.m${index}`, value));
      },
    };
  }

  private libraryCall(): Statement {
    const { name, type } = this.pick(this.arrays);
    const count = 1 + this.below(ARRAY_LENGTH - 1);
    const [to, from] = this.times(2, () => this.below(ARRAY_LENGTH - count + 1));
    const [target, size] = [`(void *)(${name} + ${to})`, `${count} * sizeof *${name}`];
    const set = ({ memory }: State, values: bigint[]) =>
      values.forEach((value, index) => memory.set(`${name}[${to + index}]`, wrap(type, value)));
    if (this.below(2)) {
      return {
        text: `memmove(${target}, (void *)(${name} + ${from}), ${size});`,
        run: (state) =>
          set(
            state,
            this.times(count, (index) => state.memory.get(`${name}[${from + index}]`)!),
          ),
      };
    }
    const byte = this.operand(TYPES[1], 1);
    return {
      text: `memset(${target}, ${byte.text}, ${size});`,
      run: (state) => set(state, Array(count).fill(byte.value(state) * 0x0101010101010101n)),
    };
  }
}
