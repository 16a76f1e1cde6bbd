import { memo, type ReactNode } from 'react';
import { BOARD_TITLES, type BoardId } from '../../../shared/boards/board-id.ts';
import type { PinState } from '../../../shared/boards/pin-state.ts';
import { CONNECTOR_PINS, ioPins, type ConnectorPin } from '../../../shared/boards/pins.ts';
import { BoardArtwork, PCB_HALF_WIDTH } from './board-artwork.tsx';
import { readPin, type PinReading } from './pin-reading.ts';
import './board-drawing.css';

// The origin is the middle of the board's top edge.
const HALF_WIDTH = 150;
const MARGIN = { top: 20, bottom: 2 };
const PITCH = 18;
const CONNECTOR_TOPS = { JP1: 248, JP2: 506 };
const LED_Y = 196;
const LED_X = 56;

const rowY = ({ connector, position }: ConnectorPin): number =>
  CONNECTOR_TOPS[connector] + Math.floor((position - 1) / 2) * PITCH;

const Pin = memo(function Pin(props: { pin: ConnectorPin; wire?: string } & PinReading): ReactNode {
  const { pin, wire, look, value, role, description } = props;
  const side = pin.position % 2 === 1 ? -1 : 1;
  const chipWidth = value.length > 1 ? 48 : 18;
  const chipMiddle = side * (PCB_HALF_WIDTH + 7 + chipWidth / 2);
  return (
    <g className={`pin ${look}`} transform={`translate(0 ${rowY(pin)})`} role="img">
      <title>{description}</title>
      <path className="pin-trace" d={`M${side * 50} 0H${side * (PCB_HALF_WIDTH - 7)}`} />
      <circle className="pin-via" cx={side * (PCB_HALF_WIDTH - 7)} r={2.2} />
      <circle className="pin-post" cx={(side * PITCH) / 2} r={4.2} />
      {wire && (
        <g fill={wire}>
          <path d={`M${(side * PITCH) / 2} 0H${side * 24}`} stroke={wire} strokeWidth={3} />
          <circle cx={(side * PITCH) / 2} r={6} fill="none" stroke={wire} strokeWidth={2.5} />
          <rect x={side * 35 - 13} y={-7} width={26} height={14} rx={7} />
        </g>
      )}
      <text className={`pin-name ${wire ? 'wired' : ''}`} x={side * 35}>
        {pin.name}
      </text>
      {value && (
        <>
          <rect
            className="pin-chip"
            x={chipMiddle - chipWidth / 2}
            y={-7.5}
            width={chipWidth}
            height={15}
            rx={4}
          />
          <text className="pin-value" x={chipMiddle}>
            {value}
          </text>
          <text
            className="pin-role"
            x={side * (PCB_HALF_WIDTH + 30)}
            textAnchor={side < 0 ? 'end' : 'start'}
          >
            {role}
          </text>
        </>
      )}
    </g>
  );
});

function Connector({ name, pins }: { name: string; pins: ConnectorPin[] }): ReactNode {
  const top = rowY(pins[0]) - PITCH / 2 - 1;
  const height = Math.ceil(pins.length / 2) * PITCH + 2;
  return (
    <g aria-hidden>
      <rect className="connector" x={-PITCH} y={top} width={2 * PITCH} height={height} rx={3} />
      <text className="silk" y={top - 7}>
        {name}
      </text>
    </g>
  );
}

function Led({ name, x, duty }: { name: string; x: number; duty: number }): ReactNode {
  return (
    <g
      transform={`translate(${x} ${LED_Y})`}
      role="img"
      aria-label={`LED on ${name}: ${duty > 0 ? 'lit' : 'dark'}`}
    >
      <rect className="pad" x={-9} y={-4} width={18} height={8} rx={1} />
      <rect className="led-lens" x={-6} y={-4.5} width={12} height={9} rx={2} />
      {/* The eye sees a dimmed LED as much brighter than its duty. */}
      <g opacity={Math.sqrt(duty)}>
        <circle r={26} fill="url(#led-glow)" />
        <rect className="led-light" x={-6} y={-4.5} width={12} height={9} rx={2} />
      </g>
      <text className="silk" y={15}>
        LED {name}
      </text>
    </g>
  );
}

const pcbHeight = (board: BoardId): number => Math.max(...CONNECTOR_PINS[board].map(rowY)) + 20;

/** In the drawing's units: all of it, and the part that shows something live, from the LEDs down. */
export function drawingHeights(board: BoardId): { whole: number; live: number } {
  const bottom = pcbHeight(board) + MARGIN.bottom;
  return { whole: MARGIN.top + bottom, live: bottom - LED_Y + PITCH };
}

interface BoardDrawingProps {
  board: BoardId;
  /** None while the board has no power. */
  states?: readonly PinState[];
  /** By pin name, the colour of the wire to a part. */
  wires?: ReadonlyMap<string, string>;
}

/** The module, with its parts arranged for reading rather than as on the real one. */
export function BoardDrawing({ board, states, wires }: BoardDrawingProps): ReactNode {
  const pins = CONNECTOR_PINS[board];
  const height = pcbHeight(board);
  const stateOf = (pin: ConnectorPin): PinState | undefined =>
    states?.find((state) => state.pin === pin.number);
  const leds = ioPins(board).filter(({ led }) => led);
  return (
    <svg
      className="board-drawing"
      viewBox={`${-HALF_WIDTH} ${-MARGIN.top} ${2 * HALF_WIDTH} ${drawingHeights(board).whole}`}
      role="group"
      aria-label={BOARD_TITLES[board]}
    >
      <BoardArtwork board={board} height={height} />
      {[...new Set(pins.map(({ connector }) => connector))].map((name) => (
        <Connector
          key={name}
          name={name}
          pins={pins.filter(({ connector }) => connector === name)}
        />
      ))}
      {leds.map((pin, index) => (
        <Led
          key={pin.name}
          name={pin.name}
          x={index === 0 ? -LED_X : LED_X}
          duty={stateOf(pin)?.duty ?? 0}
        />
      ))}
      {pins.map((pin) => (
        <Pin key={pin.name} pin={pin} wire={wires?.get(pin.name)} {...readPin(pin, stateOf(pin))} />
      ))}
    </svg>
  );
}
