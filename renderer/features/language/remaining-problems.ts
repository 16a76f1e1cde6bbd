import type { BuildReport } from '../../../shared/build.ts';
import { type Diagnostic, formatDiagnostic, groupWithNotes } from '../../../shared/diagnostic.ts';

/** What has been found out since a build. */
export interface NewerResults {
  checkedFiles: { has(path: string): boolean };
  /** What the project has said of its settings at any time, formatted. It lists what still holds. */
  aboutSettings: ReadonlySet<string>;
}

/**
 * The part of an outdated build that nothing newer has replaced. A check of a file replaces only
 * what a check can find there, so an error of the linker stays until the next build.
 */
export function remainingProblems(
  { diagnostics, foundByChecks = [] }: Pick<BuildReport, 'diagnostics' | 'foundByChecks'>,
  { checkedFiles, aboutSettings }: NewerResults,
): Diagnostic[] {
  const replaced = new Set(
    foundByChecks.filter(({ file = '' }) => checkedFiles.has(file)).map(formatDiagnostic),
  );
  return groupWithNotes(diagnostics)
    .filter(([first]) => ![replaced, aboutSettings].some((set) => set.has(formatDiagnostic(first))))
    .flat();
}
