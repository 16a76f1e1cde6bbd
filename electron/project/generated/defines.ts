import type { BoardId } from '../../../shared/boards/board-id.ts';
import type { Settings } from '../../../shared/settings/settings.ts';

const BOARD_MACROS: Record<BoardId, string[]> = {
  wifi: ['FLYPORT', 'FLYPORT_WF', 'FLYPORT_B'],
  'wifi-g': ['FLYPORT', 'FLYPORT_WF', 'FLYPORT_G'],
  ethernet: ['FLYPORTETH', 'FLYPORT_ETH'],
};

/**
 * The macros that users' files see, as `NAME=VALUE`. Libraries test the board with a bare `#if`.
 * Switches are defined as nothing, so that a header of an old project may define them again.
 */
export function projectDefines({ board, services, uart }: Settings): string[] {
  const switches = [
    ...(services.debugUart ? ['STACK_USE_UART'] : []),
    ...(services.rtcc ? ['USE_RTCC_LIB'] : []),
  ];
  return [
    ...BOARD_MACROS[board].map((name) => `${name}=1`),
    ...switches.map((name) => `${name}=`),
    `UART_PORTS=${uart.ports}`,
    `UART_BUFFER_SIZE=${uart.bufferSize}`,
    `UART_DBG_DEF_BAUD=${uart.debugBaud}`,
  ];
}
