import { constants } from 'node:fs';
import { access, mkdir, readdir, readFile, rename, stat } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { writeFile } from 'atomically';
import { InputError } from '../../shared/diagnostic.ts';
import { errorCode } from '../error-code.ts';
import { type DecodedText, decodeText, encodeText, type TextForm } from './text-encoding.ts';

/** Reading and writing users' files, with failures put in words. `name` is the path to show. */

/** A full flash written out as C or assembly takes under 2 MB. */
export const MAX_FILE_BYTES = 4 * 1024 * 1024;

/** How long a refused write or rename is tried again: on Windows, virus scanners hold new files. */
const RETRY_MS = 1000;
const RETRY_STEP_MS = 50;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'a file is in the way',
  EACCES: 'permission denied',
  // Windows gives this code for a folder that has an open file in it too.
  EPERM: `permission denied${process.platform === 'win32' ? ', or another program is using it' : ''}`,
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EBUSY: 'another program is using it',
  EFBIG: 'the file would be too large for the disk',
  EINVAL: 'the disk cannot store such a name',
  EIO: 'the disk has failed, or was taken out',
  EXDEV: 'it would have to move to another disk',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'the name is too long',
};

/** Turns a failure of the file system into an InputError; anything else is passed on. */
export function fileError(error: unknown, verb: string, name: string): unknown {
  const code = errorCode(error);
  if (code === undefined) return error;
  return new InputError(`cannot ${verb}: ${REASONS[code] ?? code}`, { file: name });
}

export function isWithin(root: string, candidate: string): boolean {
  const path = relative(root, candidate);
  return path.split(sep)[0] !== '..' && !isAbsolute(path);
}

/** The name as the disk spells it. Where several differ only in letter case, the exact one wins. */
export function findName(names: readonly string[], wanted: string): string | undefined {
  if (names.includes(wanted)) return wanted;
  return names.find((name) => name.toLowerCase() === wanted.toLowerCase());
}

/** A `/`-separated path below `root` as the disk spells it, found in any letter case. */
export async function findPath(root: string, path: string): Promise<string | undefined> {
  const found: string[] = [];
  for (const wanted of path.split('/')) {
    const names = await readdir(join(root, ...found)).catch((): string[] => []);
    const name = findName(names, wanted);
    if (name === undefined) return undefined;
    found.push(name);
  }
  return found.join('/');
}

export function formatSize(bytes: number): string {
  return bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} KB` : `${+(bytes / 2 ** 20).toFixed(1)} MB`;
}

export async function readBytes(
  path: string,
  name = path,
  maxBytes = MAX_FILE_BYTES,
): Promise<Uint8Array> {
  try {
    const info = await stat(path);
    // A pipe or a device may never end.
    if (!info.isFile()) throw new InputError('cannot read: it is not a file', { file: name });
    if (info.size > maxBytes) {
      const message = `the file is too large: ${info.size} bytes, and the limit is ${formatSize(maxBytes)}`;
      throw new InputError(message, { file: name });
    }
    return await readFile(path);
  } catch (error) {
    throw fileError(error, 'read', name);
  }
}

/** With the folders that lead to it. Node's own way reports some refusals as a missing folder. */
export async function makeFolder(path: string): Promise<void> {
  if (await stat(path).catch(() => undefined)) return;
  if (dirname(path) !== path) await makeFolder(dirname(path));
  await mkdir(path).catch((error: unknown) => {
    if (errorCode(error) !== 'EEXIST') throw error;
  });
}

type ReplacementListener = (path: string) => Promise<void>;
const replacementListeners = new Set<ReplacementListener>();

/** Lets the window's history keep whatever is overwritten. The result ends the subscription. */
export function beforeReplacing(listener: ReplacementListener): () => void {
  replacementListeners.add(listener);
  return () => replacementListeners.delete(listener);
}

/** `writeBytes` calls this itself. Call it before replacing a file or folder in another way. */
export async function announceReplacement(path: string): Promise<void> {
  for (const listener of replacementListeners) await listener(path);
}

/** Atomic: after a failure or a crash the old file is whole. Creates missing folders. */
export async function writeBytes(
  path: string,
  data: Uint8Array | string,
  name = path,
): Promise<void> {
  try {
    // Replacing by rename would ignore a read-only flag, and would put a file in a device's place.
    const existing = await stat(path).catch(() => undefined);
    if (existing && !existing.isFile()) {
      throw new InputError('cannot write: it is not a file', { file: name });
    }
    if (existing) {
      await access(path, constants.W_OK);
      await announceReplacement(path);
    } else {
      // `atomically` would overlook a refusal here, and then report that the folder is missing.
      await makeFolder(dirname(path));
    }
    // Given bytes, `atomically` writes once and overlooks it if a full disk takes only a part.
    await writeFile(path, Readable.from([Buffer.from(data)]), { timeout: RETRY_MS });
  } catch (error) {
    throw fileError(error, 'write', name);
  }
}

export async function renameWithRetries(from: string, to: string): Promise<void> {
  for (let waitedMs = 0; ; waitedMs += RETRY_STEP_MS) {
    try {
      return await rename(from, to);
    } catch (error) {
      const isHeld = ['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error) ?? '');
      if (!isHeld || waitedMs >= RETRY_MS) throw error;
      await delay(RETRY_STEP_MS);
    }
  }
}

export async function readTextFile(
  path: string,
  name = path,
  maxBytes = MAX_FILE_BYTES,
): Promise<DecodedText> {
  return decodeText(await readBytes(path, name, maxBytes), name);
}

export async function writeTextFile(
  path: string,
  text: string,
  form: TextForm,
  name = path,
): Promise<void> {
  await writeBytes(path, encodeText(text, form, name), name);
}
