import { z } from 'zod';
import type { LibraryImport } from '../project.ts';
import { call, type ServiceContract } from './define.ts';
import { hostPath } from './folders.ts';

/** What other people wrote and a project carries: libraries, and its description. */
export const library = {
  calls: {
    /** Takes a folder or a zip file that the user picked. */
    import: call(z.object({ source: hostPath, replace: z.boolean() })).returns<LibraryImport>(),
    /** The address of Doc/Index.html for an isolated frame, if the project has that page. */
    docPage: call(z.void()).returns<string | undefined>(),
  },
  events: {},
} satisfies ServiceContract;
