import { UNRECORDED } from '../../../shared/bench/bench-state.ts';
import { CYCLES_PER_SECOND } from '../../../shared/pic24/memory-map.ts';
import type { Recording } from './recording.ts';

/** Enough to steady the figures, and few enough to follow a knob. */
const MAX_PERIODS = 8;
/** A signal that has stood still for this many of its periods has stopped. */
const STALE_PERIODS = 2;

export interface Measurement {
  hertz: number;
  /** The share of a period that is high, from 0 to 1. */
  duty: number;
}

/** Of the last whole periods before `cycle`. None for a signal that does not repeat there. */
export function measure(recording: Recording, cycle: number): Measurement | undefined {
  const { cycles } = recording;
  let last = recording.indexAt(cycle);
  const isInGap = recording.level(last) === UNRECORDED;
  if (isInGap) last--;
  if (!recording.isEdge(last)) return undefined;

  const latestPeriod = cycles[last] - cycles[last - 2];
  let first = last;
  let highCycles = 0;
  while (
    last - first < 2 * MAX_PERIODS &&
    recording.isEdge(first - 1) &&
    recording.isEdge(first - 2)
  ) {
    // A pause before a burst is no period of it.
    if (cycles[first] - cycles[first - 2] > STALE_PERIODS * latestPeriod) break;
    first -= 2;
    const rise = recording.level(first) === 1 ? first : first + 1;
    highCycles += cycles[rise + 1] - cycles[rise];
  }
  const span = cycles[last] - cycles[first];
  const period = span / ((last - first) / 2);
  if (span === 0 || (!isInGap && cycle - cycles[last] > STALE_PERIODS * period)) return undefined;
  return { hertz: CYCLES_PER_SECOND / period, duty: highCycles / span };
}

/** How long the level at `cycle` lasts, if both of its edges were recorded. */
export function pulseCycles(recording: Recording, cycle: number): number | undefined {
  const index = recording.indexAt(cycle);
  if (!recording.isEdge(index) || !recording.isEdge(index + 1)) return undefined;
  return recording.cycles[index + 1] - recording.cycles[index];
}

function withUnit(value: number, units: [size: number, name: string][]): string {
  const rounded = Number(value.toPrecision(4));
  const [size, name] =
    units.find(([least]) => Math.abs(rounded) >= least) ?? units[units.length - 1];
  return `${Number((rounded / size).toPrecision(4))} ${name}`;
}

export const formatHertz = (hertz: number): string =>
  withUnit(hertz, [
    [1e6, 'MHz'],
    [1e3, 'kHz'],
    [1, 'Hz'],
  ]);

export const formatCycles = (cycles: number): string =>
  withUnit(cycles / CYCLES_PER_SECOND, [
    [1, 's'],
    [1e-3, 'ms'],
    [1e-6, 'µs'],
    [1e-9, 'ns'],
  ]);
