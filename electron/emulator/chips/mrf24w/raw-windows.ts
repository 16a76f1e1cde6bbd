/** The module's buffers, and the windows through which the host reaches them. */
import { hex } from '../../../../shared/pic24/disassembler.ts';
import { checksum } from '../../network/packets/ipv4.ts';
import type { Alarm } from '../../peripheral-host.ts';
import { microseconds } from '../../time.ts';
import type { ModuleContext } from './module-context.ts';
import type { WindowLayout } from './variants.ts';

const SCRATCH_BYTES = 8192;
/** The true sizes of the pools are unknown. These hold two frames out and four in. */
const DATA_OUT_BYTES = 3072;
const DATA_IN_BYTES = 6144;
const MANAGEMENT_OUT_BYTES = 256;
const MANAGEMENT_IN_BYTES = 1024;

const MOVE_CYCLES = microseconds(4);
const COPIED_BYTES_PER_MICROSECOND = 16;

const SIZE_MASK = 0x0fff;
/** The top four bits of a move command: the direction and the other side. */
const [HAND_OVER, FREE_MANAGEMENT, FREE_DATA, UNMOUNT_SCRATCH, SAVE, CHECKSUM] = [0, 1, 2, 3, 4, 7];
const [MOUNT_MESSAGE, NEW_MANAGEMENT, NEW_DATA, MOUNT_SCRATCH, RESTORE, COPY] = [
  8, 9, 10, 11, 12, 15,
];

export type MessageKind = 'management' | 'data';

export class Pool {
  constructor(
    readonly kind: MessageKind,
    public freeBytes: number,
  ) {}

  take(bytes: Uint8Array): ModuleBuffer | undefined {
    if (bytes.length > this.freeBytes) return undefined;
    this.freeBytes -= bytes.length;
    return { bytes, pool: this };
  }
}

export interface ModuleBuffer {
  readonly bytes: Uint8Array;
  /** Scratch has none. */
  readonly pool?: Pool;
}

function free(buffer: ModuleBuffer | undefined): void {
  if (buffer?.pool) buffer.pool.freeBytes += buffer.bytes.length;
}

const NO_BYTES = new Uint8Array();

export class RawWindow {
  buffer?: ModuleBuffer;
  /** Those of `buffer`; none while nothing is mounted or a move is under way. */
  bytes: Uint8Array = NO_BYTES;
  index = 0;
  result = 0;
  command = 0;
  saved?: { buffer: ModuleBuffer; index: number };
  readonly moved: Alarm;

  constructor(
    readonly number: number,
    readonly layout: WindowLayout,
    context: ModuleContext,
    finishMove: (window: RawWindow) => void,
  ) {
    this.moved = context.createAlarm(() => finishMove(this));
  }

  /** An index past the end is never reached. */
  get busy(): boolean {
    return this.moved.pending || (this.buffer !== undefined && this.index > this.bytes.length);
  }

  /** Frees what was there. Gives the new buffer's size. */
  mount(buffer: ModuleBuffer | undefined, index = 0): number {
    free(this.detach());
    this.buffer = buffer;
    this.bytes = buffer?.bytes ?? NO_BYTES;
    this.index = index;
    return this.bytes.length;
  }

  detach(): ModuleBuffer | undefined {
    const { buffer } = this;
    this.buffer = undefined;
    this.bytes = NO_BYTES;
    return buffer;
  }
}

export interface WindowListener {
  moveFinished(layout: WindowLayout): void;
  messageWaiting(kind: MessageKind): void;
  /** `done` gives the message's buffer back to its pool. */
  handedOver(kind: MessageKind, message: Uint8Array, done: () => void): void;
}

export class RawWindows {
  readonly windows: readonly RawWindow[];
  readonly dataOut = new Pool('data', DATA_OUT_BYTES);
  readonly managementOut = new Pool('management', MANAGEMENT_OUT_BYTES);
  /** On the G module: the source window times 256, plus the destination. */
  copyRoute = 0;
  private readonly poolsIn = {
    data: new Pool('data', DATA_IN_BYTES),
    management: new Pool('management', MANAGEMENT_IN_BYTES),
  };
  private readonly scratch: ModuleBuffer;
  /** One queue for both kinds; only its head is announced. */
  private readonly waiting: ModuleBuffer[] = [];

  constructor(
    private readonly context: ModuleContext,
    private readonly listener: WindowListener,
  ) {
    this.windows = context.variant.windows.map(
      (layout, number) => new RawWindow(number, layout, context, (window) => this.finish(window)),
    );
    this.scratch = { bytes: context.newBuffer(SCRATCH_BYTES) };
    this.windows[1].mount(this.scratch);
  }

  /** A message for which there is no room is lost. */
  post(kind: MessageKind, message: Uint8Array): void {
    const buffer = this.poolsIn[kind].take(message);
    if (buffer) {
      if (this.waiting.push(buffer) === 1) this.listener.messageWaiting(kind);
    } else if (kind === 'management') {
      this.context.fault('management messages were lost, as earlier ones had not been freed');
    }
  }

  get waitingBytes(): number {
    return this.waiting.at(0)?.bytes.length ?? 0;
  }

  beginMove(window: RawWindow, command: number): void {
    if (window.moved.pending) {
      return this.context.fault(`window ${window.number} got a move before the last had finished`);
    }
    window.command = command;
    window.bytes = NO_BYTES;
    const worksThrough = command >> 12 === COPY || command >> 12 === CHECKSUM;
    const bytes = worksThrough ? command & SIZE_MASK : 0;
    window.moved.after(MOVE_CYCLES + microseconds(bytes / COPIED_BYTES_PER_MICROSECOND));
  }

  /** Says why the window's index leads to no byte. */
  reportBadAccess({ number, moved, buffer }: RawWindow): void {
    const when = moved.pending
      ? 'before its move had finished'
      : buffer
        ? 'past the end of its buffer'
        : 'with no buffer mounted';
    this.context.fault(`window ${number} was used ${when}`);
  }

  private finish(window: RawWindow): void {
    window.bytes = window.buffer?.bytes ?? NO_BYTES;
    window.result = this.move(window, window.command >> 12, window.command & SIZE_MASK);
    this.listener.moveFinished(window.layout);
  }

  private move(window: RawWindow, operation: number, size: number): number {
    switch (operation) {
      case MOUNT_MESSAGE:
        return this.mountMessage(window);
      case NEW_MANAGEMENT:
        return this.allocate(window, this.managementOut, size);
      case NEW_DATA:
        return this.allocate(window, this.dataOut, size);
      case HAND_OVER:
        return this.handOver(window, size);
      case FREE_MANAGEMENT:
      case FREE_DATA:
        return window.buffer === this.scratch ? 0 : window.mount(undefined);
      case MOUNT_SCRATCH:
        if (this.windows.some((other) => other !== window && other.buffer === this.scratch))
          return 0;
        return window.mount(this.scratch);
      case UNMOUNT_SCRATCH:
        return window.buffer === this.scratch ? window.mount(undefined) : 0;
      case SAVE:
        return this.save(window);
      case RESTORE:
        return this.restore(window);
      case COPY:
        return this.copy(window, size);
      default:
        if (operation === CHECKSUM && this.context.variant.isG) {
          return checksum(this.span(window, size));
        }
        this.context.fault(`${hex(operation << 12)} is no move command`);
        return 0;
    }
  }

  private mountMessage(window: RawWindow): number {
    const message = this.waiting.shift();
    if (!message) this.context.fault('a message was mounted when none was waiting');
    const next = this.waiting.at(0)?.pool;
    if (next) this.listener.messageWaiting(next.kind);
    return window.mount(message);
  }

  private allocate(window: RawWindow, pool: Pool, size: number): number {
    window.mount(undefined);
    const buffer = pool.take(this.context.newBuffer(size));
    if (!buffer)
      this.context.fault(`a ${pool.kind} buffer was asked for that its pool cannot give`);
    return window.mount(buffer);
  }

  private handOver(window: RawWindow, size: number): number {
    const { buffer } = window;
    if (!buffer?.pool || size > buffer.bytes.length) {
      this.context.fault(`window ${window.number} was handed over without a buffer of that size`);
      return 0;
    }
    window.detach();
    this.listener.handedOver(buffer.pool.kind, buffer.bytes.subarray(0, size), () => free(buffer));
    return size;
  }

  private save(window: RawWindow): number {
    free(window.saved?.buffer);
    const buffer = window.detach();
    window.saved = buffer && { buffer, index: window.index };
    return 0;
  }

  private restore(window: RawWindow): number {
    const { saved } = window;
    window.saved = undefined;
    return window.mount(saved?.buffer, saved?.index);
  }

  private copy(commanded: RawWindow, size: number): number {
    const { windows, copyRoute } = this;
    const [from, to] = this.context.variant.isG
      ? [windows.at(copyRoute >> 8), windows.at(copyRoute & 0xff)]
      : [windows[1 - commanded.number], commanded];
    if (!from || !to) {
      this.context.fault('a copy named a window that does not exist');
      return 0;
    }
    const [source, destination] = [this.span(from, size), this.span(to, size)];
    destination.set(source.subarray(0, destination.length));
    from.index += size;
    to.index += size;
    return size;
  }

  private span(window: RawWindow, size: number): Uint8Array {
    const span = window.bytes.subarray(window.index, window.index + size);
    if (span.length < size) this.reportBadAccess(window);
    return span;
  }
}
