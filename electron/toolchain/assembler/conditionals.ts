import type { Assembly } from './assembly.ts';
import type { Cursor } from './cursor.ts';
import type { SourceLine } from './source-reader.ts';

type Test = (assembly: Assembly, cursor: Cursor) => boolean;

const not =
  (test: Test): Test =>
  (assembly, cursor) =>
    !test(assembly, cursor);

const isNonZero: Test = (assembly, cursor) => assembly.constant(cursor) !== 0;
const isPositive: Test = (assembly, cursor) => assembly.constant(cursor) > 0;
const isNegative: Test = (assembly, cursor) => assembly.constant(cursor) < 0;
const isDefined: Test = ({ symbols }, cursor) => symbols.isDefined(cursor.name());
const isDeclared: Test = ({ symbols }, cursor) => symbols.isDeclared(cursor.name());
const isBlank: Test = (_, cursor) => cursor.rest() === '';
const isSameText: Test = (_, cursor) => {
  const text = (): string =>
    cursor.peek() === '"' ? cursor.string() : (cursor.match(/'[^']*'|[^,]*/y) ?? '').trim();
  const first = text();
  cursor.expect(',');
  return first === text();
};

const TESTS = new Map<string, Test>(
  Object.entries({
    '.if': isNonZero,
    '.ifne': isNonZero,
    '.ifeq': not(isNonZero),
    '.ifgt': isPositive,
    '.ifle': not(isPositive),
    '.iflt': isNegative,
    '.ifge': not(isNegative),
    '.ifdef': isDefined,
    '.ifndef': not(isDefined),
    '.ifnotdef': not(isDefined),
    '.ifdecl': isDeclared,
    '.ifndecl': not(isDeclared),
    '.ifnotdecl': not(isDeclared),
    '.ifb': isBlank,
    '.ifnb': not(isBlank),
    '.ifc': isSameText,
    '.ifnc': not(isSameText),
    '.ifeqs': isSameText,
    '.ifnes': not(isSameText),
  }),
);

interface OpenConditional {
  line: SourceLine;
  /** `waiting` for a true branch, `taking` this one, or `done` with all of them. */
  state: 'waiting' | 'taking' | 'done';
  sawElse: boolean;
}

/** `.if` and its relatives. */
export class Conditionals {
  readonly open: OpenConditional[] = [];

  constructor(private readonly assembly: Assembly) {}

  get isSkipping(): boolean {
    return this.open.length > 0 && this.open[this.open.length - 1].state !== 'taking';
  }

  /** Acts on the directive if it is one of these, and says whether it was. */
  handle(name: string, cursor: Cursor): boolean {
    const test = TESTS.get(name);
    if (test) {
      const state = this.isSkipping ? 'done' : 'waiting';
      this.open.push({ line: this.assembly.line, state, sawElse: false });
      this.enterBranch(test, cursor);
      return true;
    }
    if (name !== '.else' && name !== '.elseif' && name !== '.endif') return false;
    const { statementPosition } = this.assembly;
    const innermost = this.open.at(-1) ?? cursor.fail(`'${name}' has no '.if'`, statementPosition);
    if (name === '.endif') {
      this.open.pop();
      return true;
    }
    if (innermost.sawElse) cursor.fail(`'${name}' comes after '.else'`, statementPosition);
    innermost.sawElse = name === '.else';
    this.enterBranch(innermost.sawElse ? () => true : isNonZero, cursor);
    return true;
  }

  private enterBranch(test: Test, cursor: Cursor): void {
    const innermost = this.open[this.open.length - 1];
    const wasWaiting = innermost.state === 'waiting';
    // Set first, so that a faulty condition skips every branch instead of causing more errors.
    innermost.state = 'done';
    if (wasWaiting) innermost.state = test(this.assembly, cursor) ? 'taking' : 'waiting';
    else cursor.rest();
  }
}
