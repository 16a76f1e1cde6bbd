import { memo, type ReactNode } from 'react';
import { BOARD_TITLES, type BoardId } from '../../../shared/boards/board-id.ts';

export const PCB_HALF_WIDTH = 82;

const steps = (count: number, pitch: number): number[] =>
  Array.from({ length: count }, (_, index) => (index - (count - 1) / 2) * pitch);

function Chip({
  x = 0,
  y,
  size,
  lines,
}: {
  x?: number;
  y: number;
  size: number;
  lines: string[];
}): ReactNode {
  const half = size / 2;
  const legs = steps(Math.floor(size / 4) - 1, 4)
    .map((at) => `M${at} ${-half - 4}v${size + 8}M${-half - 4} ${at}h${size + 8}`)
    .join('');
  return (
    <g transform={`translate(${x} ${y})`}>
      <path className="chip-legs" d={legs} />
      <rect className="chip" x={-half} y={-half} width={size} height={size} rx={2.5} />
      <circle className="chip-dot" cx={5 - half} cy={5 - half} r={1.6} />
      {steps(lines.length, 9).map((lineY, index) => (
        <text key={lineY} className="chip-text" y={lineY}>
          {lines[index]}
        </text>
      ))}
    </g>
  );
}

function Passives({ x, y }: { x: number; y: number }): ReactNode {
  return steps(3, 8).map((offset) => (
    <g key={offset} transform={`translate(${x} ${y + offset})`}>
      <rect className="pad" x={-5.5} y={-2} width={11} height={4} rx={0.8} />
      <rect className={offset === 0 ? 'chip' : 'capacitor'} x={-3} y={-2} width={6} height={4} />
    </g>
  ));
}

function Radio({ part }: { part: string }): ReactNode {
  return (
    <>
      <path
        className="module-pads"
        d={steps(10, 7)
          .map((at) => `M-53 ${72 + at}h106`)
          .join('')}
      />
      <rect className="module" x={-49} y={-8} width={98} height={120} rx={3} />
      <path className="antenna" d="M-39 33V1h19v19h12V1H4v19h12V1h23v24M-30 33V1" />
      <rect x={-43} y={35} width={86} height={71} rx={4} fill="url(#metal)" />
      <g className="wifi-mark" transform="translate(0 74)">
        <path d="M-6-6a8.5 8.5 0 0 1 12 0M-11-11.5a15.5 15.5 0 0 1 22 0M-16-17a22.5 22.5 0 0 1 32 0M0 0h0" />
      </g>
      <text className="metal-text" y={92}>
        {part}
      </text>
    </>
  );
}

function EthernetJack(): ReactNode {
  return (
    <>
      <rect x={-40} y={-10} width={80} height={70} rx={4} fill="url(#metal)" />
      <path className="chip" d="M-27 2h54v32h-12v7h-6v6h-18v-6h-6v-7h-12z" />
      <path
        className="antenna"
        d={steps(8, 5.5)
          .map((at) => `M${at} 4v12`)
          .join('')}
      />
      <Chip y={91} size={40} lines={['ENC424', 'J600']} />
      <Passives x={-50} y={91} />
      <Passives x={50} y={91} />
    </>
  );
}

interface BoardArtworkProps {
  board: BoardId;
  height: number;
}

/** The parts of the drawing that never change. */
export const BoardArtwork = memo(function BoardArtwork({
  board,
  height,
}: BoardArtworkProps): ReactNode {
  return (
    <g aria-hidden>
      <defs>
        <linearGradient id="pcb" x2="1" y2="1">
          <stop stopColor="var(--pcb-light)" />
          <stop offset="1" stopColor="var(--pcb-dark)" />
        </linearGradient>
        <linearGradient id="metal" x2="1" y2="1">
          <stop stopColor="var(--metal-light)" />
          <stop offset="1" stopColor="var(--metal-dark)" />
        </linearGradient>
        <radialGradient id="led-glow">
          <stop stopColor="var(--led)" stopOpacity="0.95" />
          <stop offset="0.4" stopColor="var(--led)" stopOpacity="0.35" />
          <stop offset="1" stopColor="var(--led)" stopOpacity="0" />
        </radialGradient>
      </defs>
      <rect
        className="pcb"
        x={-PCB_HALF_WIDTH}
        width={2 * PCB_HALF_WIDTH}
        height={height}
        rx={10}
      />
      {[-1, 1].map((side) => (
        <g key={side} transform={`scale(${side} 1)`}>
          <circle className="hole" cx={PCB_HALF_WIDTH - 14} cy={14} r={5} />
          <path
            className="copper"
            d="M30 186h7l10 10M6 196v18l14 14h34l10 10v3M14 196v15l11 11h33l14 14v5"
          />
        </g>
      ))}
      <text className="silk board-name" y={127}>
        {BOARD_TITLES[board].toUpperCase()}
      </text>
      {board === 'ethernet' ? (
        <EthernetJack />
      ) : (
        <Radio part={board === 'wifi' ? 'MRF24WB0M' : 'MRF24WG0M'} />
      )}
      <Chip y={170} size={52} lines={['PIC24FJ', '256GA106']} />
      <rect x={-68} y={150} width={26} height={15} rx={7} fill="url(#metal)" />
      <Passives x={56} y={158} />
    </g>
  );
});
