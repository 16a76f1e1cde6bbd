import {
  isRawWpaKey,
  isWep,
  splitWepKeys,
  ssidBytes,
  WEP_KEY_BYTES,
  WEP_KEY_COUNT,
  type WifiSettings,
} from '../../../shared/settings/wifi.ts';
import { deriveWpaKey } from '../../emulator/network/wireless-keys.ts';

/** What the radio is given. Deriving a WPA key here saves it 30 s at each connection. */
export function wifiKeyBytes({ security, key, ssid, wepKeyIndex }: WifiSettings): Uint8Array {
  if (security === 'open') return new Uint8Array();
  if (isWep(security)) {
    const size = WEP_KEY_BYTES[security];
    const keys = splitWepKeys(key);
    const bytes = new Uint8Array(WEP_KEY_COUNT * size);
    bytes.set(Buffer.from(keys.join(''), 'hex'), keys.length === 1 ? wepKeyIndex * size : 0);
    return bytes;
  }
  if (isRawWpaKey(key)) return Buffer.from(key, 'hex');
  return deriveWpaKey(Buffer.from(key), ssidBytes(ssid));
}
