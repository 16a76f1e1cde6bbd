import type { Diagnostic } from '../../shared/diagnostic.ts';
import { useBuild } from '../build/build-store.ts';
import { onDocumentEdited, unsavedTexts, useDocuments } from '../editor/documents.ts';
import { useTabs } from '../editor/tabs-store.ts';
import { api, useConnection } from '../host/api.ts';
import { attempt } from '../messages/messages-store.ts';
import { dropProblems, setProblems } from '../problems/problems-store.ts';
import { onProjectSwitched } from '../project/project-store.ts';
import { isCFile } from './analysis.ts';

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

function publish(): void {
  setProblems(OWNER, [...[...diagnosticsByFile.values()].flat(), ...mistakes]);
}

async function checkActiveFile(): Promise<void> {
  const path = useTabs.getState().activeId ?? '';
  if (!isCFile(path) || useConnection.getState().status !== 'connected') return;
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

/** Clang is not loaded for a user who only reads and runs. */
export function checkAsTheUserTypes(): void {
  onDocumentEdited((path) => {
    if (!isCFile(path)) return;
    generation++;
    hasEditsSinceBuild = true;
    checkSoon();
  });
  useTabs.subscribe(({ activeId }, before) => {
    if (hasEditsSinceBuild && activeId !== before.activeId) checkSoon();
  });
  useDocuments.subscribe(({ documents }) => {
    const closed = [...diagnosticsByFile.keys()].filter((path) => !documents.has(path));
    if (closed.length === 0) return;
    closed.forEach((path) => diagnosticsByFile.delete(path));
    mistakes = mistakes.filter(({ file = '' }) => !closed.includes(file));
    publish();
  });
  // A build saves everything first, and has the last word on that.
  useBuild.subscribe(({ isBuilding }, before) => isBuilding && !before.isBuilding && forgetAll());
  onProjectSwitched(forgetAll);
}
