/** The latest bytes of a stream, in fixed memory. */
export class ByteHistory {
  private readonly ring: Uint8Array;
  private written = 0;

  constructor(capacity: number) {
    this.ring = new Uint8Array(capacity);
  }

  append(bytes: Uint8Array): void {
    const kept = bytes.subarray(-this.ring.length);
    const start = this.written % this.ring.length;
    const room = this.ring.length - start;
    this.ring.set(kept.subarray(0, room), start);
    this.ring.set(kept.subarray(room));
    this.written += kept.length;
  }

  read(): Uint8Array {
    if (this.written < this.ring.length) return this.ring.slice(0, this.written);
    const oldest = this.written % this.ring.length;
    return Buffer.concat([this.ring.subarray(oldest), this.ring.subarray(0, oldest)]);
  }

  clear(): void {
    this.written = 0;
  }
}
