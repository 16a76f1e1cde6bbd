import { formatDiagnostic, type Diagnostic } from '../../shared/diagnostic.ts';
import { setMarkers } from '../editor/markers.ts';
import { createStore } from '../state/create-store.ts';

export const PROBLEMS_PANEL = 'problems';

export const useProblems = createStore<{ problems: Diagnostic[] }>({ problems: [] });

const byOwner = new Map<string, readonly Diagnostic[]>();

/** Lists these and marks them in the editor, in place of what the same owner had before. */
export function setProblems(owner: string, diagnostics: readonly Diagnostic[]): void {
  byOwner.set(owner, diagnostics);
  setMarkers(owner, diagnostics);
  // A fault in the settings comes from the project and from its build alike.
  const unique = new Map([...byOwner.values()].flat().map((one) => [formatDiagnostic(one), one]));
  useProblems.setState({ problems: [...unique.values()] });
}

/** Takes back what an owner has said of one file, with the notes that belong to it. */
export function dropProblems(owner: string, file: string): void {
  const before = byOwner.get(owner) ?? [];
  let isKept = true;
  const kept = before.filter((one) =>
    one.severity === 'note' ? isKept : (isKept = one.file !== file),
  );
  if (kept.length < before.length) setProblems(owner, kept);
}
