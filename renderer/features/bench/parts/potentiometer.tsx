import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';
import {
  type Potentiometer,
  TOP_VOLTS,
  TRAVEL_PERCENT,
  wiperVolts,
} from '../../../../shared/bench/parts/potentiometer.ts';
import { ART_BOX, type DrawingProps, type PartView } from './part-view.ts';

const { min, max } = TRAVEL_PERCENT;
const SWEEP_DEGREES = 270;
const KEY_STEPS: Record<string, number | undefined> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 10,
  PageDown: -10,
  End: max,
  Home: -max,
};
/** Three quarters of a circle around the knob, which is at the middle of the drawing. */
const SCALE = 'M42.3 52.7a25 25 0 1 1 35.4 0';

function Drawing({ part, name, value, onOperate }: DrawingProps<Potentiometer>): ReactNode {
  const text = `${value} % · ${wiperVolts(part, value).toFixed(2)} V`;
  const turnTo = (percent: number): void =>
    onOperate(Math.round(Math.min(Math.max(percent, min), max)));

  function follow({ currentTarget, clientX, clientY, type }: PointerEvent): void {
    const { x, y, width, height } = currentTarget.getBoundingClientRect();
    const radians = Math.atan2(clientX - x - width / 2, y + height / 2 - clientY);
    const percent = ((radians * 180) / Math.PI / SWEEP_DEGREES + 0.5) * max;
    // Dragged past its end stop, it stays there rather than jump to the other end.
    const isPastStop =
      type === 'pointermove' &&
      (value === min || value === max) &&
      Math.abs(percent - value) > max / 2;
    if (!isPastStop) turnTo(percent);
  }

  function step(event: KeyboardEvent): void {
    const change = KEY_STEPS[event.key];
    if (change === undefined) return;
    event.preventDefault();
    turnTo(value + change);
  }

  return (
    <>
      <div
        className="part-control knob"
        role="slider"
        tabIndex={0}
        aria-label={name}
        aria-valuemin={min}
        aria-valuemax={max}
        aria-valuenow={value}
        aria-valuetext={text}
        onKeyDown={step}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          follow(event);
        }}
        onPointerMove={(event) =>
          event.currentTarget.hasPointerCapture(event.pointerId) && follow(event)
        }
      >
        <svg viewBox={ART_BOX} aria-hidden>
          <path className="lead wide" d="M48 60v9M60 60v9M72 60v9" />
          <rect x={29} y={4} width={62} height={59} rx={6} fill="#1f5bb5" />
          <g fill="none" strokeWidth={3} strokeLinecap="round">
            <path d={SCALE} stroke="#123a78" />
            <path
              d={SCALE}
              stroke="#9fd0ff"
              pathLength={max}
              strokeDasharray={`${value} ${2 * max}`}
            />
          </g>
          <g transform={`rotate(${(value / max - 0.5) * SWEEP_DEGREES} 60 35)`}>
            <circle
              className="plastic"
              cx={60}
              cy={35}
              r={19}
              stroke="#15181d"
              strokeWidth={3}
              strokeDasharray="2.5 2.47"
            />
            <circle className="steel" cx={60} cy={35} r={14} />
            <path d="M60 32V22.5" stroke="#15181d" strokeWidth={3} strokeLinecap="round" />
          </g>
        </svg>
      </div>
      <span className="part-reading">{text}</span>
    </>
  );
}

export const potentiometerView: PartView<Potentiometer> = {
  summary: 'A voltage for an analog pin',
  Drawing,
  fields: [
    {
      key: 'volts',
      label: 'Top of its travel',
      options: TOP_VOLTS.map((volts) => [volts, `${volts} V`]),
    },
  ],
};
