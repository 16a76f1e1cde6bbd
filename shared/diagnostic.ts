export type Severity = 'error' | 'warning' | 'note';

/** A place in a source file. Lines and columns count from 1. */
export interface SourcePlace {
  file: string;
  line?: number;
  column?: number;
}

export interface Diagnostic extends Partial<SourcePlace> {
  severity: Severity;
  message: string;
}

export function formatPlace({ file, line, column }: Partial<SourcePlace>): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** `file:line:column: error: text`, leaving out what is not known. */
export function formatDiagnostic({ severity, message, ...where }: Diagnostic): string {
  const place = formatPlace(where);
  return `${place ? `${place}: ` : ''}${severity}: ${message}`;
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** An error or a warning with the notes that follow it. */
export function groupWithNotes<One extends Diagnostic>(diagnostics: readonly One[]): One[][] {
  const groups: One[][] = [];
  for (const diagnostic of diagnostics) {
    if (diagnostic.severity !== 'note' || groups.length === 0) groups.push([]);
    groups[groups.length - 1].push(diagnostic);
  }
  return groups;
}

/** A fault in what the user gave us, as opposed to a bug: hosts show it without a stack trace. */
export class InputError extends Error {
  constructor(
    message: string,
    readonly place?: SourcePlace,
  ) {
    super(message);
    this.name = 'InputError';
  }

  toDiagnostic(): Diagnostic {
    return { ...this.place, severity: 'error', message: this.message };
  }
}
