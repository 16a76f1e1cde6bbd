import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

test('an output appears on the pins that it is routed to, while its module is on', () => {
  const rig = new BoardRig();
  rig.routeOutput('U2TX', 4);
  expect(rig.state(4)).toMatchObject({ direction: 'input', functions: ['U2TX'] });
  rig.set('U2MODE', { UARTEN: 1 });
  rig.set('U2STA', { UTXEN: 1 });
  rig.routeOutput('U2TX', 6);
  expect([rig.pinLevel(4), rig.pinLevel(6)]).toEqual([1, 1]);
  rig.routeOutput(undefined, 4);
  expect(rig.state(4)).toMatchObject({ floating: true, functions: [] });
});

test('IOLOCK freezes the routing, and a reset clears it', () => {
  const rig = new BoardRig();
  rig.routeInput('INT2', 7);
  rig.setOscillator('IOLOCK', true);
  rig.routeInput('INT2', 5);
  expect([rig.state(5).functions, rig.state(7).functions]).toEqual([[], ['INT2']]);
  rig.setOscillator('IOLOCK', false);
  rig.routeInput('INT2', 5);
  expect([rig.state(5).functions, rig.state(7).functions]).toEqual([['INT2'], []]);
  rig.processor.reset('pin');
  expect([rig.state(5).functions, rig.read('RPINR1')]).toEqual([[], 0x3f3f]);
});
