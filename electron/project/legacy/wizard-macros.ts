/** The macros that stand for settings. They are read from old headers, and given to programs. */
import type { SecurityMode, WifiSettings } from '../../../shared/settings/wifi.ts';

export const SWITCH_MACROS = {
  'services.debugUart': 'STACK_USE_UART',
  'services.ping': 'STACK_USE_ICMP_SERVER',
  'services.netbios': 'STACK_USE_NBNS',
  'services.mdns': 'STACK_USE_ZEROCONF_MDNS_SD',
  'services.announce': 'STACK_USE_ANNOUNCE',
  'services.dhcpServer': 'STACK_USE_DHCP_SERVER',
  'services.sntp': 'STACK_USE_SNTP_CLIENT',
  'services.http': 'STACK_USE_HTTP2_SERVER',
  'network.dhcp': 'STACK_USE_DHCP_CLIENT',
  'http.post': 'HTTP_USE_POST',
  'http.authentication': 'HTTP_USE_AUTHENTICATION',
  'http.cookies': 'HTTP_USE_COOKIES',
};

/** Each is followed by 1 to 4. */
export const ADDRESS_MACROS = {
  ip: 'MY_DEFAULT_IP_ADDR_BYTE',
  mask: 'MY_DEFAULT_MASK_BYTE',
  gateway: 'MY_DEFAULT_GATE_BYTE',
  dns: 'MY_DEFAULT_PRIMARY_DNS_BYTE',
  secondaryDns: 'MY_DEFAULT_SECONDARY_DNS_BYTE',
};

/** Stands for the address that the chip came with. */
export const FACTORY_MAC = '00:04:A3:00:00:00';

export const NETWORK_TYPES: Record<string, WifiSettings['type']> = {
  WF_INFRASTRUCTURE: 'infrastructure',
  WF_ADHOC: 'adhoc',
  WF_SOFT_AP: 'soft-ap',
};

export const SCAN_TYPES: Record<string, WifiSettings['scan']> = {
  WF_ACTIVE_SCAN: 'active',
  WF_PASSIVE_SCAN: 'passive',
};

export const SECURITY_MODES: Record<string, { security: SecurityMode; keyMacro?: string }> = {
  WF_SECURITY_OPEN: { security: 'open' },
  WF_SECURITY_WEP_40: { security: 'wep40', keyMacro: 'MY_DEFAULT_WEP_KEYS_40' },
  WF_SECURITY_WEP_104: { security: 'wep104', keyMacro: 'MY_DEFAULT_WEP_KEYS_104' },
  WF_SECURITY_WPA_WITH_KEY: { security: 'wpa', keyMacro: 'MY_DEFAULT_PSK' },
  WF_SECURITY_WPA_WITH_PASS_PHRASE: { security: 'wpa', keyMacro: 'MY_DEFAULT_PSK_PHRASE' },
  WF_SECURITY_WPA2_WITH_KEY: { security: 'wpa2', keyMacro: 'MY_DEFAULT_PSK' },
  WF_SECURITY_WPA2_WITH_PASS_PHRASE: { security: 'wpa2', keyMacro: 'MY_DEFAULT_PSK_PHRASE' },
  WF_SECURITY_WPA_AUTO_WITH_KEY: { security: 'wpa-auto', keyMacro: 'MY_DEFAULT_PSK' },
  WF_SECURITY_WPA_AUTO_WITH_PASS_PHRASE: {
    security: 'wpa-auto',
    keyMacro: 'MY_DEFAULT_PSK_PHRASE',
  },
};

/** Services of Microchip's stack that our framework lacks. */
export const LACKING_SERVICES = {
  STACK_USE_SSL_CLIENT: 'SSL',
  STACK_USE_SSL_SERVER: 'the SSL server',
  STACK_USE_ICMP_CLIENT: 'the ping client',
  STACK_USE_DNS_SERVER: 'the DNS server',
  STACK_USE_DYNAMICDNS_CLIENT: 'dynamic DNS',
  STACK_USE_REBOOT_SERVER: 'remote reboot',
  STACK_USE_ZEROCONF_LINK_LOCAL: 'link-local addressing',
  STACK_USE_AUTO_IP: 'link-local addressing',
  STACK_USE_IP_GLEANING: 'address gleaning',
  STACK_USE_HTTP_SERVER: "the stack's first web server",
  STACK_USE_FTP_SERVER: 'the FTP server',
  STACK_USE_TELNET_SERVER: 'the Telnet server',
  STACK_USE_SNMP_SERVER: 'SNMP',
  STACK_USE_TFTP_CLIENT: 'the TFTP client',
  STACK_USE_UART2TCP_BRIDGE: 'the UART to TCP bridge',
  STACK_USE_BERKELEY_API: 'the Berkeley socket interface',
};
