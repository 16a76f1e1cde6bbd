/** The terminal draws several megabytes a second, so this much keeps it a moment behind at most. */
export const MAX_WAITING_BYTES = 1024 * 1024;

type Draw = (data: Uint8Array | string, onDrawn: () => void) => void;

/** Feeds a terminal no faster than it draws. Under a flood the oldest output goes, and it says so. */
export class OutputQueue {
  private waiting: Uint8Array[] = [];
  private waitingBytes = 0;
  private skippedBytes = 0;
  private isDrawing = false;

  constructor(private readonly draw: Draw) {}

  push(bytes: Uint8Array): void {
    this.waiting.push(bytes);
    this.waitingBytes += bytes.length;
    while (this.waitingBytes > MAX_WAITING_BYTES && this.waiting.length > 1) {
      const skipped = this.waiting.shift()?.length ?? 0;
      this.waitingBytes -= skipped;
      this.skippedBytes += skipped;
    }
    if (!this.isDrawing) this.drawWaiting();
  }

  discard(): void {
    this.waiting = [];
    this.waitingBytes = 0;
    this.skippedBytes = 0;
  }

  private drawWaiting(): void {
    const batch: (Uint8Array | string)[] = this.waiting;
    if (this.skippedBytes > 0) batch.unshift(`\r\n[${this.skippedBytes} bytes were skipped]\r\n`);
    this.discard();
    this.isDrawing = batch.length > 0;
    batch.forEach((data, index) =>
      this.draw(data, () => index === batch.length - 1 && this.drawWaiting()),
    );
  }
}
