import { z } from 'zod';
import { MAX_HEX_FILE_BYTES } from '../firmware/intel-hex.ts';
import { portPath } from '../serial.ts';
import { call, type ServiceContract } from './define.ts';

const request = z.object({
  port: portPath,
  autoReset: z.boolean(),
  /** A file that the user picked. Without it, the open project is built. */
  hexFile: z
    .object({ name: z.string().max(1024), text: z.string().max(MAX_HEX_FILE_BYTES) })
    .optional(),
});
export type FlashRequest = z.infer<typeof request>;

export const flash = {
  calls: {
    /** Runs as a job. Resolves when that has ended in any way; the job tells how. */
    start: call(request),
  },
  events: {},
} satisfies ServiceContract;
