/** C as the editor sees it: not preprocessed, and often half written. */

export interface Token {
  kind: 'name' | 'number' | 'text' | 'symbol' | 'comment' | 'directive';
  text: string;
  /** Offsets into the source. */
  start: number;
  end: number;
  /** From 1. */
  line: number;
  column: number;
}

export interface TokenizedSource {
  text: string;
  /** Everything but comments and directives. */
  code: Token[];
  comments: Token[];
  directives: Token[];
  /** For an opening bracket's index in `code`, that of the one that closes it. */
  closers: Map<number, number>;
}

const KINDS = ['comment', 'text', 'name', 'number'] as const;
const TOKEN =
  /(\/\*[^]*?(?:\*\/|$)|\/\/.*)|("(?:\\[^]|[^"\\\n]+)*"?|'(?:\\.|[^'\\\n])*'?)|([A-Za-z_]\w*)|(\d[\w.]*)|->|\.\.\.|[=!<>]=|\S/g;
/** Stops before a comment that ends the line, which may document a macro. */
const DIRECTIVE =
  /#(?:\\\r?\n|"(?:\\.|[^"\\\n])*"|\/\*.*?\*\/(?=[ \t]*[^\s/])|\/(?![/*])|[^\r\n/])*/y;
const OPENERS: Record<string, string> = { ')': '(', ']': '[', '}': '{' };

export function directiveName({ text }: Token): string {
  return /^#\s*(\w*)/.exec(text)?.[1] ?? '';
}

function* scan(text: string): Generator<Token> {
  const pattern = new RegExp(TOKEN);
  let line = 1;
  let lineStart = 0;
  let nextBreak = text.indexOf('\n');
  for (let match; (match = pattern.exec(text));) {
    const start = match.index;
    for (; nextBreak >= 0 && nextBreak < start; line++) {
      lineStart = nextBreak + 1;
      nextBreak = text.indexOf('\n', lineStart);
    }
    let kind: Token['kind'] = KINDS.find((_, index) => match[index + 1]) ?? 'symbol';
    if (match[0] === '#') {
      kind = 'directive';
      DIRECTIVE.lastIndex = start;
      pattern.lastIndex = start + (DIRECTIVE.exec(text)?.[0].length ?? 1);
    }
    const end = pattern.lastIndex;
    yield { kind, text: text.slice(start, end), start, end, line, column: start - lineStart + 1 };
  }
}

export function tokenize(text: string): TokenizedSource {
  const source: TokenizedSource = {
    text,
    code: [],
    comments: [],
    directives: [],
    closers: new Map(),
  };
  const { code, closers } = source;
  interface Opening {
    index: number;
    outer?: Opening;
  }
  let open: Opening | undefined;
  // Each branch of an #if may open the same block, so each starts from the same brackets.
  const openAtIf: (Opening | undefined)[] = [];

  for (const token of scan(text)) {
    if (token.kind === 'comment') source.comments.push(token);
    else if (token.kind === 'directive') {
      source.directives.push(token);
      const name = directiveName(token);
      if (name.startsWith('if')) openAtIf.push(open);
      else if (name === 'endif') openAtIf.pop();
      else if (name.startsWith('el') && openAtIf.length > 0) open = openAtIf.at(-1);
    } else {
      const index = code.push(token) - 1;
      if (token.kind !== 'symbol') continue;
      if ('([{'.includes(token.text)) open = { index, outer: open };
      // A parenthesis that was left open must not swallow the end of its block.
      while (token.text === '}' && open && code[open.index].text !== '{') open = open.outer;
      if (open && code[open.index].text === OPENERS[token.text]) {
        closers.set(open.index, index);
        open = open.outer;
      }
    }
  }
  return source;
}

/** The indexes from `from` up to `to`, without what lies inside brackets or closes them. */
export function outerIndexes({ closers }: TokenizedSource, from: number, to: number): number[] {
  const indexes: number[] = [];
  for (let index = from; index < to; index = (closers.get(index) ?? index) + 1) indexes.push(index);
  return indexes;
}

export function splitAtCommas({ code }: TokenizedSource, indexes: number[]): number[][] {
  const parts: number[][] = [[]];
  for (const index of indexes) {
    if (code[index].text === ',') parts.push([]);
    else parts[parts.length - 1].push(index);
  }
  return parts.filter((part) => part.length > 0);
}

/** The comma-separated items inside the bracket at `opener`. */
export function itemsInside(source: TokenizedSource, opener: number): number[][] {
  return splitAtCommas(source, outerIndexes(source, opener + 1, source.closers.get(opener) ?? 0));
}

/** How many of the tokens start before `offset`. */
export function countBefore(tokens: readonly Token[], offset: number): number {
  let low = 0;
  for (let high = tokens.length; low < high;) {
    const middle = (low + high) >> 1;
    if (tokens[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
