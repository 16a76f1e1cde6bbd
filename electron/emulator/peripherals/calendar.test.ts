import { expect, test } from 'vitest';
import { addSecond, alarmMatches } from './calendar.ts';

const DAY_MS = 86_400_000;

function inBcd(ms: number) {
  const at = new Date(ms);
  const time = [at.getUTCSeconds(), at.getUTCMinutes(), at.getUTCHours(), at.getUTCDay()];
  const date = [at.getUTCDate(), at.getUTCMonth() + 1, at.getUTCFullYear() % 100, 0];
  return Uint8Array.from([...time, ...date], (value) => Number.parseInt(String(value), 16));
}

test('every midnight of the century follows the calendar', () => {
  const wrong = [];
  for (let ms = Date.UTC(2000, 0, 2); ms <= Date.UTC(2100, 0, 1); ms += DAY_MS) {
    const time = inBcd(ms - 1000);
    addSecond(time);
    if (time.join() !== inBcd(ms).join()) wrong.push(new Date(ms));
  }
  expect(wrong).toEqual([]);
});

test.each([
  [1, 1, 1],
  [2, 1, 10],
  [3, 1, 60],
  [4, 1, 600],
  [5, 1, 3600],
  [6, 60, 86_400],
  [7, 3600, 7 * 86_400],
  [8, 3600, 31 * 86_400],
  [9, 3600, 365 * 86_400],
])('mask %i, tried every %i s, matches again after %i s', (mask, step, interval) => {
  const start = Date.UTC(2025, 0, 15, 12, 34, 56);
  let seconds = step;
  while (!alarmMatches(inBcd(start + 1000 * seconds), inBcd(start), mask)) seconds += step;
  expect(seconds).toBe(interval);
});
