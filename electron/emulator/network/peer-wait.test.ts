import { expect, it } from 'vitest';
import { BareClock } from '../../../tests/support/scripted-board.ts';
import { PeerWait } from './peer-wait.ts';
import { cyclesIn } from '../time.ts';

it('holds emulated time to real time until the peer has answered or the wait times out', async () => {
  const clock = new BareClock();
  const wait = new PeerWait(clock.time);
  expect(wait.limit(0)).toBe(Infinity);
  clock.runFor(1000);
  wait.expect(clock, 100);
  const start = wait.limit(5000);
  expect(start).toBeLessThan(cyclesIn(1050));
  expect(wait.limit(5070) - start).toBe(cyclesIn(70));
  expect(wait.limit(5101)).toBe(Infinity);

  const lookup = wait.during(Promise.reject(new Error('no such host')));
  expect(wait.limit(6000)).toBe(start);
  await expect(lookup).rejects.toThrow('no such host');
  expect(wait.limit(6000)).toBe(Infinity);
});
