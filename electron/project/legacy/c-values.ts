/** Reads the constant expressions that settings headers hold. */

/** The message ends the sentence "NAME cannot be read: ...". */
export class UnreadableValue extends Error {}

const TOKEN = /"(?:\\.|[^"\\])*"|\w+|&&|\|\||<<|>>|[<>=!]=|\S/g;
const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i;
const ESCAPE = /\\(x[\da-fA-F]+|[0-7]{1,3}|.)/g;
const SIMPLE_ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
/** Far above any real setting. It also bounds the depth of recursion. */
export const MAX_TOKENS = 500;

type Operation = (left: number, right: number) => number;

/** From the loosest binding to the tightest. */
const OPERATORS = (
  [
    { '||': (a, b) => +(a !== 0 || b !== 0) },
    { '&&': (a, b) => +(a !== 0 && b !== 0) },
    { '|': (a, b) => a | b },
    { '&': (a, b) => a & b },
    { '==': (a, b) => +(a === b), '!=': (a, b) => +(a !== b) },
    {
      '<': (a, b) => +(a < b),
      '>': (a, b) => +(a > b),
      '<=': (a, b) => +(a <= b),
      '>=': (a, b) => +(a >= b),
    },
    { '<<': (a, b) => a * 2 ** b, '>>': (a, b) => Math.floor(a / 2 ** b) },
    { '+': (a, b) => a + b, '-': (a, b) => a - b },
    { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), '%': (a, b) => a % b },
  ] as Record<string, Operation>[]
).map((level) => new Map(Object.entries(level)));

export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

function numberOf(token: string | undefined): number {
  if (token === undefined) throw new UnreadableValue('a number is missing');
  const digits = INTEGER.exec(token)?.[1];
  if (!digits) throw new UnreadableValue(`${token.slice(0, 40)} is not a number`);
  return /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
}

export function integerOf(tokens: readonly string[]): number {
  let position = 0;

  function operand(): number {
    const token = tokens[position++];
    if (token === '!') return +!operand();
    if (token === '-') return 0 - operand();
    if (token !== '(') return numberOf(token);
    const value = expression(0);
    if (tokens[position++] !== ')') throw new UnreadableValue('a closing ) is missing');
    return value;
  }

  function expression(level: number): number {
    if (level === OPERATORS.length) return operand();
    let value = expression(level + 1);
    for (let apply; (apply = OPERATORS[level].get(tokens[position]));) {
      position++;
      value = apply(value, expression(level + 1));
    }
    return value;
  }

  const value = expression(0);
  if (position < tokens.length || !Number.isSafeInteger(value)) {
    throw new UnreadableValue('it is not a whole number');
  }
  return value;
}

/** Splits what stands between braces at its commas. */
export function itemsOf(tokens: readonly string[]): string[][] {
  if (tokens[0] !== '{' || tokens.at(-1) !== '}') {
    throw new UnreadableValue('it is not a list in { }');
  }
  const items: string[][] = [[]];
  for (const token of tokens.slice(1, -1)) {
    if (token === ',') items.push([]);
    else items[items.length - 1].push(token);
  }
  return items.at(-1)?.length === 0 ? items.slice(0, -1) : items;
}

export function withoutParentheses(tokens: readonly string[]): readonly string[] {
  return tokens[0] === '(' && tokens.at(-1) === ')'
    ? withoutParentheses(tokens.slice(1, -1))
    : tokens;
}

function unescape(_: string, code: string): string {
  const byte = /^x./.test(code)
    ? parseInt(code.slice(1), 16)
    : /^[0-7]/.test(code)
      ? parseInt(code, 8)
      : (SIMPLE_ESCAPES[code] ?? code.charCodeAt(0));
  if (byte > 0xff || code === 'x') throw new UnreadableValue('it has an escape that is no byte');
  return String.fromCharCode(byte);
}

/** The tokens hold one character for each byte. A failure never quotes them, as keys are text. */
export function bytesOf(tokens: readonly string[]): Buffer {
  const literals = withoutParentheses(tokens);
  if (literals.length === 0 || !literals.every((token) => /^".*"$/s.test(token))) {
    throw new UnreadableValue('it is not text in double quotes');
  }
  const pieces = literals.map((literal) => literal.slice(1, -1).replace(ESCAPE, unescape));
  return Buffer.from(pieces.join(''), 'latin1');
}
