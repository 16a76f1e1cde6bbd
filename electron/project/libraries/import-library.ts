/** Copies a library's sources into Libs/ExternalLib, and its headers into Include there. */
import { realpath } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { InputError } from '../../../shared/diagnostic.ts';
import { folderNameProblem } from '../../../shared/ipc/folder-name.ts';
import {
  BUILD_FOLDER,
  GENERATED_FOLDER,
  LIBRARY_FOLDER,
  type LibraryImport,
} from '../../../shared/project.ts';
import { findPath, formatSize, isWithin, readBytes, writeBytes } from '../files.ts';
import { SOURCE_LIMITS, SOURCE_NAME } from '../read-sources.ts';
import { type LibraryFile, listLibrary } from './read-library.ts';

const PACKAGED = /^(.*\/)?externallib\//i;
const SAMPLE_FOLDER = /(^|\/)(examples?|samples?|demos?|tests?)\//i;
/** A library often comes with a program that shows its use, which would clash with the user's. */
const PROGRAM_FILE =
  /(^|\/)(taskflyport[^/]*|tasktcpip|httpapp|httpprint|wf_events|wf_config|tcpipconfig|mpfsimg2|main|hwinit)\.[chs]$/i;
/** What a project of ours has generated or put aside. */
const BUILD_OUTPUT = new RegExp(`(^|/)(${GENERATED_FOLDER}/|${BUILD_FOLDER}/replaced-)`, 'i');
const HEAP_FILE = /(^|\/)heap\.s$/i;

function commonFolder(paths: readonly string[]): string {
  let folder = posix.dirname(paths[0]);
  while (folder !== '.' && !paths.every((path) => path.startsWith(`${folder}/`))) {
    folder = posix.dirname(folder);
  }
  return folder === '.' ? '' : `${folder}/`;
}

/** The library's own sources, by their paths in the project. */
function placeFiles(sources: readonly LibraryFile[]): [string, LibraryFile][] {
  if (sources.length === 0) return [];
  const root = commonFolder(sources.map(({ path }) => path)).length;
  const inner = ({ path }: LibraryFile): string => path.slice(root);
  const own = sources.filter(({ path }) => !PROGRAM_FILE.test(path));
  const candidates = own.filter((file) => !SAMPLE_FOLDER.test(inner(file)));
  const packaged = candidates.filter(({ path }) => PACKAGED.test(path));
  const taken =
    packaged.length > 0
      ? packaged
      : candidates.filter((file) => !/(^|\/)(flyport libs|freertos)\//i.test(file.path));
  if (taken.length === 0) return [];
  const folder = commonFolder(taken.map(({ path }) => path));
  return taken.map((file) => {
    const path = file.path.replace(packaged.length > 0 ? PACKAGED : folder, '');
    const isLooseHeader = packaged.length === 0 && /^[^/]+\.h$/i.test(path);
    const placed = isLooseHeader ? `Include/${path}` : path.replace(/^include\//i, 'Include/');
    return [`${LIBRARY_FOLDER}/${placed}`, file];
  });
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

async function readPlaced(
  placed: [string, LibraryFile][],
  source: string,
): Promise<Map<string, Uint8Array>> {
  const refuse = (message: string): never => {
    throw new InputError(message, { file: source });
  };
  if (placed.length === 0) refuse('there is no library here: no .c, .s or .h file of its own');
  if (placed.length > SOURCE_LIMITS.files) {
    refuse(
      `the library has ${placed.length} source files, and the limit is ${SOURCE_LIMITS.files}`,
    );
  }
  const contents = new Map<string, Uint8Array>();
  const origins = new Map<string, string>();
  let totalBytes = 0;
  for (const [path, file] of placed) {
    if (path.split('/').some((name) => folderNameProblem(name))) {
      refuse(`${JSON.stringify(file.path)} is not a name that every system can store`);
    }
    const rival = origins.get(path.toLowerCase());
    if (rival) refuse(`${rival} and ${file.path} would both become ${path}`);
    origins.set(path.toLowerCase(), file.path);
    const bytes = await file.read();
    totalBytes += bytes.length;
    if (totalBytes > SOURCE_LIMITS.totalBytes) {
      refuse(`the library is larger than the limit of ${formatSize(SOURCE_LIMITS.totalBytes)}`);
    }
    contents.set(path, bytes);
  }
  return contents;
}

/** Writes nothing unless every file can be read, and none would be replaced against `replace`. */
export async function importLibrary(
  directory: string,
  source: string,
  { replace = false } = {},
): Promise<LibraryImport> {
  const sources = (await listLibrary(source)).filter(
    ({ path }) => SOURCE_NAME.test(path) && !BUILD_OUTPUT.test(path),
  );
  const placed = placeFiles(sources);
  const taken = new Set(placed.map(([, file]) => file));
  const leftOut = sources.filter((file) => !taken.has(file)).map(({ path }) => path);
  const writes = new Map<string, Uint8Array>();
  const replaced = new Map<string, Uint8Array>();
  const kept: string[] = [];
  for (const [path, bytes] of await readPlaced(placed, source)) {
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
