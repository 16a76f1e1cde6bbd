import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { FRAMEWORK_PATH_PREFIX } from '../../shared/build.ts';
import { InputError } from '../../shared/diagnostic.ts';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import type { files, TextFile, TreeEntry } from '../../shared/ipc/files.ts';
import { FRAMEWORK_DIR } from '../installation.ts';
import { fileError, formatSize, MAX_FILE_BYTES, readBytes, writeBytes } from '../project/files.ts';
import { decodeText, encodeText, PLAIN_TEXT } from '../project/text-encoding.ts';
import { resolveInside } from './confinement.ts';
import type { Context } from './context.ts';

/** Far more than any Flyport project has; it stops a walk through someone's whole disk. */
const MAX_TREE_ENTRIES = 5000;
/** Old sources have stray NUL bytes, but nothing like the share that images and objects have. */
const MAX_CONTROL_SHARE = 0.05;

const versionOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

async function listTree(root: string): Promise<{ entries: TreeEntry[]; isComplete: boolean }> {
  let room = MAX_TREE_ENTRIES;

  async function list(prefix: string): Promise<TreeEntry[]> {
    const found = await readdir(join(root, prefix), { withFileTypes: true }).catch(() => []);
    const shown = found
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .sort((a, b) => +b.isDirectory() - +a.isDirectory() || a.name.localeCompare(b.name));
    const kept = shown.slice(0, Math.max(room, 0));
    room -= shown.length;
    const entries: TreeEntry[] = [];
    for (const entry of kept) {
      const path = prefix + entry.name;
      // A link is not a directory here, so the walk never follows one.
      const children = entry.isDirectory() ? await list(`${path}/`) : undefined;
      entries.push({ name: entry.name, path, children });
    }
    return entries;
  }

  return { entries: await list(''), isComplete: room >= 0 };
}

async function readText(file: string, name: string, isReadOnly: boolean): Promise<TextFile> {
  const bytes = await readBytes(file, name);
  const { text } = decodeText(bytes, name);
  const controlCount = text.replace(/[\P{Cc}\s]+/gu, '').length;
  if (controlCount > 1 + text.length * MAX_CONTROL_SHARE) {
    throw new InputError('this is not a text file', { file: name });
  }
  return { text, version: versionOf(bytes), isReadOnly };
}

export function createFilesService(
  { workspace }: Context,
  emit: Emit<typeof files>,
): Handlers<typeof files> {
  const locate = (path: string): Promise<string> =>
    resolveInside(workspace.requireDirectory(), path);

  workspace.on('written', () => emit('changed', undefined));

  return {
    tree: () => listTree(workspace.requireDirectory()),

    async read({ path }) {
      const file = await locate(path);
      if (!path.startsWith(FRAMEWORK_PATH_PREFIX) || existsSync(file)) {
        return readText(file, path, false);
      }
      const inFramework = path.slice(FRAMEWORK_PATH_PREFIX.length);
      return readText(await resolveInside(FRAMEWORK_DIR, inFramework), path, true);
    },

    async save({ path, text, version }) {
      const file = await locate(path);
      const old = existsSync(file) ? await readBytes(file, path) : undefined;
      if (old && version !== undefined && version !== versionOf(old)) return { isSaved: false };
      const bytes = encodeText(text, old ? decodeText(old, path).form : PLAIN_TEXT, path);
      if (bytes.length > MAX_FILE_BYTES) {
        const message = `cannot save: the limit for a file is ${formatSize(MAX_FILE_BYTES)}`;
        throw new InputError(message, { file: path });
      }
      await writeBytes(file, bytes, path);
      workspace.emit('written');
      return { isSaved: true, version: versionOf(bytes) };
    },

    async create({ path }) {
      const file = await locate(path);
      try {
        await mkdir(dirname(file), { recursive: true });
        await writeFile(file, '', { flag: 'wx' });
      } catch (error) {
        throw fileError(error, 'create', path);
      }
      workspace.emit('written');
    },
  };
}
