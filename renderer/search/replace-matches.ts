import { InputError } from '../../shared/diagnostic.ts';
import type { SearchMatch } from '../../shared/ipc/files.ts';

/** `$1` is what the first group has captured, `$&` the whole match, and `$$` a dollar sign. */
export function expandReplacement(template: string, { text, groups }: SearchMatch): string {
  return template.replace(/\$([$&1-9])/g, (whole, which: string) =>
    which === '$' ? which : which === '&' ? text : (groups[Number(which) - 1] ?? whole),
  );
}

/** `matches` are those of one file, in order. It refuses a text in which they no longer stand. */
export function replaceMatches(
  text: string,
  matches: readonly SearchMatch[],
  replacementOf: (match: SearchMatch) => string,
): string {
  // Lines and their ends take turns.
  const parts = text.split(/(\r\n?|\n)/);
  for (const match of matches.toReversed()) {
    const index = (match.line - 1) * 2;
    const start = match.column - 1;
    if (!parts[index]?.startsWith(match.text, start)) throw changedSinceSearch(match.file);
    const rest = parts[index].slice(start + match.text.length);
    parts[index] = parts[index].slice(0, start) + replacementOf(match) + rest;
  }
  return parts.join('');
}

export function changedSinceSearch(file: string): InputError {
  return new InputError('it has changed since the search, and was left alone', { file });
}
