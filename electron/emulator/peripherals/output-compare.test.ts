import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

/** On p4, counting instruction cycles; by default its own secondary match ends the period. */
function start(
  OCM: number,
  primary: number,
  secondary: number,
  control2 = {},
  rig = new BoardRig(),
) {
  rig.routeOutput('OC1', 4);
  const edges = rig.trace(4);
  rig.write('OC1R', primary);
  rig.write('OC1RS', secondary);
  rig.set('OC1CON2', { SYNCSEL: 0x1f, ...control2 });
  rig.set('OC1CON1', { OCTSEL: 7, OCM });
  return { rig, edges, times: () => edges.map(([cycle]) => cycle) };
}

test.each([
  ['rise once', 1, [30], 30],
  ['fall once', 2, [0, 30], 30],
  ['toggle', 3, [30, 130, 230, 330], 30],
  ['one pulse', 4, [30, 99], 99],
  ['pulses', 5, [30, 99, 130, 199, 230, 299, 330], 99],
  ['edge-aligned PWM', 6, [0, 30, 100, 130, 200, 230, 300, 330], 100],
  ['centre-aligned PWM', 7, [30, 99, 130, 199, 230, 299, 330], 100],
])('%s', (_, mode, expected, interruptAt) => {
  const { rig, times } = start(mode, 30, 99);
  expect(rig.cyclesUntil('OC1')).toBe(interruptAt);
  rig.run(350 - interruptAt);
  expect(times()).toEqual(expected);
});

test('a new duty waits for the next period; 0 and more than the period are steady', () => {
  const { rig, times } = start(6, 30, 99);
  for (const duty of [60, 0, 100]) {
    rig.run(10);
    rig.write('OC1R', duty);
    rig.run(90);
  }
  rig.run(500);
  expect([times(), rig.pinLevel(4)]).toEqual([[0, 30, 100, 160, 300], 1]);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9])('OC%i gives its duty with nobody watching', (unit) => {
  const rig = new BoardRig();
  rig.routeOutput(`OC${unit}`, 6);
  rig.write(`OC${unit}R`, 10 * unit);
  rig.write(`OC${unit}RS`, 159);
  rig.set(`OC${unit}CON2`, { SYNCSEL: 0x1f });
  rig.set(`OC${unit}CON1`, { OCTSEL: 7, OCM: 6 });
  rig.samplePins();
  // An hour at 100 kHz, which could not be simulated edge by edge.
  rig.run(3600 * 16_000_000);
  expect(rig.state(6).duty).toBeCloseTo(unit / 16, 9);
  rig.run(7);
  expect(rig.read(`OC${unit}TMR`)).toBe(7);
});

test('a timer lends its prescaled clock while it is on, and its period through SYNCSEL', () => {
  const { rig, times } = start(0, 2, 0, { SYNCSEL: 0x0d });
  rig.write('PR3', 4);
  rig.set('OC1CON1', { OCTSEL: 1, OCM: 6 });
  rig.run(100);
  rig.set('T3CON', { TCKPS: 1, TON: 1 });
  rig.run(130);
  rig.write('PR3', 9);
  rig.run(140);
  expect(times()).toEqual([0, 116, 140, 156, 180, 196, 220, 236, 300, 316]);
});

test('one unit can follow the period of another', () => {
  const { rig, times } = start(5, 10, 20, { SYNCSEL: 3 });
  rig.write('OC3RS', 49);
  rig.set('OC3CON2', { SYNCSEL: 0x1f });
  rig.set('OC3CON1', { OCTSEL: 7, OCM: 6 });
  rig.run(140);
  expect(times()).toEqual([10, 20, 60, 70, 110, 120]);
});

test('in trigger mode each trigger gives one pulse', () => {
  const { rig, times } = start(5, 10, 20, { SYNCSEL: 0, OCTRIG: 1 });
  rig.set('OC1CON1', { TRIGMODE: 1 });
  for (let round = 0; round < 2; round++) {
    rig.run(100);
    rig.set('OC1CON2', { TRIGSTAT: 1 });
  }
  rig.run(100_000);
  expect(times()).toEqual([110, 120, 210, 220]);
});

test('a fault forces the pin until a period begins without it', () => {
  const { rig, times } = start(6, 50, 99);
  rig.drivePin(5, 1);
  rig.routeInput('OCFA', 5);
  rig.set('OC1CON1', { ENFLT0: 1 });
  rig.run(210);
  rig.drivePin(5, 0);
  rig.run(100);
  rig.drivePin(5, 1);
  expect(rig.field('OC1CON1', 'OCFLT0')).toBe(1);
  rig.run(150);
  expect(times()).toEqual([0, 50, 100, 150, 200, 210, 400, 450]);
});

test("a pair compares 32 bits, on the even unit's pin", () => {
  const rig = new BoardRig();
  rig.routeOutput('OC2', 4);
  const edges = rig.trace(4);
  rig.set('OC2CON2', { OC32: 1 });
  rig.set('OC1CON2', { OC32: 1, SYNCSEL: 0x1f });
  for (const [name, value] of Object.entries({ OC1R: 5, OC2R: 1, OC1RS: 0xffff, OC2RS: 2 })) {
    rig.write(name, value);
  }
  for (const name of ['OC2CON1', 'OC1CON1']) rig.set(name, { OCTSEL: 7, OCM: 6 });
  rig.run(0x50003);
  expect(edges.map(([cycle]) => cycle)).toEqual([0, 0x10005, 0x30000, 0x40005]);
  expect([rig.read('OC1TMR'), rig.read('OC2TMR')]).toEqual([3, 2]);
});

test('a lazy unit gives the same output as going from match to match', () => {
  const value = fc.integer({ min: 0, max: 12 });
  const change = fc.tuple(fc.constantFrom('OC1R', 'OC1RS', 'PR2'), value, fc.nat(90));
  const settings = fc.record({ OCINV: fc.nat(1), SYNCSEL: fc.constantFrom(0x1f, 0x0c) });
  const rig = new BoardRig();
  const run = (
    mode: number,
    control2: object,
    changes: [string, number, number][],
    attentive: boolean,
  ) => {
    rig.processor.reset('power-on');
    rig.run(1);
    rig.write('PR2', 9);
    rig.set('T2CON', { TON: 1 });
    rig.routeOutput('OC1', 4);
    rig.write('OC1R', 3);
    rig.write('OC1RS', 7);
    rig.set('OC1CON2', control2 as Record<string, number>);
    rig.set('OC1CON1', { OCM: mode });
    const unwatch = attentive ? rig.watchPin(4, () => undefined) : undefined;
    const highBefore = rig.net(4).highCycles;
    const seen = [];
    for (const [register, word, cycles] of changes) {
      rig.write(register, word);
      for (let cycle = 0; cycle < cycles; cycle++) {
        if (attentive) rig.takeFlag('OC1');
        rig.run(1);
        seen.push(rig.pinLevel(4), rig.read('OC1TMR'));
      }
    }
    unwatch?.();
    return [seen.join(), Math.round(rig.net(4).highCycles - highBefore)];
  };
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 7 }), settings, fc.array(change), (...script) => {
      expect(run(...script, false)).toEqual(run(...script, true));
    }),
    { seed: 1, numRuns: 300 },
  );
});
