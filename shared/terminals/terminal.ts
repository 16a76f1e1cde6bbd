/** What the host and the page say about terminals. Plain data. */
import { z } from 'zod';
import { boardInput } from '../boards/board-name.ts';
import { SERIAL_LINES } from '../emulation.ts';
import { MAX_BAUD_RATE, MIN_BAUD_RATE, portPath, type PortStatus } from '../serial.ts';

export const MAX_SOCKET_PORT = 65_535;
export const LINE_ENDINGS = { none: '', cr: '\r', lf: '\n', crlf: '\r\n' } as const;

const socketPort = z.int().min(1).max(MAX_SOCKET_PORT);
const address = { host: z.string().trim().min(1).max(253), port: socketPort };
export const baudRateSchema = z.int().min(MIN_BAUD_RATE).max(MAX_BAUD_RATE);

export const targetSchema = z.discriminatedUnion('kind', [
  boardInput.extend({ kind: z.literal('emulator'), line: z.enum(SERIAL_LINES) }),
  z.object({ kind: z.literal('port'), path: portPath, baudRate: baudRateSchema }),
  z.object({ kind: z.literal('tcp'), ...address }),
  z.object({ kind: z.literal('udp'), ...address, localPort: socketPort.optional() }),
]);
export type TerminalTarget = z.output<typeof targetSchema>;

export const optionsSchema = z.object({
  view: z.enum(['text', 'hex', 'plot']),
  lineEnding: z.enum(['none', 'cr', 'lf', 'crlf']),
  echo: z.boolean(),
  timestamps: z.boolean(),
});
export type TerminalOptions = z.output<typeof optionsSchema>;

/** `waiting`: for a forward to the emulated board to open again. */
export type TerminalStatus = PortStatus | 'connecting' | 'waiting' | 'closed';

export interface TerminalInfo extends TerminalOptions {
  /** For a line of the emulated board, the line's name. */
  id: string;
  target: TerminalTarget;
  status: TerminalStatus;
  /** Why it is not open, as a sentence. */
  reason?: string;
  /** The file that it is logging to. */
  logPath?: string;
}

/** `sent` is the local echo, and an `event` is a sentence of ours, such as a lost connection. */
export interface TranscriptChunk {
  kind: 'received' | 'sent' | 'event';
  timeMs: number;
  bytes: Uint8Array;
}

/** A part of a terminal's transcript. Positions count bytes, and never go back. */
export interface TranscriptExcerpt {
  chunks: TranscriptChunk[];
  /** Bytes between the position asked for and the first chunk. */
  skippedBytes: number;
  next: number;
  /** Of the whole transcript, so far. */
  end: number;
}

export function terminalTitle(target: TerminalTarget): string {
  if (target.kind === 'port') return target.path.replace(/^.*[\\/](?=.)/, '');
  if (target.kind !== 'emulator') {
    return `${target.kind.toUpperCase()} ${target.host === '127.0.0.1' ? '' : target.host}:${target.port}`;
  }
  return target.line === 'programmer' ? 'Programmer' : target.line.toUpperCase();
}

/** `14:03:07.250`, in local time. */
export function clockTime(timeMs: number): string {
  const time = new Date(timeMs);
  return `${time.toTimeString().slice(0, 8)}.${String(time.getMilliseconds()).padStart(3, '0')}`;
}
