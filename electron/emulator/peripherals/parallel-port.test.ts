import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

function ethernetBus() {
  const rig = new BoardRig('ethernet');
  const log: string[] = [];
  let next = 1;
  rig.attachParallelDevice({
    read: (address) => (log.push(`read ${address.toString(16)}`), next++),
    write: (address, byte) => log.push(`write ${address.toString(16)} ${byte}`),
  });
  rig.write('PMMODE', 0x0208);
  rig.write('PMCON', 0x8b23);
  return { rig, log };
}

test('a write is one bus cycle, at the address that it began with', () => {
  const { rig, log } = ethernetBus();
  rig.write('PMADDR', 0x401e);
  rig.write('PMDIN1', 7);
  rig.write('PMADDR', 0);
  rig.run(1);
  expect(rig.field('PMMODE', 'BUSY')).toBe(1);
  rig.run(2);
  expect([log, rig.field('PMMODE', 'BUSY')]).toEqual([['write 401e 7'], 0]);
});

test('a read gives the byte of the previous one, and starts none while the port is off', () => {
  const { rig, log } = ethernetBus();
  const read = () => (rig.run(4), rig.read('PMDIN1'));
  const bytes = [read(), read()];
  rig.set('PMCON', { PMPEN: 0 });
  expect([[...bytes, read(), read()], log.length]).toEqual([[0, 1, 2, 2], 2]);
});

test('the address can count, and each cycle can interrupt', () => {
  const { rig, log } = ethernetBus();
  rig.set('PMMODE', { INCM: 1, IRQM: 1 });
  for (const byte of [5, 6]) {
    rig.write('PMDIN1', byte);
    expect(rig.cyclesUntil('PMP')).toBe(4);
  }
  expect(log).toEqual(['write 0 5', 'write 1 6']);
});
