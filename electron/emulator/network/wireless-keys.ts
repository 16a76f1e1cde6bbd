import { pbkdf2Sync } from 'node:crypto';
import { isHexKey, type WirelessNetwork } from '../../../shared/network/wireless.ts';
import type { Credentials, JoinFailure } from './medium.ts';

/** The 32 bytes that WPA makes of a passphrase (IEEE 802.11i, H.4). */
export function deriveWpaKey(passphrase: Uint8Array, ssid: Uint8Array): Uint8Array {
  return new Uint8Array(pbkdf2Sync(passphrase, ssid, 4096, 32, 'sha1'));
}

function keyOf({ ssid, security, key }: WirelessNetwork): Uint8Array {
  if (isHexKey(security, key)) return Buffer.from(key, 'hex');
  return security === 'wep' ? Buffer.from(key) : deriveWpaKey(Buffer.from(key), Buffer.from(ssid));
}

/** Why `network` turns these credentials away, if it does. */
export function checkCredentials(
  network: WirelessNetwork,
  credentials: Credentials,
): JoinFailure | undefined {
  const fits =
    credentials.security === 'wpa-auto'
      ? network.security === 'wpa' || network.security === 'wpa2'
      : credentials.security === network.security;
  if (!fits) return 'security-mismatch';
  if (credentials.security === 'open') return undefined;
  const offered =
    credentials.security !== 'wep' && credentials.isPassphrase
      ? deriveWpaKey(credentials.key, Buffer.from(network.ssid))
      : credentials.key;
  return Buffer.compare(offered, keyOf(network)) === 0 ? undefined : 'wrong-key';
}
