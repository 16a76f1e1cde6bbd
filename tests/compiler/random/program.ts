/**
 * Writes random C programs that are free of undefined behaviour, and works out what each must
 * print by evaluating it here with big integers. The two share no code with the compiler.
 */
import { SWEEP_HEADERS, sweepSource } from '../interrupt-sweep.ts';
import {
  ARRAY_LENGTH,
  type IntegerType,
  load,
  type Memory,
  type Place,
  runAll,
  type Statement,
  store,
  textOf,
  TYPES,
  wrap,
} from './model.ts';
import { RECORDS, StatementWriter } from './statements.ts';

const constantText = (value: bigint) => (value < 0n ? `-${-value - 1n}ll - 1` : `${value}ull`);

class ProgramWriter extends StatementWriter {
  private readonly declarations = ['#define WITH(...) __attribute__((__VA_ARGS__))'];
  private readonly memory: Memory = new Map();

  write(hasInterrupt: boolean) {
    this.declareGlobals();
    this.declareRecords();
    this.declareTables();
    this.times(4, (index) => this.defineFunction(`f${index}`));
    this.locals = [];
    const calls = this.times(8, () => this.callStatement());
    const state = { memory: this.memory, frame: new Map() };
    runAll(calls, state);
    const source = [
      SWEEP_HEADERS,
      ...this.declarations,
      hasInterrupt ? this.protectedSections() : 'static void sweep(void) {}',
      'static void show(uint64_t v) { printf("%lx %lx\\n", (long)(v >> 32), (long)v); }',
      `int main(void) {\n${textOf(calls)}`,
      ...this.globals.map(({ text }) => `show(${text});`),
      'sweep(); return 0; }',
    ].join('\n');
    const half = (value: bigint) => BigInt.asUintN(32, value).toString(16);
    const values = this.globals.map((place) => load(place, state));
    return { source, expected: values.map((v) => `${half(v >> 32n)} ${half(v)}\n`).join('') };
  }

  /** The handler changes all members of `watched` alike, so a copy that it splits shows. */
  private protectedSections() {
    const names = this.members.map((_, index) => `m${index}`);
    const noise = () => this.statement(0).text;
    const sections = this.times(2, (index) => ({
      name: `section ${index}`,
      before: 'Record copy, result; memset(&watched, 0, sizeof watched);',
      section: [
        `${noise()} _T4IE = 0;`,
        this.below(2) ? noise() : '',
        this.copyText('copy', 'watched'),
        `_T4IE = 1; ${noise()}`,
        this.copyText('result', 'copy'),
      ].join('\n'),
      holds: names.map((name) => `result.${name} == result.m0`).join(' && '),
    }));
    const handler = names.map((name) => `watched.${name}++;`).join(' ');
    return `Record watched;\n${sweepSource(handler, sections)}`;
  }

  private declareRecords() {
    const members = this.members.map(({ name }, index) => `${name} m${index};`).join(' ');
    this.declarations.push(
      `typedef struct ${this.pick(['', 'WITH(packed)'])} { ${members} } Record;`,
      'Record same(Record record) { return record; }',
      'static inline Record inlined(Record record) { return record; }',
    );
    for (const name of RECORDS) {
      const values = this.members.map((type, index) => this.addGlobal(`${name}.m${index}`, type));
      this.declarations.push(`Record ${name} = {${values}};`);
    }
  }

  private declareTables() {
    this.times(3, (index) => {
      const [type, name] = [this.pick(TYPES), `t${index}`];
      const values = this.times(ARRAY_LENGTH, () => this.number(type));
      const place = this.pick(['space(prog)', 'space(psv)', `address(${0x9000 + index * 64})`]);
      const constant = `${this.pick(['', '__prog__ '])}const ${type.name}`;
      this.declarations.push(
        `${constant} WITH(${place}) ${name}[] = {${values.map(constantText)}};`,
        `${constant} *${name}Start = ${name};`,
      );
      this.tables.push({ start: this.pick([name, `${name}Start`]), values });
    });
  }

  private addGlobal(text: string, type: IntegerType) {
    const value = this.number(type);
    this.globals.push({ text, type, key: () => text });
    this.memory.set(text, value);
    return constantText(value);
  }

  private declareGlobals() {
    TYPES.forEach((type, index) => {
      const qualifier = this.pick(['', '', 'volatile ']);
      const attribute = this.pick([
        '',
        'far',
        'near',
        'aligned(8)',
        `address(${0x3000 + index * 8})`,
      ]);
      const first = this.addGlobal(`g${index}`, type);
      const elements = this.times(ARRAY_LENGTH, (at) => this.addGlobal(`a${index}[${at}]`, type));
      this.declarations.push(
        `${qualifier}${type.name} g${index} WITH(${attribute}) = ${first}, a${index}[] = {${elements}};`,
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

/** Only users' code is promised to keep its accesses in order around an interrupt. */
export function randomProgram(seed: number, hasInterrupt: boolean) {
  return new ProgramWriter(Math.imul(seed, 0x9e3779b1)).write(hasInterrupt);
}
