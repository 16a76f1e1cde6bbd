import type { Diagnostic } from '../../shared/diagnostic.ts';

/** Old code gives pages of warnings, which would bury an error. Notes stay with what they explain. */
export function errorsFirst(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const errors: Diagnostic[] = [];
  const rest: Diagnostic[] = [];
  let group = rest;
  for (const diagnostic of diagnostics) {
    if (diagnostic.severity !== 'note') group = diagnostic.severity === 'error' ? errors : rest;
    group.push(diagnostic);
  }
  return [...errors, ...rest];
}
