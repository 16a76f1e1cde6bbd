import { type Diagnostic, groupWithNotes } from '../../../shared/diagnostic.ts';

/** Old code gives pages of warnings, which would bury an error. Notes stay with what they explain. */
export function errorsFirst<One extends Diagnostic>(diagnostics: readonly One[]): One[] {
  const rank = ([{ severity }]: One[]): number => (severity === 'error' ? 0 : 1);
  return groupWithNotes(diagnostics)
    .sort((a, b) => rank(a) - rank(b))
    .flat();
}
