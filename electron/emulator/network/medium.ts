/**
 * The cable or the air, as the model of a network chip sees it: `board.medium`. Scans and joins
 * answer at once, and the chip adds the time that they take. Nothing here calls the station back
 * from within one of its own calls.
 */
import type { JoinFailure, NetworkKind } from '../../../shared/network/lan-status.ts';
import type { NetworkSecurity } from '../../../shared/network/wireless.ts';

export type { JoinFailure, NetworkKind };

export interface ScanResult {
  ssid: Uint8Array;
  bssid: Uint8Array;
  security: NetworkSecurity;
  channel: number;
  /** 0 to 100; the chip scales it to its own range. */
  signalPercent: number;
}

/** `wpa-auto` takes WPA or WPA2. A WEP `key` is the one in use, of 5 or 13 bytes. */
export type Credentials =
  | { security: 'open' }
  | { security: 'wep'; key: Uint8Array }
  | { security: 'wpa' | 'wpa2' | 'wpa-auto'; key: Uint8Array; isPassphrase: boolean };

export interface JoinRequest {
  /** Empty: the strongest network that the credentials fit. */
  ssid: Uint8Array;
  credentials: Credentials;
  /** The channels to look on. Empty or absent: all. */
  channels?: readonly number[];
  /** Absent: any. */
  bssid?: Uint8Array;
}

export type JoinOutcome = { network: ScanResult } | { failure: JoinFailure };

/**
 * - `beacons-stopped`: the access point went off the air. The chip notices in its own time.
 * - `deauthenticated`: it is there, but the user has changed its key or its security.
 * - `disassociated`: it has not heard from the station for too long.
 */
export type LossCause = 'beacons-stopped' | 'deauthenticated' | 'disassociated';

/** The chip's side. */
export interface Station {
  /** Of a radio. */
  readonly power?: 'off' | 'asleep' | 'awake';
  /**
   * Destination, source, EtherType and payload, padded to 60 bytes, without CRC; at most 1514
   * bytes. Frames for any address come, paced as on a wire: the chip filters, and drops what it
   * has no room for. The array is the chip's to keep.
   */
  receive(frame: Uint8Array): void;
  /** `cablePlugged` has changed. */
  onCableChange?(plugged: boolean): void;
  /** The joined network is gone, and no frame passes until the next `join`. */
  onNetworkLost?(cause: LossCause): void;
}

export interface Medium {
  attach(station: Station): void;
  /** A frame as in `Station.receive`, padded or not. It is copied, and dropped without a link. */
  transmit(frame: Uint8Array): void;

  /** For the Ethernet board; frames pass while it is true. */
  readonly cablePlugged: boolean;

  /** For a radio: the access points on the air, strongest first. */
  scan(): ScanResult[];
  /** Leaves the present network and tries an access point. Frames pass from a success on. */
  join(request: JoinRequest): JoinOutcome;
  /**
   * Starts or joins an ad hoc network, or starts a soft access point. That always works, and the
   * PC is then the other station on it.
   */
  startNetwork(kind: 'ad-hoc' | 'soft-ap', request: JoinRequest): ScanResult;
  /** On a disconnect, and when the radio is reset or hibernates. Harmless when not joined. */
  leave(): void;
}

/** The address of the LAN's router, which is also the PC's: a soft access point's one client. */
export const ROUTER_MAC = Uint8Array.of(0x02, 0x46, 0x4c, 0x59, 0x00, 0x01);
