import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../shared/diagnostic.ts';
import type { Handlers } from '../../shared/ipc/define.ts';
import { type Draft, type drafts, draftSchema } from '../../shared/ipc/drafts.ts';
import { createTaskQueue } from '../../shared/task-queue.ts';
import { formatSize, MAX_FILE_BYTES, writeBytes } from '../project/files.ts';
import { hashContent } from '../toolchain/build/build-cache.ts';
import type { Context } from './context.ts';
import { STATE_FOLDER } from './user-state.ts';

const FORMAT_VERSION = 1;
const storedSchema = draftSchema.extend({ version: z.literal(FORMAT_VERSION) });
/** Well past what can be saved, so that the user still has the text while they cut it down. */
const MAX_DRAFT_LENGTH = 4 * MAX_FILE_BYTES;
const NAME_LENGTH = 24;

const nameFor = (text: string): string => hashContent(text).slice(0, NAME_LENGTH);
/** The version is in the name too, so that no version replaces a draft that it cannot read. */
const fileNameFor = (path: string): string => `${nameFor(path)}.v${FORMAT_VERSION}.json`;

export function createDraftsService(context: Context): Handlers<typeof drafts> {
  const { homeDirectory, userState, onDispose } = context;

  function folderOf(directory: string): string {
    if (!userState.current.recentDirectories.includes(directory)) {
      throw new InputError(`${directory} has not been opened.`);
    }
    return join(homeDirectory, STATE_FOLDER, 'drafts', nameFor(directory));
  }

  /** A slow write must not bring back a draft that was discarded after it. */
  const enqueue = createTaskQueue();
  onDispose(() => enqueue(() => Promise.resolve()));

  return {
    list: ({ directory }) =>
      enqueue(async () => {
        const folder = folderOf(directory);
        const found = { drafts: [] as Draft[], unreadable: [] as string[] };
        for (const name of await readdir(folder).catch(() => [])) {
          if (!name.endsWith('.json')) continue;
          const file = join(folder, name);
          try {
            const stored = storedSchema.parse(JSON.parse(await readFile(file, 'utf8')));
            found.drafts.push(draftSchema.parse(stored));
          } catch {
            found.unreadable.push(file);
          }
        }
        return found;
      }),

    keep: ({ directory, draft }) =>
      enqueue(async () => {
        if (draft.text.length > MAX_DRAFT_LENGTH) {
          throw new InputError(`the text is larger than ${formatSize(MAX_DRAFT_LENGTH)}`);
        }
        const stored = JSON.stringify({ version: FORMAT_VERSION, directory, ...draft });
        const folder = folderOf(directory);
        await writeBytes(join(folder, fileNameFor(draft.path)), stored, folder);
      }),

    discard: ({ directory, path }) =>
      enqueue(() => rm(join(folderOf(directory), fileNameFor(path)), { force: true })),
  };
}
