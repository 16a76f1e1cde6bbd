import { cp, lstat, mkdir, mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { TRASH_DAYS } from '../../shared/ipc/files.ts';
import { errorCode } from '../error-code.ts';
import { renameWithRetries } from '../project/files.ts';
import { STATE_FOLDER } from './user-state.ts';

const DAY_MS = 24 * 60 * 60 * 1000;

/** Between disks too, where the source goes only once its copy is whole. */
async function move(source: string, target: string): Promise<void> {
  await mkdir(dirname(target), { recursive: true });
  try {
    await renameWithRetries(source, target);
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    await cp(source, target, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true });
    await rm(source, { recursive: true });
  }
}

/** The IDE's own trash, used where the system has none. Each deletion gets a folder in it. */
export class Trash {
  private readonly folder: string;

  constructor(homeDirectory: string) {
    this.folder = join(homeDirectory, STATE_FOLDER, 'trash');
  }

  /** Gives the place where the file or folder is now. */
  async take(entry: string): Promise<string> {
    await lstat(entry);
    await mkdir(this.folder, { recursive: true });
    await this.dropOld();
    const today = new Date().toISOString().split('T')[0];
    const place = join(await mkdtemp(join(this.folder, `${today}-`)), basename(entry));
    await move(entry, place);
    return place;
  }

  async giveBack(place: string, entry: string): Promise<void> {
    await move(place, entry);
    await rm(dirname(place), { recursive: true });
  }

  private async dropOld(): Promise<void> {
    for (const name of await readdir(this.folder)) {
      const deletion = join(this.folder, name);
      // What cannot be dropped stays, and must not keep the user from deleting.
      await stat(deletion)
        .then(({ mtimeMs }) =>
          Date.now() - mtimeMs > TRASH_DAYS * DAY_MS
            ? rm(deletion, { recursive: true })
            : undefined,
        )
        .catch(console.warn);
    }
  }
}
