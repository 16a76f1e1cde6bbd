import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

test('either edge of an enabled pin sets the flag', () => {
  const rig = new BoardRig();
  rig.set('CNEN5', { CN71IE: 1 });
  const flags = (
    [
      [2, 1],
      [5, 1],
      [5, 1],
      [5, 0],
    ] as const
  ).map(([pin, level]) => {
    rig.drivePin(pin, level);
    return rig.takeFlag('CN');
  });
  expect(flags).toEqual([false, true, false, true]);
});
