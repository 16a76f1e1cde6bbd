import type { SerialPort } from 'serialport';
import { openError, unpluggedError } from './port-error.ts';
import { plainPortName } from './port-name.ts';

type Binding = Awaited<ReturnType<typeof SerialPort.binding.open>>;

/** While a promise that it returned is pending, no more is read. */
export type ByteListener = (bytes: Uint8Array) => unknown;

const READ_BYTES = 64 * 1024;
/** A read of an unplugged port can wait for ever, so the port is also asked whether it is there. */
const HEARTBEAT_MS = 500;

const messageOf = (error: unknown): string => (error as Error).message;

/** One open port: 8N1, no flow control. Only `PortOwner` makes these. */
export class SerialConnection {
  /** Settles once the port is closed, whether on request or because it was unplugged. */
  readonly closed: Promise<void>;
  private markClosed!: () => void;
  private isClosing = false;
  private receiver?: ByteListener;
  private resumeReading?: () => void;
  private heartbeat?: NodeJS.Timeout;
  private lastWrite: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly path: string,
    private readonly binding: Binding,
  ) {
    this.closed = new Promise((resolve) => (this.markClosed = resolve));
  }

  /** @throws PortError */
  static async open(
    path: string,
    baudRate: number,
    receiver?: ByteListener,
  ): Promise<SerialConnection> {
    // Loaded late, so that commands without a port do not wait for the native module.
    const { SerialPort } = await import('serialport');
    // On Windows `hupcl` means "assert DTR", at the opening and again at each change of baud rate.
    const options = { path: plainPortName(path), baudRate, hupcl: process.platform !== 'win32' };
    const binding = await SerialPort.binding.open(options).catch((error: unknown) => {
      throw openError(path, messageOf(error));
    });
    const connection = new SerialConnection(path, binding);
    connection.receiver = receiver;
    // Linux and macOS assert both lines on opening, which would hold a board in reset.
    await connection.setResetLines(false);
    connection.readAll().catch(() => connection.close());
    connection.checkLater();
    return connection;
  }

  get isOpen(): boolean {
    return !this.isClosing;
  }

  /** Without a receiver, input is dropped. A new one does not wait for the old one's promise. */
  receiveWith(receiver: ByteListener | undefined): void {
    this.receiver = receiver;
    this.resumeReading?.();
  }

  /** Resolves when the system has taken the bytes. */
  write(bytes: Uint8Array): Promise<void> {
    const written = this.lastWrite.then(() => this.binding.write(Buffer.from(bytes)));
    this.lastWrite = written.catch(() => this.close());
    return written.catch(() => Promise.reject(unpluggedError(this.path)));
  }

  /** Drops whatever the system still holds to be sent or read. */
  async setBaudRate(baudRate: number): Promise<void> {
    await this.binding.update({ baudRate }).catch((error: unknown) => {
      throw this.isOpen ? openError(this.path, messageOf(error)) : unpluggedError(this.path);
    });
  }

  /** Sets DTR and RTS together. False for a port that has no such lines. */
  setResetLines(asserted: boolean): Promise<boolean> {
    // Low latency keeps an FTDI bridge on Linux from sitting on each reply for 16 ms.
    const lines = { dtr: asserted, rts: asserted, lowLatency: true };
    return this.binding.set(lines).then(
      () => true,
      () => false,
    );
  }

  close(): Promise<void> {
    if (this.isOpen) {
      this.isClosing = true;
      clearTimeout(this.heartbeat);
      this.receiveWith(undefined);
      this.binding.close().then(this.markClosed, this.markClosed);
    }
    return this.closed;
  }

  private async readAll(): Promise<void> {
    const buffer = Buffer.alloc(READ_BYTES);
    while (this.isOpen) {
      const { bytesRead } = await this.binding.read(buffer, 0, buffer.length);
      await new Promise<void>((resume) => {
        this.resumeReading = resume;
        const taken = this.receiver?.(new Uint8Array(buffer.subarray(0, bytesRead)));
        void Promise.allSettled([taken]).then(() => resume());
      });
    }
  }

  private checkLater(): void {
    this.heartbeat = setTimeout(async () => {
      await this.binding.drain().catch((error: unknown) => {
        if (!/interrupted/i.test(messageOf(error))) void this.close();
      });
      if (this.isOpen) this.checkLater();
    }, HEARTBEAT_MS);
  }
}
