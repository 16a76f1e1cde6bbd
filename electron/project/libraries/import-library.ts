/** Copies a library's sources into Libs/ExternalLib, and its headers into Include there. */
import { realpath } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { InputError } from '../../../shared/diagnostic.ts';
import { folderNameProblem } from '../../../shared/ipc/folder-name.ts';
import {
  BUILD_FOLDER,
  GENERATED_FOLDER,
  type LibraryImport,
  UNBUILDABLE_NAME,
} from '../../../shared/project.ts';
import { findPath, formatSize, isWithin, readBytes, writeBytes } from '../files.ts';
import { includedFiles, SOURCE_LIMITS, SOURCE_NAME } from '../read-sources.ts';
import { definesEntry } from './defines-entry.ts';
import { ownSources, placeFiles, type ReadFile } from './place-files.ts';
import { type LibraryFile, listLibrary } from './read-library.ts';

/** What a project of ours has generated or put aside. */
const BUILD_OUTPUT = new RegExp(`(^|/)(${GENERATED_FOLDER}/|${BUILD_FOLDER}/replaced-)`, 'i');
const HEAP_FILE = /(^|\/)heap\.s$/i;

function refuse(source: string, message: string): never {
  throw new InputError(message, { file: source });
}

/** Keeps the letter case of the folders and the file that exist, and stays inside the project. */
async function spellTarget(directory: string, path: string): Promise<string> {
  const existing = await findPath(directory, path);
  if (existing === undefined) {
    const parent = posix.dirname(path);
    return parent === '.'
      ? path
      : `${await spellTarget(directory, parent)}/${posix.basename(path)}`;
  }
  const real = await realpath(join(directory, existing)).catch(() => undefined);
  if (real && isWithin(await realpath(directory), real)) return existing;
  throw new InputError('this is a link that leads out of the project, and is not written to', {
    file: existing,
  });
}

/** The library's own sources but for its programs, and the tables and the like that they include. */
async function readOwnFiles(files: readonly LibraryFile[], source: string): Promise<ReadFile[]> {
  const wanted = new Set(ownSources(files.filter(({ path }) => SOURCE_NAME.test(path))));
  const others = files.filter(({ path }) => !SOURCE_NAME.test(path));
  const namesSeen = new Set<string>();
  const read: ReadFile[] = [];
  let totalBytes = 0;
  for (const file of wanted) {
    if (wanted.size > SOURCE_LIMITS.files) {
      refuse(
        source,
        `the library has ${wanted.size} source files, and the limit is ${SOURCE_LIMITS.files}`,
      );
    }
    const { path } = file;
    const bytes = await file.read();
    totalBytes += bytes.length;
    if (totalBytes > SOURCE_LIMITS.totalBytes) {
      refuse(
        source,
        `the library is larger than the limit of ${formatSize(SOURCE_LIMITS.totalBytes)}`,
      );
    }
    if (/\.c$/i.test(path) && definesEntry(Buffer.from(bytes).toString('latin1'))) continue;
    const included = [...includedFiles(bytes)];
    read.push({ path, bytes, includes: included.map((one) => one.path) });
    for (const { name } of included) {
      if (SOURCE_NAME.test(name) || UNBUILDABLE_NAME.test(name) || namesSeen.has(name)) continue;
      namesSeen.add(name);
      for (const other of others) {
        if (posix.basename(other.path).toLowerCase() === name) wanted.add(other);
      }
    }
  }
  if (read.length === 0)
    refuse(source, 'there is no library here: no .c, .s or .h file of its own');
  return read;
}

function checkNames(placed: readonly [string, ReadFile][], source: string): void {
  const origins = new Map<string, string>();
  for (const [path, file] of placed) {
    if (path.split('/').some((name) => folderNameProblem(name))) {
      refuse(source, `${JSON.stringify(file.path)} is not a name that every system can store`);
    }
    const clashing = origins.get(path.toLowerCase());
    if (clashing) refuse(source, `${clashing} and ${file.path} would both become ${path}`);
    origins.set(path.toLowerCase(), file.path);
  }
}

/** Writes nothing unless every file can be read, and none would be replaced against `replace`. */
export async function importLibrary(
  directory: string,
  source: string,
  { replace = false } = {},
): Promise<LibraryImport> {
  const files = (await listLibrary(source)).filter(({ path }) => !BUILD_OUTPUT.test(path));
  const placed = placeFiles(await readOwnFiles(files, source));
  checkNames(placed, source);
  const taken = new Set(placed.map(([, { path }]) => path));
  const leftOut = files
    .map(({ path }) => path)
    .filter((path) => !taken.has(path) && (SOURCE_NAME.test(path) || UNBUILDABLE_NAME.test(path)));
  const writes = new Map<string, Uint8Array>();
  const replaced = new Map<string, Uint8Array>();
  const kept: string[] = [];
  for (const [path, { bytes }] of placed) {
    const target = await spellTarget(directory, path);
    const old = (await findPath(directory, target)) && (await readBytes(join(directory, target)));
    // Many libraries bring a heap.s, and the project's may have been sized for several.
    if (old && (Buffer.compare(old, bytes) === 0 || HEAP_FILE.test(target))) kept.push(target);
    else writes.set(target, bytes);
    if (old && writes.has(target)) replaced.set(target, old);
  }
  const conflicts = [...replaced.keys()];
  if (conflicts.length > 0 && !replace) return { status: 'conflict', conflicts };

  const backup = `${BUILD_FOLDER}/replaced-${new Date().toISOString().replace(/\D/g, '')}`;
  for (const [path, bytes] of replaced) {
    await writeBytes(join(directory, await spellTarget(directory, `${backup}/${path}`)), bytes);
  }
  for (const [path, bytes] of writes) await writeBytes(join(directory, path), bytes, path);
  const written = [...writes.keys()];
  return { status: 'imported', written, kept, leftOut, ...(replaced.size > 0 && { backup }) };
}
