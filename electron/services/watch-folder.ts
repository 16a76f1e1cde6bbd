import { watch } from 'node:fs';
import { lstat, realpath } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { MAX_TREE_ENTRIES } from './project-tree.ts';

export interface WatchOptions {
  /** Gets the names that lead from the watched folder to a file or folder in it. */
  isIgnored(names: string[]): boolean;
  onChange(): void;
  onError(error: unknown): void;
}

export interface FolderWatcher {
  close(): unknown;
}

/** Linux has no watch for a whole tree, so each subfolder gets its own. */
async function watchEachFolder(directory: string, options: WatchOptions): Promise<FolderWatcher> {
  // The bundle would otherwise load it for every command.
  const chokidar = await import('chokidar');
  const watched = new Set<string>();
  function ignored(path: string): boolean {
    if (options.isIgnored(relative(directory, path).split(sep))) return true;
    if (watched.size < MAX_TREE_ENTRIES) watched.add(path);
    return !watched.has(path);
  }
  return (
    chokidar
      .watch(directory, { ignored, ignoreInitial: true })
      .on('all', options.onChange)
      // Something may have changed while the folders were being listed.
      .on('ready', options.onChange)
      .on('error', options.onError)
  );
}

/**
 * One watch on the top folder. Windows does not let anyone rename or move a folder while one of
 * its subfolders is being watched.
 */
async function watchWholeTree(directory: string, options: WatchOptions): Promise<FolderWatcher> {
  // Node aborts if it is given a short name, such as PROGRA~1, and Windows reports the long one.
  const root = await realpath(directory);
  const knownStamps = new Map<string, string>();

  /** Windows also reports reading as a change, and the IDE answers a change by reading. */
  async function reportIfWritten(path: string): Promise<void> {
    const info = await lstat(join(root, path)).catch(() => undefined);
    const stamp = `${info?.mtimeMs} ${info?.size} ${info?.mode}`;
    if (knownStamps.get(path) === stamp) return;
    if (knownStamps.size >= MAX_TREE_ENTRIES) knownStamps.clear();
    knownStamps.set(path, stamp);
    options.onChange();
  }

  const watcher = watch(root, { recursive: true }, (event, path) => {
    // There is no path when more has changed at once than the system could list.
    if (path === null) return options.onChange();
    // Once the top folder itself is deleted, Windows reports its whole path over and over.
    if (isAbsolute(path)) watcher.close();
    else if (options.isIgnored(path.split(sep))) return;
    if (event === 'rename') options.onChange();
    else void reportIfWritten(path);
  });
  return watcher.on('error', options.onError);
}

/** Watches a folder and all that is below it. */
export function watchFolder(
  directory: string,
  options: WatchOptions,
  platform = process.platform,
): Promise<FolderWatcher> {
  return (platform === 'win32' ? watchWholeTree : watchEachFolder)(directory, options);
}
