import { z } from 'zod';
import { MAX_PREFERENCE_LENGTH } from '../../../shared/ipc/app.ts';
import { filePathsIn } from '../../../shared/ipc/files.ts';
import type { OpenProject } from '../../../shared/ipc/project.ts';
import { ENTRY_FILE } from '../../../shared/project.ts';
import { registered } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { preferences } from '../../platform/host/preferences.ts';
import { isDialogOpen } from '../../ui/dialog.tsx';
import {
  closeDocument,
  openDocument,
  useDocuments,
} from '../../workspace/documents/documents-store.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { cursorPositions } from '../../workspace/tabs/active-editor.ts';
import { toolTabId, useTabs } from '../../workspace/tabs/tabs-store.ts';
import { switchDraftsTo, recoverDrafts } from './drafts.ts';

const PREFERENCE = 'editor.sessions';
const MAX_SESSIONS = 8;

/** A project's tabs, for when it is opened again or the page is reloaded. */
const sessionSchema = z.object({
  directory: z.string(),
  tabs: z.array(z.object({ id: z.string(), cursor: z.tuple([z.int(), z.int()]).optional() })),
  activeId: z.string().optional(),
});
type Session = z.infer<typeof sessionSchema>;

/** The project whose tabs are shown. There is none while they are being restored. */
let shownDirectory: string | undefined;

/** The latest first. */
function storedSessions(): Session[] {
  try {
    return z.array(sessionSchema).parse(JSON.parse(preferences.getItem(PREFERENCE) ?? ''));
  } catch {
    return [];
  }
}

async function firstTabs(): Promise<string[]> {
  const paths = filePathsIn((await api.files.tree()).entries);
  const entry = paths.find((path) => path.toLowerCase() === ENTRY_FILE.toLowerCase());
  return entry ? [entry] : paths.filter((path) => /^[^/]*\.c$/.test(path)).slice(0, 1);
}

export function rememberSession(): void {
  const directory = shownDirectory;
  if (directory === undefined) return;
  const { ids, activeId } = useTabs.getState();
  const sessions = [
    { directory, activeId, tabs: ids.map((id) => ({ id, cursor: cursorPositions.get(id) })) },
    ...storedSessions().filter((other) => other.directory !== directory),
  ].slice(0, MAX_SESSIONS);
  while (JSON.stringify(sessions).length > MAX_PREFERENCE_LENGTH) sessions.pop();
  preferences.setItem(PREFERENCE, JSON.stringify(sessions));
}

export async function switchSession(project?: OpenProject): Promise<void> {
  rememberSession();
  shownDirectory = undefined;
  switchDraftsTo(undefined);
  useTabs.setState({ ids: [], activeId: undefined, reveal: undefined, isRestoring: !!project });
  [...useDocuments.getState().documents.keys()].forEach(closeDocument);
  cursorPositions.clear();
  if (!project) return;

  const { directory } = project;
  const isCurrent = (): boolean => useProject.getState().project?.directory === directory;
  switchDraftsTo(directory);
  const stored = storedSessions().find((one) => one.directory === directory && one.tabs.length > 0);
  for (const { id, cursor } of stored?.tabs ?? []) if (cursor) cursorPositions.set(id, cursor);
  const wanted = stored?.tabs.map(({ id }) => id) ?? (await firstTabs().catch(() => []));
  const tools = registered('tools').map(({ id }) => toolTabId(id));
  // A file that has gone since just loses its tab.
  await Promise.allSettled(
    wanted.filter((id) => !tools.includes(id)).map((id) => openDocument(id, isCurrent)),
  );
  let recovered: string[] = [];
  try {
    if (isCurrent()) recovered = await recoverDrafts(directory);
  } finally {
    if (isCurrent()) {
      const { documents } = useDocuments.getState();
      const meanwhile = useTabs.getState();
      const ids = [...new Set([...wanted, ...recovered, ...meanwhile.ids])].filter(
        (id) => tools.includes(id) || documents.has(id),
      );
      const activeId = [meanwhile.activeId, stored?.activeId, recovered[0], ids[0]].find(
        (id) => id !== undefined && ids.includes(id),
      );
      shownDirectory = directory;
      const takesKeyboard = activeId && documents.has(activeId) && !isDialogOpen();
      const reveal = meanwhile.reveal ?? (takesKeyboard ? { file: activeId } : undefined);
      useTabs.setState({ ids, activeId, reveal, isRestoring: false });
    }
  }
}
