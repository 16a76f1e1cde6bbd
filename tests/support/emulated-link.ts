import { Board } from '../../electron/emulator/board/board.ts';
import { CYCLES_PER_MS } from '../../electron/emulator/time.ts';
import type { ByteLink } from '../../electron/flasher/byte-link.ts';
import type { BoardId } from '../../shared/boards/board-id.ts';
import type { FlashImage } from '../../shared/firmware/flash-image.ts';

/** What the line makes of its `index`th byte. */
export type Tamper = (byte: number, index: number) => number[];

/** A cable to an emulated board. Time is the board's, and passes only while the flasher waits. */
export class EmulatedLink implements ByteLink {
  readonly board: Board;
  /** Each write, as the flasher made it. */
  readonly writes: Uint8Array[] = [];
  sentBytes = 0;
  receivedBytes = 0;
  toBoard: Tamper = (byte) => [byte];
  fromBoard: Tamper = (byte) => [byte];
  hasResetLines = true;
  /** How long the board's bytes take to reach the flasher. */
  latencyMs = 0;
  private readonly unread: { byte: number; cycle: number }[] = [];

  constructor(flash: FlashImage, id: BoardId = 'wifi') {
    const { processor, lines } = (this.board = new Board(id, flash));
    lines.programmer.onByte((sent) => {
      const cycle = processor.time.now + this.latencyMs * CYCLES_PER_MS;
      for (const byte of this.fromBoard(sent, this.receivedBytes++))
        this.unread.push({ byte, cycle });
      processor.stop();
    });
  }

  get flash() {
    return this.board.processor.flash.words;
  }

  nowMs() {
    return this.board.processor.time.now / CYCLES_PER_MS;
  }

  async write(bytes: Uint8Array) {
    this.writes.push(bytes);
    const arriving = [...bytes].flatMap((byte) => this.toBoard(byte, this.sentBytes++));
    this.board.lines.programmer.send(Uint8Array.from(arriving));
  }

  async read(timeoutMs: number) {
    const { processor } = this.board;
    const end = processor.time.now + Math.ceil(timeoutMs * CYCLES_PER_MS);
    for (;;) {
      const due = this.unread.at(0)?.cycle ?? Infinity;
      if (due <= processor.time.now) return this.unread.shift()?.byte;
      if (processor.time.now >= end) return undefined;
      processor.runUntil(Math.min(end, due));
    }
  }

  async setResetLines(asserted: boolean) {
    if (this.hasResetLines) this.board.processor.holdInReset(asserted);
    return this.hasResetLines;
  }

  /** All that comes in this time, one character for each byte. */
  async listen(durationMs: number) {
    const endMs = this.nowMs() + durationMs;
    let text = '';
    while (this.nowMs() < endMs) {
      const byte = await this.read(endMs - this.nowMs());
      if (byte !== undefined) text += String.fromCharCode(byte);
    }
    return text;
  }
}
