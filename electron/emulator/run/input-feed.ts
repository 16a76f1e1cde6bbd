/** More than the fastest UART takes between two feeds, so that the line never runs dry. */
const FEED_BYTES = 4096;

interface Line {
  readonly pendingBytes: number;
  send(bytes: Uint8Array): void;
}

/** Passes writes to a serial line as it drains, and tells the writer when each has been sent. */
export class InputFeed {
  private readonly writes: { rest: Uint8Array; onTaken(): void }[] = [];

  constructor(private readonly line: Line) {}

  write(bytes: Uint8Array, onTaken: () => void): void {
    this.writes.push({ rest: bytes, onTaken });
    this.feed();
  }

  feed(): void {
    while (this.writes.length > 0 && this.line.pendingBytes < FEED_BYTES) {
      const [write] = this.writes;
      this.line.send(write.rest.subarray(0, FEED_BYTES));
      write.rest = write.rest.subarray(FEED_BYTES);
      if (write.rest.length === 0) this.writes.shift()?.onTaken();
    }
  }
}
