/** A board's pin table as C data, in the framework's form and in the form that libraries use. */
import { BOARD_TITLES, type BoardId } from '../../../shared/boards/board-id.ts';
import { ioPins, type IoPin } from '../../../shared/boards/pins.ts';
import { BOARD_WIRING, type SpiWiring } from '../../../shared/boards/wiring.ts';
import { portPin } from '../../../shared/pic24/port-pins.ts';
import { generatedFile, hex, table } from './c-text.ts';

function remapNumber(rp: number | undefined): string | number {
  return rp ?? 'NOT_REMAPPABLE';
}

/** A row for each number from 1 to the board's last pin. */
function rowsByPin(
  pins: readonly IoPin[],
  row: (pin: IoPin) => string | number,
  absent = '0',
): (string | number)[] {
  return Array.from({ length: pins[pins.length - 1].number }, (_, index) => {
    const pin = pins.find(({ number }) => number === index + 1);
    return pin ? row(pin) : absent;
  });
}

function analogInputs(pins: readonly IoPin[]): number[] {
  return pins
    .filter(({ adcChannel }) => adcChannel !== undefined)
    .sort((a, b) => Number(a.adcChannel) - Number(b.adcChannel))
    .map(({ port }) => Number(port.analog));
}

function pinRow({ name, port, start }: IoPin): string {
  const state = `START_${start.toUpperCase()}`;
  const fields = [`&TRIS${port.port}`, hex(1 << port.bit), remapNumber(port.rp), port.cn, state];
  return `/* ${name} */ {${fields.join(', ')}}`;
}

function spiWiring(chip?: SpiWiring & { interrupt?: string }): string[] {
  const wires = {
    clock: chip?.clock,
    dataOut: chip?.dataOut,
    dataIn: chip?.dataIn,
    interrupt: chip?.interrupt,
  };
  return Object.entries(wires).map(
    ([wire, pin]) => `.${wire} = ${remapNumber(pin ? portPin(pin).rp : undefined)}`,
  );
}

function selectPin(chip?: SpiWiring): string[] {
  if (!chip) return ['.direction = 0'];
  const { port, bit } = portPin(chip.select);
  return [`.direction = &TRIS${port}`, `.mask = ${hex(1 << bit)}`];
}

/** Libraries declare these themselves. Weak, as a project may also use one of the names. */
function libraryTables(pins: readonly IoPin[]): string[] {
  const weak = (declaration: string, rows: (string | number)[]): string =>
    table(`__attribute__((weak)) int ${declaration}[]`, rows);
  const registers = (name: string, register: (pin: IoPin) => string): string =>
    weak(
      `*${name}`,
      rowsByPin(pins, (pin) => `(int *)&${register(pin)}`),
    );
  return [
    ...['LAT', 'TRIS', 'PORT'].map((kind) => registers(`${kind}s`, ({ port }) => kind + port.port)),
    ...['CNPU', 'CNPD'].map((kind) =>
      registers(`${kind}s`, ({ port }) => `${kind}${(port.cn >> 4) + 1}`),
    ),
    weak(
      'IOPos',
      rowsByPin(pins, ({ port }) => port.bit),
    ),
    weak(
      'CNPos',
      rowsByPin(pins, ({ port }) => port.cn & 15),
    ),
    weak('an', [0, ...analogInputs(pins)]),
  ];
}

export function boardSource(board: BoardId): string {
  const pins = ioPins(board);
  const { radio, flash } = BOARD_WIRING[board];
  const rows = rowsByPin(pins, pinRow, '{0, 0, NOT_REMAPPABLE, 0, START_UNSET}');
  return generatedFile(`The pins of the ${BOARD_TITLES[board]}.`, [
    '#include "flyport/board.h"',
    `const int flyportPinCount = ${rows.length};`,
    table('const FlyportPin flyportPins[]', rows),
    table('const uint8_t flyportAdcInputs[ADC_CHANNEL_COUNT]', analogInputs(pins)),
    table('const FlyportSpiWiring flyportSpi1Wiring', spiWiring(radio ?? flash)),
    table('const FlyportSpiWiring flyportFlashWiring', spiWiring(flash)),
    table('const FlyportPin flyportFlashSelect', selectPin(flash)),
    ...libraryTables(pins),
  ]);
}
