import type { FlashPhase, FlashProgress } from '../../shared/flashing.ts';
import { hex } from '../../shared/pic24/disassembler.ts';
import { PortError } from '../serial/port-error.ts';
import { type ByteLink, keepSilent } from './byte-link.ts';
import type { DownloadPlan, PageWrite } from './download-plan.ts';
import { checkNotCancelled, FlashError } from './flash-error.ts';
import { greet, pulseReset } from './greeting.ts';
import { OutOfStep, PacketChannel } from './packet-channel.ts';
import { BOOTLOADER_GONE_MS, REPLY } from './protocol.ts';

export const DEFAULT_WAIT_MS = 20_000;
/** Long enough for a board that is listening to answer, before anyone is asked to do anything. */
const FIRST_GREETING_MS = 600;
const PACKET_ATTEMPTS = 5;
const PAGE_ATTEMPTS = 3;
const DOWNLOAD_ATTEMPTS = 3;
const CHECK_THE_LINE = 'Check the cable and the power, or try another USB socket.';
const KEEP_IT_RUNNING =
  'That page holds the jump to the bootloader: keep the board powered, do not reset it, and turn the DTR and RTS reset off for the next try.';

export interface DownloadOptions {
  /** Whether to pulse DTR and RTS. */
  autoReset: boolean;
  /** How long the user has to press the reset button. */
  waitMs?: number;
  /** Takes effect between packets. */
  signal?: AbortSignal;
  onProgress?(progress: FlashProgress): void;
}

class Download {
  private writtenBytes = 0;
  private hasBegunWriting = false;

  constructor(
    private readonly link: ByteLink,
    private readonly plan: DownloadPlan,
    private readonly options: DownloadOptions,
  ) {}

  async run(): Promise<void> {
    try {
      for (let attempt = 1; attempt <= DOWNLOAD_ATTEMPTS; attempt++) {
        await this.reachBootloader(attempt > 1);
        if (await this.writeAll()) return;
        this.report('recovering');
        // Not even a cancellation cuts this short: any byte now could complete a stray packet.
        await keepSilent(this.link, BOOTLOADER_GONE_MS);
      }
      throw new FlashError('bad-line', `The line keeps losing or adding bytes. ${CHECK_THE_LINE}`);
    } catch (error) {
      throw this.withOutcome(error);
    }
  }

  private async reachBootloader(isRestart: boolean): Promise<void> {
    const { link } = this;
    const { autoReset, signal, waitMs = DEFAULT_WAIT_MS } = this.options;
    checkNotCancelled(signal);
    this.writtenBytes = 0;
    this.report('connecting');
    // Without a program the board is listening again, and a reset might find page 0 half written.
    if (isRestart && (await greet(link, FIRST_GREETING_MS, signal))) return;
    if (autoReset) await pulseReset(link);
    if (await greet(link, FIRST_GREETING_MS, signal)) return;
    this.report('waiting-for-reset');
    if (await greet(link, waitMs, signal)) return;
    throw new FlashError(
      'no-answer',
      isRestart
        ? `The board stopped answering. ${CHECK_THE_LINE}`
        : 'No answer from the bootloader. Check that this is the right port and that the board ' +
            'has power, and press its reset button when asked.',
    );
  }

  /**
   * False if we and the bootloader disagree on where packets start. All rows must then be sent
   * again.
   */
  private async writeAll(): Promise<boolean> {
    const channel = new PacketChannel(this.link);
    try {
      this.report('writing');
      await channel.alignAfterGreeting();
      for (const page of this.plan.pages) await this.writePage(channel, page);
      await channel.confirmInStep();
      return true;
    } catch (error) {
      if (error instanceof OutOfStep) return false;
      throw error;
    }
  }

  /** After a failed read-back or a garbled reply, the row and the erase flag are both unknown. */
  private async writePage(channel: PacketChannel, { address, packets }: PageWrite): Promise<void> {
    const startBytes = this.writtenBytes;
    let reply: number = REPLY.accepted;
    for (let attempt = 1; attempt <= PAGE_ATTEMPTS; attempt++) {
      this.writtenBytes = startBytes;
      for (const packet of packets) {
        // A page that failed is rewritten first, as it may hold one of the two jumps.
        if (attempt === 1) checkNotCancelled(this.options.signal);
        reply = await this.send(channel, packet);
        if (reply !== REPLY.accepted) break;
        this.writtenBytes += packet.length;
        this.report('writing');
      }
      if (reply === REPLY.accepted) return;
    }
    const page = `the page at ${hex(address)}`;
    if (reply === REPLY.protected) {
      throw new FlashError('refused', `The bootloader refuses to write ${page}: it lies there.`);
    }
    if (reply === REPLY.notVerified) {
      throw new FlashError(
        'not-verified',
        `What is written to ${page} does not read back. The supply may be weak, or the flash worn.` +
          (address === 0 ? ` ${KEEP_IT_RUNNING}` : ''),
      );
    }
    throw new FlashError('bad-line', `The replies for ${page} make no sense. ${CHECK_THE_LINE}`);
  }

  /** A bad checksum changes nothing, the erase flag included, so the packet alone is sent again. */
  private async send(channel: PacketChannel, packet: Uint8Array): Promise<number> {
    this.hasBegunWriting = true;
    for (let attempt = 1; attempt <= PACKET_ATTEMPTS; attempt++) {
      const reply = await channel.exchange(packet);
      if (reply !== REPLY.badChecksum) return reply;
    }
    throw new FlashError(
      'bad-line',
      `The board refused a packet ${PACKET_ATTEMPTS} times for a bad checksum. ${CHECK_THE_LINE}`,
    );
  }

  private report(phase: FlashPhase): void {
    this.options.onProgress?.({ phase, fraction: this.writtenBytes / this.plan.totalBytes });
  }

  private withOutcome(error: unknown): unknown {
    const outcome = this.hasBegunWriting
      ? 'The program on the board may be incomplete: flash it again.'
      : 'The board was not changed.';
    if (error instanceof FlashError)
      return new FlashError(error.fault, `${error.message} ${outcome}`);
    if (!(error instanceof PortError)) return error;
    return new FlashError('unplugged', `${error.message} ${outcome}`);
  }
}

/**
 * Resolves once the bootloader has written and read back every row.
 * @throws FlashError, which says what state the board is in.
 */
export function download(
  link: ByteLink,
  plan: DownloadPlan,
  options: DownloadOptions,
): Promise<void> {
  return new Download(link, plan, options).run();
}
