import type { ReactNode } from 'react';
import type { Switch } from '../../../../shared/bench/parts/switch.ts';
import { ART_BOX, type DrawingProps, type PartView } from './part-view.ts';

function Drawing({ name, value, onOperate }: DrawingProps<Switch>): ReactNode {
  return (
    <>
      <button
        className="part-control"
        role="switch"
        aria-label={name}
        aria-checked={value === 1}
        onClick={() => onOperate(1 - value)}
      >
        <svg viewBox={ART_BOX} aria-hidden>
          <path className="lead wide" d="M42 48v19M60 48v19M78 48v19" />
          <rect className="steel" x={20} y={18} width={80} height={32} rx={3} />
          <rect className="plastic" x={37} y={24} width={46} height={20} rx={2} />
          <text className="engraved" x={28.5} y={34.5}>
            0
          </text>
          <text className="engraved" x={91.5} y={34.5}>
            1
          </text>
          <g className="moving" style={{ translate: `${value * 22}px` }}>
            <rect x={39} y={21} width={20} height={23} rx={2} fill="#3f7fe0" />
            <path d="M44 25v15M49 25v15M54 25v15" stroke="#2455a3" strokeWidth={1.6} />
          </g>
        </svg>
      </button>
      <span className="part-reading">{value ? '3.3 V' : 'GND'}</span>
    </>
  );
}

export const switchView: PartView<Switch> = {
  summary: 'Holds a pin low or high',
  Drawing,
  fields: [],
};
