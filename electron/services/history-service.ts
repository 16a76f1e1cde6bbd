import { lstat, realpath } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { formatPlace } from '../../shared/diagnostic.ts';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import { filePathsIn } from '../../shared/ipc/files.ts';
import type { history, HistoryReason } from '../../shared/ipc/history.ts';
import { isOutputPath } from '../../shared/project.ts';
import { createTaskQueue } from '../../shared/task-queue.ts';
import { beforeReplacing, isWithin, readBytes, writeBytes } from '../project/files.ts';
import { inSettingsTurn } from '../project/project.ts';
import { encodeText, findUnencodable, PLAIN_TEXT, textIn } from '../project/text-encoding.ts';
import { partsOf, resolveInside } from './confinement.ts';
import type { Context } from './context.ts';
import { toFailure } from './gateway.ts';
import { listTree } from './project-tree.ts';
import { STATE_FOLDER } from './user-state.ts';
import { VersionStore } from './version-store.ts';

/** The limit for one deleted or replaced folder. The whole folder is set aside in any case. */
const MAX_FOLDER_FILES = 300;
const MAX_FOLDER_BYTES = 16 * 2 ** 20;

/** For the files service. If the history cannot be written, the change still goes ahead. */
export interface FileHistory {
  /** Keeps the file at this path of the open project, or the files of this folder. */
  keepEntry(path: string, reason: HistoryReason): Promise<void>;
  followMove(from: string, to: string): Promise<void>;
}

export function createHistoryService(
  { homeDirectory, workspace, onDispose }: Context,
  emit: Emit<typeof history>,
): Handlers<typeof history> & FileHistory {
  const stateFolder = join(homeDirectory, STATE_FOLDER);
  const store = new VersionStore(join(stateFolder, 'history'));
  const enqueue = createTaskQueue();

  function change(work: (project: string) => Promise<void>): Promise<void> {
    const project = workspace.requireDirectory();
    return enqueue(() => work(project)).catch((error: unknown) => {
      const { message, place } = toFailure(error);
      emit('failed', place ? `${formatPlace(place)}: ${message}` : message);
    });
  }

  const keepEntry: FileHistory['keepEntry'] = (path, reason) =>
    change(async (project) => {
      if (isOutputPath(path)) return;
      const entry = join(project, path);
      const isFolder = (await lstat(entry).catch(() => undefined))?.isDirectory();
      const paths = isFolder
        ? filePathsIn((await listTree(entry)).entries).map((inner) => `${path}/${inner}`)
        : [path];
      let room = MAX_FOLDER_BYTES;
      for (const one of paths.slice(0, MAX_FOLDER_FILES)) {
        // It may be new, too large, or a link that leads out.
        const bytes = await resolveInside(project, one)
          .then((file) => readBytes(file))
          .catch(() => undefined);
        if (bytes && (room -= bytes.length) >= 0) await store.add(project, one, reason, bytes);
      }
    });

  async function keepIfInProject(replaced: string): Promise<void> {
    const { directory } = workspace;
    // The project may be the home folder, and the history must not keep its own files.
    if (directory === undefined || isWithin(stateFolder, replaced)) return;
    const roots = [directory, await realpath(directory).catch(() => directory)];
    const root = roots.find((one) => isWithin(one, replaced));
    if (root === undefined || directory !== workspace.directory) return;
    await keepEntry(relative(root, replaced).replaceAll(sep, '/'), 'panel');
  }

  async function find(path: string, id: string): Promise<{ file: string; bytes: Uint8Array }> {
    const project = workspace.requireDirectory();
    const file = await resolveInside(project, path);
    return { file, bytes: await enqueue(() => store.read(project, path, id)) };
  }

  onDispose(beforeReplacing(keepIfInProject));
  onDispose(() => enqueue(() => Promise.resolve()));

  return {
    keepEntry,
    followMove: (from, to) => change((project) => store.move(project, from, to)),

    list: () => enqueue(() => store.list(workspace.requireDirectory())),
    read: async ({ path, id }) => textIn((await find(path, id)).bytes),

    async keep({ path, reason, text }) {
      partsOf(path);
      if (text === undefined) return keepEntry(path, reason);
      // The text is kept even if the whole project has gone from the disk.
      const file = await resolveInside(workspace.requireDirectory(), path).catch(() => '');
      // In the file's own encoding where that is possible, so that a restore does not change it.
      const form = workspace.textForms.get(file) ?? PLAIN_TEXT;
      const bytes = encodeText(text, findUnencodable(text, form) ? PLAIN_TEXT : form);
      return change((project) => store.add(project, path, reason, bytes));
    },

    async restore({ path, id }) {
      const { file, bytes } = await find(path, id);
      await inSettingsTurn(async () => {
        await keepEntry(path, 'restore');
        await writeBytes(file, bytes, path);
      });
      workspace.emit('written');
    },
  };
}
