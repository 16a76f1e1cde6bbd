import { expect, test } from 'vitest';
import { EdgeClock } from './clocks.ts';
import { Net } from './net.ts';
import { Waveform } from './waveform.ts';

test('weak drivers divide, and a strong one overrides them', () => {
  const net = new Net(new EdgeClock());
  net.addDriver().drive(3, 10_000);
  net.addDriver().drive(0, 20_000);
  expect(net.volts).toBeCloseTo(2);
  const source = net.addDriver();
  source.drive(0.5);
  expect([net.volts, net.level]).toEqual([0.5, 0]);
  net.removeDriver(source);
  expect(net.level).toBe(1);
});

test('a listener that comes and goes hears exactly the edges in between', () => {
  const clock = new EdgeClock();
  const run = (ticks: number) => Array.from({ length: ticks }, () => clock.tick());
  const net = new Net(clock);
  const waveform = new Waveform(clock);
  net.addDriver().follow(waveform);
  waveform.playPulses(10, 2, 3);
  run(13);
  const edges: number[] = [];
  const leave = net.edges.listen((level) => edges.push(clock.now, level));
  run(10);
  leave();
  run(17);
  expect([edges, net.highCycles]).toEqual([[15, 0, 22, 1], 12]);
});
