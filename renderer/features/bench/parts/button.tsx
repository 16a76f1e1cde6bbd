import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import type { Button } from '../../../../shared/bench/parts/button.ts';
import { ART_BOX, type DrawingProps, type PartView } from './part-view.ts';

const RIVETS = [
  [41, 16],
  [79, 16],
  [41, 54],
  [79, 54],
];

function Drawing({ name, value, onOperate }: DrawingProps<Button>): ReactNode {
  return (
    <>
      <Aria.Button
        className="part-control"
        aria-label={name}
        aria-pressed={value === 1}
        onPressStart={() => onOperate(1)}
        onPressEnd={({ shiftKey }) => shiftKey || onOperate(0)}
      >
        <svg viewBox={ART_BOX} aria-hidden>
          <title>With Shift it stays down</title>
          <path className="lead wide" d="M27 21h66M27 49h66" />
          <rect className="plastic" x={33} y={8} width={54} height={54} rx={5} />
          <rect className="steel" x={35.5} y={10.5} width={49} height={49} rx={3.5} />
          {RIVETS.map(([x, y]) => (
            <circle key={`${x} ${y}`} className="plastic" cx={x} cy={y} r={2.6} />
          ))}
          <circle cx={60} cy={36} r={18} fill="#7d1a20" />
          <circle
            cx={60}
            cy={value ? 36 : 33}
            r={value ? 16.5 : 18}
            fill={value ? '#c22c35' : '#e8434d'}
          />
          {value === 0 && <path className="gleam" d="M47 30a13.5 13.5 0 0 1 10-10" />}
        </svg>
      </Aria.Button>
      <span className="part-reading">{value ? 'pressed' : 'released'}</span>
    </>
  );
}

export const buttonView: PartView<Button> = {
  summary: 'Closes while it is held',
  Drawing,
  fields: [
    {
      key: 'to',
      label: 'Other lead',
      options: [
        ['ground', 'GND: pressed is low'],
        ['supply', '3.3 V: pressed is high'],
      ],
    },
    {
      key: 'resistor',
      label: 'Pull resistor',
      options: [
        [false, 'None: use inup or indown'],
        [true, '10 kΩ to the other rail'],
      ],
    },
    {
      key: 'bounce',
      label: 'Contact',
      options: [
        [false, 'Clean'],
        [true, 'Bounces for 1 ms'],
      ],
    },
  ],
};
