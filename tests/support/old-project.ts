/** A project in the form that the vendor's IDE left on disk. */

const octets = (prefix: string, values: number[]) =>
  values.map((value, index) => `#define ${prefix}${index + 1}\t(${value}ul)`).join('\n');

export const CONF = `ProjectPicus=valid
Project Name=Serra è calda 
Version=2.7
Device=Flyport24FJ_G
mcpu=24FJ256GA106
Timestamp=27/06/2014 10.43.42
`;

export const STACK_HEADER = `/* Don't edit: "the wizard" does. */
#ifndef __TCPIPCONFIG_H
#define __TCPIPCONFIG_H
#include "GenericTypeDefs.h"
#define STACK_USE_UART // messages
//#define STACK_USE_ICMP_SERVER
#define STACK_USE_HTTP2_SERVER
#define STACK_USE_SSL_CLIENT
/*
#define STACK_USE_DHCP_CLIENT
*/
#define STACK_USE_NBNS
#define STACK_USE_SNTP_CLIENT
//////#define STACK_USE_MPFS2
#if defined (FLYPORT_ETH)
  #define MPFS_USE_SPI_FLASH
#endif
#define MY_DEFAULT_HOST_NAME "GREENHOUSE"
${octets('MY_DEFAULT_MAC_BYTE', [2, 4, 163, 0, 0, 9])}
${octets('MY_DEFAULT_IP_ADDR_BYTE', [10, 0, 0, 7])}
${octets('MY_DEFAULT_MASK_BYTE', [255, 255, 0, 0])}
${octets('MY_DEFAULT_GATE_BYTE', [10, 0, 0, 1])}
${octets('MY_DEFAULT_PRIMARY_DNS_BYTE', [10, 0, 0, 2])}
${octets('MY_DEFAULT_SECONDARY_DNS_BYTE', [0, 0, 0, 0])}
#define TCP_PURPOSE_GENERIC_TCP_CLIENT 0
#if defined(__TCP_C)
ROM struct { BYTE purpose, memory; WORD tx, rx; } TCPSocketInitializer[] =
{
{TCP_PURPOSE_HTTP_SERVER, TCP_ETH_RAM, 900, 800},
//{TCP_PURPOSE_FTP_DATA, TCP_ETH_RAM, 100, 200},
{TCP_PURPOSE_GENERIC_TCP_CLIENT, TCP_ETH_RAM, 310,
    210},
{TCP_PURPOSE_HTTP_SERVER, TCP_ETH_RAM, 900, 800},
};
#endif
#define MAX_UDP_SOCKETS (5u)
#define HTTP_DEFAULT_FILE "home.htm"
#define HTTP_USE_COOKIES
#define HTTP_PORT (0x1F90u)
#define HTTP_MAX_DATA_LEN (120u)
#define OWNERS_CONSTANT 41
#endif
`;

export const WIFI_HEADER = String.raw`#ifndef __WF_CONFIG_H_
#define __WF_CONFIG_H_
extern int _WFStat;
#define MY_DEFAULT_SSID_NAME "shed // \"two\""
#define MY_DEFAULT_NETWORK_TYPE WF_INFRASTRUCTURE /* or WF_ADHOC */
#define MY_DEFAULT_SCAN_TYPE WF_PASSIVE_SCAN
#define MY_DEFAULT_CHANNEL_LIST {1, 6,11}
#define MY_DEFAULT_PS_POLL WF_ENABLED
#define MY_DEFAULT_WIFI_SECURITY_MODE WF_SECURITY_WPA2_WITH_PASS_PHRASE
#define MY_DEFAULT_PSK_PHRASE "made-up phrase"
#define MY_DEFAULT_PSK "\
${Array(4).fill('\\x0A\\xfb'.repeat(4)).join('\\\n')}"
//#define MY_DEFAULT_WEP_KEYS_40 "\
\x99\x99\x99\x99\x99"
#define MY_DEFAULT_WEP_KEYS_40 "\
${[1, 2, 3, 4].map((key) => `\\x0${key}`.repeat(5)).join('\\\n')}"
#define MY_DEFAULT_WEP_KEY_INDEX (2u)
#endif
`;

export const UDP_HEADER = `#define MAX_UDP_SOCKETS_FREERTOS (MAX_UDP_SOCKETS-3)
#define BUFFER_UDP_FIXED_LEN 50
#define BUFFER1_UDP_LEN 180
#define BUFFER2_UDP_LEN BUFFER_UDP_FIXED_LEN
`;

export const HARDWARE_HEADER = `#define USE_RTCC_LIB
#define UART_BUFFER_SIZE 128
#define UART_PORTS 2
#define UART_DBG_DEF_BAUD 57600
#define UART_BUFFER_SIZE_2 128
#define UART_BUFFER_SIZE_3 0
`;

export const OLD_PROJECT = {
  'green house.conf': CONF,
  'taskFlyport.c': '#include "taskFlyport.h"\nvoid FlyportTask() {}\n',
  'Main.c': '#error this is never built\n',
  'TCPIPConfig.h': STACK_HEADER,
  'WF_Config.h': WIFI_HEADER,
  'Libs/Flyport libs/Include/UDPlib.h': UDP_HEADER,
  'Libs/Flyport libs/Include/HWlib.h': HARDWARE_HEADER,
};
