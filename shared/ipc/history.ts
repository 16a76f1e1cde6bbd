import { z } from 'zod';
import { call, event, type ServiceContract } from './define.ts';
import { projectPath as path } from './files.ts';

export const HISTORY_DAYS = 30;

/** Why a version was kept, and how the history describes it. */
export const HISTORY_REASONS = {
  save: 'Before a save',
  replace: 'Before Replace all',
  panel: 'Before a panel or an import changed it',
  outside: 'Before another program changed it',
  conflict: "Another program's text, in a conflict",
  discard: 'Discarded edits',
  delete: 'Before it was deleted',
  restore: 'Before a restore',
};
export type HistoryReason = keyof typeof HISTORY_REASONS;

export interface FileVersion {
  path: string;
  /** Names the version among those of its file. */
  id: string;
  timeMs: number;
  reason: HistoryReason;
}

const reason = z.enum(Object.keys(HISTORY_REASONS) as HistoryReason[]);
const version = z.object({ path, id: z.string().max(100) });

/** Earlier versions of the open project's files, which the host keeps outside the project. */
export const history = {
  calls: {
    /** Of all files, deleted ones too. The newest comes first. */
    list: call(z.void()).returns<FileVersion[]>(),
    /** Nothing if the version is not text. */
    read: call(version).returns<string | undefined>(),
    /** Keeps a text that only the editor has. Without a text, it keeps the file on disk. */
    keep: call(z.object({ path, reason, text: z.string().optional() })),
    /** Writes the version to disk, and keeps what it replaces. */
    restore: call(version),
  },
  events: {
    /** A version could not be kept, for this reason. The change itself has gone ahead. */
    failed: event<string>(),
  },
} satisfies ServiceContract;
