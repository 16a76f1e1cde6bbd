/** Finds the branches of #if that are not taken, by marking each and running the preprocessor. */
import type { LineRange } from '../../shared/ipc/language.ts';
import { directiveName, tokenize } from '../../shared/language/tokens.ts';
import type { Unit } from '../toolchain/build/unit-compiler.ts';
import { expandSource } from '../toolchain/clang/front-end.ts';
import { asBytes, asCharacters } from '../toolchain/clang/source-text.ts';
import { installedClang } from '../toolchain/host/installed-clang.ts';

const CONDITIONAL = /^(if|else|endif|elif|(el)?ifn?def)$/;
const MARK = '__flyport_branch_';
const MARKS = new RegExp(`${MARK}(\\d+)`, 'g');

/** `path` is the unit's own file, or a header that it includes. */
export async function findSkippedLines(unit: Unit, path: string): Promise<LineRange[]> {
  const files = new Map(unit.sources.files);
  const text = asCharacters(files.get(path) ?? new Uint8Array());
  const directives = tokenize(text).directives.filter((one) =>
    CONDITIONAL.test(directiveName(one)),
  );
  if (directives.length === 0) return [];

  // Part 0 precedes the first directive, and each other part follows one.
  const starts = [0, ...directives.map(({ end }) => end)];
  const parts = starts.map((start, part) => text.slice(start, starts.at(part + 1)));
  const marked = parts.map((code, part) => `\n${MARK}${part}\n${code}`);
  files.set(path, asBytes(marked.join('').replace('\xef\xbb\xbf', '')));
  const source = asCharacters(files.get(unit.path) ?? new Uint8Array());
  const expanded = (await expandSource({ ...unit, clang: installedClang, files, source })) ?? '';
  const taken = new Set([...expanded.matchAll(MARKS)].map(([, part]) => Number(part)));
  // The preprocessor has failed, or never came to this header.
  if (!taken.has(0)) return [];

  const ranges: LineRange[] = [];
  let depth = 0;
  let skipped: { from: number; depth: number } | undefined;
  for (const [index, directive] of directives.entries()) {
    const name = directiveName(directive);
    if (name.startsWith('if')) depth++;
    if (skipped?.depth === depth) {
      if (skipped.from < directive.line) ranges.push([skipped.from, directive.line - 1]);
      skipped = undefined;
    }
    if (name === 'endif') depth--;
    else if (!taken.has(index + 1)) {
      skipped ??= { from: directive.line + directive.text.split('\n').length, depth };
    }
  }
  return ranges;
}
