import { describe, expect, it } from 'vitest';
import { forward, remote } from './remote.ts';

const start = remote({
  program: 'events.c',
  settings: { services: { rtcc: true } },
  calls: {
    ...forward(
      'IOInit(a, b)',
      'INTInit(a, first, b)',
      'INTEnable(a)',
      'INTDisable(a)',
      'INTAttach(a, second)',
      'INTDetach(a)',
      'INTPriority(a, b)',
      'Sleep()',
    ),
    ...forward('RTCCSet(moment(a, b, c))', 'readClock()', 'RTCCAlarmSet(a)', 'RTCCAlarmStat()'),
    ...forward(
      'pulseFor(a, b)',
      'TickGet()',
      'TickGetDiv256()',
      'TickGetDiv64K()',
      'TickConvertToMilliseconds(a)',
      'longestTickStep()',
      'clock()',
    ),
    alarm: 'RTCCAlarmConf(moment(a, b, WEDNESDAY), c, d, first)',
    keepRearming: 'keepRearming(a)',
    silentAlarm: 'RTCCAlarmConf(moment(a, b, 0), REPEAT_NO, EVERY_SEC, NO_ALRM_EVENT)',
  },
});

describe.each([2, 3, 4])('external interrupt %d', (number) => {
  const PIN = 5;
  async function bind(falling: number) {
    const board = await start();
    board.drivePin(PIN, 0);
    board.call('IOInit', PIN, 11 + number);
    board.call('INTInit', number, falling);
    const counts = () => ['firstCount', 'secondCount'].map((name) => board.readVariable(name));
    return { board, counts };
  }

  it.each([0, 1])('fires on edge %d only', async (falling) => {
    const { board, counts } = await bind(falling);
    board.call('INTEnable', number);
    board.drivePin(PIN, 1);
    board.runFor(1);
    expect(counts()).toEqual([1 - falling, 0]);
    board.drivePin(PIN, 0);
    board.runFor(1);
    expect([...counts(), board.readVariable('handlerPriority')]).toEqual([1, 0, 5]);
  });

  it('is switched, re-aimed and re-ranked', async () => {
    const { board, counts } = await bind(0);
    board.pulse(PIN);
    board.call('INTEnable', number);
    expect(counts()).toEqual([0, 0]);
    board.call('INTPriority', number, 7);
    board.pulse(PIN, 2);
    board.call('INTAttach', number);
    for (const other of [1, 5]) board.call('INTDisable', other);
    board.pulse(PIN, 3);
    board.call('INTDetach', number);
    board.pulse(PIN);
    board.call('INTAttach', number);
    board.call('INTDisable', number);
    board.pulse(PIN);
    expect([...counts(), board.readVariable('handlerPriority')]).toEqual([2, 3, 7]);
  });

  it('wakes the board from sleep', async () => {
    const { board, counts } = await bind(0);
    board.call('INTEnable', number);
    board.begin('Sleep');
    board.runFor(500);
    expect(board.processor.powerState).toBe('sleep');
    board.drivePin(PIN, 1);
    board.finish(5);
    expect(counts()).toEqual([1, 0]);
  });
});

describe('the calendar', () => {
  const FOREVER = 256;

  it.each([
    [240228, 240229],
    [240229, 240301],
    [230228, 230301],
    [251231, 260101],
  ])('goes from %d to %d', async (date, next) => {
    const board = await start();
    board.call('RTCCSet', date, 235958, 6);
    expect(board.reports('readClock')).toEqual({ date, time: 235958, weekday: 6, untouched: 77 });
    board.runFor(3100);
    expect(board.reports('readClock')).toEqual({ date: next, time: 1, weekday: 0, untouched: 77 });
  });

  // The alarm is for Wednesday 12 June, 14:35:27. The clock starts a second before a time that
  // matches in just the fields of the mask, and then before one that fails in the largest of them.
  it.each([
    ['ten seconds', 2, [250101, 116, 0], [250101, 117, 0]],
    ['minute', 3, [250101, 126, 0], [250101, 116, 0]],
    ['ten minutes', 4, [250101, 1526, 0], [250101, 1426, 0]],
    ['hour', 5, [250101, 13526, 0], [250101, 12526, 0]],
    ['day', 6, [250101, 143526, 0], [250101, 133526, 0]],
    ['week', 7, [250101, 143526, 3], [250612, 143526, 4]],
    ['month', 8, [250112, 143526, 0], [250611, 143526, 3]],
    ['year', 9, [310612, 143526, 0], [250512, 143526, 3]],
  ])('rings every %s', async (_, mask, matching, failing) => {
    const board = await start();
    const rings = [matching, failing].map((clock) => {
      board.call('RTCCSet', ...clock);
      board.call('alarm', 612, 143527, FOREVER, mask);
      board.call('RTCCAlarmSet', 1);
      board.runFor(1100);
      return board.call('RTCCAlarmStat');
    });
    expect([...rings, board.readVariable('firstCount')]).toEqual([1, 0, 1]);
  });

  it.each([
    [0, FOREVER, 8],
    [1, FOREVER, 4],
    [0, 0, 1],
    [0, 1, 1],
    [0, 3, 3],
  ])('with mask %d and %d repeats rings %d times in four seconds', async (mask, repeats, rings) => {
    const board = await start();
    board.call('RTCCSet', 250101, 0, 0);
    board.call('alarm', 101, 0, repeats, mask);
    board.call('RTCCAlarmSet', 1);
    board.runFor(4100);
    expect(board.readVariable('firstCount')).toBe(rings);
    expect([board.call('RTCCAlarmStat'), board.call('RTCCAlarmStat')]).toEqual([1, 0]);
  });

  it('is silent until armed, and after being disarmed or set', async () => {
    const board = await start();
    const ringsSoon = () => {
      board.runFor(1100);
      return board.call('RTCCAlarmStat');
    };
    board.call('RTCCSet', 250101, 0, 0);
    board.call('silentAlarm', 101, 0);
    expect(ringsSoon()).toBe(0);
    for (const disarm of ['RTCCAlarmSet', 'RTCCSet'] as const) {
      board.call('RTCCAlarmSet', 1);
      board.call(disarm, disarm === 'RTCCSet' ? 250101 : 0);
      expect(ringsSoon()).toBe(0);
    }
    board.call('RTCCAlarmSet', 1);
    expect(ringsSoon()).toBe(1);
  });

  it('is never changed as the second rolls over', async () => {
    const board = await start();
    board.call('RTCCSet', 250101, 0, 0);
    board.call('keepRearming', 1100);
    expect(board.chips.faults).toEqual([]);
  });

  it('wakes the board into its callback, while the ticks stand still', async () => {
    const board = await start();
    board.call('RTCCSet', 250101, 115000, 0);
    board.call('alarm', 101, 120000, 0, 6);
    board.call('RTCCAlarmSet', 1);
    board.begin('Sleep');
    board.finish(601_000);
    expect(board.nowMs / 1000).toBeCloseTo(600, 0);
    expect([board.readVariable('firstCount'), board.readVariable('handlerPriority')]).toEqual([
      1, 5,
    ]);
    expect(board.call('clock')).toBeLessThan(50);
  });
});

describe('time', () => {
  it.each([
    ['DelayMs(0)', 0, 0, 0],
    ['DelayMs(700)', 0, 700, 11_200_000],
    ['Delay10us(3)', 1, 3, 480],
    ['__delay32(100000)', 2, 100_000, 100_000],
    ['__delay_ms(2)', 3, 0, 32_000],
    ['__delay_us(50)', 4, 0, 800],
  ])('%s is exact but for the call', async (_, kind, amount, cycles) => {
    const board = await start();
    const [rise, fall] = board.trace(4, () => board.call('pulseFor', kind, amount));
    expect(fall.cycle - rise.cycle - cycles).toBeGreaterThanOrEqual(0);
    expect(fall.cycle - rise.cycle - cycles).toBeLessThan(40);
  });

  it('is told in ticks of three sizes and in milliseconds', async () => {
    const board = await start();
    board.runFor(3500);
    const ticks = board.call('TickGet');
    expect(Math.abs(ticks / 62.5 - board.nowMs)).toBeLessThan(3);
    expect(Math.abs(board.call('TickGetDiv256') - ticks / 256)).toBeLessThan(1.5);
    expect(board.call('TickGetDiv64K')).toBe(3);
    expect(Math.abs(board.call('clock') - board.nowMs)).toBeLessThan(4);
    const converted = [31, 32, 62_500, -1].map((n) => board.call('TickConvertToMilliseconds', n));
    expect(converted).toEqual([0, 1, 1000, 68_719_477]);
  });

  it('never jumps while interrupts are masked', async () => {
    expect((await start()).call('longestTickStep')).toBe(1);
  });
});
