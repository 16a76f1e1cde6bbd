/** What the virtual LAN tells of itself. Plain data, so that it can cross to the page. */
import type { Forward, Protocol } from './lan-settings.ts';
import type { NetworkSecurity } from './wireless.ts';

/** `soft-ap` is an access point that the board itself runs. */
export type NetworkKind = 'infrastructure' | 'ad-hoc' | 'soft-ap';
export type JoinFailure = 'not-found' | 'security-mismatch' | 'wrong-key';

export interface LinkStatus {
  isWireless: boolean;
  isUp: boolean;
  network?: { kind: NetworkKind; ssid: string; security: NetworkSecurity; channel: number };
  /** The latest attempt to join, if it failed. */
  rejection?: { ssid: string; failure: JoinFailure };
}

export interface AddressStatus {
  board: string;
  /** `server`: the board is the DHCP server, and has leased the router its address. */
  origin: 'dhcp' | 'static' | 'server';
  /** Where forwarded traffic seems to come from. */
  router: string;
  mac: string;
}

export interface ForwardStatus extends Forward {
  /** Set up because the board was found to listen. */
  isAutomatic: boolean;
  /** The host's port, once it is open. */
  openPort?: number;
  /** Why it could not be opened. */
  problem?: string;
}

export interface ConnectionStatus {
  id: number;
  protocol: Protocol;
  direction: 'in' | 'out';
  boardPort: number;
  /** As the firmware named it; for a forward, the PC's program. */
  peer: string;
  state: 'connecting' | 'open' | 'closed';
  /** Why it ended, if not in good order. */
  problem?: string;
  bytesToBoard: number;
  bytesFromBoard: number;
}

/** Attempts to reach a host that is not mapped. A ping has no port. */
export interface RefusedConnection {
  protocol: Protocol | 'ping';
  host: string;
  port?: number;
  count: number;
}

export interface LanStatus {
  link: LinkStatus;
  address?: AddressStatus;
  forwards: ForwardStatus[];
  /** The latest, oldest first. */
  connections: ConnectionStatus[];
  refusals: RefusedConnection[];
}

export interface CaughtMail {
  /** The server that the firmware meant to use. */
  server: string;
  from: string;
  to: string[];
  subject: string;
  /** Headers and body as sent, but with the encoded words of the headers decoded. */
  text: string;
  emulatedSeconds: number;
}
