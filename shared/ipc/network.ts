import { z } from 'zod';
import { boardInput, type OfBoard } from '../boards/board-name.ts';
import { type LanSettings, lanSettingsSchema } from '../network/lan-settings.ts';
import type { CaughtMail, LanStatus } from '../network/lan-status.ts';
import { call, event, type ServiceContract } from './define.ts';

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

/** Each board has its own link, address and forwards. The capture and the mail are the whole LAN's. */
export const network = {
  calls: {
    state: call(boardInput).returns<NetworkState>(),
    /** Applies to the running board at once, and to later runs. */
    change: call(boardInput.extend({ changes: lanSettingsSchema.partial() })),
    /** A pcap file of the latest frames. */
    capture: call(z.void()).returns<Uint8Array>(),
    /** Opens a forwarded TCP port in the user's browser. For the desktop, whose page cannot. */
    browse: call(z.object({ hostPort: z.int() })),
    clearMail: call(z.void()),
  },
  events: {
    settings: event<OfBoard<LanSettings>>(),
    status: event<OfBoard<LanStatus | undefined>>(),
    mail: event<KeptMail[]>(),
  },
} satisfies ServiceContract;
