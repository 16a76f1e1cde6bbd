import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

test('TRIS, LAT and PORT drive and read a pin', () => {
  const rig = new BoardRig();
  expect(rig.state(4)).toMatchObject({ direction: 'input', floating: true, level: 0 });
  rig.set('LATF', { LATF5: 1 });
  expect(rig.pinLevel(4)).toBe(0);
  rig.set('TRISF', { TRISF5: 0 });
  expect(rig.state(4)).toMatchObject({ direction: 'output', level: 1, volts: 3.3 });
  rig.drivePin(5, 1);
  expect(rig.read('PORTF')).toBe(0x28);
  rig.write('PORTF', 0xff01);
  expect([rig.read('LATF'), rig.pinLevel(4)]).toEqual([0x01, 0]);
});

test('a byte written to PORT leaves the other half of the latch alone', () => {
  const rig = new BoardRig();
  rig.write('LATB', 0x1234);
  rig.processor.writeByte(0x2cb, 0xab);
  expect(rig.read('LATB')).toBe(0xab34);
});

test('pulls give way to a source, and an open drain only pulls low', () => {
  const rig = new BoardRig();
  rig.set('CNPU5', { CN71PUE: 1 });
  expect(rig.state(5)).toMatchObject({ level: 1, floating: false, pull: 'up' });
  rig.drivePin(5, 0);
  expect(rig.field('PORTF', 'RF3')).toBe(0);
  rig.releasePin(5);
  expect(rig.field('PORTF', 'RF3')).toBe(1);

  rig.set('CNPU5', { CN71PUE: 0 });
  rig.set('ODCF', { ODF3: 1 });
  rig.set('TRISF', { TRISF3: 0 });
  expect(rig.state(5).floating).toBe(false);
  rig.set('LATF', { LATF3: 1 });
  expect(rig.state(5).floating).toBe(true);
  rig.set('CNPD5', { CN71PDE: 1 });
  expect(rig.state(5)).toMatchObject({ level: 0, floating: false, pull: 'down' });
});

test('an analog pin reads 0', () => {
  const rig = new BoardRig();
  rig.drivePin(17, 1);
  expect([rig.field('PORTB', 'RB8'), rig.state(17).direction]).toEqual([0, 'analog']);
  rig.set('AD1PCFGL', { PCFG8: 1 });
  expect(rig.field('PORTB', 'RB8')).toBe(1);
});
