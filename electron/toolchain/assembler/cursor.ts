/** A fault in one statement. The assembler reports it and goes on with the next line. */
export class StatementError extends Error {
  constructor(
    message: string,
    /** Index into the line. */
    readonly position: number,
  ) {
    super(message);
  }
}

const NAME = /[A-Za-z_.$\u0080-\uffff][\w.$\u0080-\uffff]*/y;
const ESCAPE = /[0-7]{1,3}|[xX][0-9a-fA-F]{1,2}|[^]/y;
const ESCAPED_CHARACTERS: Partial<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const SPACE = 0x20;
const QUOTED_LENGTH = 40;

/** Someone's text inside a message, cut short if it is long. */
export function quote(text: string): string {
  return `'${text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}...` : text}'`;
}

/** Reads the tokens of one line, from which comments are already gone. */
export class Cursor {
  position = 0;

  constructor(readonly text: string) {}

  /** Skips blanks, and gives the position of the next token. */
  start(): number {
    while (this.text.charCodeAt(this.position) <= SPACE) this.position++;
    return this.position;
  }

  /** The next character that is not blank, or '' at the end of the line. */
  peek(): string {
    return this.text.charAt(this.start());
  }

  atEnd(): boolean {
    return this.start() >= this.text.length;
  }

  accept(token: string): boolean {
    if (!this.text.startsWith(token, this.start())) return false;
    this.position += token.length;
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.failExpecting(`'${token}'`);
  }

  expectEnd(): void {
    if (!this.atEnd()) this.failExpecting('the end of the line');
  }

  /** Takes what a sticky pattern matches at the next token. */
  match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.start());
    if (!pattern.test(this.text)) return undefined;
    this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  acceptName(): string | undefined {
    return this.match(NAME);
  }

  name(): string {
    return this.acceptName() ?? this.failExpecting('a name');
  }

  rest(): string {
    const rest = this.text.slice(this.start()).trimEnd();
    this.position = this.text.length;
    return rest;
  }

  string(): string {
    const start = this.start();
    if (!this.accept('"')) this.failExpecting('a string in double quotes');
    let value = '';
    while (this.text[this.position] !== '"') {
      if (this.position >= this.text.length) this.fail('the string has no closing quote', start);
      value += this.character();
    }
    this.position++;
    return value;
  }

  /** One character of a string or a character constant, with C's escapes. */
  character(): string {
    const character = this.text.charAt(this.position++);
    if (character !== '\\') return character;
    ESCAPE.lastIndex = this.position;
    const escape = ESCAPE.exec(this.text)?.[0] ?? '';
    this.position += escape.length;
    if (/^[0-7]/.test(escape)) return String.fromCharCode(parseInt(escape, 8) & 0xff);
    if (escape.length > 1) return String.fromCharCode(parseInt(escape.slice(1), 16));
    return ESCAPED_CHARACTERS[escape] ?? escape;
  }

  /** Calls `readItem` for each item of a comma-separated list, which may be empty. */
  list(readItem: () => void): void {
    if (this.atEnd()) return;
    do readItem();
    while (this.accept(','));
  }

  fail(message: string, position = this.start()): never {
    throw new StatementError(message, position);
  }

  failExpecting(what: string): never {
    const found = this.text.slice(this.start()).trimEnd();
    this.fail(`expected ${what}, but ${found ? `found ${quote(found)}` : 'the line ends'}`);
  }
}
