/**
 * Reads what a C file declares, with the comments that document it. The editor's help and the API
 * reference both come from here. Macros are not expanded and every branch of an #if is read, so a
 * name may come twice. It never fails: what it cannot make out, it leaves out.
 */
import { KEYWORDS } from '../c-keywords.ts';
import { commentOf, commentText, readDocComment } from './doc-comment.ts';
import {
  countBefore,
  itemsInside,
  outerIndexes,
  splitAtCommas,
  type Token,
  tokenize,
  type TokenizedSource,
} from './tokens.ts';

export interface Parameter {
  /** Empty where the declaration gives only a type. */
  name: string;
  /** As it stands in the signature. */
  text: string;
  doc?: string;
}

export interface Declaration {
  name: string;
  /** A `tag` follows `struct`, `union` or `enum`; a `constant` is an enumerator. */
  kind: 'function' | 'macro' | 'variable' | 'type' | 'tag' | 'constant' | 'member';
  /** On one line, without bodies and initial values. */
  signature: string;
  line: number;
  column: number;
  /** Markdown, without the lines on parameters and the result. */
  doc?: string;
  /** Its comment begins with two stars, which marks the framework's API. */
  hasDocComment?: boolean;
  /** The latest plain comment at the left margin: a heading, or a note on a run of names. */
  section?: string;
  /** Of a function, or of a macro that takes arguments. */
  parameters?: Parameter[];
  returns?: string;
  /** What a macro stands for. */
  value?: string;
  /** The name or tag of its type (a function's result), without pointers and qualifiers. */
  typeName?: string;
  /** Of a struct, union or enum whose body is part of this declaration. */
  members?: Declaration[];
  /** The offsets of a function's braces, if this is its definition. */
  body?: { start: number; end: number };
  storage?: 'static' | 'extern';
}

export interface Header {
  /** The comment that opens the file. */
  summary?: string;
  /** In the file's order, without its include guard. Enumerators are here and in their enum. */
  declarations: Declaration[];
}

const TAG_KEYWORDS = ['struct', 'union', 'enum'];
const STATEMENT_KEYWORDS =
  /^(asm|break|case|continue|default|do|else|for|goto|if|return|sizeof|switch|while)$/;
/** Attributes, and macros such as `_ISR` that stand for them. */
const DECORATION = /^(__attribute__|__extension__|asm|__asm__|_[A-Z]+|__[A-Z]+|ROM)$/;
const MACRO = /^(#\s*define\s+)(\w+)(?:\(([^)]*)\))?([^]*)/;
const MAX_SHOWN_VALUE = 120;
/** Of structs within structs. It bounds the recursion. */
const MAX_DEPTH = 16;

const isName = (token?: Token): boolean => token?.kind === 'name' && !KEYWORDS.has(token.text);
const oneLine = (text: string): string =>
  text
    .replace(/\\\r?\n/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();

function documented(declaration: Declaration, comment: string | undefined): Declaration {
  if (comment === undefined) return declaration;
  const { summary, parameters, returns } = readDocComment(comment);
  for (const parameter of declaration.parameters ?? []) {
    parameter.doc = parameters.get(parameter.name);
  }
  return { ...declaration, doc: summary, returns, hasDocComment: comment.startsWith('/**') };
}

/** Works on lists of indexes into the code, in which a pair of brackets counts as its opener. */
class Reader {
  private readonly code: Token[];

  constructor(private readonly source: TokenizedSource) {
    this.code = source.code;
  }

  /** The declarations among the tokens from `from` up to `to`. */
  declarations(from: number, to: number, depth = 0): Declaration[] {
    const found: Declaration[][] = [];
    let statement: number[] = [];
    for (const index of outerIndexes(this.source, from, to)) {
      const { text, start } = this.code[index];
      if (
        text === '{' &&
        depth === 0 &&
        this.textAt(index - 1) === ')' &&
        this.isFunctionHead(statement)
      ) {
        const closer = this.source.closers.get(index);
        const end = closer === undefined ? this.source.text.length : this.code[closer].end;
        found.push(this.statement(statement, depth, { start, end }));
        if (closer === undefined) break;
      } else if (text === ';' || text === '}') found.push(this.statement(statement, depth));
      else {
        statement.push(index);
        continue;
      }
      statement = [];
    }
    return found.flat();
  }

  /** The parameters of the function whose body opens at `opener`, and its variables so far. */
  locals(opener: number, offset: number): Declaration[] {
    const { code, source } = this;
    const list = [...source.closers].find(([, closer]) => closer === opener - 1)?.[0];
    const found = (list === undefined ? [] : itemsInside(source, list)).flatMap((parameter) =>
      this.statement(parameter, 0),
    );
    const end = countBefore(code, offset);
    for (let index = opener + 1; index < end; index++) {
      const closer = source.closers.get(index);
      if (code[index].text === '{' && closer !== undefined && closer < end) index = closer;
      else if (this.startsDeclaration(index)) {
        let last = index;
        while (last < code.length && !';}'.includes(code[last].text)) last = this.last(last) + 1;
        found.push(...this.statement(outerIndexes(source, index, last), 0));
      }
    }
    return found;
  }

  private startsDeclaration(index: number): boolean {
    const { code } = this;
    const isFirst = ';{}'.includes(code[index - 1].text) || code[index - 2]?.text === 'for';
    if (!isFirst || code[index].kind !== 'name' || STATEMENT_KEYWORDS.test(code[index].text)) {
      return false;
    }
    let next = index + 1;
    while (code[next]?.text === '*') next++;
    return KEYWORDS.has(code[index].text) || code[next]?.kind === 'name';
  }

  private last(index: number): number {
    return this.source.closers.get(index) ?? index;
  }

  private textAt(index: number | undefined): string {
    return (index !== undefined && this.code[index]?.text) || '';
  }

  private withoutDecorations(indexes: number[]): number[] {
    const isDecoration = (index: number): boolean => DECORATION.test(this.textAt(index));
    return indexes.filter(
      (index) => !isDecoration(index) && !(this.textAt(index) === '(' && isDecoration(index - 1)),
    );
  }

  private isFunctionHead(indexes: number[]): boolean {
    const texts = this.withoutDecorations(indexes).map((index) => this.textAt(index));
    return texts.at(-1) === '(' && !texts.includes('=');
  }

  private spell(indexes: number[]): string {
    let spelled = '';
    for (const index of indexes) {
      const isBody = this.textAt(index) === '{';
      for (let at = index; at <= (isBody ? index : this.last(index)); at++) {
        if (at > 0 && this.code[at - 1].end < this.code[at].start) spelled += ' ';
        spelled += isBody ? '{ … }' : this.code[at].text;
      }
    }
    return spelled.trim();
  }

  /** The index of the name that a declarator declares. */
  private nameIn(indexes: number[]): number | undefined {
    const list = indexes.findIndex((index) => this.textAt(index) === '(');
    if (list >= 0 && this.textAt(indexes[list] + 1) === '*') {
      const inside = outerIndexes(this.source, indexes[list] + 1, this.last(indexes[list]));
      return inside.find((index) => isName(this.code[index]));
    }
    const name = indexes
      .slice(0, list < 0 ? undefined : list)
      .findLast((index) => !['[', '*'].includes(this.textAt(index)));
    if (name === undefined || TAG_KEYWORDS.includes(this.textAt(name - 1))) return undefined;
    return isName(this.code[name]) ? name : undefined;
  }

  private parameters(opener: number): Parameter[] {
    return itemsInside(this.source, opener)
      .map((indexes) => {
        const name = this.nameIn(indexes);
        return { name: name === indexes[0] ? '' : this.textAt(name), text: this.spell(indexes) };
      })
      .filter(({ text }) => text !== 'void');
  }

  private named(index: number, kind: Declaration['kind'], signature: string): Declaration {
    const { text: name, line, column } = this.code[index];
    return { name, kind, signature, line, column };
  }

  private commentOn(indexes: number[]): string | undefined {
    const end = this.code[this.last(indexes[indexes.length - 1])].end;
    return commentOf(this.source, this.code[indexes[0]].start, end);
  }

  private enumerators(opener: number): Declaration[] {
    return itemsInside(this.source, opener).map((item) =>
      documented(this.named(item[0], 'constant', this.spell(item)), this.commentOn(item)),
    );
  }

  private statement(all: number[], depth: number, body?: Declaration['body']): Declaration[] {
    const [first, ...others] = splitAtCommas(this.source, this.withoutDecorations(all)).map(
      (part) => {
        const cut = part.findIndex((index) => ['=', ':'].includes(this.textAt(index)));
        return cut < 0 ? part : part.slice(0, cut);
      },
    );
    if (!first || depth > MAX_DEPTH) return [];
    const find = (...texts: string[]): number | undefined =>
      first.find((index) => texts.includes(this.textAt(index)));
    const comment = this.commentOn(all);
    const found: Declaration[] = [];

    let members: Declaration[] | undefined;
    const opener = find('{');
    const keyword = find(...TAG_KEYWORDS);
    if (opener !== undefined && keyword !== undefined) {
      const isEnum = this.textAt(keyword) === 'enum';
      members = isEnum
        ? this.enumerators(opener)
        : this.declarations(opener + 1, this.last(opener), depth + 1);
      if (isName(this.code[opener - 1]) && depth === 0) {
        const tag = this.named(opener - 1, 'tag', this.spell([keyword, opener - 1, opener]));
        found.push(documented({ ...tag, members }, comment));
      }
      // The members of an unnamed struct or union belong to the one around it.
      if (isEnum ? depth === 0 : depth > 0 && first.at(-1) === opener) found.push(...members);
    }

    const firstName = this.nameIn(first);
    const declaratorStart = first.findIndex(
      (index) => index === firstName || ['*', '('].includes(this.textAt(index)),
    );
    const specifiers = first.slice(0, declaratorStart < 0 ? undefined : declaratorStart);
    if (specifiers.length === 0 && !body) return found;
    const typeName = this.textAt(specifiers.findLast((index) => isName(this.code[index])));
    const storage = this.textAt(find('static', 'extern')) as Declaration['storage'] | '';
    const plainKind = depth > 0 ? 'member' : find('typedef') === undefined ? 'variable' : 'type';

    for (const declarator of [first.slice(specifiers.length), ...others]) {
      const name = this.nameIn(declarator);
      if (name === undefined) continue;
      const isFunction = this.textAt(name + 1) === '(' && plainKind === 'variable';
      const signature = `${this.spell(specifiers)} ${this.spell(declarator)}`.trim();
      const declaration: Declaration = {
        ...this.named(name, isFunction ? 'function' : plainKind, signature),
        ...(isFunction && { parameters: this.parameters(name + 1), body }),
        ...(typeName && { typeName }),
        ...(members && { members }),
        ...(storage && { storage }),
      };
      found.push(documented(declaration, comment));
    }
    return found;
  }
}

function readMacros(source: TokenizedSource): Declaration[] {
  const guard = /^#\s*ifndef\s+(\w+)/.exec(source.directives[0]?.text ?? '')?.[1];
  return source.directives.flatMap(({ text, start, end, line, column }) => {
    const [, directive, name, list, rest] = MACRO.exec(text) ?? [];
    if (!name) return [];
    const value = oneLine(rest);
    if (name === guard && value === '') return [];
    const parameters = list?.match(/\w+|\.\.\./g)?.map((word) => ({ name: word, text: word }));
    const head = list === undefined ? name : `${name}(${oneLine(list)})`;
    const macro: Declaration = {
      name,
      kind: 'macro',
      signature: `#define ${head} ${value.length > MAX_SHOWN_VALUE ? '…' : value}`.trim(),
      line,
      column: column + directive.length,
      value,
      ...(list !== undefined && { parameters: parameters ?? [] }),
    };
    return documented(macro, commentOf(source, start, end));
  });
}

export function readHeader(input: string | TokenizedSource): Header {
  const source = typeof input === 'string' ? tokenize(input) : input;
  const declarations = [
    ...readMacros(source),
    ...new Reader(source).declarations(0, source.code.length),
  ].sort((a, b) => a.line - b.line || a.column - b.column);

  const opening = source.comments.at(0)?.start === 0 ? source.comments[0] : undefined;
  const headings = source.comments.filter(
    (comment) => comment !== opening && comment.column === 1 && /^\/\*[^*]/.test(comment.text),
  );
  let passed = 0;
  for (const declaration of declarations) {
    while (passed < headings.length && headings[passed].line < declaration.line) passed++;
    if (passed > 0) declaration.section = commentText(headings[passed - 1].text);
  }
  return { summary: opening && commentText(opening.text), declarations };
}

/** The parameters and variables that code at `offset` can see, the innermost last. */
export function readLocals(
  source: TokenizedSource,
  declarations: readonly Declaration[],
  offset: number,
): Declaration[] {
  const around = declarations.find(({ body }) => body && body.start < offset && offset <= body.end);
  if (!around?.body) return [];
  return new Reader(source).locals(countBefore(source.code, around.body.start), offset);
}
