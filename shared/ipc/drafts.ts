import { z } from 'zod';
import { call, type ServiceContract } from './define.ts';
import { projectPath } from './files.ts';
import { hostPath } from './folders.ts';

export const draftSchema = z.object({
  path: projectPath,
  text: z.string(),
  /** The version of the file that the edits started from. */
  diskVersion: z.string().max(100),
});
export type Draft = z.infer<typeof draftSchema>;

/**
 * Unsaved text, which the host keeps outside the project. Calls name the project, a recent one, as
 * another page may have closed it meanwhile.
 */
export const drafts = {
  calls: {
    /** `unreadable` are the files of drafts that are damaged, or from a later version. */
    list: call(z.object({ directory: hostPath })).returns<{
      drafts: Draft[];
      unreadable: string[];
    }>(),
    keep: call(z.object({ directory: hostPath, draft: draftSchema })),
    discard: call(z.object({ directory: hostPath, path: projectPath })),
  },
  events: {},
} satisfies ServiceContract;
