import { expect, it } from 'vitest';
import { Pacer } from './pacer.ts';

it('follows real time at any speed, from where the speed was set', () => {
  const pacer = new Pacer(1);
  pacer.restart(1000, 0);
  expect(pacer.target(1010, 0)).toBe(160_000);
  pacer.restart(1010, 160_000, 0.001);
  expect(pacer.target(1020, 160_000)).toBe(160_160);
  pacer.restart(1020, 160_160, 'unpaced');
  expect(pacer.target(1020, 160_160)).toBe(Infinity);
});

it('makes up for only a little of a long delay', () => {
  const pacer = new Pacer(1);
  pacer.restart(0, 0);
  const target = pacer.target(60_000, 0);
  expect(target).toBe(250 * 16_000);
  expect(pacer.target(60_010, target)).toBe(260 * 16_000);
});

it('measures the speed of late', () => {
  const pacer = new Pacer('unpaced');
  pacer.restart(0, 0);
  pacer.measure(10, 480_000);
  expect(pacer.speedReached).toBe(3);
  pacer.measure(500, 16e6);
  pacer.measure(1000, 20e6);
  expect(pacer.speedReached).toBe(0.5);
});
