/** The two memories that settings share out. */
import type { SettingProblem } from '../setting-fields.ts';
import {
  TCP_BUDGET_BYTES,
  TCP_SOCKET_OVERHEAD_BYTES,
  type TcpSettings,
  udpBufferSizes,
  type UdpSettings,
} from './sockets.ts';
import { BUFFER_BUDGET_BYTES } from './uart.ts';

export interface Budget {
  usedBytes: number;
  limitBytes: number;
  /** What takes it, by the key of its group. */
  parts: { key: string; bytes: number }[];
}

interface BudgetedSettings {
  tcp: TcpSettings;
  udp: UdpSettings;
  uart: { ports: number; bufferSize: number };
}

function budget(limitBytes: number, parts: Budget['parts']): Budget {
  return { usedBytes: parts.reduce((sum, { bytes }) => sum + bytes, 0), limitBytes, parts };
}

/** TCP sockets, in the network chip. */
export function tcpBudget({ tcp }: Pick<BudgetedSettings, 'tcp'>): Budget {
  const parts = Object.entries(tcp).map(([purpose, { count, txSize, rxSize }]) => ({
    key: `tcp.${purpose}`,
    bytes: count * (txSize + rxSize + TCP_SOCKET_OVERHEAD_BYTES),
  }));
  return budget(TCP_BUDGET_BYTES, parts);
}

/** The receive buffers of UDP sockets and UARTs, in RAM. */
export function bufferBudget({ udp, uart }: Pick<BudgetedSettings, 'udp' | 'uart'>): Budget {
  return budget(BUFFER_BUDGET_BYTES, [
    { key: 'udp', bytes: udpBufferSizes(udp).reduce((sum, size) => sum + size, 0) },
    { key: 'uart', bytes: uart.ports * uart.bufferSize },
  ]);
}

function excess({ usedBytes, limitBytes, parts }: Budget): string | undefined {
  if (usedBytes <= limitBytes) return undefined;
  const shares = parts.filter(({ bytes }) => bytes > 0).map(({ key, bytes }) => `${key} ${bytes}`);
  return `must fit in ${limitBytes} bytes, but take ${usedBytes - limitBytes} more (${shares.join(', ')})`;
}

export function* budgetErrors(settings: BudgetedSettings): Generator<SettingProblem> {
  const sockets = excess(tcpBudget(settings));
  if (sockets) yield { key: 'tcp', message: `sockets ${sockets}` };
  const buffers = excess(bufferBudget(settings));
  if (buffers) yield { key: 'udp', message: `and uart buffers together ${buffers}` };
}
