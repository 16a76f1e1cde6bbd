/** Enough for any board to send without waiting; a paused reader holds no more than this. */
export const RECEIVE_WINDOW_BYTES = 8192;
const MAX_EARLY_SEGMENTS = 64;

interface Piece {
  offset: number;
  data: Buffer;
  isLast: boolean;
}

/** Puts a peer's segments in order. Offsets count sequence numbers from its SYN, which is 0. */
export class TcpReceiver {
  /** The first offset that has not come. */
  next = 1;
  hasEnded = false;
  private ready: Buffer[] = [];
  private readyBytes = 0;
  private early: Piece[] = [];

  get window(): number {
    return RECEIVE_WINDOW_BYTES - this.readyBytes;
  }

  add(piece: Piece): void {
    if (this.hasEnded || piece.offset > this.next + this.window) return;
    if (piece.offset > this.next && this.early.length >= MAX_EARLY_SEGMENTS) return;
    this.early.push(piece);
    this.early.sort((a, b) => a.offset - b.offset);
    while (!this.hasEnded && this.early.length > 0 && this.early[0].offset <= this.next) {
      this.append(this.early.splice(0, 1)[0]);
    }
  }

  /** What has come in order and has not been taken yet. */
  take(): Buffer {
    const data = Buffer.concat(this.ready);
    this.ready = [];
    this.readyBytes = 0;
    return data;
  }

  private append({ offset, data, isLast }: Piece): void {
    const start = this.next - offset;
    const fresh = data.subarray(start, start + this.window);
    if (fresh.length > 0) this.ready.push(fresh);
    this.readyBytes += fresh.length;
    this.next += fresh.length;
    if (!isLast || offset + data.length !== this.next) return;
    this.hasEnded = true;
    this.next++;
  }
}
