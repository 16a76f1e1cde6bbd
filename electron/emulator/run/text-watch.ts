/** Finds a text in a stream of bytes, however the stream is cut. */
export class TextWatch {
  private readonly wanted: Uint8Array;
  /** The latest bytes, as a ring. */
  private readonly recent: Uint8Array;
  private count = 0;

  constructor(text: string) {
    this.wanted = new TextEncoder().encode(text);
    this.recent = new Uint8Array(this.wanted.length);
  }

  /** Whether the stream so far ends with the text. */
  get matches(): boolean {
    const { wanted, recent, count } = this;
    if (count < wanted.length) return false;
    return wanted.every((byte, index) => byte === recent[(count + index) % wanted.length]);
  }

  add(byte: number): void {
    this.recent[this.count++ % this.wanted.length] = byte;
  }
}
