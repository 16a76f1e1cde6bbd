import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

test('a disabled module is reset and ignores writes until it is enabled again', () => {
  const rig = new BoardRig();
  rig.write('PR2', 100);
  rig.set('T2CON', { TON: 1 });
  rig.set('PMD1', { T2MD: 1 });
  rig.set('T2CON', { TON: 1 });
  rig.run(200);
  expect([rig.read('T2CON'), rig.read('TMR2'), rig.takeFlag('T2')]).toEqual([0, 0, false]);
  rig.set('PMD1', { T2MD: 0 });
  rig.set('T2CON', { TON: 1 });
  rig.run(200);
  expect(rig.read('TMR2')).toBe(200);
});
