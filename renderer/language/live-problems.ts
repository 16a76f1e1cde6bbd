import type { Diagnostic } from '../../shared/diagnostic.ts';
import type { OpenProject } from '../../shared/ipc/project.ts';
import { useBuild } from '../build/build-store.ts';
import { onDocumentEdited, unsavedTexts, useDocuments } from '../editor/documents.ts';
import { activeTabId, useTabs } from '../editor/tabs-store.ts';
import { api, useConnection } from '../host/api.ts';
import { attempt } from '../messages/messages-store.ts';
import { dropProblems, setProblems } from '../problems/problems-store.ts';
import { useProject } from '../project/project-store.ts';

/** Long enough that a word is not underlined while it is being typed. */
const PAUSE_MS = 600;
const OWNER = 'typing';

/** By the file that was checked. They may lie in a header that it includes. */
const diagnosticsByFile = new Map<string, Diagnostic[]>();
let mistakes: Diagnostic[] = [];
/** Counts whatever makes an answer that is on its way out of date. */
let generation = 0;
let hasEditsSinceBuild = false;
let timer: number | undefined;

const isSource = (path: string): boolean => /\.([chs]|inc)$/i.test(path);

/** A build has the last word on all files, until something changes. */
function isCoveredByBuild(): boolean {
  const { isBuilding, report } = useBuild.getState();
  return !hasEditsSinceBuild && (isBuilding || (!!report && report.status !== 'cancelled'));
}

/** The bench is no part of the program. */
const programSettings = (project?: OpenProject): string =>
  JSON.stringify({ ...project?.settings, bench: undefined });

function publish(): void {
  setProblems(OWNER, [...[...diagnosticsByFile.values()].flat(), ...mistakes]);
}

async function checkActiveFile(): Promise<void> {
  const path = activeTabId();
  const isOwn = useDocuments.getState().documents.get(path)?.isReadOnly === false;
  if (!isOwn || !isSource(path) || isCoveredByBuild()) return;
  if (useConnection.getState().status !== 'connected') return;
  const asked = generation;
  const report = await api.language.check({ path, unsaved: unsavedTexts() });
  if (!report || asked !== generation) return;
  // Whatever was said of this file before is now known better, and so are the notes that go with it.
  for (const [other, found] of diagnosticsByFile) {
    if (found.some(({ file, severity }) => file === path && severity !== 'note')) {
      diagnosticsByFile.delete(other);
    }
  }
  diagnosticsByFile.set(path, report.diagnostics);
  ({ mistakes } = report);
  dropProblems('build', path);
  publish();
}

function checkSoon(): void {
  clearTimeout(timer);
  timer = window.setTimeout(() => attempt(checkActiveFile), PAUSE_MS);
}

function forgetAll(): void {
  clearTimeout(timer);
  generation++;
  hasEditsSinceBuild = false;
  diagnosticsByFile.clear();
  mistakes = [];
  publish();
}

function noteChange(): void {
  generation++;
  hasEditsSinceBuild = true;
  checkSoon();
}

/** Checks the file that is shown: when it opens, and after a change to it or to the settings. */
export function checkAsTheUserTypes(): void {
  onDocumentEdited((path) => isSource(path) && noteChange());
  useProject.subscribe(({ project }, { project: before }) => {
    if (project?.directory !== before?.directory) forgetAll();
    else if (programSettings(project) !== programSettings(before)) noteChange();
  });
  useTabs.subscribe(({ activeId }, before) => {
    if (activeId !== before.activeId) checkSoon();
  });
  useDocuments.subscribe(({ documents }) => {
    const closed = [...diagnosticsByFile.keys()].filter((path) => !documents.has(path));
    if (closed.length === 0) return;
    closed.forEach((path) => diagnosticsByFile.delete(path));
    mistakes = mistakes.filter(({ file = '' }) => !closed.includes(file));
    publish();
  });
  // A build saves everything first.
  useBuild.subscribe(({ isBuilding }, before) => isBuilding && !before.isBuilding && forgetAll());
}
