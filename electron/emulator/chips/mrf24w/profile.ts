/** Connection profiles, and the settings of the connection algorithm that all of them share. */
import type { Credentials, JoinRequest } from '../../network/medium.ts';
import { BROADCAST_MAC } from '../../network/packets/ethernet.ts';
import { isAddressedTo, MAC_BYTES } from '../frames.ts';

export const MAX_SSID_BYTES = 32;
const MAX_KEY_BYTES = 64;
const WEP_KEY_COUNT = 4;

/** Result codes of a management confirm. */
export const Result = {
  success: 1,
  badSubtype: 2,
  outOfResources: 12,
  badElement: 24,
  badProfile: 25,
  badDataLength: 26,
  badSsidLength: 27,
  badSecurityType: 28,
  badKeyLength: 29,
  badWepKeyIndex: 30,
  badNetworkType: 31,
  disconnectFailed: 38,
  noScanResult: 39,
  scanNotAllowed: 42,
} as const;

/** Ends a request with a result other than success. The message is for the user. */
export class RequestError extends Error {
  constructor(
    readonly result: number,
    message: string,
  ) {
    super(message);
  }
}

export const [INFRASTRUCTURE, AD_HOC, SOFT_AP] = [1, 2, 4];

const [WHOLE, SSID, BSSID, SECURITY, NETWORK_TYPE, AD_HOC_MODE, WEP_KEY_INDEX] = [
  0, 1, 2, 3, 4, 5, 6,
];
const LAST_ELEMENT_OF_G = 10;

interface SecurityType {
  security: Credentials['security'];
  shortestKey: number;
  longestKey: number;
  isPassphrase: boolean;
}

const withKey = (security: Credentials['security'], bytes: number): SecurityType => ({
  security,
  shortestKey: bytes,
  longestKey: bytes,
  isPassphrase: false,
});

const SECURITY_TYPES: readonly SecurityType[] = [
  { ...withKey('open', 0), longestKey: MAX_KEY_BYTES },
  withKey('wep', 20),
  withKey('wep', 52),
  ...(['wpa', 'wpa2', 'wpa-auto'] as const).flatMap((security) => [
    withKey(security, 32),
    { security, shortestKey: 8, longestKey: MAX_KEY_BYTES, isPassphrase: true },
  ]),
];

export function padded(bytes: Uint8Array, length: number): Uint8Array {
  const field = new Uint8Array(length);
  field.set(bytes);
  return field;
}

export class Profile {
  ssid: Uint8Array = new Uint8Array();
  networkType = INFRASTRUCTURE;
  /** What the module made of the passphrase. It then reads back in the passphrase's place. */
  derivedKey?: Uint8Array;
  private bssid: Uint8Array = BROADCAST_MAC;
  private securityType = 0;
  private key: Uint8Array = new Uint8Array();
  private wepKeyIndex = 0;
  /** Elements that are kept, and change nothing on the virtual LAN. */
  private readonly others = new Map<number, Uint8Array>();

  constructor(private readonly isG: boolean) {}

  set(element: number, data: Uint8Array): void {
    switch (element) {
      case SSID:
        if (data.length > MAX_SSID_BYTES) {
          throw new RequestError(
            Result.badSsidLength,
            `an SSID has at most ${MAX_SSID_BYTES} bytes`,
          );
        }
        this.ssid = data;
        this.derivedKey = undefined;
        break;
      case BSSID:
        this.bssid = padded(data.subarray(0, MAC_BYTES), MAC_BYTES);
        break;
      case SECURITY:
        if (data.length < 2)
          throw new RequestError(Result.badDataLength, 'the security mode is missing');
        return this.setSecurity(data[0], data[1], data.subarray(2));
      case NETWORK_TYPE:
        if (![INFRASTRUCTURE, AD_HOC, ...(this.isG ? [SOFT_AP] : [])].includes(data[0])) {
          throw new RequestError(
            Result.badNetworkType,
            `it cannot run a network of type ${data[0]}`,
          );
        }
        this.networkType = data[0];
        break;
      case WEP_KEY_INDEX:
        this.wepKeyIndex = data[0] % WEP_KEY_COUNT;
        break;
      default:
        this.others.set(this.checked(element), data);
    }
  }

  get(element: number): number[] {
    const { ssid, bssid, derivedKey, wepKeyIndex, networkType } = this;
    const key = derivedKey ?? this.key;
    const securityType = this.securityType - (derivedKey ? 1 : 0);
    switch (element) {
      case WHOLE:
        return [
          ...[...padded(ssid, MAX_SSID_BYTES), ...bssid, ssid.length, securityType],
          ...[...padded(key, MAX_KEY_BYTES), key.length, wepKeyIndex, networkType],
          ...[this.get(AD_HOC_MODE)[0], 0, 0],
        ];
      case SSID:
        return [...ssid];
      case BSSID:
        return [...bssid];
      case SECURITY:
        return [securityType, wepKeyIndex, ...key];
      case NETWORK_TYPE:
        return [networkType];
      case WEP_KEY_INDEX:
        return [wepKeyIndex];
      default:
        return [...(this.others.get(this.checked(element)) ?? [0])];
    }
  }

  joinRequest(channels: readonly number[]): JoinRequest {
    const bssid = isAddressedTo(this.bssid, BROADCAST_MAC) ? undefined : this.bssid;
    return { ssid: this.ssid, bssid, channels, credentials: this.credentials };
  }

  private get credentials(): Credentials {
    const { key, derivedKey, wepKeyIndex } = this;
    const { security, isPassphrase } = SECURITY_TYPES[this.securityType];
    if (security === 'open') return { security };
    if (security !== 'wep') {
      return { security, key: derivedKey ?? key, isPassphrase: isPassphrase && !derivedKey };
    }
    const length = key.length / WEP_KEY_COUNT;
    return { security, key: key.subarray(wepKeyIndex * length, (wepKeyIndex + 1) * length) };
  }

  private setSecurity(typeNumber: number, wepKeyIndex: number, key: Uint8Array): void {
    const type = SECURITY_TYPES.at(typeNumber);
    if (!type)
      throw new RequestError(Result.badSecurityType, `security mode ${typeNumber} is unknown`);
    const { shortestKey, longestKey } = type;
    if (key.length < shortestKey || key.length > longestKey) {
      const wanted = shortestKey === longestKey ? longestKey : `${shortestKey} to ${longestKey}`;
      throw new RequestError(
        Result.badKeyLength,
        `security mode ${typeNumber} needs a key of ${wanted} bytes, not ${key.length}`,
      );
    }
    if (type.security === 'wep' && wepKeyIndex >= WEP_KEY_COUNT) {
      throw new RequestError(
        Result.badWepKeyIndex,
        `a WEP key index is 0 to 3, not ${wepKeyIndex}`,
      );
    }
    this.securityType = typeNumber;
    this.wepKeyIndex = wepKeyIndex;
    this.key = key;
    this.derivedKey = undefined;
  }

  private checked(element: number): number {
    if (element > WHOLE && element <= (this.isG ? LAST_ELEMENT_OF_G : WEP_KEY_INDEX))
      return element;
    throw new RequestError(Result.badElement, `profile element ${element} cannot be used that way`);
  }
}

export const Algorithm = {
  scanType: 1,
  retries: 4,
  reconnectsOnBeaconTimeout: 6,
  reconnectsOnDeauthentication: 7,
  channels: 8,
  missedBeacons: 10,
  scanPasses: 11,
  msPerChannel: 12,
} as const;

const ALGORITHM_DEFAULTS: readonly [number, number[]][] = [
  [Algorithm.scanType, [1]],
  [2, [255]],
  [Algorithm.retries, [3]],
  [Algorithm.reconnectsOnBeaconTimeout, [1]],
  [Algorithm.reconnectsOnDeauthentication, [1]],
  [Algorithm.channels, []],
  [9, [0, 1]],
  [Algorithm.scanPasses, [1]],
  [Algorithm.msPerChannel, [0, 200]],
  [13, [1, 144]],
  [14, [0, 20]],
];

export class AlgorithmSettings {
  private readonly elements = new Map(ALGORITHM_DEFAULTS);

  set(element: number, data: Uint8Array): void {
    this.elements.set(element, [...data]);
  }

  get(element: number): number[] {
    return this.elements.get(element) ?? [0];
  }

  number(element: number): number {
    return this.get(element).reduce((value, byte) => (value * 256 + byte) & 0xffff, 0);
  }
}
