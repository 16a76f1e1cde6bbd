/** The module's connection manager: joining, losing and finding networks. */
import {
  type JoinOutcome,
  type JoinRequest,
  type LossCause,
  ROUTER_MAC,
  type ScanResult,
} from '../../network/medium.ts';
import { deriveWpaKey } from '../../network/wireless-keys.ts';
import type { Alarm } from '../../peripheral-host.ts';
import { milliseconds } from '../../time.ts';
import { isAddressedTo } from '../frames.ts';
import type { ModuleContext } from './module-context.ts';
import {
  AD_HOC,
  Algorithm,
  AlgorithmSettings,
  INFRASTRUCTURE,
  type Profile,
  SOFT_AP,
} from './profile.ts';

/**
 * The real times are unknown, except for a key derivation. That takes 30 s, which is shortened
 * here.
 */
const JOIN_CYCLES = milliseconds(200);
/** How much longer the module goes on looking before it gives an attempt up. */
const GIVING_UP_CYCLES = milliseconds(800);
const KEY_DERIVATION_CYCLES = milliseconds(2000);
export const BEACON_PERIOD = 100;
const BEACON_CYCLES = milliseconds(BEACON_PERIOD * 1.024);
const DEFAULT_CHANNEL_COUNT = 11;
const RETRY_FOR_EVER = 255;

const [NOT_CONNECTED, CONNECTING, CONNECTED, CONNECTED_AD_HOC, RECONNECTING, LOST] = [
  1, 2, 3, 4, 5, 6,
];
const [ATTEMPT_ENDED, CONNECTION_CHANGED, SCAN_FINISHED, SOFT_AP_CLIENT] = [6, 7, 0x0b, 0x0d];
const [JOINED, WEP_FAILED, WPA_FAILED, SECURITY_MISMATCH, NO_NETWORK] = [1, 5, 7, 9, 10];
const [LOST_FOR_NOW, LOST_FOR_GOOD, RESTORED] = [1, 2, 3];
const [ASSOCIATION_FAILED, BEACON_TIMEOUT, DEAUTHENTICATED, DISASSOCIATED] = [0, 1, 2, 3];

export class WifiConnection {
  readonly algorithm = new AlgorithmSettings();
  state = NOT_CONNECTED;
  network?: ScanResult;
  scanResults: ScanResult[] = [];
  private profile?: Profile;
  private scanFilter?: JoinRequest;
  private scanEndsAt = 0;
  private attemptsLeft = 0;
  private missedBeacons = 0;
  private lossCause = 0;
  private failure = NO_NETWORK;
  private readonly attemptEnded: Alarm;
  private readonly gaveUp: Alarm;
  private readonly beaconDue: Alarm;
  private readonly scanEnded: Alarm;

  constructor(
    private readonly context: ModuleContext,
    private readonly sendEvent: (subtype: number, ...data: number[]) => void,
  ) {
    this.attemptEnded = context.createAlarm(() => this.endAttempt());
    this.gaveUp = context.createAlarm(() => this.giveUp());
    this.beaconDue = context.createAlarm(() => this.listenForBeacon());
    this.scanEnded = context.createAlarm(() => this.endScan());
  }

  /** The type of the network that the module has joined or started. */
  get networkType(): number | undefined {
    return this.network && this.profile?.networkType;
  }

  /** A scan takes the radio off its own channel, to which it returns after each of the others. */
  get cyclesOffChannel(): number {
    if (!this.network || !this.scanEnded.pending || this.visitCycles === 0) return 0;
    return Math.max(this.scanEndsAt - this.context.host.time.now, 0) % this.visitCycles;
  }

  connect(profile: Profile): void {
    this.disconnect();
    this.profile = profile;
    const { credentials } = this.requestOf(profile);
    const derives = 'isPassphrase' in credentials && credentials.isPassphrase;
    this.beginAttempts(CONNECTING, derives ? KEY_DERIVATION_CYCLES : 0);
  }

  disconnect(): void {
    for (const alarm of [this.attemptEnded, this.gaveUp, this.beaconDue]) alarm.cancel();
    this.context.medium.leave();
    this.state = NOT_CONNECTED;
    this.network = undefined;
  }

  /** With a profile, only the networks that it names are found. */
  scan(profile?: Profile): void {
    const { algorithm } = this;
    const channelCount = this.channels.length || DEFAULT_CHANNEL_COUNT;
    const visits = channelCount * algorithm.number(Algorithm.scanPasses);
    this.scanFilter = profile && this.requestOf(profile);
    this.scanEndsAt = this.context.host.time.now + visits * this.visitCycles;
    this.scanEnded.at(this.scanEndsAt);
  }

  networkLost(cause: LossCause): void {
    if (cause !== 'beacons-stopped') {
      const code = cause === 'deauthenticated' ? DEAUTHENTICATED : DISASSOCIATED;
      return this.lose(code, Algorithm.reconnectsOnDeauthentication);
    }
    this.missedBeacons = 0;
    this.beaconDue.after(BEACON_CYCLES);
  }

  private get visitCycles(): number {
    return milliseconds(this.algorithm.number(Algorithm.msPerChannel));
  }

  private get channels(): number[] {
    return this.algorithm.get(Algorithm.channels);
  }

  private requestOf(profile: Profile): JoinRequest {
    return profile.joinRequest(this.channels);
  }

  private beginAttempts(state: number, extraCycles = 0): void {
    const retries = this.algorithm.number(Algorithm.retries);
    this.state = state;
    this.attemptsLeft = retries === RETRY_FOR_EVER ? Infinity : retries + 1;
    this.attemptEnded.after(JOIN_CYCLES + extraCycles);
  }

  private join(profile: Profile): JoinOutcome {
    const { medium } = this.context;
    const request = this.requestOf(profile);
    if (profile.networkType === INFRASTRUCTURE) return medium.join(request);
    const kind = profile.networkType === AD_HOC ? 'ad-hoc' : 'soft-ap';
    return { network: medium.startNetwork(kind, request) };
  }

  private endAttempt(): void {
    const { profile } = this;
    if (!profile) return;
    const outcome = this.join(profile);
    if ('network' in outcome) return this.joined(profile, outcome.network);
    const isWep = this.requestOf(profile).credentials.security === 'wep';
    const codes = {
      'not-found': NO_NETWORK,
      'security-mismatch': SECURITY_MISMATCH,
      'wrong-key': isWep ? WEP_FAILED : WPA_FAILED,
    };
    this.failure = codes[outcome.failure];
    this.gaveUp.after(GIVING_UP_CYCLES);
  }

  private giveUp(): void {
    if (--this.attemptsLeft > 0) return this.attemptEnded.after(JOIN_CYCLES);
    if (this.state === RECONNECTING) return this.loseForGood();
    this.state = NOT_CONNECTED;
    this.sendEvent(ATTEMPT_ENDED, this.failure, 0);
  }

  private joined(profile: Profile, network: ScanResult): void {
    const { credentials } = this.requestOf(profile);
    if ('isPassphrase' in credentials && credentials.isPassphrase) {
      profile.derivedKey = deriveWpaKey(credentials.key, network.ssid);
    }
    if (this.state === RECONNECTING) this.sendEvent(CONNECTION_CHANGED, RESTORED, this.lossCause);
    else this.sendEvent(ATTEMPT_ENDED, JOINED, 0);
    if (profile.networkType === SOFT_AP) this.sendEvent(SOFT_AP_CLIENT, 0, 0, ...ROUTER_MAC);
    this.state = profile.networkType === AD_HOC ? CONNECTED_AD_HOC : CONNECTED;
    this.network = network;
  }

  /** An access point that is back in time was never missed, unless it now refuses the module. */
  private listenForBeacon(): void {
    const { profile, network } = this;
    if (!profile || !network) return;
    if (this.context.medium.scan().some(({ bssid }) => isAddressedTo(bssid, network.bssid))) {
      if ('network' in this.join(profile)) return;
      this.lose(ASSOCIATION_FAILED, Algorithm.reconnectsOnDeauthentication);
    } else if (++this.missedBeacons === this.algorithm.number(Algorithm.missedBeacons)) {
      this.lose(BEACON_TIMEOUT, Algorithm.reconnectsOnBeaconTimeout);
    } else this.beaconDue.after(BEACON_CYCLES);
  }

  private lose(cause: number, reconnectsElement: number): void {
    this.lossCause = cause;
    this.network = undefined;
    if (!this.algorithm.number(reconnectsElement)) return this.loseForGood();
    this.sendEvent(CONNECTION_CHANGED, LOST_FOR_NOW, cause);
    this.beginAttempts(RECONNECTING);
  }

  private loseForGood(): void {
    this.state = LOST;
    this.sendEvent(CONNECTION_CHANGED, LOST_FOR_GOOD, this.lossCause);
  }

  private endScan(): void {
    const { channels, scanFilter } = this;
    this.scanResults = this.context.medium.scan().filter(({ ssid, bssid, channel }) => {
      if (channels.length > 0 && !channels.includes(channel)) return false;
      if (scanFilter?.bssid && !isAddressedTo(bssid, scanFilter.bssid)) return false;
      return !scanFilter?.ssid.length || Buffer.compare(ssid, scanFilter.ssid) === 0;
    });
    this.sendEvent(SCAN_FINISHED, this.scanResults.length);
  }
}
