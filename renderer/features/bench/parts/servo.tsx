import type { ReactNode } from 'react';
import {
  type Servo,
  SERVO_PULSES_MS,
  SERVO_TRAVEL_DEGREES,
} from '../../../../shared/bench/parts/servo.ts';
import { ART_BOX, type DrawingProps, type PartView } from './part-view.ts';

const MIDDLE = SERVO_TRAVEL_DEGREES / 2;
const CABLE = ['#f59a23', '#e0383e', '#7a4a2b'];

function Drawing({ name, reading }: DrawingProps<Servo>): ReactNode {
  const angle = reading?.value ?? MIDDLE;
  const text = `${Math.round(angle)}°${reading && !reading.isActive ? ' · no pulses' : ''}`;
  return (
    <>
      <svg viewBox={ART_BOX} role="img" aria-label={`${name}, ${text}`}>
        {CABLE.map((color, index) => (
          <path
            key={color}
            d={`M98 ${40 + index * 3}h${7 - index * 3}q${11 - index}  0 ${11 - index} ${11 - index}V69`}
            fill="none"
            stroke={color}
            strokeWidth={2.8}
          />
        ))}
        <rect x={18} y={35} width={86} height={18} rx={3} fill="#1b4f9e" />
        <circle cx={23} cy={44} r={2.2} fill="var(--surface)" />
        <circle cx={99} cy={44} r={2.2} fill="var(--surface)" />
        <rect x={28} y={28} width={66} height={32} rx={3} fill="#2a6fd6" />
        <circle cx={66} cy={44} r={8} fill="#1f5bb5" />
        <circle cx={48} cy={44} r={15} fill="#1f5bb5" />
        <g transform={`rotate(${angle - MIDDLE} 48 44)`}>
          <path
            d="M40 44l4-36a4 4 0 0 1 8 0l4 36a8 8 0 0 1-16 0z"
            fill="#f6f7f9"
            stroke="#8d97a6"
          />
          <path
            d="M48 10v22"
            stroke="#8d97a6"
            strokeWidth={2.2}
            strokeLinecap="round"
            strokeDasharray="0 6.5"
          />
          <circle cx={48} cy={44} r={3.4} fill="#8d97a6" />
        </g>
      </svg>
      <span className="part-reading">{text}</span>
    </>
  );
}

export const servoView: PartView<Servo> = {
  summary: 'Turns with the width of a pulse',
  Drawing,
  fields: [
    {
      key: 'pulses',
      label: `Pulses for 0° to ${SERVO_TRAVEL_DEGREES}°`,
      options: Object.entries(SERVO_PULSES_MS).map(([key, [first, last]]) => [
        key,
        `${first} to ${last} ms`,
      ]),
    },
  ],
};
