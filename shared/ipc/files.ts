import { z } from 'zod';
import { call, event, type Part } from './define.ts';

/** Relative to the open project, with `/` on every system. */
const path = z.string().min(1).max(1024);

export interface TreeEntry {
  name: string;
  path: string;
  /** Folders have these; files do not. */
  children?: TreeEntry[];
}

export interface TextFile {
  text: string;
  /** Changes whenever the file's bytes do. */
  version: string;
  /** A file of the framework, which a diagnostic or a trap may point into. */
  isReadOnly: boolean;
}

export type SaveResult = { isSaved: true; version: string } | { isSaved: false };

export const files = {
  calls: {
    tree: call(z.void()).returns<{ entries: TreeEntry[]; isComplete: boolean }>(),
    read: call(z.object({ path })).returns<TextFile>(),
    /** With a `version`, it leaves alone a file that has changed since that was read. */
    save: call(
      z.object({
        path,
        text: z.string(),
        version: z.string().max(100).optional(),
      }),
    ).returns<SaveResult>(),
    /** Makes an empty file, and the folders that lead to it. */
    create: call(z.object({ path })),
  },
  events: {
    /** The host has changed something in the project's folder. */
    changed: event<undefined>(),
  },
} satisfies Part;
