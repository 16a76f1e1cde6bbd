import type { Settings } from '../../../shared/settings/settings.ts';

export interface NetworkService {
  /** The framework's `NetService`. */
  symbol: string;
  /** What programs test for with `#ifdef`. */
  macros?: string[];
  isOn: (settings: Settings) => boolean;
}

/** In the order in which they are started, polled and offered datagrams. */
const NETWORK_SERVICES: NetworkService[] = [
  { symbol: 'flyportDhcpClientService', macros: ['STACK_USE_DHCP_CLIENT'], isOn: () => true },
  { symbol: 'flyportDnsService', macros: ['STACK_USE_DNS'], isOn: () => true },
  { symbol: 'flyportUdpSocketService', isOn: ({ udp }) => udp.sockets > 0 },
  {
    symbol: 'flyportDhcpServerService',
    macros: ['STACK_USE_DHCP_SERVER'],
    isOn: ({ board, services }) => services.dhcpServer && board !== 'ethernet',
  },
  {
    symbol: 'flyportNetbiosService',
    macros: ['STACK_USE_NBNS'],
    isOn: ({ services }) => services.netbios,
  },
  {
    symbol: 'flyportAnnounceService',
    macros: ['STACK_USE_ANNOUNCE'],
    isOn: ({ services }) => services.announce,
  },
  {
    symbol: 'flyportMdnsService',
    macros: ['STACK_USE_ZEROCONF_MDNS_SD'],
    isOn: ({ services }) => services.mdns,
  },
  {
    symbol: 'flyportHttpService',
    macros: ['STACK_USE_HTTP2_SERVER'],
    isOn: ({ services }) => services.http,
  },
  {
    symbol: 'flyportSntpService',
    macros: ['STACK_USE_SNTP_CLIENT'],
    isOn: ({ services }) => services.sntp,
  },
];

export function networkServicesOf(settings: Settings): NetworkService[] {
  return NETWORK_SERVICES.filter(({ isOn }) => isOn(settings));
}
