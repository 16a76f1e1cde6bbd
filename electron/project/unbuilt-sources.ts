/** Tells the user about sources that a build passes over, which would otherwise go unnoticed. */
import { readdir } from 'node:fs/promises';
import { join, posix } from 'node:path';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { ENTRY_FILE } from '../../shared/project.ts';
import { findPath } from './files.ts';
import { isLeftOutOfBuild } from './layout.ts';

/** Of the folders that are left out, those that a user may take for an ordinary one. */
const ORDINARY_LOOKING_FOLDERS = ['Doc', 'Obj'];
const MAX_NOTES = 5;

/** For a source that `readSources` has not taken. */
export function whyNotRead(path: string): string {
  const names = path.split('/');
  const prefixes = names.map((_, index) => names.slice(0, index + 1).join('/'));
  const leftOut = prefixes.find((prefix) => isLeftOutOfBuild(prefix, true));
  if (leftOut === undefined)
    return `it lies in another program's folder, with its own ${ENTRY_FILE}`;
  if (posix.basename(leftOut).startsWith('.')) return 'names that begin with a dot are left out';
  if (leftOut === path) return 'our framework takes its place';
  return `the folder ${leftOut} is not searched for sources`;
}

/** Adds a note on each source in such a folder to a build that has missed a definition. */
export async function noteUnbuiltSources(
  directory: string,
  diagnostics: readonly Diagnostic[],
): Promise<Diagnostic[]> {
  const missed = diagnostics.findIndex(({ message }) => message.startsWith('undefined symbol'));
  if (missed < 0) return [...diagnostics];
  const paths: string[] = [];
  for (const wanted of ORDINARY_LOOKING_FOLDERS) {
    const folder = await findPath(directory, wanted);
    const names = folder ? await readdir(join(directory, folder)).catch(() => []) : [];
    paths.push(...names.filter((name) => /\.c$/i.test(name)).map((name) => `${folder}/${name}`));
  }
  const notes = paths.slice(0, MAX_NOTES).map((file): Diagnostic => {
    return { file, severity: 'note', message: `this file is not built: ${whyNotRead(file)}` };
  });
  return diagnostics.toSpliced(missed + 1, 0, ...notes);
}
