import type { LinkStatus } from '../../../shared/network/lan-status.ts';
import {
  DEFAULT_LINK_SETTINGS,
  type LinkSettings,
  type WirelessNetwork,
} from '../../../shared/network/wireless.ts';
import { Emitter } from '../signals/emitter.ts';
import type {
  JoinFailure,
  JoinOutcome,
  JoinRequest,
  LossCause,
  Medium,
  NetworkKind,
  ScanResult,
  Station,
} from './medium.ts';
import { MAX_FRAME_BYTES } from './packets/ethernet.ts';
import { checkCredentials } from './wireless-keys.ts';

const MIN_FRAME_BYTES = 60;
const OWN_CHANNEL = 6;
const OWN_SIGNAL_PERCENT = 90;
/** For firmware that asks for whatever network there is. */
const OWN_SSID = Buffer.from('Virtual LAN');

interface Association {
  kind: NetworkKind;
  network: ScanResult;
  request: JoinRequest;
}

function bssidOf(ssid: Uint8Array): Uint8Array {
  const hash = ssid.reduce((sum, byte) => (Math.imul(sum, 31) + byte) >>> 0, 0);
  return Uint8Array.of(0x02, 0x41, 0x50, hash >>> 16, hash >>> 8, hash);
}

function beaconOf({ ssid, security, channel, signalPercent }: WirelessNetwork): ScanResult {
  const name = new TextEncoder().encode(ssid);
  return { ssid: name, bssid: bssidOf(name), security, channel, signalPercent };
}

/** The network that is exactly what the firmware asks for. */
function networkMatching({ ssid, bssid, channels = [], credentials }: JoinRequest): ScanResult {
  const name = Uint8Array.from(ssid.length > 0 ? ssid : OWN_SSID);
  return {
    ssid: name,
    bssid: Uint8Array.from(bssid ?? bssidOf(name)),
    security: credentials.security === 'wpa-auto' ? 'wpa2' : credentials.security,
    channel: channels.length === 0 || channels.includes(OWN_CHANNEL) ? OWN_CHANNEL : channels[0],
    signalPercent: OWN_SIGNAL_PERCENT,
  };
}

const isSame = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;

/** A board's cable or radio link. The chip uses it as a `Medium`; the rest is the LAN's side. */
export class Link implements Medium {
  /** What the board has put on a working link. */
  readonly transmitted = new Emitter<Uint8Array>();
  /** The link has come up or gone down, or a join has failed. */
  readonly changed = new Emitter();
  association?: Association;
  /** The outcome of the latest join, if it failed. */
  rejection?: { ssid: Uint8Array; failure: JoinFailure };
  private station?: Station;
  private settings = DEFAULT_LINK_SETTINGS;
  /** Once the firmware has joined a network of its own naming, scans find that too. */
  private madeUpNetwork?: ScanResult;

  constructor(readonly isWireless: boolean) {}

  get cablePlugged(): boolean {
    return this.settings.cablePlugged;
  }

  get isUp(): boolean {
    if (!this.isWireless) return this.cablePlugged;
    return this.association !== undefined && this.settings.accessPointOn;
  }

  get isDozing(): boolean {
    return this.station?.power === 'asleep';
  }

  get status(): LinkStatus {
    const { isWireless, isUp, association, rejection } = this;
    const text = (ssid: Uint8Array): string => new TextDecoder().decode(ssid);
    return {
      isWireless,
      isUp,
      network: association && {
        kind: association.kind,
        ssid: text(association.network.ssid),
        security: association.network.security,
        channel: association.network.channel,
      },
      rejection: rejection && { ssid: text(rejection.ssid), failure: rejection.failure },
    };
  }

  attach(station: Station): void {
    this.station = station;
  }

  transmit(frame: Uint8Array): void {
    if (this.isUp) this.transmitted.emit(new Uint8Array(frame));
  }

  /** Hands a frame to the chip, now. */
  deliver(frame: Uint8Array): void {
    if (!this.isUp || frame.length > MAX_FRAME_BYTES) return;
    const padded = new Uint8Array(Math.max(frame.length, MIN_FRAME_BYTES));
    padded.set(frame);
    this.station?.receive(padded);
  }

  scan(): ScanResult[] {
    const { accessPointOn, acceptsAnyNetwork, networks } = this.settings;
    if (!accessPointOn) return [];
    const found = networks.map(beaconOf);
    const own = acceptsAnyNetwork ? this.madeUpNetwork : undefined;
    if (own && !found.some(({ ssid }) => isSame(ssid, own.ssid))) found.push(own);
    return found.sort((a, b) => b.signalPercent - a.signalPercent);
  }

  join(request: JoinRequest): JoinOutcome {
    const outcome = this.answer(request);
    if ('failure' in outcome) {
      this.associate(undefined, { ssid: request.ssid.slice(), failure: outcome.failure });
    } else {
      const { network } = outcome;
      if (this.listedAs(network.ssid).length === 0) this.madeUpNetwork = network;
      this.associate({ kind: 'infrastructure', network, request });
    }
    return outcome;
  }

  startNetwork(kind: 'ad-hoc' | 'soft-ap', request: JoinRequest): ScanResult {
    const network = networkMatching(request);
    this.associate({ kind, network, request });
    return network;
  }

  leave(): void {
    if (this.association) this.associate(undefined);
  }

  /** Pulls the cable, drops the access point, changes a key. */
  change(changes: Partial<LinkSettings>): void {
    const { cablePlugged: wasPlugged, isUp: wasUp } = this;
    this.settings = { ...this.settings, ...changes };
    if (!this.isWireless && this.cablePlugged !== wasPlugged) {
      this.changed.emit();
      this.station?.onCableChange?.(this.cablePlugged);
    }
    if (!this.association) return;
    if (this.association.kind !== 'infrastructure') {
      // The board's own network stays on the air. It is the PC that leaves it or comes back.
      if (this.isUp !== wasUp) this.changed.emit();
      return;
    }
    const { request, network } = this.association;
    const outcome = this.answer({ ...request, ssid: network.ssid });
    if ('network' in outcome) return;
    this.dropStation(outcome.failure === 'not-found' ? 'beacons-stopped' : 'deauthenticated');
  }

  dropStation(cause: LossCause): void {
    this.associate(undefined);
    this.station?.onNetworkLost?.(cause);
  }

  private associate(association?: Association, rejection?: Link['rejection']): void {
    this.association = association;
    this.rejection = rejection;
    this.changed.emit();
  }

  private listedAs(ssid: Uint8Array): WirelessNetwork[] {
    return this.settings.networks.filter((each) => isSame(Buffer.from(each.ssid), ssid));
  }

  private answer(request: JoinRequest): JoinOutcome {
    const { accessPointOn, acceptsAnyNetwork, networks } = this.settings;
    const { ssid, bssid, channels = [], credentials } = request;
    if (!accessPointOn) return { failure: 'not-found' };
    const named = ssid.length > 0 ? this.listedAs(ssid) : networks;
    let failure: JoinFailure = 'not-found';
    for (const candidate of named.toSorted((a, b) => b.signalPercent - a.signalPercent)) {
      const network = beaconOf(candidate);
      if (channels.length > 0 && !channels.includes(network.channel)) continue;
      if (bssid && !isSame(bssid, network.bssid)) continue;
      const rejection = checkCredentials(candidate, credentials);
      if (!rejection) return { network };
      failure = rejection;
    }
    const isUnlisted = ssid.length === 0 || named.length === 0;
    return acceptsAnyNetwork && isUnlisted ? { network: networkMatching(request) } : { failure };
  }
}
