import { z } from 'zod';
import { call, type ServiceContract } from './define.ts';

/** A path as the host's system spells it. The page shows these but never takes them apart. */
export const hostPath = z.string().min(1).max(4096);

/** With one, a file of that kind is picked instead of a folder. */
const extension = z.enum(['conf', 'zip']).optional();
export type PickedExtension = z.infer<typeof extension>;

export interface Folder {
  name: string;
  path: string;
}

export interface FolderListing {
  path: string;
  parent?: string;
  folders: Folder[];
  /** Those with the extension that was asked for. */
  files: Folder[];
}

export const folders = {
  calls: {
    /** Desktop only: shows the system's dialog. */
    pick: call(z.object({ title: z.string().max(200), extension })).returns<string | undefined>(),
    /** Browser host only, where the page draws the dialog: lists folders, and no other files. */
    browse: call(z.object({ path: hostPath.optional(), extension })).returns<FolderListing>(),
    /** Browser host only: the user chose this folder in the page's dialog. */
    confirm: call(z.object({ path: hostPath, extension })).returns<string>(),
  },
  events: {},
} satisfies ServiceContract;
