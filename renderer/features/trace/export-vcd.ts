import { UNRECORDED } from '../../../shared/bench/bench-state.ts';
import { VcdTrace } from '../../../shared/vcd-trace.ts';
import type { Recording } from './recording.ts';

/** All that is recorded, by pin number. Where nothing was, the level is `x`. */
export function toVcd(recordings: ReadonlyMap<number, Recording>, endCycle: number): string {
  const trace = new VcdTrace(new Map([...recordings.keys()].map((pin) => [pin, 'x'])));
  const readers = [...recordings].map(([pin, recording]) => ({ pin, recording, index: 0 }));
  const nextCycle = ({ recording, index }: (typeof readers)[number]): number =>
    index < recording.length ? recording.cycles[index] : Infinity;
  while (readers.some((reader) => nextCycle(reader) < Infinity)) {
    const first = readers.reduce((a, b) => (nextCycle(b) < nextCycle(a) ? b : a));
    const level = first.recording.level(first.index);
    trace.record(first.pin, level === UNRECORDED ? 'x' : level, nextCycle(first));
    first.index++;
  }
  trace.advanceTo(endCycle);
  return trace.take();
}
