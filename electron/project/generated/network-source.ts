/** The network's settings as linked data. Users' text goes in as numbers, so none is read as C. */
import type { BoardId } from '../../../shared/boards/board-id.ts';
import { addressBytes, macBytes, MAX_HOST_NAME_LENGTH } from '../../../shared/settings/network.ts';
import type { Settings } from '../../../shared/settings/settings.ts';
import { type TcpPurpose, udpBufferSizes } from '../../../shared/settings/sockets.ts';
import { type SecurityMode, ssidBytes, type WifiSettings } from '../../../shared/settings/wifi.ts';
import { generatedFile, table } from './c-text.ts';
import { networkServicesOf } from './network-services.ts';
import { wifiKeyBytes } from './wifi-key.ts';

const DRIVERS: Record<BoardId, string> = {
  wifi: 'flyportMrf24wbDriver',
  'wifi-g': 'flyportMrf24wgDriver',
  ethernet: 'flyportEnc424j600Driver',
};

const PURPOSES: Record<TcpPurpose, string> = {
  client: 'TCP_PURPOSE_GENERIC_TCP_CLIENT',
  server: 'TCP_PURPOSE_GENERIC_TCP_SERVER',
  ftpCommand: 'TCP_PURPOSE_FTP_COMMAND',
  ftpData: 'TCP_PURPOSE_FTP_DATA',
  http: 'TCP_PURPOSE_HTTP_SERVER',
  other: 'TCP_PURPOSE_DEFAULT',
};

const NETWORK_TYPES: Record<WifiSettings['type'], string> = {
  infrastructure: 'WF_INFRASTRUCTURE',
  adhoc: 'WF_ADHOC',
  'soft-ap': 'WF_SOFT_AP',
};

/** The radio's numbers. Those of WPA are the ones that take a key and not a passphrase. */
const SECURITY_NUMBERS: Record<SecurityMode, number> = {
  open: 0,
  wep40: 1,
  wep104: 2,
  wpa: 3,
  wpa2: 5,
  'wpa-auto': 7,
};

const SCAN_NUMBERS: Record<WifiSettings['scan'], number> = { active: 1, passive: 2 };

function braced(numbers: Iterable<number>): string {
  return `{${[...numbers].join(', ') || 0}}`;
}

function wifiMembers(wifi: WifiSettings): string[] {
  const ssid = ssidBytes(wifi.ssid);
  const key = wifiKeyBytes(wifi);
  return [
    `.MySSID = ${braced(ssid)}`,
    `.SsidLength = ${ssid.length}`,
    `.SecurityMode = ${SECURITY_NUMBERS[wifi.security]}`,
    `.SecurityKey = ${braced(key)}`,
    `.SecurityKeyLength = ${key.length}`,
    `.WepKeyIndex = ${wifi.wepKeyIndex}`,
    `.networkType = ${NETWORK_TYPES[wifi.type]}`,
  ];
}

function profile({ board, network, wifi }: Settings): string {
  const addresses = {
    MyIPAddr: network.ip,
    MyMask: network.mask,
    MyGateway: network.gateway,
    PrimaryDNSServer: network.dns,
    SecondaryDNSServer: network.secondaryDns,
    DefaultIPAddr: network.ip,
    DefaultMask: network.mask,
  };
  const name = network.hostName.toUpperCase().padEnd(MAX_HOST_NAME_LENGTH);
  return table('const APP_CONFIG flyportDefaultProfile', [
    ...Object.entries(addresses).map(
      ([member, dotted]) => `.${member}.v = ${braced(addressBytes(dotted))}`,
    ),
    `.NetBIOSName = ${braced(Buffer.from(name))}`,
    `.Flags.bIsDHCPEnabled = ${+network.dhcp}`,
    `.MyMACAddr.v = ${braced(macBytes(network.mac))}`,
    ...(board === 'ethernet' ? [] : wifiMembers(wifi)),
  ]);
}

function sockets({ tcp, udp }: Settings): string[] {
  const plans = Object.entries(tcp).flatMap(([purpose, { count, txSize, rxSize }]) =>
    Array<string>(count).fill(`{${PURPOSES[purpose as TcpPurpose]}, ${txSize}, ${rxSize}}`),
  );
  const rings = udpBufferSizes(udp).map((size, index) => ({ size, name: `udp${index + 1}Buffer` }));
  // C has no empty arrays.
  const orNothing = (rows: string[]): string[] => (rows.length > 0 ? rows : ['{0}']);
  return [
    `const uint8_t flyportTcpSocketCount = ${plans.length};`,
    table('const FlyportTcpPlan flyportTcpPlans[]', orNothing(plans)),
    `TcpSocket flyportTcpSockets[${Math.max(plans.length, 1)}];`,
    ...rings.map(({ name, size }) => `static char ${name}[${size}];`),
    table(
      'const FlyportBuffer flyportUdpBuffers[UDP_SOCKET_COUNT]',
      orNothing(rings.map(({ name }) => `{${name}, sizeof ${name}}`)),
    ),
  ];
}

export function networkSource(settings: Settings): string {
  const { board, services, wifi } = settings;
  const symbols = networkServicesOf(settings).map(({ symbol }) => symbol);
  return generatedFile('The network settings of flyport.json, with the Wi-Fi key.', [
    '#include "TCPIP Stack/TCP.h"',
    '#include "flyport/tcp-socket.h"',
    `const NetDriver *const flyportNetDriver = &${DRIVERS[board]};`,
    profile(settings),
    table('const FlyportWifiSettings flyportWifiSettings', [
      `.scanType = ${SCAN_NUMBERS[wifi.scan]}`,
      `.powerSave = ${wifi.powerSave}`,
      `.channelCount = ${wifi.channels.length}`,
      `.channels = ${braced(wifi.channels)}`,
    ]),
    ...sockets(settings),
    `const bool flyportAnswersPing = ${services.ping};`,
    ...symbols.map((symbol) => `extern const NetService ${symbol};`),
    table('const NetService *const flyportNetServices[]', [
      ...symbols.map((symbol) => `&${symbol}`),
      'NULL',
    ]),
  ]);
}
