import { formatDiagnostic, groupWithNotes, type Diagnostic } from '../../../shared/diagnostic.ts';
import { createStore } from '../../platform/create-store.ts';

export const PROBLEM_OWNERS = ['project', 'typing', 'build', 'run'] as const;
export type ProblemOwner = (typeof PROBLEM_OWNERS)[number];

export interface Problem extends Diagnostic {
  /** Set if it comes from a build or a run whose inputs have changed since. */
  outdatedOwner?: ProblemOwner;
}

export const useProblems = createStore<{ problems: Problem[] }>({ problems: [] });

/** What the editor marks, by owner. */
export const useMarkedProblems = createStore<Partial<Record<ProblemOwner, readonly Diagnostic[]>>>(
  {},
);

const byOwner = new Map<ProblemOwner, readonly Diagnostic[]>();
let outdatedOwners: readonly ProblemOwner[] = [];

/** What is outdated is not marked, as its lines may have moved. */
function mark(owner: ProblemOwner): void {
  useMarkedProblems.setState({ [owner]: outdatedOwners.includes(owner) ? [] : byOwner.get(owner) });
}

function publish(): void {
  // A fault in the settings comes from the project and from its build alike.
  const unique = new Map<string, Problem[]>();
  for (const [owner, diagnostics] of byOwner) {
    const outdatedOwner = outdatedOwners.includes(owner) ? owner : undefined;
    for (const group of groupWithNotes(diagnostics)) {
      const text = formatDiagnostic(group[0]);
      if (outdatedOwner && unique.has(text)) continue;
      unique.set(
        text,
        group.map((one) => ({ ...one, outdatedOwner })),
      );
    }
  }
  useProblems.setState({ problems: [...unique.values()].flat() });
}

/** Lists these and marks them in the editor, in place of what the same owner had before. */
export function setProblems(owner: ProblemOwner, diagnostics: readonly Diagnostic[]): void {
  byOwner.set(owner, diagnostics);
  mark(owner);
  publish();
}

export function setOutdatedOwners(owners: readonly ProblemOwner[]): void {
  const changed = [...byOwner.keys()].filter(
    (owner) => owners.includes(owner) !== outdatedOwners.includes(owner),
  );
  outdatedOwners = owners;
  changed.forEach(mark);
  publish();
}
