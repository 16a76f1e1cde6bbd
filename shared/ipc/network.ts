import { z } from 'zod';
import { type LanSettings, lanSettingsSchema } from '../network/lan-settings.ts';
import type { CaughtMail, LanStatus } from '../network/lan-status.ts';
import { call, event, type Part } from './define.ts';

export interface KeptMail extends CaughtMail {
  /** When the run that sent it began. */
  runStartedMs: number;
  isOfEarlierRun?: boolean;
}

export interface NetworkState {
  settings: LanSettings;
  /** Of the present run, or else of the latest. */
  status?: LanStatus;
  mail: KeptMail[];
}

export const network = {
  calls: {
    state: call(z.void()).returns<NetworkState>(),
    /** Applies to the running board at once, and to later runs. */
    change: call(lanSettingsSchema.partial()),
    /** A pcap file of the latest frames. */
    capture: call(z.void()).returns<Uint8Array>(),
    /** Opens a forwarded TCP port in the user's browser. For the desktop, whose page cannot. */
    browse: call(z.object({ hostPort: z.int() })),
    clearMail: call(z.void()),
  },
  events: {
    settings: event<LanSettings>(),
    status: event<LanStatus | undefined>(),
    mail: event<KeptMail[]>(),
  },
} satisfies Part;
