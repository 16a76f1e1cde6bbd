import { formatDiagnostic, groupWithNotes, type Diagnostic } from '../../../shared/diagnostic.ts';
import { createStore } from '../../platform/create-store.ts';

export const PROBLEM_SOURCES = ['project', 'typing', 'build', 'run'] as const;
export type ProblemSource = (typeof PROBLEM_SOURCES)[number];

export interface Problem extends Diagnostic {
  /** Set if it comes from a build or a run whose inputs have changed since. */
  outdatedSource?: ProblemSource;
}

export const useProblems = createStore<{ problems: Problem[] }>({ problems: [] });

/** What the editor marks, by source. */
export const useMarkedProblems = createStore<Partial<Record<ProblemSource, readonly Diagnostic[]>>>(
  {},
);

const bySource = new Map<ProblemSource, readonly Diagnostic[]>();
let outdatedSources: readonly ProblemSource[] = [];

/** What is outdated is not marked, as its lines may have moved. */
function mark(source: ProblemSource): void {
  useMarkedProblems.setState({
    [source]: outdatedSources.includes(source) ? [] : bySource.get(source),
  });
}

function publish(): void {
  // A fault in the settings comes from the project and from its build alike.
  const unique = new Map<string, Problem[]>();
  for (const [source, diagnostics] of bySource) {
    const outdatedSource = outdatedSources.includes(source) ? source : undefined;
    for (const group of groupWithNotes(diagnostics)) {
      const text = formatDiagnostic(group[0]);
      if (outdatedSource && unique.has(text)) continue;
      unique.set(
        text,
        group.map((one) => ({ ...one, outdatedSource })),
      );
    }
  }
  useProblems.setState({ problems: [...unique.values()].flat() });
}

/** Lists these and marks them in the editor, in place of what the same source had before. */
export function setProblems(source: ProblemSource, diagnostics: readonly Diagnostic[]): void {
  bySource.set(source, diagnostics);
  mark(source);
  publish();
}

export function setOutdatedSources(sources: readonly ProblemSource[]): void {
  const changed = [...bySource.keys()].filter(
    (source) => sources.includes(source) !== outdatedSources.includes(source),
  );
  outdatedSources = sources;
  changed.forEach(mark);
  publish();
}
