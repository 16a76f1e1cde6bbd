/** Management requests, and the settings that they change. */
import { hex } from '../../../../shared/pic24/disassembler.ts';
import type { ScanResult } from '../../network/medium.ts';
import { BROADCAST_MAC } from '../../network/packets/ethernet.ts';
import type { Alarm } from '../../peripheral-host.ts';
import { microseconds } from '../../time.ts';
import { factoryMac, isAddressedTo, MAC_BYTES } from '../frames.ts';
import { BEACON_PERIOD, WifiConnection } from './connection.ts';
import type { ModuleContext } from './module-context.ts';
import {
  INFRASTRUCTURE,
  MAX_SSID_BYTES,
  padded,
  Profile,
  RequestError,
  Result,
  SOFT_AP,
} from './profile.ts';

const CONFIRM_CYCLES = microseconds(200);

const [REQUEST, CONFIRM, EVENT] = [2, 2, 4];
const [POWER_MODE, SET_PARAMETER, GET_PARAMETER] = [0x07, 0x0f, 0x10];
const [CREATE_PROFILE, DELETE_PROFILE, LIST_PROFILES] = [0x15, 0x16, 0x17];
const [SET_PROFILE, GET_PROFILE, SET_ALGORITHM, GET_ALGORITHM] = [0x18, 0x19, 0x1a, 0x1b];
const [CONNECT, DISCONNECT, GET_STATE, SCAN, GET_SCAN_RESULT] = [0x1c, 0x1d, 0x1e, 0x1f, 0x20];

const PROFILE_IDS = [1, 2, 3, 4, 5, 6, 7, 8];
/** Scans every network. A scan on the B module needs a refused connect to it first. */
const NO_PROFILE = 0xff;

const [MAC, CONFIRM_DATA, ADDRESS_FILTER, COUNTERS, VERSION, INTERFACE] = [1, 9, 19, 22, 26, 30];
const [CONNECTION_OF_G, LINK_DOWN_THRESHOLD_OF_G] = [31, 37];
const INTERFACE_VERSION = 2;
const FILTER_SLOTS = [4, 5];
const FILTER_MULTICAST = 6;
/** Of the first slot's address in the parameter's value, and from there to the next. */
const [FILTER_OFFSET, FILTER_STRIDE] = [32, 8];
/** Parameters that are kept, and change nothing on the virtual LAN: region, power, rates. */
const KEPT_PARAMETERS: readonly [number, number[]][] = [
  [2, [0]],
  [3, [0x09, 0x2b]],
  [14, [0, 10, 0xff, 0xf6]],
  [23, [0, 0, 0, 0]],
  [24, [0]],
  [29, [10, 0xf6]],
  [35, [0]],
  [LINK_DOWN_THRESHOLD_OF_G, [0]],
];

const SECURITY_FLAGS = { open: 0, wep: 0x10, wpa: 0x50, wpa2: 0x90 };
const BASIC_RATES = [0x82, 0x84, 0x8b, 0x96];
const RATE_SLOTS = 8;

export class Management {
  readonly connection: WifiConnection;
  mac: Uint8Array;
  powerSave = false;
  private readonly groups = new Map<number, Uint8Array>();
  private readonly profiles = new Map<number, Profile>();
  private readonly parameters = new Map(KEPT_PARAMETERS);
  private profileInUse = 0;
  private pending?: { request: Uint8Array; done: () => void };
  private readonly confirmDue: Alarm;

  constructor(
    private readonly context: ModuleContext,
    private readonly send: (message: Uint8Array) => void,
  ) {
    this.mac = factoryMac(context.variant.isG ? 0x06 : 0x0b);
    this.connection = new WifiConnection(context, (...event) =>
      send(Uint8Array.of(EVENT, ...event)),
    );
    this.confirmDue = context.createAlarm(() => this.confirm());
  }

  admits(frame: Uint8Array): boolean {
    const addresses = [this.mac, BROADCAST_MAC, ...this.groups.values()];
    return addresses.some((address) => isAddressedTo(frame, address));
  }

  take(request: Uint8Array, done: () => void): void {
    if (request[0] === REQUEST && request.length >= 2 && !this.pending) {
      this.pending = { request, done };
      return this.confirmDue.after(CONFIRM_CYCLES);
    }
    this.context.fault(
      this.pending
        ? 'a management request came before the last one was confirmed'
        : 'a management request must begin with 02 and a subtype',
    );
    done();
  }

  private confirm(): void {
    if (!this.pending) return;
    const { request, done } = this.pending;
    const reply = (result: number, data: number[] = []): void =>
      this.send(Uint8Array.of(CONFIRM, request[1], result, 0, ...data));
    this.pending = undefined;
    done();
    const isScanWorkaround = request[1] === CONNECT && request[2] === NO_PROFILE;
    if (isScanWorkaround && !this.context.variant.isG) return reply(Result.badProfile);
    try {
      reply(Result.success, this.serve(request[1], request.slice(2)));
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      this.context.fault(`a request was refused: ${error.message}`);
      reply(error.result);
    }
  }

  private serve(subtype: number, args: Uint8Array): number[] | undefined {
    const { connection, profiles } = this;
    const counted = (data: number[]): number[] => [data.length, ...data];
    switch (subtype) {
      case POWER_MODE:
        this.powerSave = args[0] === 0;
        return;
      case SET_PARAMETER:
        return void this.setParameter(args[1], args.subarray(2));
      case GET_PARAMETER:
        return [0, args[1], ...this.getParameter(args[1])];
      case CREATE_PROFILE:
        return [this.createProfile()];
      case DELETE_PROFILE:
        this.profile(args[0]);
        return void profiles.delete(args[0]);
      case LIST_PROFILES:
        return [[...profiles.keys()].reduce((bits, id) => bits | (1 << (id - 1)), 0)];
      case SET_PROFILE:
        return void this.profile(args[0]).set(args[1], elementData(args.subarray(2)));
      case GET_PROFILE:
        return [args[0], args[1], ...counted(this.profile(args[0]).get(args[1]))];
      case SET_ALGORITHM:
        return void connection.algorithm.set(args[0], elementData(args.subarray(1)));
      case GET_ALGORITHM:
        return [args[0], ...counted(connection.algorithm.get(args[0]))];
      case CONNECT:
        return void this.connect(args[0]);
      case DISCONNECT:
        this.refuseAsSoftAp(Result.disconnectFailed, 'only a reset ends a soft access point');
        this.profileInUse = 0;
        return void connection.disconnect();
      case GET_STATE:
        return [connection.state, this.profileInUse];
      case SCAN:
        this.refuseAsSoftAp(Result.scanNotAllowed, 'a soft access point cannot scan');
        return void connection.scan(args[0] === NO_PROFILE ? undefined : this.profile(args[0]));
      case GET_SCAN_RESULT:
        return [1, ...this.scanRecord(connection.scanResults.at(args[0]))];
      default:
        throw new RequestError(Result.badSubtype, `subtype ${hex(subtype)} is unknown`);
    }
  }

  private connect(id: number): void {
    const profile = this.profile(id);
    if (profile.networkType === SOFT_AP && !this.parameters.get(LINK_DOWN_THRESHOLD_OF_G)?.[0]) {
      this.context.fault(
        'a soft access point without a link-down threshold never notices that its guest has gone',
      );
    }
    this.connection.connect(profile);
    this.profileInUse = id;
  }

  private refuseAsSoftAp(result: number, reason: string): void {
    if (this.connection.networkType === SOFT_AP) throw new RequestError(result, reason);
  }

  private createProfile(): number {
    const id = PROFILE_IDS.find((each) => !this.profiles.has(each));
    if (!id) throw new RequestError(Result.outOfResources, 'all profiles are in use');
    this.profiles.set(id, new Profile(this.context.variant.isG));
    return id;
  }

  private profile(id: number): Profile {
    const profile = this.profiles.get(id);
    if (!profile) throw new RequestError(Result.badProfile, `profile ${id} has not been created`);
    return profile;
  }

  private setParameter(id: number, value: Uint8Array): void {
    if (id === MAC) this.mac = padded(value.subarray(0, MAC_BYTES), MAC_BYTES);
    else if (id === ADDRESS_FILTER) this.setFilter(value[0], value[1], value.subarray(2));
    else if (this.parameters.has(id)) this.parameters.set(id, [...value]);
    else if (id === CONFIRM_DATA) {
      if (value[0]) this.context.unmodelled('The confirming of data frames');
    } else if (id !== INTERFACE) this.context.unmodelled(`Parameter ${id}`);
  }

  private setFilter(slot: number, kind: number, address: Uint8Array): void {
    if (!FILTER_SLOTS.includes(slot)) {
      throw new RequestError(Result.badElement, `the address filter has no slot ${slot}`);
    }
    if (kind === FILTER_MULTICAST) this.groups.set(slot, address.subarray(0, MAC_BYTES));
    else this.groups.delete(slot);
  }

  private getParameter(id: number): Iterable<number> {
    const { variant } = this.context;
    const { network } = this.connection;
    if (id === MAC) return this.mac;
    if (id === VERSION) return variant.version;
    if (id === INTERFACE) return [INTERFACE_VERSION];
    if (id === ADDRESS_FILTER) return this.filterTable();
    if (id === CONNECTION_OF_G && variant.isG) {
      return [network?.channel ?? 0, ...(network?.bssid ?? new Uint8Array(MAC_BYTES))];
    }
    const kept = this.parameters.get(id);
    if (!kept) this.context.unmodelled(id === COUNTERS ? 'The counters' : `Parameter ${id}`);
    return kept ?? new Uint8Array(72);
  }

  private filterTable(): Uint8Array {
    const table = new Uint8Array(FILTER_OFFSET + FILTER_SLOTS.length * FILTER_STRIDE);
    for (const [slot, address] of this.groups) {
      table.set(address, FILTER_OFFSET + FILTER_SLOTS.indexOf(slot) * FILTER_STRIDE);
    }
    return table;
  }

  private scanRecord(network: ScanResult | undefined): number[] {
    if (!network)
      throw new RequestError(Result.noScanResult, 'the scan found no result of that number');
    const { bssid, ssid, security, channel, signalPercent } = network;
    const [weakest, strongest] = this.context.variant.signalRange;
    const signal = Math.round(weakest + ((strongest - weakest) * signalPercent) / 100);
    return [
      ...[...bssid, ...padded(ssid, MAX_SSID_BYTES), SECURITY_FLAGS[security], 0],
      ...[0, BEACON_PERIOD, 0, 0, ...padded(Uint8Array.from(BASIC_RATES), RATE_SLOTS)],
      ...[signal, BASIC_RATES.length, 1, INFRASTRUCTURE, channel, ssid.length],
    ];
  }
}

/** A length, and that many bytes. */
function elementData(field: Uint8Array): Uint8Array {
  if (field.length > field[0]) return field.subarray(1, 1 + field[0]);
  throw new RequestError(Result.badDataLength, 'an element is shorter than its length says');
}
