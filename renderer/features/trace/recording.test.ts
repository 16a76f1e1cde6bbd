import { expect, it } from 'vitest';
import { UNRECORDED } from '../../../shared/bench/bench-state.ts';
import { toVcd } from './export-vcd.ts';
import { formatCycles, formatHertz, measure, pulseCycles } from './measure.ts';
import { Recording } from './recording.ts';
import { wavePaths } from './wave-paths.ts';

function record(changes: number[][], capacity?: number) {
  const recording = new Recording(capacity);
  recording.append({
    cycles: Float64Array.from(changes, ([cycle]) => cycle),
    levels: Uint8Array.from(changes, ([, level]) => level),
  });
  return recording;
}

/** 1 kHz, a quarter of it high. */
const pwm = (periods: number, start = 0) =>
  Array.from({ length: periods }, (_, index) => start + index * 16000).flatMap((rise) => [
    [rise, 1],
    [rise + 4000, 0],
  ]);

it('measures whole periods wherever the cursor is, and none once the signal has stopped', () => {
  const recording = record(pwm(20));
  for (const cycle of [40_000, 161_000, 170_000]) {
    expect(measure(recording, cycle)).toEqual({ hertz: 1000, duty: 0.25 });
  }
  expect([measure(recording, 5000), measure(recording, 400_000)]).toEqual([undefined, undefined]);
  expect([161_000, 170_000, 1].map((cycle) => pulseCycles(recording, cycle))).toEqual([
    4000,
    12000,
    undefined,
  ]);
});

it('measures neither across a gap nor across a pause', () => {
  const gap = [
    [90_000, UNRECORDED],
    [97_000, 0],
  ];
  const recording = record([...pwm(5), ...gap, ...pwm(3, 100_000), ...pwm(3, 900_000)]);
  for (const cycle of [95_000, 140_000, 940_000]) {
    expect(measure(recording, cycle)).toEqual({ hertz: 1000, duty: 0.25 });
  }
});

it('keeps the latest changes within its capacity', () => {
  const recording = record(pwm(1000), 64);
  expect(recording.length).toBeLessThanOrEqual(64);
  expect(recording.cycles[recording.length - 1]).toBe(999 * 16000 + 4000);
  expect(recording.level(recording.indexAt(0))).toBe(UNRECORDED);
});

it('draws edges where they are, and any number of them in a short path', () => {
  const { line, high, gaps } = wavePaths(
    record([
      [0, 0],
      [250.5, 1],
      [500.5, UNRECORDED],
    ]),
    0,
    1000,
    800,
  );
  expect([line, high, gaps]).toEqual([
    'M0 1H250V0M250 0H500',
    'M250 0H500V1H250z',
    'M500 0H800V1H500z',
  ]);
  expect(wavePaths(record(pwm(50_000)), 0, 8e8, 8e8).dense).toBe('M0 0H1000V1H0z');
});

it('exports the pins in order of time, with x for what was not recorded', () => {
  const recordings = new Map([
    [
      4,
      record([
        [0, 1],
        [32, UNRECORDED],
      ]),
    ],
    [5, record([[16, 0]])],
  ]);
  const vcd = toVcd(recordings, 48);
  expect(vcd).toContain('$var wire 1 E p4 $end');
  expect(vcd.endsWith('xE\nxF\n$end\n1E\n#1000\n0F\n#2000\nxE\n#3000\n')).toBe(true);
});

it('picks the unit after rounding', () => {
  expect([formatHertz(999.99), formatHertz(0.5), formatCycles(1), formatCycles(24000)]).toEqual([
    '1 kHz',
    '0.5 Hz',
    '62.5 ns',
    '1.5 ms',
  ]);
});
