import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../shared/diagnostic.ts';
import type { Handlers } from '../../shared/ipc/define.ts';
import type { Folder, folders } from '../../shared/ipc/folders.ts';
import type { Context } from './context.ts';

const MAX_LISTED_FOLDERS = 2000;

export async function isFolder(candidate: string): Promise<boolean> {
  return (await stat(candidate).catch(() => undefined))?.isDirectory() ?? false;
}

async function listFolders(directory: string): Promise<Folder[]> {
  const found: Folder[] = [];
  for (const entry of await readdir(directory, { withFileTypes: true })) {
    if (entry.name.startsWith('.') || entry.isFile()) continue;
    const folder = { name: entry.name, path: path.join(directory, entry.name) };
    if (entry.isDirectory() || (await isFolder(folder.path))) found.push(folder);
  }
  return found.sort((a, b) => a.name.localeCompare(b.name)).slice(0, MAX_LISTED_FOLDERS);
}

async function listFiles(directory: string, extension: string): Promise<Folder[]> {
  return (await readdir(directory, { withFileTypes: true }))
    .filter((entry) => entry.isFile() && !entry.name.startsWith('.'))
    .filter(({ name }) => name.toLowerCase().endsWith(`.${extension}`))
    .map(({ name }) => ({ name, path: path.join(directory, name) }))
    .slice(0, MAX_LISTED_FOLDERS);
}

export function createFoldersService(context: Context): Handlers<typeof folders> {
  const { desktop, pickedFolders, projectsDirectory, homeDirectory, userState } = context;
  let lastPicked: string | undefined;

  /** The first of these that exists, else the folder of new projects, else the home folder. */
  async function startFolder(...preferred: string[]): Promise<string> {
    for (const folder of [...preferred, projectsDirectory]) {
      if (await isFolder(folder)) return folder;
    }
    return homeDirectory;
  }

  /** Explorer's "Copy as path" puts quotes around a path. */
  const resolveTyped = (typed: string): string =>
    path.resolve(homeDirectory, typed.replace(/^\s*"(.*)"\s*$/, '$1'));

  function requirePageDialog(): void {
    if (desktop) throw new InputError("On the desktop, only the system's dialog picks folders.");
  }

  return {
    async pick({ title, extension }) {
      if (!desktop) throw new InputError('The browser host has no dialog of its own.');
      const earlier = [lastPicked ?? [], userState.current.recentDirectories].flat();
      const start = await startFolder(...earlier.map((picked) => path.dirname(picked)));
      const folder = await desktop.pickFolder(title, start, extension);
      lastPicked = folder ?? lastPicked;
      return folder && pickedFolders.add(folder);
    },

    async browse(input) {
      requirePageDialog();
      const directory = resolveTyped(input.path ?? (await startFolder()));
      const parent = path.dirname(directory);
      return {
        path: directory,
        parent: parent === directory ? undefined : parent,
        folders: await listFolders(directory),
        files: input.extension ? await listFiles(directory, input.extension) : [],
      };
    },

    async confirm(input) {
      requirePageDialog();
      const folder = resolveTyped(input.path);
      const { extension } = input;
      const isWanted = extension
        ? folder.toLowerCase().endsWith(`.${extension}`) && existsSync(folder)
        : await isFolder(folder);
      if (!isWanted) {
        throw new InputError(`${folder} is not a ${extension ? `.${extension} file` : 'folder'}.`);
      }
      return pickedFolders.add(folder);
    },
  };
}
