import { type ByteLink, keepSilent } from './byte-link.ts';
import { chooseProbe, completesFatalPhantom, splitAtFatalPhantoms } from './phantoms.ts';
import { HEADER_BYTES, MAX_COUNT, REPLY } from './protocol.ts';

/** Below the bootloader's own 3 s, so that a late reply still finds it listening. */
const REPLY_TIMEOUT_MS = 2000;
/** Silence that shows that no reply is on its way: 17 ms of wire, 16 ms of USB, and a margin. */
const MIN_SETTLE_MS = 50;
/** On a slower line, that silence is so much longer than the slowest reply so far. */
const SETTLE_MARGIN = 1.5;
const MAX_SETTLE_MS = 1000;
/** Giving up on the first probe too soon only costs time. */
const FIRST_PROBE_MS = 400;
/**
 * This byte never forms a write command, even mixed with hellos, and makes the shortest packets.
 */
const FILLER = 0x01;
const SHORTEST_PACKET = HEADER_BYTES + 1;
const LONGEST_PACKET = HEADER_BYTES + MAX_COUNT;
/** As far back as a packet that is still open can have begun. */
const REMEMBERED_BYTES = HEADER_BYTES + 256;

/** The bootloader may be in the middle of a packet. Nothing may be sent until it has given up. */
export class OutOfStep extends Error {}

/** Sends one packet at a time, and only while it is sure where the bootloader thinks one starts. */
export class PacketChannel {
  /** What was sent since the two ends were last shown to be in step. */
  private unconfirmed: Uint8Array = new Uint8Array();
  private settleMs = MIN_SETTLE_MS;

  constructor(private readonly link: ByteLink) {}

  /**
   * The bootloader has taken the hellos that were still on their way as the start of a packet. It
   * is safe to complete that packet, because all its bytes are known to be harmless.
   */
  async alignAfterGreeting(): Promise<void> {
    for (
      let stepMs = 2 * MIN_SETTLE_MS;
      !(await this.probe(FIRST_PROBE_MS + stepMs));
      stepMs *= 2
    ) {
      if (stepMs > MAX_SETTLE_MS) throw new OutOfStep();
      await this.fillOpenPacket(stepMs);
    }
  }

  /** Gives the reply. After any but `accepted`, the two ends have been shown to be in step. */
  async exchange(packet: Uint8Array): Promise<number> {
    if (completesFatalPhantom(this.unconfirmed, packet)) await this.confirmInStep();
    let silenceMs = 0;
    for (const part of splitAtFatalPhantoms(packet)) {
      await this.expectSilence(silenceMs);
      await this.link.write(part);
      silenceMs = this.settleMs;
    }
    this.unconfirmed = Buffer.concat([this.unconfirmed, packet]).subarray(-REMEMBERED_BYTES);
    const reply = await this.readReply(REPLY_TIMEOUT_MS);
    if (reply === undefined) throw new OutOfStep();
    if (reply !== REPLY.accepted) await this.confirmInStep();
    return reply;
  }

  /**
   * One extra byte in 256 leaves the checksum right, so that a shifted row is accepted. That shows
   * only in the next packet, which after the last row is this one.
   */
  async confirmInStep(): Promise<void> {
    await this.expectSilence(this.settleMs);
    if (!(await this.probe(REPLY_TIMEOUT_MS))) throw new OutOfStep();
  }

  private async probe(timeoutMs: number): Promise<boolean> {
    const probe = chooseProbe(this.unconfirmed);
    if (!probe) return false;
    await this.link.write(probe);
    if ((await this.readReply(timeoutMs)) !== REPLY.unknownCommand) return false;
    this.unconfirmed = new Uint8Array();
    return true;
  }

  private async fillOpenPacket(stepMs: number): Promise<void> {
    const { link } = this;
    await link.write(new Uint8Array(LONGEST_PACKET).fill(FILLER));
    await keepSilent(link, 2 * stepMs);
    for (let sent = 0; sent < SHORTEST_PACKET; sent++) {
      await link.write(Uint8Array.of(FILLER));
      if ((await link.read(stepMs)) !== undefined) break;
    }
    await keepSilent(link, stepMs);
  }

  private async readReply(timeoutMs: number): Promise<number | undefined> {
    const startMs = this.link.nowMs();
    const reply = await this.link.read(timeoutMs);
    if (reply !== undefined) this.allowFor(this.link.nowMs() - startMs);
    return reply;
  }

  private allowFor(delayMs: number): void {
    this.settleMs = Math.min(Math.max(this.settleMs, SETTLE_MARGIN * delayMs), MAX_SETTLE_MS);
  }

  private async expectSilence(durationMs: number): Promise<void> {
    if ((await this.link.read(durationMs)) !== undefined) throw new OutOfStep();
  }
}
