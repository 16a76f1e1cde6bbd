import { relative, sep } from 'node:path';
import type { FSWatcher } from 'chokidar';
import { BUILD_FOLDER, LOGS_FOLDER } from '../../shared/project.ts';
import type { Context } from './context.ts';
import { isHiddenName, MAX_TREE_ENTRIES } from './project-tree.ts';

/** Lets a checkout or a save in several steps end before anyone looks. */
const SETTLE_MS = 150;
/** The IDE fills these itself, all the time. */
const OUTPUT_FOLDERS = [BUILD_FOLDER, LOGS_FOLDER];

/** Has the workspace tell of what other programs do to the open project. */
export function watchProject({ workspace, onDispose }: Context): void {
  let watcher: Promise<FSWatcher> | undefined;
  let timer: NodeJS.Timeout | undefined;

  function tellSoon(): void {
    timer ??= setTimeout(() => {
      timer = undefined;
      workspace.emit('written');
    }, SETTLE_MS);
  }

  async function stop(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    await (await watcher)?.close();
  }

  async function start(directory: string): Promise<FSWatcher> {
    // The bundle would otherwise load it for every command.
    const { watch } = await import('chokidar');
    const watched = new Set<string>();
    function ignored(path: string): boolean {
      const parts = relative(directory, path).split(sep);
      if (OUTPUT_FOLDERS.includes(parts[0]) || parts.some(isHiddenName)) return true;
      if (watched.size < MAX_TREE_ENTRIES) watched.add(path);
      return !watched.has(path);
    }
    return (
      watch(directory, { ignored, ignoreInitial: true })
        .on('all', tellSoon)
        // Something may have changed while the folders were being listed.
        .on('ready', tellSoon)
        // The page also looks whenever it gets the focus, and a save checks for itself.
        .on('error', (error) => console.warn(`Cannot watch the project: ${String(error)}`))
    );
  }

  workspace.on('switched', () => {
    void stop();
    watcher = workspace.directory === undefined ? undefined : start(workspace.directory);
  });
  onDispose(stop);
}
