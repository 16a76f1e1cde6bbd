import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

function capture(ICM: number, control = {}, control2 = {}) {
  const rig = new BoardRig();
  rig.routeInput('IC1', 5);
  rig.set('IC1CON2', { SYNCSEL: 0, ...control2 });
  rig.set('IC1CON1', { ICTSEL: 7, ICM, ...control });
  return rig;
}

function drain(rig: BoardRig, unit = 1) {
  const values = [];
  while (rig.field(`IC${unit}CON1`, 'ICBNE')) values.push(rig.read(`IC${unit}BUF`));
  return values;
}

test.each([
  [1, 2, [0, 5, 10, 15]],
  [2, 2, [5, 15]],
  [3, 2, [0, 10]],
  [4, 9, [30, 70]],
  [5, 33, [150, 310]],
])('mode %i', (mode, pulses, expected) => {
  const rig = capture(mode);
  rig.pulse(5, pulses);
  expect([drain(rig), rig.takeFlag('IC1')]).toEqual([expected, true]);
});

test('ICI spaces the interrupts, and a fifth capture overflows', () => {
  const rig = capture(3, { ICI: 2 });
  rig.pulse(5, 2);
  expect(rig.takeFlag('IC1')).toBe(false);
  rig.pulse(5, 3);
  expect([rig.takeFlag('IC1'), rig.field('IC1CON1', 'ICOV')]).toEqual([true, 1]);
  expect([drain(rig), rig.field('IC1CON1', 'ICOV')]).toEqual([[0, 10, 20, 30], 0]);
});

test('it times a PWM on its pin against a timer', () => {
  const rig = capture(2, { ICTSEL: 1 }, { SYNCSEL: 0x0c });
  rig.write('PR2', 99);
  rig.set('T2CON', { TCKPS: 1, TON: 1 });
  rig.routeOutput('OC1', 5);
  rig.write('OC1R', 80);
  rig.write('OC1RS', 319);
  rig.set('OC1CON2', { SYNCSEL: 0x1f });
  rig.set('OC1CON1', { OCTSEL: 7, OCM: 6 });
  rig.run(1100);
  expect(drain(rig)).toEqual([10, 50, 90, 30]);
});

test('a pair captures 32 bits', () => {
  const rig = capture(3, {}, { IC32: 1 });
  rig.set('IC2CON2', { SYNCSEL: 0, IC32: 1 });
  rig.set('IC2CON1', { ICTSEL: 7, ICM: 3 });
  rig.run(0x123456);
  rig.pulse(5, 1);
  expect([drain(rig, 2), drain(rig, 1)]).toEqual([[0x12], [0x3456]]);
});
