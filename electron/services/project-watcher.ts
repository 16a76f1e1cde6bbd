import { BUILD_FOLDER, LOGS_FOLDER } from '../../shared/project.ts';
import type { Context } from './context.ts';
import { isHiddenName } from './project-tree.ts';
import { type FolderWatcher, watchFolder } from './watch-folder.ts';

/** Waits for a checkout, or a save in several steps, to finish before reporting it. */
const SETTLE_MS = 150;
/** The IDE fills these itself, all the time. */
const OUTPUT_FOLDERS = [BUILD_FOLDER, LOGS_FOLDER];

function isIgnored(names: string[]): boolean {
  return OUTPUT_FOLDERS.includes(names[0]) || names.some(isHiddenName);
}

/** The page also looks whenever it gets the focus, and a save checks for itself. */
function onError(error: unknown): undefined {
  console.warn(`Cannot watch the project: ${String(error)}`);
}

/** Makes the workspace raise events when other programs change the open project. */
export function watchProject({ workspace, onDispose }: Context): void {
  let watcher: Promise<FolderWatcher | undefined> | undefined;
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

  function start(directory: string): Promise<FolderWatcher | undefined> {
    return watchFolder(directory, { isIgnored, onChange: tellSoon, onError }).catch(onError);
  }

  workspace.on('switched', () => {
    void stop();
    watcher = workspace.directory === undefined ? undefined : start(workspace.directory);
  });
  onDispose(stop);
}
