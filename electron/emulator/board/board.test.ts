import { REGISTERS } from '../../../shared/pic24/registers.ts';
import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

test('pins and channels that a board lacks are refused by name', () => {
  const rig = new BoardRig();
  expect(() => rig.drivePin(27, 1)).toThrow('The Flyport Wi-Fi has no I/O pin p27.');
  expect(() => rig.drivePin(22, 1)).toThrow('no I/O pin p22');
  expect(() => rig.setAdcVolts(5, 1)).toThrow('no ADC channel 5');
  expect(() => rig.setPinVolts(5, NaN)).toThrow('not a voltage');
});

test('the Ethernet board has its own p11, and a second connector', () => {
  const rig = new BoardRig('ethernet');
  rig.drivePin(11, 1);
  rig.drivePin(34, 1);
  expect([rig.read('PORTG'), rig.read('PORTF'), rig.samplePins().length]).toEqual([0x40, 2, 30]);
});

test('the reset pin returns the pins to inputs', () => {
  const rig = new BoardRig();
  rig.write('TRISF', 0);
  rig.drivePin(26, 0);
  rig.run(10);
  rig.releasePin(26);
  rig.run(10);
  expect([rig.state(4).direction, rig.field('RCON', 'EXTR')]).toEqual(['input', 1]);
});

test('duty covers the time since the last sample, Sleep included', () => {
  const rig = new BoardRig();
  rig.routeOutput('OC1', 6);
  rig.write('OC1R', 25);
  rig.write('OC1RS', 99);
  rig.set('OC1CON2', { SYNCSEL: 0x1f });
  rig.set('OC1CON1', { OCTSEL: 7, OCM: 6 });
  rig.samplePins();
  rig.drivePin(5, 1);
  rig.run(1000);
  rig.drivePin(5, 0);
  rig.sleep();
  rig.run(3000);
  expect([rig.state(5).duty, rig.state(6).duty]).toEqual([0.25, 0.8125]);
});

test('registers start at their reset values, and those without a model are reported', () => {
  const rig = new BoardRig();
  const peripherals = REGISTERS.filter(({ address }) => address >= 0x100 && address < 0x740);
  const values = peripherals.map(({ name }) => rig.read(name));
  const unmodelled = rig.unmodelled.map((what) => what.replace('The register ', ''));
  expect(unmodelled.filter((name) => !/^(CTMU|CM|CVR|CRC)/.test(name))).toEqual([]);
  const wrong = peripherals.filter(({ reset }, index) => values[index] !== reset);
  expect(wrong.map(({ name }) => name).filter((name) => !unmodelled.includes(name))).toEqual([
    'PORTD',
    // The radio pulls its control lines.
    'PORTE',
    'PORTG',
  ]);
});
