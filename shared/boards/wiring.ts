/** How the chips on each module are wired to the PIC. Values are port pins. */
import type { BoardId } from './board-id.ts';

/** Directions are the PIC's: it sends on `dataOut`. `select` is active low. */
export interface SpiWiring {
  readonly clock: string;
  readonly dataOut: string;
  readonly dataIn: string;
  readonly select: string;
}

export interface RadioWiring extends SpiWiring {
  readonly chip: 'MRF24WB' | 'MRF24WG';
  /** Active low; the framework routes it to INT1. */
  readonly interrupt: string;
  /** Active low. */
  readonly reset: string;
  /** High turns the module off. */
  readonly hibernate: string;
}

export interface BoardWiring {
  readonly radio?: RadioWiring;
  readonly flash?: SpiWiring;
  /** An ENC424J600 sits on the parallel master port, whose pins are fixed. */
  readonly ethernetOnParallelPort: boolean;
}

/** The same for both radios. */
export const RADIO_PINS = {
  clock: 'RG6',
  dataOut: 'RG7',
  dataIn: 'RG8',
  select: 'RG9',
  interrupt: 'RB2',
  reset: 'RE7',
  hibernate: 'RE6',
};

export const BOARD_WIRING: Readonly<Record<BoardId, BoardWiring>> = {
  wifi: { radio: { chip: 'MRF24WB', ...RADIO_PINS }, ethernetOnParallelPort: false },
  'wifi-g': {
    radio: { chip: 'MRF24WG', ...RADIO_PINS },
    flash: { clock: 'RD5', dataOut: 'RB5', dataIn: 'RB4', select: 'RD6' },
    ethernetOnParallelPort: false,
  },
  ethernet: {
    flash: { clock: 'RG9', dataOut: 'RG8', dataIn: 'RG7', select: 'RB4' },
    ethernetOnParallelPort: true,
  },
};
