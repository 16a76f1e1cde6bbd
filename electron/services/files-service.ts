import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { lstat, mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { FRAMEWORK_PATH_PREFIX } from '../../shared/build.ts';
import { InputError } from '../../shared/diagnostic.ts';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import { filePathsIn, type files, type TextFile } from '../../shared/ipc/files.ts';
import { folderNameProblem } from '../../shared/ipc/folder-name.ts';
import { isOutputPath } from '../../shared/project.ts';
import { FRAMEWORK_DIR } from '../installation.ts';
import { Searcher } from '../language/searcher.ts';
import {
  fileError,
  formatSize,
  isWithin,
  makeFolder,
  MAX_FILE_BYTES,
  readBytes,
  renameWithRetries,
  writeBytes,
} from '../project/files.ts';
import { generateDeviceFiles } from '../project/generated/device-files.ts';
import { missingNames } from '../project/missing-names.ts';
import { inSettingsTurn } from '../project/project.ts';
import {
  decodeText,
  encodeText,
  findUnencodable,
  PLAIN_TEXT,
  textIn,
} from '../project/text-encoding.ts';
import { resolveEntry, resolveInside } from './confinement.ts';
import type { Context } from './context.ts';
import type { FileHistory } from './history-service.ts';
import { listTree } from './project-tree.ts';
import { Trash } from './trash.ts';

const versionOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

function toTextFile(bytes: Uint8Array, name: string, isReadOnly: boolean): TextFile {
  const text = textIn(bytes, name);
  if (text === undefined) throw new InputError('this is not a text file', { file: name });
  return { text, version: versionOf(bytes), isReadOnly };
}

async function readFrameworkFile(path: string): Promise<TextFile> {
  const inFramework = path.slice(FRAMEWORK_PATH_PREFIX.length);
  const text = generateDeviceFiles().get(inFramework.replace(/^include\//, ''));
  if (text !== undefined) return { text, version: '', isReadOnly: true };
  const file = await resolveInside(FRAMEWORK_DIR, inFramework);
  return toTextFile(await readBytes(file, path), path, true);
}

/** A project should survive being copied to another system. */
function checkNewNames(target: string): void {
  for (const name of missingNames(target)) {
    const problem = folderNameProblem(name.replace(/^\./, '_'));
    if (problem) throw new InputError(problem);
  }
}

/** On a disk that ignores case, a new spelling of a name finds the entry itself. */
async function isInTheWay(target: string, source: string): Promise<boolean> {
  const existing = await lstat(target).catch(() => undefined);
  if (!existing) return false;
  return (
    target.toLowerCase() !== source.toLowerCase() || existing.ino !== (await lstat(source)).ino
  );
}

export function createFilesService(
  { desktop, homeDirectory, workspace, onDispose }: Context,
  emit: Emit<typeof files>,
  history: FileHistory,
): Handlers<typeof files> {
  const searcher = new Searcher();
  /** A separate searcher, so that a new search cannot cancel a replacement. */
  const replacer = new Searcher();
  const trash = new Trash(homeDirectory);
  /** By their paths in the open project. */
  const placesInTrash = new Map<string, string>();
  const locate = (path: string): Promise<string> =>
    resolveInside(workspace.requireDirectory(), path);

  const locateEntry = (path: string): Promise<string> =>
    resolveEntry(workspace.requireDirectory(), path);

  async function change(verb: string, path: string, work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      throw fileError(error, verb, path);
    } finally {
      workspace.emit('written');
    }
  }

  workspace.on('switched', () => placesInTrash.clear());
  onDispose(() => Promise.all([searcher.dispose(), replacer.dispose()]));
  workspace.on('written', () => emit('changed', undefined));

  return {
    tree: () => listTree(workspace.requireDirectory()),

    async read({ path }) {
      // The editor must hear that this file has gone also when the project's folder has.
      const file = await locate(path).catch((error: unknown) => {
        throw fileError(error, 'read', path);
      });
      if (!path.startsWith(FRAMEWORK_PATH_PREFIX) || existsSync(file)) {
        const bytes = await readBytes(file, path);
        workspace.textForms.set(file, decodeText(bytes, path).form);
        return toTextFile(bytes, path, false);
      }
      return readFrameworkFile(path);
    },

    save: ({ path, text, version, convertsToUtf8 }) =>
      inSettingsTurn(async () => {
        const file = await locate(path);
        const old = existsSync(file) ? await readBytes(file, path) : undefined;
        if (old && version !== undefined && version !== versionOf(old)) return { isSaved: false };
        let form = old ? decodeText(old, path).form : (workspace.textForms.get(file) ?? PLAIN_TEXT);
        if (convertsToUtf8) form = { ...form, encoding: 'utf-8' };
        const unencodable = findUnencodable(text, form);
        if (unencodable) return { isSaved: false, unencodable };
        const bytes = encodeText(text, form, path);
        if (bytes.length > MAX_FILE_BYTES) {
          const message = `cannot save: the limit for a file is ${formatSize(MAX_FILE_BYTES)}`;
          throw new InputError(message, { file: path });
        }
        await history.keepEntry(path, 'save');
        await writeBytes(file, bytes, path);
        workspace.textForms.set(file, form);
        workspace.emit('written');
        return { isSaved: true, version: versionOf(bytes) };
      }),

    async create({ path, isFolder }) {
      const file = await locate(path);
      checkNewNames(file);
      await change('create', path, async () => {
        await makeFolder(dirname(file));
        await (isFolder ? mkdir(file) : writeFile(file, '', { flag: 'wx' }));
      });
    },

    async move({ from, to }) {
      const [source, target] = [await locateEntry(from), await locateEntry(to)];
      checkNewNames(target);
      await change('move', from, async () => {
        await lstat(source);
        if (await isInTheWay(target, source)) throw new InputError(`${to} exists already.`);
        if (isWithin(source, dirname(target))) {
          throw new InputError('A folder cannot be moved into itself.');
        }
        await makeFolder(dirname(target));
        await renameWithRetries(source, target);
        await history.followMove(from, to);
      });
    },

    async remove({ path }) {
      const entry = await locateEntry(path);
      placesInTrash.delete(path);
      await history.keepEntry(path, 'delete');
      await change('delete', path, async () => {
        const keepHere = async (): Promise<unknown> =>
          placesInTrash.set(path, await trash.take(entry));
        // Network drives, for one, have no trash.
        await (desktop ? desktop.moveToTrash(entry).catch(keepHere) : keepHere());
      });
      return { canRestore: placesInTrash.has(path) };
    },

    async restore({ path }) {
      const entry = await locateEntry(path);
      const place = placesInTrash.get(path);
      if (!place) throw new InputError(`${path} is not in the trash.`);
      await change('restore', path, async () => {
        if (await isInTheWay(entry, place)) throw new InputError(`${path} exists already.`);
        await trash.giveBack(place, entry);
      });
      placesInTrash.delete(path);
    },

    async search({ query, unsaved }) {
      const { entries } = await listTree(workspace.requireDirectory());
      const searched = entries.filter(({ path }) => !isOutputPath(path));
      return searcher.search(query, filePathsIn(searched), async (path) => {
        if (Object.hasOwn(unsaved, path)) return unsaved[path];
        const reading = locate(path).then((file) => readBytes(file));
        return reading.then(textIn).catch(() => undefined);
      });
    },

    replaceIn: ({ query, replacement, path, text }) =>
      replacer.replace(query, replacement, path, text),
  };
}
