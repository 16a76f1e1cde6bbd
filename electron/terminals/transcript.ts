import type { TranscriptChunk, TranscriptExcerpt } from '../../shared/terminals/terminal.ts';

/** Over twenty minutes at 115200 baud. */
export const TRANSCRIPT_BYTES = 16 * 1024 * 1024;
const MAX_MARKS = 200_000;
/** What a page draws without a noticeable pause. */
const EXCERPT_BYTES = 64 * 1024;
const EXCERPT_CHUNKS = 2000;
/** Within a line, times are kept no finer than this. */
const MARK_INTERVAL_MS = 100;
const LINE_FEED = 0x0a;

/** Where a chunk begins. It lasts until the next mark. */
interface Mark extends Omit<TranscriptChunk, 'bytes'> {
  position: number;
}

/** The latest of what a terminal has carried, with its times, in fixed memory. */
export class Transcript {
  private readonly ring: Uint8Array;
  private marks: Mark[] = [];
  private end = 0;

  constructor(capacity = TRANSCRIPT_BYTES) {
    this.ring = new Uint8Array(capacity);
  }

  append(chunk: TranscriptChunk): void {
    const { kind, timeMs, bytes } = chunk;
    if (bytes.length === 0) return;
    if (this.needsMark(chunk)) this.marks.push({ kind, timeMs, position: this.end });
    if (this.marks.length > MAX_MARKS) this.marks.splice(0, MAX_MARKS / 10);

    const kept = bytes.subarray(-this.ring.length);
    this.end += bytes.length;
    const offset = (this.end - kept.length) % this.ring.length;
    const room = this.ring.length - offset;
    this.ring.set(kept.subarray(0, room), offset);
    this.ring.set(kept.subarray(room));
  }

  read(from?: number, maxBehind = Infinity): TranscriptExcerpt {
    const { end, marks } = this;
    const oldest = Math.max(marks[0]?.position ?? end, end - this.ring.length);
    const wanted = Math.min(from ?? oldest, end);
    const start = Math.max(wanted, oldest, end - maxBehind);
    const chunks: TranscriptChunk[] = [];
    let next = start;
    let index = marks.findLastIndex(({ position }) => position <= start);
    while (next < Math.min(end, start + EXCERPT_BYTES) && chunks.length < EXCERPT_CHUNKS) {
      const { kind, timeMs } = marks[index++];
      const limit = kind === 'event' ? Infinity : start + EXCERPT_BYTES;
      const stop = Math.min(marks[index]?.position ?? end, limit);
      chunks.push({ kind, timeMs, bytes: this.copy(next, stop) });
      next = stop;
    }
    return { chunks, skippedBytes: start - wanted, next, end };
  }

  *chunks(): Generator<TranscriptChunk> {
    for (let part = this.read(); part.chunks.length > 0; part = this.read(part.next)) {
      yield* part.chunks;
    }
  }

  clear(): void {
    this.marks = [];
  }

  /** A port gives a few bytes at a time, and only the times at which lines begin are shown. */
  private needsMark({ kind, timeMs, bytes }: TranscriptChunk): boolean {
    const last = this.marks.at(-1);
    if (last?.kind !== kind || kind === 'event') return true;
    if (timeMs === last.timeMs) return false;
    const beginsLine = this.ring[(this.end - 1) % this.ring.length] === LINE_FEED;
    const holdsBeginning = bytes.subarray(0, -1).includes(LINE_FEED);
    return beginsLine || holdsBeginning || timeMs - last.timeMs >= MARK_INTERVAL_MS;
  }

  private copy(from: number, to: number): Uint8Array {
    const offset = from % this.ring.length;
    const first = this.ring.subarray(offset, offset + to - from);
    const bytes = new Uint8Array(to - from);
    bytes.set(first);
    bytes.set(this.ring.subarray(0, bytes.length - first.length), first.length);
    return bytes;
  }
}
