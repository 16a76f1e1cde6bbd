import type { Assembly, Directive } from './assembly.ts';
import type { Conditionals } from './conditionals.ts';
import { type Cursor, quote } from './cursor.ts';
import type { SourceLine } from './source-reader.ts';

interface Parameter {
  name: string;
  fallback: string;
  /** `req` must be given; `vararg` takes all that is left. */
  qualifier?: string;
}

interface Macro {
  parameters: Parameter[];
  body: SourceLine[];
}

const FIRST_DIRECTIVE = /^\s*(?:[\w.$]+:\s*)?(\.\w+)/;
const SUBSTITUTION = /\\(\(\)|@|\w+)/g;
const MACRO_NESTING = { opens: ['.macro'], closes: '.endm' };
const REPEAT_NESTING = { opens: ['.rept', '.irp', '.irpc'], closes: '.endr' };
const OPERATOR_CHARACTER = /[-+*/%|&^<>=!]/;

/** One argument. It ends at a comma, or at a blank that stands between two values. */
function readArgument(cursor: Cursor): string {
  if (cursor.peek() === '"') {
    const start = cursor.position;
    cursor.string();
    return cursor.text.slice(start + 1, cursor.position - 1);
  }
  const { text, position: start } = cursor;
  let depth = 0;
  let end = start;
  while (!cursor.atEnd()) {
    const character = text[cursor.position];
    const followsBlank = cursor.position > end;
    const joined = (): boolean => OPERATOR_CHARACTER.test(character + text[end - 1]);
    if (depth <= 0 && (character === ',' || (followsBlank && !joined()))) break;
    if (character === '(' || character === '[') depth++;
    if (character === ')' || character === ']') depth--;
    if (!cursor.match(/'\\?.'/y)) cursor.position++;
    end = cursor.position;
  }
  return text.slice(start, end);
}

function readEach(cursor: Cursor, readItem: () => void): void {
  while (!cursor.atEnd()) {
    readItem();
    cursor.accept(',');
  }
}

/** `.macro`, `.rept`, `.irp` and `.irpc`. */
export class Macros {
  private readonly macros = new Map<string, Macro>();
  private useCount = 0;

  constructor(
    private readonly assembly: Assembly,
    private readonly conditionals: Conditionals,
  ) {}

  directives(): Record<string, Directive> {
    const stray = (message: string): Directive => {
      return ({ statementPosition }, cursor) => cursor.fail(message, statementPosition);
    };
    return {
      '.macro': (_, cursor) => this.define(cursor),
      '.purgem': (_, cursor) => void this.macros.delete(cursor.name().toLowerCase()),
      '.exitm': (_, cursor) => this.exit(cursor),
      '.rept': (_, cursor) => this.repeat(cursor),
      '.irp': (_, cursor) => this.repeatForEach(cursor, (argument) => [argument]),
      '.irpc': (_, cursor) => this.repeatForEach(cursor, (argument) => [...argument]),
      '.endm': stray("'.endm' has no '.macro'"),
      '.endr': stray("'.endr' has no '.rept' or '.irp'"),
    };
  }

  /** Expands the macro of that lower-case name, and says whether there is one. */
  use(name: string, cursor: Cursor): boolean {
    const macro = this.macros.get(name);
    if (!macro) return false;
    const values = this.readArguments(macro, cursor).set('@', String(this.useCount++));
    const { line, reader } = this.assembly;
    reader.push(
      this.expand(macro.body, [values], line.usedAt ?? line),
      this.conditionals.open.length,
    );
    return true;
  }

  private define(cursor: Cursor): void {
    const body = this.readBody(cursor, MACRO_NESTING);
    const start = cursor.start();
    const name = cursor.name().toLowerCase();
    if (this.macros.has(name)) cursor.fail(`the macro ${quote(name)} is already defined`, start);
    const parameters: Parameter[] = [];
    cursor.accept(',');
    readEach(cursor, () => {
      const name = cursor.name();
      const qualifier = cursor.accept(':') ? cursor.name() : undefined;
      const fallback = cursor.accept('=') ? readArgument(cursor) : '';
      parameters.push({ name, qualifier, fallback });
    });
    this.macros.set(name, { parameters, body });
  }

  private readArguments({ parameters }: Macro, cursor: Cursor): Map<string, string> {
    const values = new Map(parameters.map(({ name, fallback }) => [name, fallback]));
    let next = 0;
    readEach(cursor, () => {
      const start = cursor.start();
      const keyword = cursor
        .match(/\w+\s*=(?!=)/y)
        ?.slice(0, -1)
        .trim();
      const parameter = keyword
        ? parameters.find(({ name }) => name === keyword)
        : parameters.at(next++);
      if (!parameter) {
        const fault = keyword ? `no parameter ${quote(keyword)}` : `only ${next - 1} parameters`;
        return cursor.fail(`the macro has ${fault}`, start);
      }
      const value = parameter.qualifier === 'vararg' ? cursor.rest() : readArgument(cursor);
      if (value) values.set(parameter.name, value);
    });
    const missing = parameters.find(
      ({ name, qualifier }) => qualifier === 'req' && !values.get(name),
    );
    if (missing) cursor.fail(`the macro needs a value for ${quote(missing.name)}`);
    return values;
  }

  private exit(cursor: Cursor): void {
    const { reader, statementPosition } = this.assembly;
    const depth =
      reader.exitMacro() ?? cursor.fail("'.exitm' is not in a macro", statementPosition);
    this.conditionals.open.splice(depth);
  }

  private repeat(cursor: Cursor): void {
    const body = this.readBody(cursor, REPEAT_NESTING);
    const count = this.assembly.constant(cursor);
    function* lines(): Generator<SourceLine> {
      for (let round = 0; round < count; round++) yield* body;
    }
    if (body.length > 0) this.assembly.reader.push(lines());
  }

  private repeatForEach(cursor: Cursor, split: (argument: string) => string[]): void {
    const body = this.readBody(cursor, REPEAT_NESTING);
    const name = cursor.name();
    cursor.accept(',');
    const items: string[] = [];
    readEach(cursor, () => items.push(readArgument(cursor)));
    const values = items.length > 0 ? items.flatMap(split) : [''];
    const rounds = values.map((value) => new Map([[name, value]]));
    this.assembly.reader.push(this.expand(body, rounds, this.assembly.line.usedAt));
  }

  private readBody(cursor: Cursor, { opens, closes }: typeof MACRO_NESTING): SourceLine[] {
    const { reader, statementPosition } = this.assembly;
    const body: SourceLine[] = [];
    let depth = 1;
    for (let line = reader.nextInFrame(); line; line = reader.nextInFrame()) {
      const match = FIRST_DIRECTIVE.exec(line.text);
      const directive = match?.[1].toLowerCase() ?? '';
      if (opens.includes(directive)) depth++;
      if (match && directive === closes && --depth === 0) {
        const label = match[0].slice(0, -closes.length);
        return label.trim() ? [...body, { ...line, text: label }] : body;
      }
      body.push(line);
    }
    return cursor.fail(`there is no '${closes}' to end this`, statementPosition);
  }

  private *expand(
    body: SourceLine[],
    rounds: Map<string, string>[],
    usedAt?: SourceLine,
  ): Generator<SourceLine> {
    for (const values of rounds) {
      const substitute = (match: string, name: string): string => {
        const value = name === '()' ? '' : (values.get(name) ?? match);
        this.assembly.reader.countExpansion(value.length);
        return value;
      };
      for (const line of body) {
        yield { ...line, text: line.text.replace(SUBSTITUTION, substitute), usedAt };
      }
    }
  }
}
