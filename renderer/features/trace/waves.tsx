import { X } from 'lucide-react';
import { useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { UNRECORDED } from '../../../shared/bench/bench-state.ts';
import { pinNumber } from '../../../shared/bench/part-fields.ts';
import type { BoardId } from '../../../shared/boards/board-id.ts';
import { MAIN_BOARD } from '../../../shared/boards/board-name.ts';
import { findIoPin } from '../../../shared/boards/pins.ts';
import { CYCLES_PER_SECOND } from '../../../shared/pic24/memory-map.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { IconButton } from '../../ui/index.ts';
import { formatCycles, formatHertz, measure, pulseCycles } from './measure.ts';
import type { Recording } from './recording.ts';
import { ZOOM_STEP } from './trace-commands.ts';
import {
  cycleAtFraction,
  pan,
  placeCursor,
  setFollowing,
  stepCursor,
  type TraceState,
  useTrace,
  viewEnd,
  zoom,
} from './trace-store.ts';
import { COLUMNS, wavePaths } from './wave-paths.ts';

const MAX_TICKS = 6;
/** A pointer that moved less than this has clicked. */
const DRAG_PIXELS = 3;
const WHEEL_PIXELS_PER_STEP = 200;

const KEYS: Record<string, (() => void) | undefined> = {
  ArrowLeft: () => stepCursor(-1),
  ArrowRight: () => stepCursor(1),
  PageUp: () => pan(-0.5),
  PageDown: () => pan(0.5),
  '+': () => zoom(ZOOM_STEP),
  '=': () => zoom(ZOOM_STEP),
  '-': () => zoom(1 / ZOOM_STEP),
  End: () => setFollowing(true),
};

function describe(recording: Recording, cycle: number): string {
  const measured = measure(recording, cycle);
  if (measured) return `${formatHertz(measured.hertz)} · ${(measured.duty * 100).toFixed(1)} %`;
  return ['low', 'high', '–'][recording.level(recording.indexAt(cycle))];
}

function Ticks({ startCycle, spanCycles }: { startCycle: number; spanCycles: number }): ReactNode {
  const [start, span] = [startCycle / CYCLES_PER_SECOND, spanCycles / CYCLES_PER_SECOND];
  const exponent = Math.floor(Math.log10(span / MAX_TICKS));
  const step =
    [1, 2, 5, 10].map((digit) => digit * 10 ** exponent).find((one) => span / one <= MAX_TICKS) ??
    span;
  const digits = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  return Array.from({ length: MAX_TICKS + 1 }, (_, index) => {
    const seconds = (Math.ceil(start / step) + index) * step;
    return (
      <span
        key={index}
        className="trace-tick"
        style={{ left: `${((seconds - start) / span) * 100}%` }}
      >
        {seconds.toFixed(digits)} s
      </span>
    );
  });
}

function Wave({ recording, trace }: { recording?: Recording; trace: TraceState }): ReactNode {
  const { spanCycles, nowCycle } = trace;
  const paths = recording
    ? wavePaths(recording, viewEnd(trace) - spanCycles, spanCycles, nowCycle)
    : {};
  return (
    <svg className="wave" viewBox={`0 -0.3 ${COLUMNS} 1.6`} preserveAspectRatio="none" aria-hidden>
      {Object.entries<string>(paths).map(([look, path]) => (
        <path key={look} className={`wave-${look}`} d={path} />
      ))}
    </svg>
  );
}

function CursorReading({ recording, cycle }: { recording?: Recording; cycle: number }): ReactNode {
  const level = recording?.level(recording.indexAt(cycle)) ?? UNRECORDED;
  const width = recording && pulseCycles(recording, cycle);
  const text = level === UNRECORDED ? 'not recorded' : level ? 'high' : 'low';
  return <span>{width === undefined ? text : `${text} for ${formatCycles(width)}`}</span>;
}

function usePointer(): Record<
  'onPointerDown' | 'onPointerMove' | 'onPointerUp',
  (event: PointerEvent) => void
> {
  const drag = useRef<{ x: number; hasMoved: boolean }>(undefined);
  return {
    onPointerDown({ currentTarget, pointerId, clientX }) {
      currentTarget.setPointerCapture(pointerId);
      drag.current = { x: clientX, hasMoved: false };
      setFollowing(false);
    },
    onPointerMove({ currentTarget, pointerId, clientX }) {
      const from = drag.current;
      if (!from || !currentTarget.hasPointerCapture(pointerId)) return;
      if (!from.hasMoved && Math.abs(clientX - from.x) < DRAG_PIXELS) return;
      pan((from.x - clientX) / currentTarget.clientWidth);
      drag.current = { x: clientX, hasMoved: true };
    },
    onPointerUp({ currentTarget, clientX }) {
      if (drag.current?.hasMoved === false)
        placeCursor(cycleAtFraction(shareAt(currentTarget, clientX)));
      drag.current = undefined;
    },
  };
}

function shareAt(element: Element, clientX: number): number {
  const { x, width } = element.getBoundingClientRect();
  return (clientX - x) / width;
}

/** React's own wheel listener is passive, and could not keep the panel from scrolling. */
function listenToWheel(element: HTMLDivElement): () => void {
  function turn(event: WheelEvent): void {
    event.preventDefault();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) pan(event.deltaX / element.clientWidth);
    else
      zoom(ZOOM_STEP ** (-event.deltaY / WHEEL_PIXELS_PER_STEP), shareAt(element, event.clientX));
  }
  element.addEventListener('wheel', turn, { passive: false });
  return () => element.removeEventListener('wheel', turn);
}

function handleKey(event: KeyboardEvent): void {
  const action = event.ctrlKey || event.metaKey ? undefined : KEYS[event.key];
  if (action) event.preventDefault();
  action?.();
}

export function Waves({ pins, board }: { pins: string[]; board: BoardId }): ReactNode {
  const trace = useTrace();
  const pointer = usePointer();
  const { recordings, spanCycles, cursorCycle, nowCycle } = trace;
  const startCycle = viewEnd(trace) - spanCycles;
  const measuredCycle = cursorCycle ?? Math.min(viewEnd(trace), nowCycle);
  const cursorShare = cursorCycle === undefined ? 0 : (cursorCycle - startCycle) / spanCycles;
  const rows = pins.map((pin) => ({ pin, recording: recordings.get(pinNumber(pin)) }));
  const remove = (pin: string): void =>
    attempt(() => api.bench.setTraced({ boardName: MAIN_BOARD, pin, isTraced: false }));
  return (
    <div className="waves">
      <ul aria-label="Traced pins">
        {rows.map(({ pin, recording }) => (
          <li key={pin}>
            <span className="trace-pin">{pin}</span>
            <span className="spacer truncated">
              {recording
                ? describe(recording, measuredCycle)
                : findIoPin(board, pinNumber(pin))
                  ? '–'
                  : 'not on this board'}
            </span>
            <IconButton label={`Stop tracing ${pin}`} icon={X} onPress={() => remove(pin)} />
          </li>
        ))}
      </ul>
      <div
        className="trace-plot"
        ref={listenToWheel}
        role="application"
        aria-label="Waves. Arrows move the cursor, Page Up and Page Down pan, plus and minus zoom, End follows."
        tabIndex={0}
        onKeyDown={handleKey}
        {...pointer}
      >
        <Ticks startCycle={startCycle} spanCycles={spanCycles} />
        {rows.map(({ pin, recording }) => (
          <Wave key={pin} recording={recording} trace={trace} />
        ))}
        {cursorCycle !== undefined && (
          <div
            className={`trace-cursor ${cursorShare > 0.7 ? 'flipped' : ''}`}
            style={{ left: `${cursorShare * 100}%` }}
            role="status"
          >
            {rows.map(({ pin, recording }) => (
              <CursorReading key={pin} recording={recording} cycle={cursorCycle} />
            ))}
          </div>
        )}
      </div>
    </div>
  );
}
