/** Where each setting stands in the wizard. Its checks and its description come from the schema. */
import {
  Cable,
  Cpu,
  Globe,
  type LucideIcon,
  Network,
  RadioTower,
  ToggleRight,
  Usb,
  Wifi,
} from 'lucide-react';
import { BOARD_TITLES } from '../../../shared/boards/board-id.ts';
import { type Budget, bufferBudget, tcpBudget } from '../../../shared/settings/budgets.ts';
import type { Settings } from '../../../shared/settings/settings.ts';
import type { TcpPurpose } from '../../../shared/settings/sockets.ts';
import { isWep, type SecurityMode } from '../../../shared/settings/wifi.ts';

export interface WizardField {
  key: string;
  label: string;
  /** For a setting that is more than a switch, a list of choices or a line of text. */
  control?: 'boards' | 'secret' | 'channels' | 'udpSizes' | 'cell';
  /** What each choice is called. */
  choices?: Record<string, string>;
  placeholder?: string;
  /** False while other settings leave this one without effect. */
  matters?(settings: Settings): boolean;
}

export interface WizardPage {
  id: string;
  title: string;
  icon: LucideIcon;
  fields: WizardField[];
  budget?: { label: string; of(settings: Settings): Budget };
  /** Stands in for the fields while none of them matters. */
  whenIdle?: string;
}

/** Settings that have a tool of their own, or that belong to the file. */
export const KEYS_SET_ELSEWHERE = ['version', 'pins', 'bench.parts', 'bench.trace'];

export const TCP_POOL_NAMES: Record<TcpPurpose, string> = {
  client: 'Client',
  server: 'Server',
  ftpCommand: 'FTP command',
  ftpData: 'FTP data',
  http: 'Web server',
  other: 'Mail and other',
};

export const TCP_COLUMNS = { count: 'sockets', txSize: 'send bytes', rxSize: 'receive bytes' };

const SECURITY_NAMES: Record<SecurityMode, string> = {
  open: 'Open',
  wep40: 'WEP, 40 bits',
  wep104: 'WEP, 104 bits',
  wpa: 'WPA',
  wpa2: 'WPA2',
  'wpa-auto': 'WPA or WPA2',
};

const hasRadio = ({ board }: Settings): boolean => board !== 'ethernet';

function onlyIf(condition: (settings: Settings) => boolean, fields: WizardField[]): WizardField[] {
  return fields.map((field) => ({
    ...field,
    matters: (settings) => condition(settings) && (field.matters?.(settings) ?? true),
  }));
}

const BUFFER_BUDGET = { label: 'RAM for UDP and UART buffers', of: bufferBudget };

export const WIZARD_PAGES: WizardPage[] = [
  {
    id: 'board',
    title: 'Board',
    icon: Cpu,
    fields: [
      { key: 'board', label: 'Board', control: 'boards', choices: BOARD_TITLES },
      { key: 'task.stackBytes', label: 'Task stack bytes' },
      {
        key: 'build.standard',
        label: 'C standard',
        choices: { c30: 'C30 (the original compiler)', c17: 'C17' },
      },
    ],
  },
  {
    id: 'services',
    title: 'Services',
    icon: ToggleRight,
    fields: [
      { key: 'services.ping', label: 'Ping' },
      { key: 'services.sntp', label: 'Network time (SNTP)' },
      { key: 'services.netbios', label: 'NetBIOS' },
      { key: 'services.mdns', label: 'mDNS' },
      { key: 'services.announce', label: 'Announce' },
      { key: 'services.dhcpServer', label: 'DHCP server', matters: hasRadio },
    ],
  },
  {
    id: 'addresses',
    title: 'Addresses',
    icon: Network,
    fields: [
      { key: 'network.dhcp', label: 'DHCP' },
      { key: 'network.hostName', label: 'Host name' },
      { key: 'network.ip', label: 'IP address' },
      { key: 'network.mask', label: 'Subnet mask' },
      { key: 'network.gateway', label: 'Gateway' },
      { key: 'network.dns', label: 'DNS server' },
      { key: 'network.secondaryDns', label: 'Second DNS server' },
      { key: 'network.mac', label: 'MAC address', placeholder: "The chip's own" },
    ],
  },
  {
    id: 'wifi',
    title: 'Wi-Fi and security',
    icon: Wifi,
    whenIdle: `The ${BOARD_TITLES.ethernet} has no radio. These settings are kept for a Wi-Fi board.`,
    fields: onlyIf(hasRadio, [
      { key: 'wifi.ssid', label: 'Network name (SSID)' },
      {
        key: 'wifi.type',
        label: 'Network type',
        choices: { infrastructure: 'Infrastructure', adhoc: 'Ad hoc', 'soft-ap': 'Soft AP' },
      },
      { key: 'wifi.security', label: 'Security', choices: SECURITY_NAMES },
      {
        key: 'wifi.key',
        label: 'Key',
        control: 'secret',
        matters: ({ wifi }) => wifi.security !== 'open',
      },
      {
        key: 'wifi.wepKeyIndex',
        label: 'WEP key index',
        matters: ({ wifi }) => isWep(wifi.security),
      },
      { key: 'wifi.channels', label: 'Channels', control: 'channels' },
      { key: 'wifi.scan', label: 'Scan', choices: { active: 'Active', passive: 'Passive' } },
      { key: 'wifi.powerSave', label: 'Power-save polling' },
    ]),
  },
  {
    id: 'web',
    title: 'Web server',
    icon: Globe,
    fields: [
      { key: 'services.http', label: 'Web server' },
      ...onlyIf(
        ({ services }) => services.http,
        [
          { key: 'http.post', label: 'POST' },
          { key: 'http.port', label: 'Port' },
          { key: 'http.defaultFile', label: 'Default page' },
          {
            key: 'http.storage',
            label: 'Page storage',
            choices: { program: 'Program memory', external: 'External flash' },
          },
          { key: 'http.dataBytes', label: 'Request buffer bytes' },
          { key: 'http.authentication', label: 'Authentication' },
          { key: 'http.cookies', label: 'Cookies' },
          { key: 'http.upload', label: 'Page upload' },
        ],
      ),
    ],
  },
  {
    id: 'tcp',
    title: 'TCP sockets',
    icon: Cable,
    budget: { label: 'Memory in the network chip', of: tcpBudget },
    fields: Object.entries(TCP_POOL_NAMES).flatMap(([pool, name]) =>
      Object.entries(TCP_COLUMNS).map(([column, title]): WizardField => ({
        key: `tcp.${pool}.${column}`,
        label: `${name}: ${title}`,
        control: 'cell',
      })),
    ),
  },
  {
    id: 'udp',
    title: 'UDP sockets',
    icon: RadioTower,
    budget: BUFFER_BUDGET,
    fields: [
      { key: 'udp.sockets', label: 'UDP sockets' },
      {
        key: 'udp.bufferSizes',
        label: 'Receive buffers',
        control: 'udpSizes',
        matters: ({ udp }) => udp.sockets > 0,
      },
    ],
  },
  {
    id: 'uart',
    title: 'UARTs and RTCC',
    icon: Usb,
    budget: BUFFER_BUDGET,
    fields: [
      { key: 'uart.ports', label: 'UARTs' },
      { key: 'uart.bufferSize', label: 'Receive buffer bytes' },
      { key: 'services.debugUart', label: 'Debug output' },
      {
        key: 'uart.debugBaud',
        label: 'Debug baud rate',
        matters: ({ services }) => services.debugUart,
      },
      { key: 'services.rtcc', label: 'Real-time clock (RTCC)' },
    ],
  },
];

export const FIELDS = WIZARD_PAGES.flatMap(({ fields }) => fields);

/** The page of a setting, or of a group of settings such as `tcp`. */
export function pageOf(key: string): WizardPage | undefined {
  return WIZARD_PAGES.find(({ fields }) =>
    fields.some((field) => `${field.key}.`.startsWith(`${key}.`)),
  );
}
