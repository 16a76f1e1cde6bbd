import type { MemoryOverflow } from '../../../shared/build.ts';
import { type Diagnostic, formatDiagnostic, groupWithNotes } from '../../../shared/diagnostic.ts';
import type { DebugInfo, DebugSymbol } from '../../../shared/firmware/debug-info.ts';
import { GENERATED_FOLDER } from '../../../shared/project.ts';

/** Turns the toolchain's virtual paths into the ones that the user knows. */

const MAX_WARNINGS = 500;
const MAX_ERRORS = 200;
/** A virtual top folder, where it begins a path in a sentence. */
const VIRTUAL_FOLDER = /(?<=^|[\s('"])(?:project|generated)\//g;

export function userPath(path: string): string {
  if (path.startsWith('generated/')) return GENERATED_FOLDER + path.slice('generated'.length);
  return path.replace(/^project\//, '');
}

/** Also bounds the list, and reports a fault in a header once however many files include it. */
export function presentDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  const room = { error: MAX_ERRORS, warning: MAX_WARNINGS, note: MAX_WARNINGS };
  const shown: Diagnostic[] = [];
  let leftOut = 0;
  for (const group of groupWithNotes(diagnostics)) {
    const text = formatDiagnostic(group[0]);
    if (seen.has(text)) continue;
    seen.add(text);
    if (room[group[0].severity]-- > 0) shown.push(...group);
    else leftOut++;
  }
  if (leftOut > 0) shown.push({ severity: 'note', message: `${leftOut} more are not shown` });
  return shown.map((diagnostic) => ({
    ...diagnostic,
    ...(diagnostic.file === undefined ? {} : { file: userPath(diagnostic.file) }),
    message: diagnostic.message.replace(VIRTUAL_FOLDER, userPath),
  }));
}

const presentSymbol = (symbol: DebugSymbol): DebugSymbol => ({
  ...symbol,
  file: userPath(symbol.file),
});

export function presentOverflow({ memory, message, symbols }: MemoryOverflow): MemoryOverflow {
  return {
    memory,
    message: message.replace(VIRTUAL_FOLDER, userPath),
    symbols: symbols.map(presentSymbol),
  };
}

export function presentDebugInfo(info: DebugInfo): DebugInfo {
  return {
    ...info,
    files: info.files.map(userPath),
    symbols: info.symbols.map(presentSymbol),
  };
}
