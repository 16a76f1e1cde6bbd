import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { EDGES_PER_TAKE, MAX_SAVED_EDGES } from '../../electron/emulator/bench/pin-probe.ts';
import { UNRECORDED } from '../../shared/bench/bench-state.ts';
import type { PartialSettings } from '../../shared/settings/settings.ts';
import { TestBench } from '../support/bench.ts';
import { buildFirmware, startBoard } from '../support/firmware.ts';

const [OUT, IN, IN_UP] = [0, 1, 2];
const firmware = await buildFirmware({
  files: { 'taskFlyport.c': readFileSync(new URL('programs/bench.c', import.meta.url)) },
});

type Parts = NonNullable<PartialSettings['bench']>['parts'];

function start(parts: Parts, trace: string[] = []) {
  const board = startBoard(firmware);
  const bench = new TestBench(board, { parts, trace });
  board.runUntil('New IP Address');
  board.runUntil('\n');
  function ask(letter: string, ...numbers: number[]) {
    board.send(`${[letter, ...numbers.map((number) => number.toString(16))].join(' ')}\n`);
    return board.runUntil(';').split(' ').slice(0, -1).map(Number);
  }
  function readOver(ms: number, id: string) {
    bench.sample();
    board.runFor(ms);
    return bench.read(id);
  }
  const warnings = () => bench.sample().warnings.map(({ pin, kind }) => `p${pin} ${kind}`);
  return { board, bench, ask, readOver, warnings };
}

it('lights an LED by either level, dims it by PWM, and leaves it dark on a floating pin', () => {
  const { ask, readOver } = start([
    { kind: 'led', id: 'high', pin: 'p8' },
    { kind: 'led', id: 'low', pin: 'p8', to: 'supply' },
  ]);
  const both = () => ['high', 'low'].map((id) => readOver(10, id).value);
  expect(both()).toEqual([0, 0]);
  ask('i', 8, OUT);
  expect(both()).toEqual([0, 1]);
  ask('o', 8, 1);
  expect(both()).toEqual([1, 0]);
  ask('p', 8, 1, 0, 300);
  expect(both()).toEqual([0.3, 0.7]);
});

it('holds a button as long as the user does, and a click for 50 ms', () => {
  const { board, bench, ask, warnings } = start([{ kind: 'button', id: 'b', pin: 'p5' }]);
  ask('i', 5, IN_UP);
  expect(ask('g', 5)).toEqual([1]);
  bench.operate('b', 1);
  bench.operate('b', 0);
  expect(ask('g', 5)).toEqual([0]);
  board.runFor(50);
  expect(ask('g', 5)).toEqual([1]);
  for (const value of [1, 0, 1]) bench.operate('b', value);
  board.runFor(200);
  expect(ask('g', 5)).toEqual([0]);
  bench.operate('b', 0);
  expect(warnings()).toEqual([]);
  ask('i', 5, IN);
  ask('g', 5);
  expect(warnings()).toEqual(['p5 floating']);
});

it.each([
  [false, 1],
  [true, 7],
])('a button with bounce %s gives %i interrupts', (bounce, count) => {
  const { board, bench, ask } = start([
    { kind: 'button', id: 'b', pin: 'p9', to: 'supply', resistor: true, bounce },
  ]);
  ask('e');
  bench.operate('b', 1);
  bench.operate('b', 0);
  board.runFor(60);
  expect([...ask('e'), ...ask('g', 9)]).toEqual([count, 0]);
});

it('moves and removes a switch while firmware runs, and warns when an output fights it', () => {
  const part = { kind: 'switch', id: 's', pin: 'p5', value: 1 } as const;
  const { board, bench, ask, warnings } = start([part]);
  expect(ask('g', 5)).toEqual([1]);
  board.drivePin(5, 0);
  expect(ask('g', 5)).toEqual([0]);
  board.releasePin(5);
  bench.operate('s', 0);
  bench.change({ parts: [{ ...part, label: 'Undisturbed' }] });
  expect([...ask('g', 5), ...warnings()]).toEqual([0]);

  bench.change({ parts: [{ ...part, pin: 'p4' }] });
  expect(board.net(5).floating).toBe(true);
  expect(warnings()).toEqual(['p4 contention']);
  bench.change({ parts: [{ ...part, pin: 'p30' }] });
  expect([board.pinLevel(4), bench.read('s')]).toEqual([0, undefined]);
});

it('turns a potentiometer, which yields to a voltage from outside and can go over range', () => {
  const { board, bench, ask, warnings } = start([
    { kind: 'potentiometer', id: 'k', pin: 'p25', volts: 3.3, value: 0 },
  ]);
  expect(ask('a', 2)).toEqual([0]);
  bench.operate('k', 50);
  expect(ask('a', 2)[0] / 10).toBeCloseTo(82.5, 0);
  board.setAdcVolts(2, 1.024);
  expect([...ask('a', 2), ...warnings()]).toEqual([512]);
  board.releasePin(25);
  bench.operate('k', 100);
  expect([...ask('a', 2), ...warnings()]).toEqual([1023, 'p25 over-range']);
  expect(() => bench.operate('k', 101)).toThrow('k takes 0 to 100, not 101.');
  expect(() => bench.operate('knob', 1)).toThrow('no part "knob" that can be set. Try k.');
});

it('turns a servo at its own pace, and only by pulses that it understands', () => {
  const { ask, readOver } = start([
    { kind: 'servo', id: 'standard', pin: 'p6' },
    { kind: 'servo', id: 'wide', pin: 'p6', pulses: 'wide' },
  ]);
  ask('p', 6, 0, 50, 100);
  expect(readOver(60, 'standard').value).toSatisfy((angle) => angle > 100 && angle < 140);
  expect(readOver(200, 'standard').value).toBeCloseTo(180, 0);
  expect(readOver(1, 'wide')).toEqual({ value: expect.closeTo(135, 0), isActive: true });
  ask('p', 6, 0, 50, 500);
  expect(readOver(200, 'wide')).toEqual({ value: expect.closeTo(135, 0), isActive: false });
});

it('wraps an EEPROM write in its page, is silent while it writes, and keeps its bytes when changed', () => {
  const part = { kind: 'eeprom', id: 'e', model: '24C64' } as const;
  const { bench, ask } = start([part]);
  const [polls] = ask('w', 0x50, 0x1f, 0xfe, 1, 2, 3, 4);
  expect(polls).toBeGreaterThan(20);
  expect(ask('w', 0x50, 0x1f, 0xfe)).toEqual([0]);
  expect(ask('r', 0x50, 3)).toEqual([1, 2, 0xff]);
  expect(ask('w', 0x51)).toEqual([-1]);

  bench.change({ parts: [{ ...part, address: 0x51, writeMs: 10 }] });
  expect(ask('w', 0x51, 0, 0, 9)[0] / polls).toBeCloseTo(2, 0);
  // Address bits above its size are ignored.
  ask('w', 0x51, 0xff, 0xe0);
  expect([...ask('r', 0x51, 1), ...ask('r', 0x51, 1)]).toEqual([3, 4]);
  bench.change({ parts: [] });
  expect(bench.sample().readings).toEqual({});
});

it('takes the high address bits of a small EEPROM from its bus address', () => {
  const { ask } = start([
    { kind: 'eeprom', id: 'large', model: '24C04' },
    { kind: 'eeprom', id: 'small', model: '24C02', address: 0x52 },
  ]);
  ask('w', 0x51, 0, 7);
  ask('w', 0x50, 0xff);
  expect(ask('r', 0x50, 2)).toEqual([0xff, 7]);
  ask('w', 0x52, 6, 1, 2, 3);
  ask('w', 0x52, 0);
  expect(ask('r', 0x52, 8)).toEqual([3, 0xff, 0xff, 0xff, 0xff, 0xff, 1, 2]);
});

it("answers with a thermometer's four registers", () => {
  const { bench, ask } = start([{ kind: 'thermometer', id: 't', value: 25.125 }]);
  expect(ask('r', 0x48, 2)).toEqual([0x19, 0x20]);
  bench.operate('t', -54.875);
  expect(ask('r', 0x48, 2)).toEqual([0xc9, 0x20]);
  ask('w', 0x48, 2);
  expect(ask('r', 0x48, 2)).toEqual([75, 0]);
  ask('w', 0x48, 3, 40, 0xff);
  expect(ask('r', 0x48, 2)).toEqual([40, 0x80]);
  ask('w', 0x48, 1, 1);
  bench.operate('t', 30);
  ask('w', 0x48, 0, 0x12, 0x34);
  expect(ask('r', 0x48, 2), 'shut down, and read-only').toEqual([0xc9, 0x20]);
});

it('traces a slow PWM whole and a fast one in bounded bursts', () => {
  const { board, bench, ask } = start([], ['p4']);
  const take = (ms: number) => (board.runFor(ms), bench.sample().trace[0]);
  ask('p', 4, 1, 0, 250);
  take(0);
  const { cycles, levels } = take(10);
  const rise = levels.indexOf(1, 1);
  expect([cycles.length, cycles[rise + 1] - cycles[rise], cycles[rise + 2] - cycles[rise]]).toEqual(
    [21, 4000, 16000],
  );

  ask('p', 4, 2000, 0, 500);
  expect(take(10).cycles.length).toBeLessThanOrEqual(MAX_SAVED_EDGES + 2);
  const burst = take(10);
  expect(burst.cycles.length).toBeLessThanOrEqual(EDGES_PER_TAKE + 2);
  expect([burst.cycles[3] - burst.cycles[1], burst.levels.at(-1)]).toEqual([8, UNRECORDED]);
  bench.change({ trace: [] });
  expect(board.net(4).edges.watched).toBe(false);
});
