import type { ReactNode } from 'react';
import { type Led, LED_COLORS } from '../../../../shared/bench/parts/led.ts';
import { capitalised } from '../../../ui/wording.ts';
import { ART_BOX, type DrawingProps, type PartView } from './part-view.ts';

const LIGHTS = {
  red: '#ff3b30',
  green: '#2ee65c',
  yellow: '#ffd21f',
  blue: '#3d8bff',
  white: '#f4f7ff',
};
const DOME = 'M47 44V22a13 13 0 0 1 26 0v22z';

function Drawing({ part, name, reading }: DrawingProps<Led>): ReactNode {
  const brightness = reading?.value ?? 0;
  const light = LIGHTS[part.color];
  const state = brightness === 0 ? 'dark' : brightness === 1 ? 'lit' : 'dimmed';
  return (
    <>
      <svg viewBox={ART_BOX} role="img" aria-label={`${name}, ${state}`}>
        <path className="lead" d="M54 46v23M66 46v8l3 4v11" />
        <path d={DOME} fill={`color-mix(in srgb, ${light} 45%, #30343c)`} />
        <rect
          x={44}
          y={42}
          width={32}
          height={5}
          rx={1.5}
          fill={`color-mix(in srgb, ${light} 35%, #262a31)`}
        />
        <path d="M53 42V30l7 3v9M63 42V29h4v13" fill="#fff" opacity={0.16} />
        {/* The eye sees a dimmed LED as much brighter than its duty. */}
        <g opacity={Math.sqrt(brightness)}>
          <circle
            cx={60}
            cy={28}
            r={21}
            fill={light}
            opacity={0.8}
            style={{ filter: 'blur(8px)' }}
          />
          <path d={DOME} fill={light} />
          <circle cx={60} cy={27} r={7} fill="#fff" opacity={0.9} style={{ filter: 'blur(3px)' }} />
        </g>
        <path className="gleam" d="M51.5 26v-4a9 9 0 0 1 5-8" />
      </svg>
      <span className="part-reading">{state}</span>
    </>
  );
}

export const ledView: PartView<Led> = {
  summary: 'Lit by an output, dimmed by PWM',
  Drawing,
  fields: [
    {
      key: 'color',
      label: 'Colour',
      options: LED_COLORS.map((color) => [color, capitalised(color)]),
    },
    {
      key: 'to',
      label: 'Other lead',
      options: [
        ['ground', 'GND: lit by high'],
        ['supply', '3.3 V: lit by low'],
      ],
    },
  ],
};
