import type { Socket } from 'node:net';
import { describeSocketError } from '../../../../shared/network/socket-error.ts';
import type { Stream, StreamListener } from '../stream.ts';

/** How long a peer that does not read may delay the end of a connection. */
const FLUSH_TIMEOUT_MS = 2000;
/** More than a board can send within a slice. It is above the socket's own, so `drain` follows. */
const HIGH_WATER_BYTES = 256 * 1024;

/** A real TCP socket, which must allow half-open connections. */
export class HostStream implements Stream {
  private listener?: StreamListener;
  private problem?: string;
  private hasEnded = false;
  private isClosed = false;

  constructor(private readonly socket: Socket) {
    socket.setNoDelay(true);
    socket.on('error', (error) => (this.problem = describeSocketError(error)));
    socket.on('drain', () => this.listener?.onDrain());
    socket.on('end', () => {
      this.hasEnded = true;
      this.listener?.onEnd();
    });
    socket.on('close', () => {
      this.isClosed = true;
      this.listener?.onClose(this.problem);
    });
  }

  start(listener: StreamListener): void {
    this.listener = listener;
    this.socket.on('data', (bytes: Buffer) => this.listener?.onData(bytes));
    if (this.isClosed) listener.onClose(this.problem);
    else if (this.hasEnded) listener.onEnd();
  }

  write(bytes: Buffer): boolean {
    const { socket } = this;
    if (!socket.writable) return true;
    // All that the board sends within a slice goes to the system in one call.
    if (socket.writableCorked === 0) {
      socket.cork();
      process.nextTick(() => socket.uncork());
    }
    socket.write(bytes);
    return socket.writableLength < HIGH_WATER_BYTES;
  }

  setPaused(paused: boolean): void {
    if (paused) this.socket.pause();
    else this.socket.resume();
  }

  end(): void {
    this.socket.end();
  }

  /** What the board had sent still goes out first. */
  abort(): void {
    const { socket } = this;
    this.listener = undefined;
    if (socket.destroyed) return;
    const timer = setTimeout(() => socket.destroy(), FLUSH_TIMEOUT_MS).unref();
    socket.once('close', () => clearTimeout(timer));
    // Closing over unread data would send a reset that may overtake what was written.
    if (socket.writableEnded) socket.resume();
    else socket.write('', () => socket.destroyed || socket.resetAndDestroy());
  }
}
