import { z } from 'zod';
import type { Diagnostic, SourcePlace } from '../diagnostic.ts';
import { SITE_LIMITS, type SiteReport } from '../web-pages.ts';
import { call, type ServiceContract } from './define.ts';
import { hostPath } from './folders.ts';

export interface ImportResult {
  fileCount: number;
  /** Where the earlier pages went, in the project. */
  backup?: string;
  /** What was left out, and why. */
  diagnostics: Diagnostic[];
}

const droppedPage = z.object({
  name: z.string().min(1).max(1024),
  bytes: z.instanceof(Uint8Array),
  /** Unix seconds. */
  time: z.int().min(0).max(0xffffffff),
});
export type DroppedPage = z.infer<typeof droppedPage>;

export const web = {
  calls: {
    /** Reads the pages and the code afresh, and writes nothing. */
    site: call(z.void()).returns<SiteReport>(),
    /** Copies a folder that the user picked over the project's pages. */
    importFolder: call(z.object({ directory: hostPath })).returns<ImportResult>(),
    /** The same for a dropped folder, of which a page learns the content but not the path. */
    importDropped: call(z.array(droppedPage).max(SITE_LIMITS.files)).returns<ImportResult>(),
    /** Unpacks the stored image into the folder of pages. Gives the number of files. */
    recover: call(z.void()).returns<number>(),
    /** Gives the place of the first one added. */
    addCallbacks: call(z.void()).returns<SourcePlace>(),
    /** Whether the project's pages differ from those that the emulated board was last given. */
    isPreviewOutdated: call(z.void()).returns<boolean>(),
    image: call(z.void()).returns<Uint8Array>(),
    /** Runs as a job. Resolves when that has ended in any way; the job tells how. */
    upload: call(
      z.object({
        address: z.string().max(300),
        user: z.string().max(100),
        password: z.string().max(100),
      }),
    ),
    /** Points the preview at a port that is forwarded to the board. Gives the frame's origin. */
    preview: call(z.object({ hostPort: z.int() })).returns<string>(),
    /** For when the frame has loaded a page: gives its path and query, if the board served it. */
    previewedPath: call(z.void()).returns<string | undefined>(),
  },
  events: {},
} satisfies ServiceContract;
