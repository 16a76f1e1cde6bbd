import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

test('a device answers firmware that works any two pins by hand, until it is detached', () => {
  const rig = new BoardRig();
  const device = { start: (address: number) => address === 0x48, write: () => true, read: () => 0 };
  const detach = rig.attachI2cDevice(device, rig.net(4), rig.net(5));
  const clock = (TRISF5: number) => rig.set('TRISF', { TRISF5 });
  const data = (TRISF3: number) => rig.set('TRISF', { TRISF3 });
  data(0);
  for (const bit of '100100001') {
    clock(0);
    data(Number(bit));
    clock(1);
  }
  expect(rig.state(5)).toMatchObject({ direction: 'input', level: 0, floating: false });
  detach();
  expect([rig.state(4).floating, rig.state(5).floating]).toEqual([true, true]);
});
