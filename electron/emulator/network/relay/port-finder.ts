import type { FlashImage } from '../../../../shared/firmware/flash-image.ts';
import type { Alarm } from '../../peripheral-host.ts';
import { cyclesIn } from '../../time.ts';
import { ACK, MAX_SEGMENT_BYTES, RST, type Segment, SYN, writeTcp } from '../packets/tcp.ts';
import type { Datagram } from '../packets/udp.ts';
import { resetFor } from '../tcp/tcp-stack.ts';
import type { Forwards } from './forwards.ts';
import type { RelayContext } from './relay-context.ts';
import { HOUSEKEEPING_PORTS } from './udp-relay.ts';

/** Above the ports from which forwarded connections come. */
const PROBE_PORT = 65_000;
const USUAL_PORTS = [80, 23, 8080, 21, 502, 1883, 9760];
const MAX_LIKELY_PORTS = 48;
/** A probe costs the board about a millisecond. */
const PROBE_GAP_MS = 25;
const FIRST_PAUSE_MS = 250;
const MAX_PAUSE_MS = 4000;

/**
 * The ports that a firmware is likely to use. The framework takes a port as text, so they are the
 * numbers among its strings. Those lie two bytes to a word, or three if start-up code copies them.
 * The web server's port is a number in the settings, and so has to be given.
 */
export function likelyPorts({ words }: FlashImage, httpPort?: number): number[] {
  const ports = new Set<number>();
  for (const bytesPerWord of [2, 3]) {
    const bytes = Buffer.alloc(words.length * bytesPerWord);
    words.forEach((word, index) => {
      for (let i = 0; i < bytesPerWord; i++) bytes[index * bytesPerWord + i] = word >>> (8 * i);
    });
    for (const [digits] of bytes.toString('latin1').matchAll(/(?<![\d.])[1-9]\d{1,4}(?=\0)/g)) {
      if (Number(digits) <= 0xffff) ports.add(Number(digits));
    }
  }
  // Short numbers also arise by chance among instructions.
  const longestFirst = [...ports].sort((a, b) => `${b}`.length - `${a}`.length);
  const guessed = [...new Set([...USUAL_PORTS, ...longestFirst])].slice(0, MAX_LIKELY_PORTS);
  return httpPort === undefined ? guessed : [...new Set([httpPort, ...guessed])];
}

export function isProbe({ sourcePort, destinationPort, flags }: Segment): boolean {
  const hasProbeFlags = (flags & (SYN | RST)) !== 0;
  return hasProbeFlags && (sourcePort === PROBE_PORT || destinationPort === PROBE_PORT);
}

/**
 * Finds the ports on which the board listens, and forwards them. A TCP port is probed with a
 * handshake that is never completed, so the firmware sees no client. UDP has no such harmless
 * probe, so a UDP port is found when the board sends from it.
 */
export class PortFinder {
  private index = 0;
  private pauseMs = FIRST_PAUSE_MS;
  private readonly alarm: Alarm;

  constructor(
    private readonly context: RelayContext,
    private readonly forwards: Forwards,
    private readonly ports: readonly number[],
  ) {
    this.alarm = context.clock.createAlarm(() => this.probeNext());
    this.alarm.after(cyclesIn(FIRST_PAUSE_MS));
  }

  /** True if the segment was the answer to a probe. */
  takeAnswer(segment: Segment): boolean {
    const { router, addressing } = this.context;
    const { destination, destinationPort, sourcePort, flags } = segment;
    if (destination !== addressing.own || destinationPort !== PROBE_PORT) return false;
    if (flags & RST) return true;
    if ((flags & (SYN | ACK)) !== (SYN | ACK)) return false;
    router.sendIp(writeTcp(resetFor(segment)));
    void this.forwards.addFound('tcp', sourcePort);
    return true;
  }

  hear({ sourcePort: port }: Datagram): void {
    if (!this.ports.includes(port) || HOUSEKEEPING_PORTS.includes(port)) return;
    if (!this.forwards.covers('udp', port)) void this.forwards.addFound('udp', port);
  }

  private probeNext(): void {
    const { router, addressing } = this.context;
    const port = this.ports.at(this.index++);
    if (addressing.board === undefined) this.pauseMs = FIRST_PAUSE_MS;
    if (addressing.board === undefined || port === undefined) {
      this.index = 0;
      this.alarm.after(cyclesIn(this.pauseMs));
      this.pauseMs = Math.min(this.pauseMs * 2, MAX_PAUSE_MS);
      return;
    }
    this.alarm.after(cyclesIn(PROBE_GAP_MS));
    if (this.forwards.covers('tcp', port)) return;
    router.sendIp(
      writeTcp({
        source: addressing.own,
        sourcePort: PROBE_PORT,
        destination: addressing.board,
        destinationPort: port,
        sequence: this.context.clock.now % 2 ** 32,
        acknowledgment: 0,
        flags: SYN,
        window: MAX_SEGMENT_BYTES,
        maxSegmentBytes: MAX_SEGMENT_BYTES,
        data: Buffer.alloc(0),
      }),
    );
  }
}
