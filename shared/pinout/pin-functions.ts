/** What a plan can make of a pin, and which pins can do what. */
import type { BoardId } from '../boards/board-id.ts';
import { type IoPin, ioPins } from '../boards/pins.ts';
import { FIXED_FUNCTION_PINS } from '../pic24/port-pins.ts';
import { REMAP_INPUTS, REMAP_OUTPUTS } from '../pic24/remap.ts';

export type Family = 'digital' | 'analog' | 'uart' | 'spi' | 'i2c' | 'pwm' | 'timing';

export interface PinFunction {
  /** As flyport.json has it, which is also IOInit's name for it where there is one. */
  readonly name: string;
  readonly title: string;
  readonly family: Family;
  /** `fixed` signals have one pin of their own. */
  readonly kind: 'port' | 'analog' | 'fixed' | 'routedInput' | 'routedOutput';
  /** The chip's name for a peripheral's signal. A plan gives each signal one pin. */
  readonly signal?: string;
  /** IOInit does not know it. */
  readonly isBeyondIoInit?: boolean;
  /** How the pin's port is set, which holds for a routed output until its peripheral is on. */
  readonly mode?: 'in' | 'inup' | 'indown' | 'out';
  readonly startsHigh?: boolean;
}

type Maker = (name: string, title: string, family: Family, signal: string) => PinFunction;
const maker =
  (kind: PinFunction['kind'], mode?: PinFunction['mode']): Maker =>
  (name, title, family, signal) => ({ name, title, family, signal, kind, mode });
const input = maker('routedInput', 'in');
const output = maker('routedOutput', 'out');
const fixed = maker('fixed');

const port = (mode: NonNullable<PinFunction['mode']>, title: string): PinFunction => ({
  name: mode,
  title,
  family: 'digital',
  kind: 'port',
  mode,
});
const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

export const PIN_FUNCTIONS: readonly PinFunction[] = [
  port('in', 'Input'),
  port('inup', 'Input, pull-up'),
  port('indown', 'Input, pull-down'),
  port('out', 'Output'),
  { ...port('out', 'Output, starts high'), name: 'outhigh', startsHigh: true },
  { name: 'analog', title: 'Analog input', family: 'analog', kind: 'analog' },
  fixed('I2C_SCL', 'I2C clock', 'i2c', 'SCL1'),
  fixed('I2C_SDA', 'I2C data', 'i2c', 'SDA1'),
  ...upTo(4).flatMap((n) => [
    input(`UART${n}RX`, `UART${n} receive`, 'uart', `U${n}RX`),
    { ...output(`UART${n}TX`, `UART${n} transmit`, 'uart', `U${n}TX`), startsHigh: true },
    input(`UART${n}CTS`, `UART${n} clear to send`, 'uart', `U${n}CTS`),
    { ...output(`UART${n}RTS`, `UART${n} request to send`, 'uart', `U${n}RTS`), startsHigh: true },
  ]),
  output('SPICLKOUT', 'SPI clock out', 'spi', 'SCK2OUT'),
  output('SPI_OUT', 'SPI data out', 'spi', 'SDO2'),
  input('SPI_IN', 'SPI data in', 'spi', 'SDI2'),
  { ...output('SPI_SS_OUT', 'SPI select out', 'spi', 'SS2OUT'), startsHigh: true },
  input('SPICLKIN', 'SPI clock in', 'spi', 'SCK2IN'),
  input('SPI_SS', 'SPI select in', 'spi', 'SS2IN'),
  ...upTo(9).map((n) => ({
    ...output(`PWM${n}`, `PWM ${n}`, 'pwm', `OC${n}`),
    isBeyondIoInit: true,
  })),
  ...[2, 3, 4].map((n) => input(`EXT_INT${n}`, `Interrupt ${n}`, 'timing', `INT${n}`)),
  input('TIM_4_CLK', 'Timer4 clock', 'timing', 'T4CK'),
  ...upTo(9).map((n) => ({
    ...input(`IC${n}`, `Input capture ${n}`, 'timing', `IC${n}`),
    isBeyondIoInit: true,
  })),
];

export function findFunction(name: string | undefined): PinFunction | undefined {
  return PIN_FUNCTIONS.find((candidate) => candidate.name === name);
}

export function functionOfSignal(signal: string): PinFunction | undefined {
  return PIN_FUNCTIONS.find((candidate) => candidate.signal === signal);
}

/** Also for the signals that only a driver's own register writes can route. */
export function signalTitle(signal: string): string {
  const remapped = [...REMAP_INPUTS, ...REMAP_OUTPUTS].find(({ name }) => name === signal);
  return functionOfSignal(signal)?.title ?? remapped?.description ?? signal;
}

/** Why the pin cannot take the function, or nothing if it can. */
export function whyUnsupported(pin: IoPin, { kind, signal = '' }: PinFunction): string | undefined {
  if (kind === 'analog' && pin.adcChannel === undefined) return 'it has no ADC channel';
  if (kind === 'fixed' && FIXED_FUNCTION_PINS[signal] !== pin.port.name) {
    return 'the chip cannot move I2C';
  }
  const isRouted = kind === 'routedInput' || kind === 'routedOutput';
  if (isRouted && pin.port.rp === undefined) return 'it is not remappable';
  if (kind === 'routedOutput' && !pin.port.remapsOutput) return 'only inputs can be routed to it';
  return undefined;
}

export function functionsOf(pin: IoPin): PinFunction[] {
  return PIN_FUNCTIONS.filter((candidate) => !whyUnsupported(pin, candidate));
}

export function pinsFor(board: BoardId, wanted: PinFunction): IoPin[] {
  return ioPins(board).filter((pin) => !whyUnsupported(pin, wanted));
}
