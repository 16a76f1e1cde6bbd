import { type Diagnostic, formatDiagnostic } from '../../shared/diagnostic.ts';

export const EXIT = { done: 0, failed: 1, usage: 2, trapped: 3, notMatched: 4 } as const;

/** What was asked for goes to stdout. */
export function printResult(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Everything else goes to stderr. It quotes files and firmware, which must not steer a terminal. */
export function printMessage(text: string): void {
  process.stderr.write(`${text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd')}\n`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) printMessage(formatDiagnostic(diagnostic));
}

/** One line that is rewritten in place, on a terminal only. Empty text removes it. */
export function showStatus(text: string): void {
  const { stderr } = process;
  if (!stderr.isTTY) return;
  stderr.cursorTo(0);
  stderr.write(text.slice(0, Math.max(stderr.columns - 1, 20)));
  stderr.clearLine(1);
}
