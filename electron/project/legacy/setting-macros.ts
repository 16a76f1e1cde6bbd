import { settingAt } from '../../../shared/settings/setting-keys.ts';
import { addressBytes, macBytes } from '../../../shared/settings/network.ts';
import type { Settings } from '../../../shared/settings/settings.ts';
import { isRawWpaKey, isWep, splitWepKeys } from '../../../shared/settings/wifi.ts';
import { ADDRESS_MACROS, FACTORY_MAC, NETWORK_TYPES, SECURITY_MODES } from './wizard-macros.ts';

function literal(bytes: Uint8Array): string {
  return `"${[...bytes].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('')}"`;
}

const text = (value: string): string => literal(Buffer.from(value));

function numbered(prefix: string, values: string[]): [string, string][] {
  return values.map((value, index) => [`${prefix}${index + 1}`, value]);
}

function securityMacros({ security, key }: Settings['wifi']): [string, string][] {
  const isPhrase = security.startsWith('wpa') && !isRawWpaKey(key);
  const [mode, { keyMacro }] =
    Object.entries(SECURITY_MODES).find(
      ([name, other]) => other.security === security && name.endsWith('PHRASE') === isPhrase,
    ) ?? Object.entries(SECURITY_MODES)[0];
  const digits = isWep(security) ? splitWepKeys(key).join('') : key;
  const value = isPhrase ? text(key) : literal(Buffer.from(digits, 'hex'));
  return [
    ['MY_DEFAULT_WIFI_SECURITY_MODE', mode],
    ...(keyMacro ? [[keyMacro, value] satisfies [string, string]] : []),
  ];
}

/** The values that programs took from the wizard's headers, beyond those of `projectDefines`. */
export function settingMacros(settings: Settings): Map<string, string> {
  const { http, network, wifi } = settings;
  const type = Object.keys(NETWORK_TYPES).find((name) => NETWORK_TYPES[name] === wifi.type);
  return new Map([
    ['MY_DEFAULT_HOST_NAME', text(network.hostName)],
    ...Object.entries(ADDRESS_MACROS).flatMap(([name, prefix]) => {
      const bytes = addressBytes(String(settingAt(settings, `network.${name}`)));
      return numbered(
        prefix,
        bytes.map((byte) => `(${byte}ul)`),
      );
    }),
    ...numbered('MY_DEFAULT_MAC_BYTE', macBytes(network.mac || FACTORY_MAC).map(String)),
    ['MY_DEFAULT_SSID_NAME', text(wifi.ssid)],
    ['MY_DEFAULT_NETWORK_TYPE', String(type)],
    ['MY_DEFAULT_CHANNEL_LIST', `{${wifi.channels.join(',')}}`],
    ['MY_DEFAULT_WEP_KEY_INDEX', `(${wifi.wepKeyIndex}u)`],
    ...securityMacros(wifi),
    ['HTTP_DEFAULT_FILE', text(http.defaultFile)],
  ]);
}
