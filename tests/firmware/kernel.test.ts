import { describe, expect, it } from 'vitest';
import { forward, remote } from './remote.ts';

describe('tasks', () => {
  const start = remote({
    program: 'tasks.c',
    calls: forward(
      'timeDelay(a)',
      'timePeriodicLoop()',
      'sharing()',
      'priorities()',
      'suspending()',
      'lockingOut()',
      'polling()',
      'registersSurvive()',
      'heap()',
      'highWaterMark()',
      'vTaskDelay(a)',
    ),
  });

  it('delays in tens of milliseconds, wrapping at 16 bits', async () => {
    const board = await start();
    const lengths = [0, 1, 25, 6554].map((units) => board.call('timeDelay', units));
    expect(lengths).toEqual([0, 10, 250, 4]);
  });

  it('keeps true time, and rests the processor meanwhile', async () => {
    const board = await start();
    const [startMs, startCount] = [board.nowMs, board.processor.instructions];
    board.call('vTaskDelay', 500);
    expect(Math.abs(board.nowMs - startMs - 5000)).toBeLessThan(1);
    expect((board.processor.instructions - startCount) / 5000).toBeLessThan(150);
  });

  it('holds a period without drift, even after a late turn', async () => {
    expect((await start()).call('timePeriodicLoop')).toBe(70);
  });

  it('shares time among equals and gives none to a lower priority', async () => {
    const { a, b, low } = (await start()).reports('sharing');
    expect(a / b).toBeCloseTo(1, 0.7);
    expect(low).toBe(0);
  });

  it('runs the highest priority first', async () => {
    expect((await start()).reports('priorities')).toEqual({
      trail: 1234567,
      own: 1,
      clamped: 3,
      isSelf: 1,
      tasks: 3,
    });
  });

  it('suspends, resumes and deletes', async () => {
    expect((await start()).reports('suspending')).toEqual({
      whileSuspended: 0,
      isSuspended: 1,
      ran: 1,
      afterDelete: 0,
      trail: 12,
    });
  });

  it('keeps other tasks out of nested suspensions and critical sections', async () => {
    expect((await start()).reports('lockingOut')).toEqual({
      state: 2,
      tenMsPassed: 1,
      whileSuspended: 0,
      switched: 1,
      ranAfter: 1,
      whileCritical: 0,
      ranInDelay: 1,
      level: 1,
      levelAfter: 0,
    });
  });

  it('ends a poll on a plain global that a task or an interrupt sets', async () => {
    expect((await start()).reports('polling')).toEqual({ fromTask: 1, fromInterrupt: 2 });
  });

  it('keeps the registers of a task that is pre-empted', async () => {
    expect((await start()).reports('registersSurvive')).toEqual({ same: 3 });
  });

  it('makes tasks from all the free RAM, and gets it all back', async () => {
    const { free, tasks, ...rest } = (await start()).reports('heap');
    expect(free).toBeGreaterThan(9000);
    expect(tasks).toBeGreaterThan(20);
    expect(rest).toEqual({ even: 1, joined: 1, tooLarge: 1, hugeTask: -1, leaked: 0 });
  });

  it('tells how much stack was never used', async () => {
    const { before, used } = (await start()).reports('highWaterMark');
    expect(before).toBeGreaterThan(900);
    expect(used).toBeGreaterThan(250);
    expect(used).toBeLessThan(400);
  });
});

describe('queues and semaphores', () => {
  const start = remote({
    program: 'queues.c',
    calls: forward(
      'ordering()',
      'timeouts()',
      'pipeline()',
      'waiters()',
      'wokenThenDeleted()',
      'counting()',
      'inheritance()',
      'recursion()',
      'fromInterrupt()',
      'interruptStorm()',
    ),
  });

  it.each([
    [
      'keeps items in order',
      'ordering',
      { waiting: 3, whenFull: 0, trail: 11231123, lastByte: 9, refused: 1 },
    ],
    ['times out in milliseconds', 'timeouts', { succeeded: 0, elapsed: 40 }],
    [
      'loses nothing between blocked senders and a receiver',
      'pipeline',
      { received: 400, inOrder: 400 },
    ],
    ['serves waiters by priority, then in turn', 'waiters', { startsGiven: 1, trail: 31212 }],
    ['passes a signal on when its taker is deleted', 'wokenThenDeleted', { trail: 2 }],
    ['counts up to a maximum', 'counting', { given: 3, taken: 5 }],
    [
      'lends priority down a chain of mutexes, and takes it back',
      'inheritance',
      { lent: 2, throughChain: 3, afterTimeout: 2, returned: 1, trail: 1234 },
    ],
    [
      'frees a recursive mutex at the last give',
      'recursion',
      { again: 1, strangerGives: 0, trail: 123, oneTooMany: 0 },
    ],
    [
      'works from an interrupt, and switches as it ends',
      'fromInterrupt',
      {
        trail: 9312,
        woken: 1,
        resumed: 1,
        wasEmpty: 1,
        wasFull: 1,
        front: 4,
        left: 2,
        sameTime: 1,
      },
    ],
    [
      'stands an interrupt that lands anywhere in the kernel',
      'interruptStorm',
      { inOrder: 2000, refused: 0 },
    ],
  ] as const)('%s', async (_, scenario, expected) => {
    expect((await start()).reports(scenario)).toEqual(expected);
  });
});
