import { countBefore, type Token, type TokenizedSource } from './tokens.ts';

export interface DocComment {
  /** Markdown. */
  summary: string;
  /** By parameter name. */
  parameters: Map<string, string>;
  returns?: string;
}

/** Without the comment's marks. Lines stay as they are. */
export function commentText(comment: string): string {
  return comment
    .replace(/^\/[/*][/*!]*<?/, '')
    .replace(/(?<!\*)\*+\/$/, '')
    .replace(/^[ \t]*(?:\*+|\/\/+) ?/gm, '')
    .trim();
}

export function readDocComment(comment: string): DocComment {
  const [summary, ...tags] = commentText(comment)
    .replace(/[@\\]brief\s+/, '')
    .split(/^[ \t]*[@\\](?=param|return)/m);
  const doc: DocComment = { summary: summary.trim(), parameters: new Map() };
  for (const tag of tags.map((text) => text.replace(/\s+/g, ' ').trim())) {
    const [, name, meaning] = /^param(?:\[.*?\])? (\w+|\.\.\.) ?(.*)/.exec(tag) ?? [];
    if (name) doc.parameters.set(name, meaning);
    else if (tag.startsWith('return')) doc.returns = tag.replace(/^returns? ?/, '');
  }
  return doc;
}

function startsItsLine({ text }: TokenizedSource, { start, column }: Token): boolean {
  return text.slice(start - column + 1, start).trim() === '';
}

/** The comment right above the source from `start` to `end`, or else the one that ends its line. */
export function commentOf(source: TokenizedSource, start: number, end: number): string | undefined {
  const { comments, text } = source;
  const above: string[] = [];
  for (let index = countBefore(comments, start) - 1, next = start; index >= 0; index--) {
    const comment = comments[index];
    const touches = /^[ \t\r]*\n?[ \t]*$/.test(text.slice(comment.end, next));
    if (!touches || !startsItsLine(source, comment)) break;
    const isLine = comment.text.startsWith('//');
    if (isLine || above.length === 0) above.unshift(comment.text);
    if (!isLine) break;
    next = comment.start;
  }
  if (above[0]?.startsWith('/**')) return above[0];
  const after = comments.at(countBefore(comments, end));
  if (after && /^[,; \t]*$/.test(text.slice(end, after.start))) return after.text;
  return above.join('\n') || undefined;
}
