/** What results are computed from, so that each can tell whether it still holds. */
import type { FinishedBuild } from '../../../shared/ipc/build.ts';
import { SETTINGS_FILES } from '../../../shared/settings/settings.ts';
import { createStore } from '../../platform/create-store.ts';
import type { Lifecycle } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { useDocuments } from '../documents/documents-store.ts';
import { onFilesChanged, onProjectSwitched } from '../project/project-store.ts';
import { useBuild } from './build-store.ts';

interface BuildInputsState {
  /** The digest of the project's sources, settings and pages on disk. */
  diskDigest?: string;
  /** The latest build that was not cancelled. */
  build?: FinishedBuild;
  /** Whether that build's inputs have changed since, on disk or in the editor. */
  isBuildOutdated: boolean;
}

export const useBuildInputs = createStore<BuildInputsState>({ isBuildOutdated: false });

export const isSource = (path: string): boolean => /\.([chs]|inc)$/i.test(path);

function update(change: Partial<BuildInputsState>): void {
  const before = useBuildInputs.getState();
  const { diskDigest, build } = { ...before, ...change };
  const hasEdits = useDocuments
    .getState()
    .dirtyPaths.some((path) => isSource(path) || SETTINGS_FILES.includes(path.toLowerCase()));
  const isBuildOutdated = !!build && (hasEdits || (diskDigest ?? build.inputs) !== build.inputs);
  const isSame =
    diskDigest === before.diskDigest &&
    build === before.build &&
    isBuildOutdated === before.isBuildOutdated;
  if (!isSame) useBuildInputs.setState({ diskDigest, build, isBuildOutdated });
}

let latestRequest = 0;

async function refreshInputs(): Promise<void> {
  const asked = ++latestRequest;
  // Without an answer the host has gone, and it is asked again when it is back.
  const diskDigest = await api.build.inputs().catch(() => undefined);
  if (diskDigest && asked === latestRequest) update({ diskDigest });
}

function watchInputs(): void {
  onFilesChanged(() => void refreshInputs());
  onProjectSwitched((project, previous) => {
    if (previous) update({ diskDigest: undefined, build: undefined });
    if (project) void refreshInputs();
  });
  useDocuments.subscribe(() => update({}));
  useBuild.subscribe(({ isBuilding, report }) => {
    if (!isBuilding && report?.status !== 'cancelled') update({ build: report });
  });
}

export const buildInputsLifecycle: Lifecycle = {
  start: watchInputs,
  restore: () => void refreshInputs(),
};
