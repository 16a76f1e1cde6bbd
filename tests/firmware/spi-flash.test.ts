import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Emulation } from '../../electron/emulator/run/emulation.ts';
import type { BoardId } from '../../shared/boards/board-id.ts';
import { CYCLES_PER_SECOND } from '../../shared/pic24/memory-map.ts';
import { buildFirmware, startBoard } from '../support/firmware.ts';

const program = readFileSync(new URL('programs/spi-flash.c', import.meta.url), 'utf8');
const build = (board: BoardId) => buildFirmware({ board, files: { 'taskFlyport.c': program } });

test.each(['ethernet', 'wifi-g'] as const)('%s writes, erases and reads its flash', async (id) => {
  const board = startBoard(await build(id));
  const { memory } = board.chips.flash!;
  memory.fill(0x55, 0x10000, 0x13000);
  expect(board.runUntil('>')).toContain('<0 0 ffff0007 ffff5555 77726170 >');
  expect([memory[0x10f82], memory[0x110ad], memory[0x110ae]]).toEqual([7, (300 * 7) & 0xff, 0xff]);
  expect(board.chips.faults).toEqual([]);
});

test('the Wi-Fi B board reads as erased', async () => {
  expect(startBoard(await build('wifi')).runUntil('>')).toContain(' ffffffff ffffffff ffffffff >');
});

test('a state file keeps the flash, also through a run on a board without one', async () => {
  let state: Uint8Array | undefined;
  const starts = [];
  for (const board of ['ethernet', 'ethernet', 'wifi', 'wifi-g'] as const) {
    const { image } = await build(board);
    const keepState = { state, fileName: 'board.state' };
    const emulation = new Emulation({ board, image, keepState, untilText: '>' });
    emulation.advanceTo(CYCLES_PER_SECOND);
    starts.push(/<(\d+)/.exec(String(Buffer.from(emulation.takeOutput()[0][1])))?.[1]);
    state = emulation.saveState();
  }
  expect(starts).toEqual(['0', '1', '0', '2']);
});
