import { expect, test } from 'vitest';
import { BOARD_IDS } from '../../../shared/boards/board-id.ts';
import { BoardRig } from '../../../tests/support/board-rig.ts';
import { transact } from '../../../tests/support/chip-rig.ts';

test('each board has its own chips', () => {
  const fitted = BOARD_IDS.map((id) => new BoardRig(id).chips);
  expect(fitted.map(({ radio, flash }) => [!!radio, !!flash])).toEqual([
    [true, false],
    [true, true],
    [false, true],
  ]);
});

test('a fault is passed on once', () => {
  const { chips } = new BoardRig('ethernet');
  const heard: string[] = [];
  chips.faulted.listen((message) => heard.push(message));
  for (const address of [1, 2]) transact(chips.flash!, 0x02, 0, 0, address, 0);
  expect(heard).toEqual(['SPI flash: command 0x2 came without a write enable']);
});
