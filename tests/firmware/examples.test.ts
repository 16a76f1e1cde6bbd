import { describe, expect, it } from 'vitest';
import { listExamples, readExample } from '../../electron/project/examples.ts';
import type { BoardId } from '../../shared/boards/board-id.ts';
import { TestBench } from '../support/bench.ts';
import { buildFirmware, START_UP_TEXT, startBoard, type TestBoard } from '../support/firmware.ts';
import { BENCH_BEHAVIOUR } from './bench-examples.ts';

function risingTimesMs(board: TestBoard, pin: number) {
  const times: number[] = [];
  board.watchPin(pin, (level) => level && times.push(board.nowMs));
  return times;
}

/** What an example must do, beyond building cleanly and running without a trap. */
const BEHAVIOUR: Record<string, (board: TestBoard, bench: TestBench) => void> = {
  ...BENCH_BEHAVIOUR,
  blank(board) {
    board.runFor(100);
    expect(board.output).toBe(START_UP_TEXT);
  },
  blink(board) {
    const times = risingTimesMs(board, 19);
    board.runUntil('Blink 1\r\nBlink 2\r\nBlink 3\r\n');
    expect((times[2] - times[1]) / 1000).toBeCloseTo(1, 1);
  },
  'serial-echo'(board) {
    board.send(`on\r\n${'x'.repeat(100)}\n`);
    board.runUntil(`You said: on\r\nYou said: ${'x'.repeat(63)}\r\n`);
    expect(board.pinLevel(19)).toBe(1);
    board.send('off\r');
    board.runUntil('You said: off');
    expect(board.pinLevel(19)).toBe(0);
  },
  tasks(board) {
    const [fast, slow] = [19, 21].map((pin) => risingTimesMs(board, pin));
    board.runFor(3000);
    expect([fast[2] - fast[1], slow[2] - slow[1]].map(Math.round)).toEqual([400, 1400]);
    expect(board.output.match(/p19 is on/g)).toHaveLength(fast.length);
    expect(board.output.match(/p21 is on/g)).toHaveLength(slow.length);
  },
};

describe.each(await listExamples())('the example $name', ({ name, boards }) => {
  it.each(boards)('runs on the %s board', async (id: BoardId) => {
    const { files, settings } = await readExample(name);
    const firmware = await buildFirmware({ files: Object.fromEntries(files), settings, board: id });
    expect(firmware.diagnostics).toEqual([]);
    const board = startBoard(firmware);
    const unmodelled: string[] = [];
    board.processor.onUnmodelled((what) => unmodelled.push(what));
    const bench = new TestBench(board, settings.bench);
    BEHAVIOUR[name]?.(board, bench);
    board.runFor(1000);
    expect(unmodelled).toEqual([]);
    expect(bench.sample().warnings).toEqual([]);
  });
});
