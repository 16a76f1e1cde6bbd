import { onTestFinished } from 'vitest';
import type { Firmware } from './build-firmware.ts';
import { startBoard, type TestBoard } from './firmware.ts';
import { type NetworkOptions, TestLan } from './lan.ts';

export { type NetworkOptions, START_UNIX_MS } from './lan.ts';

export class TestNetwork<Board extends TestBoard = TestBoard> extends TestLan<Board> {
  /** With text, it is `board.runUntil`: it gives the output since the last match. */
  override until(isDone: () => boolean, maxMs?: number): Promise<void>;
  override until(text: string, maxMs?: number): Promise<string>;
  override async until(goal: string | (() => boolean), maxMs = 30_000): Promise<unknown> {
    if (typeof goal !== 'string') return super.until(goal, maxMs);
    if (await this.runWhile(() => !this.board.hasPrinted(goal), maxMs)) {
      return this.board.runUntil(goal);
    }
    throw this.board.failure(`${JSON.stringify(goal)} was not printed within ${maxMs} ms`);
  }
}

/** Closed when the test ends. For one that several tests share, use `new TestNetwork` and `close`. */
export function attachNetwork<Board extends TestBoard>(board: Board, options?: NetworkOptions) {
  const network = new TestNetwork(board, options);
  onTestFinished(() => network.close());
  return network;
}

export function startNetwork(firmware: Firmware, options?: NetworkOptions) {
  return attachNetwork(startBoard(firmware), options);
}
