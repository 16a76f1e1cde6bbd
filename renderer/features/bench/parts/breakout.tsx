import type { ReactNode } from 'react';
import { formatHex } from '../../../../shared/bench/part-fields.ts';

interface BreakoutProps {
  color: string;
  chip: string;
  address: number;
  isActive?: boolean;
}

/** A chip on a small board, 46 high, with a lamp that shows traffic on its bus. */
export function Breakout({ color, chip, address, isActive }: BreakoutProps): ReactNode {
  return (
    <>
      <rect x={12} y={1} width={96} height={44} rx={5} fill={color} />
      <path
        d="M21 10v27"
        stroke="#dcb559"
        strokeWidth={5}
        strokeLinecap="round"
        strokeDasharray="0 8.9"
      />
      <path d="M38 23h32" stroke="#c5ccd6" strokeWidth={34} strokeDasharray="4 5.3" />
      <rect className="plastic" x={32} y={11} width={44} height={24} rx={2} />
      <text className="printed" x={54} y={23.5}>
        {chip}
      </text>
      <text className="printed" x={92} y={34}>
        {formatHex(address)}
      </text>
      <rect
        x={87}
        y={12}
        width={10}
        height={6}
        rx={1.5}
        fill={isActive ? '#7dffa1' : '#2d4636'}
        stroke="#dcb559"
        strokeWidth={0.8}
      />
    </>
  );
}
