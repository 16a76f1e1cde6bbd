import { type TraceChunk, type TraceLevel, UNRECORDED } from '../../../shared/bench/bench-state.ts';

/** For each pin, which is 2.4 MB. When it is full the oldest quarter goes. */
const MAX_CHANGES = 2 ** 18;

/** The latest changes of one pin, in order of time. */
export class Recording {
  length = 0;
  readonly cycles: Float64Array;
  readonly levels: Uint8Array;

  constructor(capacity = MAX_CHANGES) {
    this.cycles = new Float64Array(capacity);
    this.levels = new Uint8Array(capacity);
  }

  append({ cycles, levels }: Omit<TraceChunk, 'pin'>): void {
    cycles.forEach((cycle, index) => {
      if (levels[index] === this.level(this.length - 1)) return;
      if (this.length === this.cycles.length) this.dropOldest();
      this.cycles[this.length] = cycle;
      this.levels[this.length++] = levels[index];
    });
  }

  /** Of the last change at or before `cycle`; -1 if there is none. */
  indexAt(cycle: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.cycles[middle] <= cycle) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  level(index: number): TraceLevel {
    return index < 0 || index >= this.length ? UNRECORDED : (this.levels[index] as TraceLevel);
  }

  /** Whether the pin really changed there, as opposed to the recording's starting or stopping. */
  isEdge(index: number): boolean {
    return this.level(index) !== UNRECORDED && this.level(index - 1) !== UNRECORDED;
  }

  private dropOldest(): void {
    const count = this.length >> 2;
    this.cycles.copyWithin(0, count);
    this.levels.copyWithin(0, count);
    this.length -= count;
  }
}
