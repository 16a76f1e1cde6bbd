/** Which of a library's files a project takes, and where they go. */
import { posix } from 'node:path';
import { LIBRARY_FOLDER } from '../../../shared/project.ts';
import type { LibraryFile } from './read-library.ts';

const PACKAGED = /^(.*\/)?externallib\//i;
const SAMPLE_FOLDER = /(^|\/)(examples?|samples?|demos?|tests?)\//i;
/** A library often comes with a program that shows its use, which would clash with the user's. */
const PROGRAM_FILE =
  /(^|\/)(taskflyport[^/]*|tasktcpip|httpapp|httpprint|wf_events|wf_config|tcpipconfig|mpfsimg2|main|hwinit)\.[chs]$/i;

export interface ReadFile {
  /** In the library. */
  path: string;
  bytes: Uint8Array;
  /** What its `#include` lines name, with `/`. */
  includes: string[];
}

/** Ends with `/`, unless it is the top. */
function parentOf(path: string): string {
  return path.replace(/[^/]+\/?$/, '');
}

function commonFolder(files: readonly { path: string }[]): string {
  let folder = parentOf(files[0]?.path ?? '');
  while (!files.every(({ path }) => path.startsWith(folder))) folder = parentOf(folder);
  return folder;
}

/** The sources that their names show to be the library's own. */
export function ownSources(sources: readonly LibraryFile[]): LibraryFile[] {
  const top = commonFolder(sources).length;
  const own = sources.filter(
    ({ path }) => !PROGRAM_FILE.test(path) && !SAMPLE_FOLDER.test(path.slice(top)),
  );
  const packaged = own.filter(({ path }) => PACKAGED.test(path));
  return packaged.length > 0
    ? packaged
    : own.filter(({ path }) => !/(^|\/)(flyport libs|freertos)\//i.test(path));
}

/** The folders around the files are dropped, except those that are part of a header's name. */
function droppedFolder(files: readonly ReadFile[]): string {
  const common = commonFolder(files);
  const includes = files.flatMap((file) => file.includes).map((name) => name.toLowerCase());
  const names = new Set(includes.filter((name) => name.includes('/')));
  let dropped = /^(.*\/)?(?=include\/.)/i.exec(common)?.[0] ?? common;
  for (let outer = dropped; outer !== '';) {
    outer = parentOf(outer);
    if (files.some(({ path }) => names.has(path.slice(outer.length).toLowerCase())))
      dropped = outer;
  }
  return dropped;
}

/** Each file with its path in the project. Headers at the top go to Include, as is the custom. */
export function placeFiles(files: readonly ReadFile[]): [string, ReadFile][] {
  const folder = droppedFolder(files);
  // Such a header must stay where it is.
  const reachedFromBelow = new Set(
    files.flatMap(({ path, includes }) =>
      includes
        .filter((name) => name.startsWith('../'))
        .map((name) => posix.join(parentOf(path), name).toLowerCase()),
    ),
  );
  return files.map((file) => {
    const isPackaged = PACKAGED.test(file.path);
    const path = file.path.replace(isPackaged ? PACKAGED : folder, '');
    const isLooseHeader =
      !isPackaged && /^[^/]+\.h$/i.test(path) && !reachedFromBelow.has(file.path.toLowerCase());
    const placed = isLooseHeader ? `Include/${path}` : path.replace(/^include\//i, 'Include/');
    return [`${LIBRARY_FOLDER}/${placed}`, file];
  });
}
