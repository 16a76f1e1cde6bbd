import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

test.each([1, 2, 3, 4, 5])('Timer%i counts PR + 1 prescaled ticks in a period', (unit) => {
  const rig = new BoardRig();
  rig.write(`PR${unit}`, 9);
  for (const [TCKPS, prescaler] of [1, 8, 64, 256].entries()) {
    rig.set(`T${unit}CON`, { TCKPS, TON: 1 });
    expect(rig.cyclesUntil(`T${unit}`)).toBe(10 * prescaler);
    expect(rig.cyclesUntil(`T${unit}`)).toBe(10 * prescaler);
  }
});

test('it keeps its phase through periods that nobody attends to', () => {
  const rig = new BoardRig();
  rig.write('PR2', 6);
  rig.set('T2CON', { TON: 1 });
  rig.run(7_000_003);
  expect([rig.read('TMR2'), rig.takeFlag('T2'), rig.cyclesUntil('T2')]).toEqual([3, true, 4]);
  rig.set('T2CON', { TON: 0 });
  rig.run(5);
  expect(rig.read('TMR2')).toBe(0);
});

test('a count above the period has to overflow first', () => {
  const rig = new BoardRig();
  rig.write('PR1', 10);
  rig.write('TMR1', 0xfff0);
  rig.set('T1CON', { TON: 1 });
  expect(rig.cyclesUntil('T1')).toBe(16 + 11);
});

test('a pair counts 32 bits, through the holding register, and interrupts as the odd timer', () => {
  const rig = new BoardRig();
  rig.set('T4CON', { T32: 1 });
  rig.write('PR4', 0x0010);
  rig.write('PR5', 0x0003);
  rig.write('TMR5HLD', 1);
  rig.write('TMR4', 0xffff);
  rig.set('T4CON', { TON: 1 });
  rig.run(0x10003);
  expect([rig.read('TMR4'), rig.read('TMR5HLD')]).toEqual([2, 3]);
  expect([rig.cyclesUntil('T5'), rig.takeFlag('T4')]).toEqual([15, false]);
  rig.run(0x30010);
  expect(rig.cyclesUntil('T5')).toBe(1);
});

test('it counts pulses on its pin, or cycles while its gate is high', () => {
  const rig = new BoardRig();
  rig.routeInput('T4CK', 5);
  rig.write('PR4', 2);
  rig.set('T4CON', { TCS: 1, TCKPS: 1, TON: 1 });
  rig.pulse(5, 23);
  expect([rig.read('TMR4'), rig.takeFlag('T4')]).toEqual([2, false]);
  rig.pulse(5, 1);
  expect([rig.read('TMR4'), rig.takeFlag('T4')]).toEqual([0, true]);

  rig.write('PR4', 0xffff);
  rig.set('T4CON', { TCS: 0, TCKPS: 0, TGATE: 1 });
  rig.pulse(5, 2, 123);
  expect([rig.read('TMR4'), rig.takeFlag('T4')]).toEqual([246, true]);
});

test('only Timer1 on the crystal runs in Sleep, and TSIDL stops a timer in Idle', () => {
  const rig = new BoardRig();
  rig.set('T1CON', { TCS: 1, TON: 1 });
  rig.setOscillator('SOSCEN', true);
  rig.set('T2CON', { TON: 1 });
  rig.set('T3CON', { TON: 1, TSIDL: 1 });
  rig.run(100);
  rig.sleep();
  rig.run(16_000_000);
  expect(['TMR1', 'TMR2', 'TMR3'].map((name) => rig.read(name))).toEqual([32_768, 100, 0]);
});
