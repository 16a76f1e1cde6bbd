import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

test.each([0, 1, 2, 3, 4])('INT%i sets its flag on the chosen edge, in Sleep too', (unit) => {
  const rig = new BoardRig();
  if (unit > 0) rig.routeInput(`INT${unit}`, 7);
  rig.sleep();
  const flags = [0, 1].flatMap((falling) => {
    rig.set('INTCON2', { [`INT${unit}EP`]: falling });
    return ([1, 0] as const).map((level) => {
      rig.drivePin(7, level);
      return rig.takeFlag(`INT${unit}`);
    });
  });
  expect(flags).toEqual([true, false, false, true]);
});
