import { setTimeout as delay } from 'node:timers/promises';
import type { PortStatus } from '../../shared/serial.ts';
import { createTaskQueue } from '../../shared/task-queue.ts';
import { SerialConnection, type ByteListener } from './connection.ts';
import { PortError, unpluggedError } from './port-error.ts';

const RECONNECT_MS = 250;
/** A long paste goes out in pieces, so that little of it is under way when a loan begins. */
const WRITE_BYTES = 256;

export interface HoldListeners {
  onData: ByteListener;
  /** Each change, from the first `open` (or `lent`) on. */
  onStatus?(status: PortStatus): void;
}

export interface PortHold {
  /** Await it to keep pace. Refused while the port is lent or unplugged. */
  write(bytes: Uint8Array): Promise<void>;
  setBaudRate(baudRate: number): Promise<void>;
  release(): Promise<void>;
}

export interface LoanTerms {
  baudRate: number;
  /** For this long after the loan nobody may send on the port. A terminal listens at once. */
  quietMs: number;
}

interface Holder extends HoldListeners {
  baudRate: number;
  status?: PortStatus;
}

/**
 * One device, with at most one terminal and one borrower. It stays open as it changes hands,
 * because opening a port moves DTR and RTS, which may reset the board.
 */
export class SharedPort {
  private connection?: SerialConnection;
  private holder?: Holder;
  private isLent = false;
  private quietUntilMs = 0;
  private reconnection?: NodeJS.Timeout;
  private readonly changeInTurn = createTaskQueue();
  private pendingChanges = 0;
  private readonly writeInTurn = createTaskQueue();
  private isDisposed = false;

  constructor(readonly path: string) {}

  get isInUse(): boolean {
    const isQuiet = performance.now() < this.quietUntilMs;
    return this.holder !== undefined || this.isLent || this.pendingChanges > 0 || isQuiet;
  }

  async hold(baudRate: number, listeners: HoldListeners): Promise<PortHold> {
    if (this.holder) throw new PortError('busy', `${this.path} is open in another terminal.`);
    const holder: Holder = (this.holder = { ...listeners, baudRate });
    const release = async (): Promise<void> => {
      if (this.holder === holder) this.holder = undefined;
      await this.enqueue(() => this.serveHolderOrRetry());
    };
    await this.enqueue(() => this.serveHolder()).catch(async (error: unknown) => {
      await release();
      throw error;
    });
    return {
      release,
      write: (bytes) => this.writeInTurn(() => this.writeFor(holder, bytes)),
      setBaudRate: (next) =>
        this.enqueue(async () => {
          const isInCharge = this.holder === holder && !this.isLent;
          if (isInCharge && this.connection?.isOpen) await this.connection.setBaudRate(next);
          holder.baudRate = next;
        }),
    };
  }

  async borrow<Result>(
    { baudRate, quietMs }: LoanTerms,
    use: (connection: SerialConnection) => Promise<Result>,
  ): Promise<Result> {
    if (this.isLent) throw new PortError('busy', `${this.path} is busy with a download.`);
    this.isLent = true;
    let connection: SerialConnection | undefined;
    try {
      this.tell('lent');
      await this.waitOutQuiet();
      connection = await this.enqueue(() => this.connect(baudRate, undefined));
      return await use(connection);
    } finally {
      if (connection) this.quietUntilMs = performance.now() + quietMs;
      this.isLent = false;
      await this.enqueue(() => this.serveHolderOrRetry());
    }
  }

  async dispose(): Promise<void> {
    this.isDisposed = true;
    this.holder = undefined;
    clearTimeout(this.reconnection);
    await this.enqueue(async () => this.connection?.close());
  }

  private enqueue<Result>(change: () => Promise<Result>): Promise<Result> {
    this.pendingChanges++;
    return this.changeInTurn(change).finally(() => this.pendingChanges--);
  }

  private async connect(
    baudRate: number,
    receiver: ByteListener | undefined,
  ): Promise<SerialConnection> {
    if (this.isDisposed) throw new PortError('unusable', `${this.path} has been closed.`);
    if (this.connection?.isOpen) {
      this.connection.receiveWith(undefined);
      await this.connection.setBaudRate(baudRate);
      this.connection.receiveWith(receiver);
      return this.connection;
    }
    await this.connection?.closed;
    const connection = (this.connection = await SerialConnection.open(
      this.path,
      baudRate,
      receiver,
    ));
    void connection.closed.then(() => {
      if (this.connection === connection && this.holder?.status === 'open') this.retryLater();
    });
    return connection;
  }

  /** Brings the port to what the terminal needs, or closes it if there is none. */
  private async serveHolder(): Promise<void> {
    const { holder } = this;
    if (this.isLent) return this.tell('lent');
    if (!holder) return this.connection?.close();
    if (holder.status === 'open' && this.connection?.isOpen) return;
    await this.connect(holder.baudRate, holder.onData);
    if (this.holder === holder) this.tell(this.isLent ? 'lent' : 'open');
  }

  /** A port that has just come back may still lack its permissions, so every failure is retried. */
  private serveHolderOrRetry(): Promise<void> {
    return this.serveHolder().catch(() => this.retryLater());
  }

  private retryLater(): void {
    clearTimeout(this.reconnection);
    if (!this.holder || this.isLent) return;
    this.tell('unplugged');
    this.reconnection = setTimeout(
      () => this.enqueue(() => this.serveHolderOrRetry()),
      RECONNECT_MS,
    );
  }

  private tell(status: PortStatus): void {
    const { holder } = this;
    if (!holder || holder.status === status) return;
    holder.status = status;
    holder.onStatus?.(status);
  }

  private async waitOutQuiet(): Promise<void> {
    while (performance.now() < this.quietUntilMs)
      await delay(this.quietUntilMs - performance.now());
  }

  private async writeFor(holder: Holder, bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length; at += WRITE_BYTES) {
      await this.waitOutQuiet();
      if (this.holder !== holder) return;
      if (this.isLent) throw new PortError('busy', `${this.path} is busy with a download.`);
      if (!this.connection?.isOpen) throw unpluggedError(this.path);
      await this.connection.write(bytes.subarray(at, at + WRITE_BYTES));
    }
  }
}
