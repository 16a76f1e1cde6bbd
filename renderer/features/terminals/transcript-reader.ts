import type { TranscriptChunk } from '../../../shared/terminals/terminal.ts';
import { api } from '../../platform/host/api.ts';

/** It is given no more until a promise that it returned has settled. */
type Consumer = (chunks: TranscriptChunk[], skippedBytes: number) => unknown;

/** Reads a terminal's transcript from the host, as fast as its consumer takes it. */
export class TranscriptReader {
  private position?: number;
  private isReading = false;
  private hasMore = false;
  private isStopped = false;

  constructor(
    private readonly id: string,
    private readonly consume: Consumer,
    private readonly maxBehind?: number,
  ) {
    this.catchUp();
  }

  catchUp(): void {
    this.hasMore = true;
    // A read fails when the terminal or the line to the host has gone, and both are shown.
    if (!this.isReading) this.readToEnd().catch(console.warn);
  }

  stop(): void {
    this.isStopped = true;
  }

  private async readToEnd(): Promise<void> {
    const { id, maxBehind } = this;
    this.isReading = true;
    try {
      while (this.hasMore && !this.isStopped) {
        this.hasMore = false;
        const part = await api.terminals.read({ id, from: this.position, maxBehind });
        if (this.isStopped) return;
        this.position = part.next;
        this.hasMore ||= part.next < part.end;
        if (part.chunks.length > 0) await this.consume(part.chunks, part.skippedBytes);
      }
    } finally {
      this.isReading = false;
    }
  }
}
