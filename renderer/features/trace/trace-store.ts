import { UNRECORDED } from '../../../shared/bench/bench-state.ts';
import type { BoardView } from '../../../shared/emulation.ts';
import { CYCLES_PER_SECOND } from '../../../shared/pic24/memory-map.ts';
import { createStore } from '../../platform/create-store.ts';
import { Recording } from './recording.ts';

const MIN_SPAN_CYCLES = 16;
const MAX_SPAN_CYCLES = 600 * CYCLES_PER_SECOND;
const FIRST_SPAN_CYCLES = CYCLES_PER_SECOND / 10;

export interface TraceState {
  /** By pin number. The map is replaced whenever a recording has grown. */
  recordings: ReadonlyMap<number, Recording>;
  nowCycle: number;
  spanCycles: number;
  /** The right edge of a view that is held. Without it the view follows the run. */
  heldEndCycle?: number;
  cursorCycle?: number;
}

export const useTrace = createStore<TraceState>({
  recordings: new Map(),
  nowCycle: 0,
  spanCycles: FIRST_SPAN_CYCLES,
});

const clamp = (value: number, min: number, max: number): number =>
  Math.max(Math.min(value, max), min);

/** No view means that another run begins. */
export function recordBoardView(view?: BoardView): void {
  if (!view) {
    return useTrace.setState({
      recordings: new Map(),
      nowCycle: 0,
      heldEndCycle: undefined,
      cursorCycle: undefined,
    });
  }
  const before = useTrace.getState().recordings;
  if (before.size === 0 && view.bench.trace.length === 0) return;
  const recordings = new Map(
    view.bench.trace.map((chunk) => {
      const recording = before.get(chunk.pin) ?? new Recording();
      recording.append(chunk);
      return [chunk.pin, recording];
    }),
  );
  useTrace.setState({
    recordings,
    nowCycle: Math.round(view.emulatedSeconds * CYCLES_PER_SECOND),
  });
}

/** While no firmware runs, no view comes to say that a pin has been removed. */
export function keepRecordingsOf(pins: readonly number[]): void {
  const { recordings } = useTrace.getState();
  const kept = [...recordings].filter(([pin]) => pins.includes(pin));
  if (kept.length < recordings.size) useTrace.setState({ recordings: new Map(kept) });
}

/** A pin that is recorded in bursts is followed to the end of its latest burst. */
export function viewEnd({ recordings, nowCycle, spanCycles, heldEndCycle }: TraceState): number {
  const burstEnds = [...recordings.values()]
    .filter(
      (recording) => recording.length > 0 && recording.level(recording.length - 1) === UNRECORDED,
    )
    .map(({ cycles, length }) => cycles[length - 1]);
  return Math.max(heldEndCycle ?? Math.min(nowCycle, ...burstEnds), spanCycles);
}

/** `share` is a place in the view, from 0 at its left to 1 at its right. */
export function cycleAtFraction(share: number): number {
  const state = useTrace.getState();
  return viewEnd(state) - (1 - share) * state.spanCycles;
}

function holdAt(endCycle: number): void {
  useTrace.setState(({ nowCycle, spanCycles }) => ({
    heldEndCycle: clamp(endCycle, spanCycles, nowCycle + spanCycles / 2),
  }));
}

export function setFollowing(isFollowing: boolean): void {
  if (isFollowing) useTrace.setState({ heldEndCycle: undefined, cursorCycle: undefined });
  else holdAt(cycleAtFraction(1));
}

export function pan(shares: number): void {
  holdAt(cycleAtFraction(1 + shares));
}

/** A held view keeps the place at `share` still: by default the cursor, or else its middle. */
export function zoom(factor: number, share?: number): void {
  const { spanCycles: before, heldEndCycle, cursorCycle = NaN } = useTrace.getState();
  const cursorShare = (cursorCycle - cycleAtFraction(0)) / before;
  const fixedShare = share ?? (cursorShare >= 0 && cursorShare <= 1 ? cursorShare : 0.5);
  const fixedCycle = cycleAtFraction(fixedShare);
  const spanCycles = clamp(before / factor, MIN_SPAN_CYCLES, MAX_SPAN_CYCLES);
  useTrace.setState({ spanCycles });
  if (heldEndCycle !== undefined) holdAt(fixedCycle + (1 - fixedShare) * spanCycles);
}

/** Holds the view, and moves it if the cursor would be outside. */
export function placeCursor(cycle: number): void {
  const { spanCycles, nowCycle } = useTrace.getState();
  const cursorCycle = clamp(Math.round(cycle), 0, nowCycle);
  const isInView = cursorCycle >= cycleAtFraction(0) && cursorCycle <= cycleAtFraction(1);
  holdAt(isInView ? cycleAtFraction(1) : cursorCycle + spanCycles / 2);
  useTrace.setState({ cursorCycle });
}

/** To the nearest change of any pin in that direction. */
export function stepCursor(direction: -1 | 1): void {
  const { recordings, cursorCycle = cycleAtFraction(direction < 0 ? 1 : 0) } = useTrace.getState();
  const distances = [...recordings.values()].flatMap((recording) => {
    const index =
      direction < 0 ? recording.indexAt(cursorCycle - 1) : recording.indexAt(cursorCycle) + 1;
    return index >= 0 && index < recording.length
      ? [Math.abs(recording.cycles[index] - cursorCycle)]
      : [];
  });
  if (distances.length > 0)
    placeCursor(cursorCycle + direction * Math.ceil(Math.min(...distances)));
}
