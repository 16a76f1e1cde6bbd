import { roundUp } from '../ir/types.ts';

export interface Range {
  start: number;
  end: number;
}

/** Hands out addresses, lowest first. It has no end, so callers can tell by how much they overflow. */
export class AddressSpace {
  /** In rising order. */
  readonly free: Range[];

  constructor(start: number) {
    this.free = [{ start, end: Infinity }];
  }

  /** Just past the highest address that is taken. */
  get top(): number {
    return this.free[this.free.length - 1].start;
  }

  /** @param boundary the block does not cross a multiple of this, if it is small enough for that. */
  allocate(size: number, alignment: number, boundary = Infinity, lowest = 0): number {
    for (let index = 0; ; index++) {
      const range = this.free[index];
      let start = roundUp(Math.max(range.start, lowest), alignment);
      if (size <= boundary && (start % boundary) + size > boundary) {
        start = roundUp(start, Math.max(boundary, alignment));
      }
      if (start + size > range.end) continue;
      this.take(index, start, start + size);
      return start;
    }
  }

  /** Takes whatever is free of the range. */
  reserve({ start, end }: Range): void {
    for (let index = this.free.length - 1; index >= 0; index--) {
      const range = this.free[index];
      this.take(index, Math.max(start, range.start), Math.min(end, range.end));
    }
  }

  private take(index: number, start: number, end: number): void {
    if (start >= end) return;
    const range = this.free[index];
    if (start === range.start && end < range.end) {
      range.start = end;
      return;
    }
    const before = { start: range.start, end: start };
    const after = { start: end, end: range.end };
    this.free.splice(index, 1, ...[before, after].filter((part) => part.start < part.end));
  }
}
