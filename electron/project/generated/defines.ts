import type { BoardId } from '../../../shared/boards/board-id.ts';
import type { Settings } from '../../../shared/settings/settings.ts';
import { udpBufferSizes } from '../../../shared/settings/sockets.ts';
import { networkServicesOf } from './network-services.ts';

export const BOARD_MACROS: Record<BoardId, string[]> = {
  wifi: ['FLYPORT', 'FLYPORT_WF', 'FLYPORT_B'],
  'wifi-g': ['FLYPORT', 'FLYPORT_WF', 'FLYPORT_G'],
  ethernet: ['FLYPORTETH', 'FLYPORT_ETH'],
};

/**
 * The macros that users' files see, as `NAME=VALUE`. Libraries test the board with a bare `#if`.
 * Switches are defined as nothing, so that a header of an old project may define them again.
 */
export function projectDefines(settings: Settings): string[] {
  const { board, http, services, tcp, uart, udp } = settings;
  const switches = [
    ...networkServicesOf(settings).flatMap(({ macros }) => macros ?? []),
    'STACK_USE_SMTP_CLIENT',
    ...(services.ping ? ['STACK_USE_ICMP_SERVER'] : []),
    ...(services.debugUart ? ['STACK_USE_UART'] : []),
    ...(services.rtcc ? ['USE_RTCC_LIB'] : []),
    ...(services.http && http.post ? ['HTTP_USE_POST'] : []),
    ...(services.http && http.authentication ? ['HTTP_USE_AUTHENTICATION'] : []),
    ...(services.http && http.cookies ? ['HTTP_USE_COOKIES'] : []),
  ];
  return [
    ...BOARD_MACROS[board].map((name) => `${name}=1`),
    ...switches.map((name) => `${name}=`),
    `MAX_UDP_SOCKETS_FREERTOS=(${udp.sockets}u)`,
    ...udpBufferSizes(udp).map((size, index) => `BUFFER${index + 1}_UDP_LEN=(${size})`),
    `UART_PORTS=${uart.ports}`,
    `UART_BUFFER_SIZE=${uart.bufferSize}`,
    `UART_DBG_DEF_BAUD=${uart.debugBaud}`,
    ...(services.http
      ? [
          `HTTP_PORT=(${http.port}u)`,
          `HTTP_MAX_DATA_LEN=(${http.dataBytes}u)`,
          `MAX_HTTP_CONNECTIONS=(${tcp.http.count}u)`,
        ]
      : []),
  ];
}
