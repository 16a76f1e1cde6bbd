import { z } from 'zod';
import type { BoardId } from '../boards/board-id.ts';
import { LAST_CHANNEL, MAX_SSID_BYTES } from '../network/wireless.ts';
import {
  choiceField,
  integerField,
  section,
  type SettingProblem,
  switchField,
  textField,
} from '../setting-fields.ts';

export const WEP_KEY_COUNT = 4;
export const WEP_KEY_BYTES = { wep40: 5, wep104: 13 } as const;
export const SECURITY_MODES = ['open', 'wep40', 'wep104', 'wpa', 'wpa2', 'wpa-auto'] as const;
export type SecurityMode = (typeof SECURITY_MODES)[number];

export function ssidBytes(ssid: string): Uint8Array {
  return new TextEncoder().encode(ssid);
}

export function isWep(security: SecurityMode): security is keyof typeof WEP_KEY_BYTES {
  return security in WEP_KEY_BYTES;
}

/** As opposed to a passphrase, from which the key is derived. */
export function isRawWpaKey(key: string): boolean {
  return /^[\da-f]{64}$/i.test(key);
}

export function splitWepKeys(key: string): string[] {
  return key === '' ? [] : key.split(',').map((part) => part.trim());
}

function ssidProblem(ssid: string): string | undefined {
  const { length } = ssidBytes(ssid);
  if (length >= 1 && length <= MAX_SSID_BYTES) return undefined;
  return `must be 1 to ${MAX_SSID_BYTES} bytes long (this has ${length})`;
}

const CHANNELS_MESSAGE = `must be a list of different channels from 1 to ${LAST_CHANNEL}, such as [1, 6, 11]`;

export const wifiSchema = section({
  ssid: textField('FlyportNet', 'The name of the network.', ssidProblem),
  type: choiceField(
    ['infrastructure', 'adhoc', 'soft-ap'],
    'Join an access point, join or start an ad hoc network, or be an access point (Wi-Fi G).',
  ),
  scan: choiceField(['active', 'passive'], 'Ask for networks, or only listen for them.'),
  channels: z
    .array(z.number(CHANNELS_MESSAGE), CHANNELS_MESSAGE)
    .refine(
      (channels) =>
        new Set(channels).size === channels.length &&
        channels.every((one) => Number.isInteger(one) && one >= 1 && one <= LAST_CHANNEL),
      CHANNELS_MESSAGE,
    )
    .default([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11])
    .describe('The channels to search. An empty list means all.'),
  powerSave: switchField(false, 'Let the radio doze between beacons.'),
  security: choiceField(SECURITY_MODES, 'How the network is protected.'),
  key: textField(
    '',
    'WPA: the passphrase, or 64 hexadecimal digits. WEP: up to four hexadecimal keys, with commas between.',
    (key) => (key.length > 128 ? 'must be at most 128 characters long' : undefined),
  ),
  wepKeyIndex: integerField(
    { min: 0, max: WEP_KEY_COUNT - 1, fallback: 0 },
    'Which WEP key is used, from 0. A single key is put in this place.',
  ),
}).prefault({});

export type WifiSettings = z.output<typeof wifiSchema>;

function keyProblem({ security, key, wepKeyIndex }: WifiSettings): string | undefined {
  if (security === 'open' || key === '') return undefined;
  if (!isWep(security)) {
    if (isRawWpaKey(key) || /^[ -~]{8,63}$/.test(key)) return undefined;
    return `must be a passphrase of 8 to 63 ASCII characters, or 64 hexadecimal digits, for ${security}`;
  }
  const keys = splitWepKeys(key);
  const digits = 2 * WEP_KEY_BYTES[security];
  const isKey = (text: string): boolean => text.length === digits && /^[\da-f]+$/i.test(text);
  if (keys.length > WEP_KEY_COUNT || !keys.every(isKey)) {
    return `must be 1 to ${WEP_KEY_COUNT} keys of ${digits} hexadecimal digits, with commas between, for ${security}`;
  }
  if (keys.length === 1 || wepKeyIndex < keys.length) return undefined;
  return `must have a key for wifi.wepKeyIndex ${wepKeyIndex}, which counts from 0`;
}

export function* wifiErrors(wifi: WifiSettings, board: BoardId): Generator<SettingProblem> {
  if (wifi.type === 'soft-ap' && board === 'wifi') {
    const message = 'must be infrastructure or adhoc, as only the wifi-g board has soft AP';
    yield { key: 'wifi.type', message };
  }
  if (wifi.type === 'adhoc' && wifi.security !== 'open' && !isWep(wifi.security)) {
    yield { key: 'wifi.security', message: 'must be open, wep40 or wep104 in an ad hoc network' };
  }
  const message = keyProblem(wifi);
  if (message) yield { key: 'wifi.key', message };
}

/** Not an error: a copied project lacks its key, and a program may set one while it runs. */
export function* wifiWarnings(wifi: WifiSettings, board: BoardId): Generator<SettingProblem> {
  if (board !== 'ethernet' && wifi.security !== 'open' && wifi.key === '') {
    yield { key: 'wifi.security', message: `is ${wifi.security}, but wifi.key is not set` };
  }
}
