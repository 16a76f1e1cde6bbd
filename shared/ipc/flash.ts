import { z } from 'zod';
import { MAX_HEX_FILE_BYTES } from '../firmware/intel-hex.ts';
import type { FlashProgress } from '../flashing.ts';
import { call, event, type Part } from './define.ts';
import { portPath } from './ports.ts';

export type FlashState =
  | { status: 'idle' | 'building' | 'done' }
  | { status: 'flashing'; progress: FlashProgress }
  | { status: 'failed' | 'cancelled'; message: string };

export function isUnderWay({ status }: FlashState): boolean {
  return status === 'building' || status === 'flashing';
}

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
    state: call(z.void()).returns<FlashState>(),
    /** Resolves when the download has ended in any way; the state tells how. */
    start: call(request),
    cancel: call(z.void()),
  },
  events: {
    changed: event<FlashState>(),
  },
} satisfies Part;
