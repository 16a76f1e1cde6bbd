import { z } from 'zod';
import type { DebugSymbol } from '../firmware/debug-info.ts';
import type { ListedFunction } from '../firmware/listing.ts';
import { call, type ServiceContract } from './define.ts';
import { projectPath } from './files.ts';

/** What is in the firmware of the latest build. Empty if that has failed, or there is none. */
export const inspect = {
  calls: {
    symbols: call(z.void()).returns<DebugSymbol[]>(),
    /** The functions that this source file defines. */
    listing: call(z.object({ path: projectPath })).returns<ListedFunction[]>(),
  },
  events: {},
} satisfies ServiceContract;
