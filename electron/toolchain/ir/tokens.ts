import { InputError } from '../../../shared/diagnostic.ts';

const TOKEN = /[%@$!c]?"[^"]*"|[%@$!#]?[-\w.$]+(?:\+\d+)?|;.*|\S/g;

/** The bytes of a quoted token, in which `\\` and `\XX` are the only escapes. */
export function quotedBytes(token: string): Buffer {
  const inside = token.slice(token.indexOf('"') + 1, -1);
  const text = inside.replace(/\\(\\|[0-9A-Fa-f]{2})/g, (_, escape: string) =>
    escape === '\\' ? '\\' : String.fromCharCode(parseInt(escape, 16)),
  );
  return Buffer.from(text, 'latin1');
}

export function quotedText(token: string): string {
  return quotedBytes(token).toString('utf8');
}

/** `@name` or `@"name"` without its sigil. */
export function globalName(token: string): string {
  return token[1] === '"' ? quotedText(token) : token.slice(1);
}

/** A cursor over the tokens of one IR statement. */
export class Tokens {
  private readonly tokens: string[];
  private position = 0;

  constructor(text: string) {
    this.tokens = (text.match(TOKEN) ?? []).filter((token) => token[0] !== ';');
  }

  get atEnd(): boolean {
    return this.position >= this.tokens.length;
  }

  peek(ahead = 0): string {
    return this.tokens[this.position + ahead] ?? '';
  }

  next(): string {
    if (this.atEnd) this.fail('more');
    return this.tokens[this.position++];
  }

  accept(token: string): boolean {
    if (this.peek() !== token) return false;
    this.position++;
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.fail(`'${token}'`);
  }

  number(): number {
    if (!/^\d+$/.test(this.peek())) this.fail('a number');
    return Number(this.next());
  }

  /** Items separated by commas, up to and including `close`. */
  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(close)) {
      if (items.length > 0) this.expect(',');
      items.push(item());
    }
    return items;
  }

  /** Passes over one word, such as an attribute, with its parenthesised arguments. */
  skipWord(): string {
    const word = this.next();
    for (let depth = this.accept('(') ? 1 : 0; depth > 0;) {
      const token = this.next();
      if (token === '(') depth++;
      if (token === ')') depth--;
    }
    return word;
  }

  /** The token after `keyword` in the rest of the statement. */
  after(keyword: string): string | undefined {
    const index = this.tokens.indexOf(keyword, this.position);
    return index < 0 ? undefined : this.tokens[index + 1];
  }

  rest(): string[] {
    return this.tokens.slice(this.position);
  }

  fail(expected: string): never {
    const found = this.atEnd ? 'the end of the line' : `'${this.peek()}'`;
    throw new InputError(`unreadable intermediate code: expected ${expected}, found ${found}`);
  }
}
