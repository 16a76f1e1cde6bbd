import type { OpenProject } from '../../shared/ipc/project.ts';
import { ENTRY_FILE } from '../../shared/project.ts';
import { api } from '../host/api.ts';
import { preferences } from '../host/preferences.ts';
import { useProject } from '../project/project-store.ts';
import { closeDocument, openDocument, useDocuments } from './documents.ts';
import { draftPaths, keepDrafts, restoreDraft } from './drafts.ts';
import { isToolTab, showTab, useTabs } from './tabs-store.ts';

const PREFERENCE = 'editor.session';

/** The tabs of the latest project, for when it is opened again or the page is reloaded. */
interface Session {
  directory: string;
  ids: string[];
  activeId?: string;
}

function storedSession(): Partial<Session> {
  try {
    return { ...JSON.parse(preferences.getItem(PREFERENCE) ?? '') };
  } catch {
    return {};
  }
}

async function firstTabs(): Promise<string[]> {
  const { entries } = await api.files.tree();
  const paths = entries.map(({ path }) => path);
  const entry = paths.find((path) => path.toLowerCase() === ENTRY_FILE.toLowerCase());
  return entry ? [entry] : paths.filter((path) => path.endsWith('.c')).slice(0, 1);
}

export function rememberSession(): void {
  const directory = useProject.getState().project?.directory;
  const { ids, activeId } = useTabs.getState();
  if (directory === undefined || ids.length === 0) return;
  preferences.setItem(PREFERENCE, JSON.stringify({ directory, ids, activeId } satisfies Session));
}

export async function switchSession(project?: OpenProject, previous?: OpenProject): Promise<void> {
  if (previous) keepDrafts(previous.directory);
  useTabs.setState({ ids: [], activeId: undefined, reveal: undefined });
  [...useDocuments.getState().documents.keys()].forEach(closeDocument);
  if (!project) return;

  const stored = storedSession();
  const { ids, activeId } = stored.directory === project.directory ? stored : ({} as Session);
  for (const id of [...(ids ?? (await firstTabs())), ...draftPaths(project.directory)]) {
    // A file that has gone since just loses its tab.
    const isThere =
      isToolTab(id) ||
      (await openDocument(id).then(
        () => true,
        () => false,
      ));
    if (useProject.getState().project?.directory !== project.directory) return closeDocument(id);
    restoreDraft(project.directory, id);
    if (isThere) showTab(id);
  }
  if (activeId && useTabs.getState().ids.includes(activeId)) showTab(activeId);
}
