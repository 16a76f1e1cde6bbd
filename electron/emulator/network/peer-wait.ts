import type { Clock } from '../peripheral-host.ts';
import { cyclesIn } from '../time.ts';

/** Emulated time that may pass at any speed after an exchange, so that transfers are not slowed. */
const HEAD_START_MS = 20;

/** How long to wait for a real peer. Longer is safer, but slows a fast run more. */
export const PEER_TIMEOUT_MS = { connection: 10_000, stream: 1000, datagram: 250 } as const;

interface Wait {
  cycle: number;
  timeoutMs: number;
  wallMs?: number;
}

/**
 * A board that runs faster than real time would see its time limits expire while a real program
 * takes a few milliseconds to answer. So, for a while after each exchange with one, emulated time
 * is held to real time, which the caller supplies.
 */
export class PeerWait {
  private readonly waits = new Map<object, Wait>();

  constructor(private readonly clock: Clock) {}

  expect(peer: object, timeoutMs: number): void {
    this.waits.set(peer, { cycle: this.clock.now, timeoutMs });
  }

  settle(peer: object): void {
    this.waits.delete(peer);
  }

  /** For something that is sure to end: a lookup, a connection attempt. */
  async during<Result>(promise: Promise<Result>): Promise<Result> {
    this.expect(promise, PEER_TIMEOUT_MS.connection);
    try {
      return await promise;
    } finally {
      this.settle(promise);
    }
  }

  /** The cycle that the board should not pass yet. */
  limit(wallMs: number): number {
    let limit = Infinity;
    for (const [peer, wait] of this.waits) {
      const waitedMs = wallMs - (wait.wallMs ??= wallMs);
      if (waitedMs > wait.timeoutMs) this.settle(peer);
      else limit = Math.min(limit, wait.cycle + cyclesIn(HEAD_START_MS + waitedMs));
    }
    return limit;
  }
}
