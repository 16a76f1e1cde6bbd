/** The connectors of the three boards: the one pin table. */
import { type PortPin, portPin } from '../pic24/port-pins.ts';
import type { BoardId } from './board-id.ts';

export const SUPPLY_VOLTS = 3.3;
/** Full scale of the ADC, from the reference on the board. */
export const ADC_REFERENCE_VOLTS = 2.048;
/** The programmer's line: the board receives on one pin and transmits on the other. */
export const PROGRAMMER_RX_PIN = 13;
export const PROGRAMMER_TX_PIN = 15;
export const RESET_PIN = 26;

/** What the framework's start-up makes of a pin. `unset` pins are inputs that it never touches. */
export type StartState = 'unset' | 'input' | 'output' | 'analog' | 'U1RX' | 'U1TX';

interface ConnectorPlace {
  /** N of `pN`. */
  readonly number: number;
  /** `p5` */
  readonly name: string;
  readonly connector: 'JP1' | 'JP2';
  /** Its number on that connector. */
  readonly position: number;
}

export interface IoPin extends ConnectorPlace {
  readonly kind: 'io';
  /** Port bit, RP, CN and AN numbers. */
  readonly port: PortPin;
  readonly fiveVoltTolerant: boolean;
  readonly start: StartState;
  /** The number that `ADCVal` takes. */
  readonly adcChannel?: number;
  /** Its name in the first frameworks: `i1` to `i5`, `o1` to `o5`. */
  readonly oldName?: string;
  /** An LED on the module is lit while the pin is high. */
  readonly led?: boolean;
  readonly customaryUse?: string;
}

export interface ServicePin extends ConnectorPlace {
  readonly kind: 'supply' | 'ground' | 'reset';
  readonly label: string;
}

export type ConnectorPin = IoPin | ServicePin;

type Details = Partial<Pick<IoPin, 'start' | 'adcChannel' | 'oldName' | 'led' | 'customaryUse'>>;
type IoRows = Record<number, [port: string, details?: Details]>;

const JP1_PINS = 26;

const WIFI_IO: IoRows = {
  1: ['RG2', { customaryUse: 'I2C clock' }],
  2: ['RF4', { start: 'input', oldName: 'i5' }],
  3: ['RG3', { customaryUse: 'I2C data' }],
  4: ['RF5', { start: 'output', oldName: 'o1', customaryUse: 'PWM' }],
  5: ['RF3', { start: 'input', oldName: 'i1' }],
  6: ['RF2', { start: 'output', oldName: 'o2', customaryUse: 'PWM' }],
  7: ['RF6', { start: 'input', oldName: 'i2' }],
  8: ['RD8', { customaryUse: 'SPI clock' }],
  9: ['RD9', { start: 'input', oldName: 'i3' }],
  10: ['RD10', { customaryUse: 'SPI out' }],
  11: ['RD11', { start: 'input', oldName: 'i4' }],
  12: ['RD0', { customaryUse: 'SPI in' }],
  13: ['RD1', { start: 'U1RX', customaryUse: 'Console and bootloader, receive' }],
  14: ['RD2', { customaryUse: 'SPI select' }],
  15: ['RD3', { start: 'U1TX', customaryUse: 'Console and bootloader, transmit' }],
  17: ['RB8', { start: 'output', oldName: 'o3' }],
  18: ['RB6', { start: 'analog', adcChannel: 4 }],
  19: ['RB9', { start: 'output', oldName: 'o4', led: true, customaryUse: 'LED' }],
  20: ['RB7', { start: 'analog', adcChannel: 3 }],
  21: ['RB10', { start: 'output', oldName: 'o5', led: true, customaryUse: 'Link LED' }],
  23: ['RB14', { start: 'analog', adcChannel: 1 }],
  25: ['RB15', { start: 'analog', adcChannel: 2 }],
};

/** The parallel port to the Ethernet controller takes RD11 and RB15, so p11 and p25 move. */
const ETHERNET_IO: IoRows = {
  ...WIFI_IO,
  11: ['RG6', WIFI_IO[11][1]],
  25: ['RB5', WIFI_IO[25][1]],
  27: ['RB3'],
  28: ['RB11'],
  29: ['RB12'],
  30: ['RB13'],
  31: ['RD6'],
  32: ['RD7'],
  33: ['RF0'],
  34: ['RF1'],
};

const SERVICE_PINS: [number, ServicePin['kind'], string][] = [
  [16, 'supply', '5 V'],
  [22, 'ground', 'GND'],
  [24, 'supply', '3.3 V'],
  [RESET_PIN, 'reset', 'Reset'],
];

function place(number: number): ConnectorPlace {
  const name = `p${number}`;
  if (number <= JP1_PINS) return { number, name, connector: 'JP1', position: number };
  return { number, name, connector: 'JP2', position: number - JP1_PINS };
}

function connectorPins(rows: IoRows): ConnectorPin[] {
  const io = Object.entries(rows).map(([number, [portName, details]]): IoPin => {
    const port = portPin(portName);
    // Pins with an analog function do not take 5 V; RG6 is a comparator input.
    const fiveVoltTolerant = port.analog === undefined && portName !== 'RG6';
    return { ...place(+number), kind: 'io', port, fiveVoltTolerant, start: 'unset', ...details };
  });
  const service = SERVICE_PINS.map(([number, kind, label]) => ({ ...place(number), kind, label }));
  return [...io, ...service].sort((a, b) => a.number - b.number);
}

/** Every known pin of each board, by rising number. */
export const CONNECTOR_PINS: Readonly<Record<BoardId, readonly ConnectorPin[]>> = {
  wifi: connectorPins(WIFI_IO),
  'wifi-g': connectorPins(WIFI_IO),
  ethernet: connectorPins(ETHERNET_IO),
};

export function ioPins(board: BoardId): IoPin[] {
  return CONNECTOR_PINS[board].filter((pin) => pin.kind === 'io');
}

export function findIoPin(board: BoardId, number: number): IoPin | undefined {
  return ioPins(board).find((pin) => pin.number === number);
}

export function findAdcPin(board: BoardId, channel: number): IoPin | undefined {
  return ioPins(board).find((pin) => pin.adcChannel === channel);
}

export function isProgrammerPin({ number }: IoPin): boolean {
  return number === PROGRAMMER_RX_PIN || number === PROGRAMMER_TX_PIN;
}
