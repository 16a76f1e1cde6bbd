/**
 * Keeps Problems true between builds. A build speaks for all files while its inputs are unchanged.
 * After that, files are checked one by one, and each again whenever its inputs change.
 */
import { FRAMEWORK_PATH_PREFIX } from '../../../shared/build.ts';
import { type Diagnostic, formatDiagnostic } from '../../../shared/diagnostic.ts';
import { isOutputPath } from '../../../shared/project.ts';
import { api } from '../../platform/host/api.ts';
import { useBuild } from '../../workspace/build/build-store.ts';
import { isSource, useBuildInputs } from '../../workspace/build/inputs-store.ts';
import { collectUnsavedTexts, useDocuments } from '../../workspace/documents/documents-store.ts';
import { errorsFirst } from '../../workspace/problems/errors-first.ts';
import { setOutdatedSources, setProblems } from '../../workspace/problems/problems-store.ts';
import { onProjectSwitched, useProject } from '../../workspace/project/project-store.ts';
import { activeTabId } from '../../workspace/tabs/tabs-store.ts';
import { inputsOf, isOwnSource } from './file-inputs.ts';
import { remainingProblems } from './remaining-problems.ts';

/** Each check takes a core for a moment, and an old project may have warnings in every file. */
const MAX_CHECKED_FILES = 8;

/** By the file that was checked. Diagnostics may lie in a header that it includes. */
const checks = new Map<string, { inputs: string; diagnostics: Diagnostic[] }>();
let mistakes: Diagnostic[] = [];
const aboutSettings = new Set<string>();

function isCoveredByBuild(): boolean {
  const { build, isBuildOutdated } = useBuildInputs.getState();
  return !!build && !isBuildOutdated;
}

function publish(): void {
  const { build, isBuildOutdated } = useBuildInputs.getState();
  const checked = [...checks.values()].flatMap(({ diagnostics }) => diagnostics);
  setOutdatedSources(isBuildOutdated ? ['build', 'run'] : []);
  setProblems('typing', isCoveredByBuild() ? [] : [...checked, ...mistakes]);
  setProblems(
    'build',
    build && isBuildOutdated
      ? remainingProblems(build, { checkedFiles: checks, aboutSettings })
      : (build?.diagnostics ?? []),
  );
}

/** The file that is shown, then those with problems, then the others that have been shown. */
function filesToCheck(): string[] {
  const { documents } = useDocuments.getState();
  const built = errorsFirst(useBuildInputs.getState().build?.foundByChecks ?? []);
  const files = new Set([
    ...[activeTabId()].filter(isOwnSource),
    ...[...checks].filter(([, { diagnostics }]) => diagnostics.length > 0).map(([path]) => path),
    ...built.filter(({ severity }) => severity !== 'note').map(({ file = '' }) => file),
    ...[...checks.keys()].filter((path) => documents.has(path)),
  ]);
  const isOwn = (path: string): boolean =>
    isSource(path) && !path.startsWith(FRAMEWORK_PATH_PREFIX) && !isOutputPath(path);
  return [...files].filter(isOwn).slice(0, MAX_CHECKED_FILES);
}

/** Checks the next file whose result is missing or outdated. False if there is none. */
export async function checkNextFile(): Promise<boolean> {
  if (isCoveredByBuild() || useBuild.getState().isBuilding) return false;
  const files = filesToCheck();
  const path = files.find((one) => checks.get(one)?.inputs !== inputsOf(one));
  const unwanted = [...checks]
    .filter(([one, { inputs }]) => !files.includes(one) && inputs !== inputsOf(one))
    .map(([one]) => one);
  unwanted.forEach((one) => checks.delete(one));
  if (unwanted.length > 0) publish();
  if (path === undefined) return false;

  const inputs = inputsOf(path);
  const report = await api.language.check({ path, unsaved: collectUnsavedTexts() });
  if (inputs !== inputsOf(path)) return false;
  // There is no report on a file that has gone, or is not built.
  checks.set(path, { inputs, diagnostics: report?.diagnostics ?? [] });
  mistakes = report?.mistakes ?? mistakes.filter(({ file }) => file !== path);
  publish();
  return true;
}

function forgetChecks(): void {
  checks.clear();
  mistakes = [];
  publish();
}

export function keepProblemsCurrent(): void {
  onProjectSwitched(() => {
    aboutSettings.clear();
    forgetChecks();
  });
  useProject.subscribe(({ project }) =>
    project?.diagnostics.forEach((one) => aboutSettings.add(formatDiagnostic(one))),
  );
  useBuildInputs.subscribe(({ build, isBuildOutdated }, before) => {
    if (build !== before.build) forgetChecks();
    else if (isBuildOutdated !== before.isBuildOutdated) publish();
  });
}
