import { expect, it } from 'vitest';
import { completeSettings } from '../../../shared/settings/settings.ts';
import { wifiKeyBytes } from './wifi-key.ts';

/** IEEE 802.11's own example, for the passphrase "password" and the SSID "IEEE". */
const WPA_KEY = 'f42c6fc52df0ebef9ebb4b90b38a5f902e83fe1b135a70e23aed762e9710a12e';
const NO_KEY = '0000000000';

it.each([
  [{ security: 'wpa2', ssid: 'IEEE', key: 'password' }, WPA_KEY],
  [{ security: 'wpa', key: WPA_KEY.toUpperCase() }, WPA_KEY],
  [
    { security: 'wep40', key: '0102030405', wepKeyIndex: 2 },
    `${NO_KEY}${NO_KEY}0102030405${NO_KEY}`,
  ],
  [{ security: 'wep40', key: '0102030405, 0a0b0c0d0e' }, `01020304050a0b0c0d0e${NO_KEY}${NO_KEY}`],
  [{ security: 'open', key: 'left over' }, ''],
] as const)('gives the radio the key of %j', (wifi, hex) => {
  expect(Buffer.from(wifiKeyBytes(completeSettings({ wifi }).wifi)).toString('hex')).toBe(hex);
});
