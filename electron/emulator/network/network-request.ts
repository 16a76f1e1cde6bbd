import type { LanSettings } from '../../../shared/network/lan-settings.ts';
import type { CaughtMail, LanStatus } from '../../../shared/network/lan-status.ts';

export interface NetworkRequest {
  /** Default: isolated, with no forwards. */
  settings?: Partial<LanSettings>;
  /** Finds the ports on which the board listens, and forwards them. */
  autoForward?: boolean;
  /** A forward that cannot be opened shows in the status, instead of refusing the run. */
  allowsFailedForwards?: boolean;
}

export interface NetworkListeners {
  /** When it has changed, a few times a second at most; first before `onStart`. */
  onNetwork?(status: LanStatus): void;
  onMail?(mail: CaughtMail): void;
  /** The next whole records of a pcap file, without its header. Captured only if this is given. */
  onCapture?(records: Uint8Array): unknown;
}
