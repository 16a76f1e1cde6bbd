import { type Cursor, quote } from './cursor.ts';
import {
  binary,
  type BinaryOperator,
  type Expression,
  unary,
  UNARY_OPERATORS,
  type UnaryOperator,
} from './expression.ts';

/** Gives meaning to the names in an expression. */
export interface SymbolScope {
  reference(name: string): Expression;
  /** `1b` and `1f`. */
  numericLabel(label: number, direction: 'b' | 'f'): Expression;
  here(): Expression;
}

/** GNU's ranks, loosest first. Unlike in C, `|` and `&` bind tighter than `+`. */
const RANKS: BinaryOperator[][] = [
  ['||'],
  ['&&'],
  ['==', '!=', '<>', '<', '<=', '>', '>='],
  ['+', '-'],
  ['|', '&', '^', '!'],
  ['*', '/', '%', '<<', '>>'],
];
const RANK_OF = new Map<string, number>(
  RANKS.flatMap((operators, rank) => operators.map((operator) => [operator, rank] as const)),
);
const OPERATOR = /\|\||&&|[=!<>]=|<>|<<|>>|[-+*/%|&^!<>]/y;
const NUMBER = /\d\w*/y;
const MAX_TERMS = 256;

function numberValue(text: string): number {
  if (/^0[0-7]+$/.test(text)) return parseInt(text, 8);
  return /^(0|[1-9]\d*|0x[0-9a-f]+|0b[01]+)$/i.test(text) ? Number(text) : NaN;
}

class Parser {
  private terms = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly scope: SymbolScope,
  ) {}

  /** expression = term (operator term)* */
  expression(lowestRank = 0): Expression {
    const { cursor } = this;
    let left = this.term();
    for (;;) {
      const start = cursor.position;
      const operator = cursor.match(OPERATOR);
      const rank = RANK_OF.get(operator ?? '') ?? -1;
      if (rank < lowestRank) {
        cursor.position = start;
        return left;
      }
      left = binary(operator as BinaryOperator, left, this.expression(rank + 1));
    }
  }

  /** term = ("+" | "-" | "~" | "!") term | "(" expression ")" | character | number | named */
  private term(): Expression {
    const { cursor } = this;
    if (++this.terms > MAX_TERMS) cursor.fail(`the expression has over ${MAX_TERMS} terms`);
    const first = cursor.peek();
    if (first >= '0' && first <= '9') return this.number();
    if (first === '(') return this.parenthesised();
    if (first === '-' || first === '~' || first === '!') {
      cursor.position++;
      return unary(first, this.term());
    }
    // ASM30 lets a literal's `#` stand before any term, which macros rely on.
    if (cursor.accept('+') || cursor.accept('#')) return this.term();
    return cursor.accept("'") ? this.character() : this.named();
  }

  private parenthesised(): Expression {
    this.cursor.expect('(');
    const value = this.expression();
    this.cursor.expect(')');
    return value;
  }

  private character(): number {
    const character = this.cursor.character();
    if (!character) this.cursor.failExpecting('a character');
    if (this.cursor.text[this.cursor.position] === "'") this.cursor.position++;
    return character.charCodeAt(0);
  }

  private number(): Expression {
    const start = this.cursor.start();
    const text = this.cursor.match(NUMBER) ?? '';
    const value = numberValue(text);
    if (value <= Number.MAX_SAFE_INTEGER) return value;
    if (!Number.isNaN(value)) this.cursor.fail(`${quote(text)} is too big`, start);
    const label = /^(\d+)([bf])$/.exec(text);
    if (!label) this.cursor.fail(`${quote(text)} is not a number`, start);
    return this.scope.numericLabel(Number(label?.[1]), label?.[2] === 'b' ? 'b' : 'f');
  }

  /** named = "." | "$" | operator-name "(" expression ")" | symbol */
  private named(): Expression {
    const name = this.cursor.acceptName() ?? this.cursor.failExpecting('a value');
    if (name === '.' || name === '$') return this.scope.here();
    if (this.cursor.peek() === '(' && Object.hasOwn(UNARY_OPERATORS, name.toLowerCase())) {
      return unary(name.toLowerCase() as UnaryOperator, this.parenthesised());
    }
    return this.scope.reference(name);
  }
}

export function parseExpression(cursor: Cursor, scope: SymbolScope): Expression {
  return new Parser(cursor, scope).expression();
}
