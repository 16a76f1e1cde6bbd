import type { Clock } from '../peripheral-host.ts';

/**
 * Each write of a sequence must follow the previous one at once, with time only to load a literal.
 */
const MAX_GAP_CYCLES = 2;

/** Two key bytes that, written back to back, open a guarded register for the next write. */
export class KeySequence {
  private firstAt = -Infinity;
  private openedAt = -Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly first: number,
    private readonly second: number,
  ) {}

  get isOpen(): boolean {
    return this.clock.now - this.openedAt <= MAX_GAP_CYCLES;
  }

  write(byte: number): void {
    const { now } = this.clock;
    const completes = byte === this.second && now - this.firstAt <= MAX_GAP_CYCLES;
    this.openedAt = completes ? now : -Infinity;
    this.firstAt = byte === this.first ? now : -Infinity;
  }

  close(): void {
    this.firstAt = this.openedAt = -Infinity;
  }
}
