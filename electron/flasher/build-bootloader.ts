/** Builds resources/bootloader/ for the emulated board. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BoardId } from '../../shared/boards/board-id.ts';
import { ioPins, PROGRAMMER_RX_PIN, PROGRAMMER_TX_PIN } from '../../shared/boards/pins.ts';
import { BOARD_WIRING } from '../../shared/boards/wiring.ts';
import { formatDiagnostic } from '../../shared/diagnostic.ts';
import { FlashImage } from '../../shared/firmware/flash-image.ts';
import * as memoryMap from '../../shared/pic24/memory-map.ts';
import { portPin } from '../../shared/pic24/port-pins.ts';
import { addressOf } from '../../shared/pic24/registers.ts';
import {
  NO_INPUT_PIN,
  NO_OUTPUT_FUNCTION,
  outputFieldOf,
  remapInput,
  remapOutput,
} from '../../shared/pic24/remap.ts';
import { BOOTLOADER_DIR } from '../installation.ts';
import { assemble } from '../toolchain/assembler/assemble.ts';
import { link } from '../toolchain/linker/link.ts';
import { FLYPORT_DEVICE_ID, HELLO } from './protocol.ts';

const SOURCE = 'bootloader.s';
const BOARD_INCLUDE = 'board.inc';

type Symbols = Record<string, number>;

function required<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new Error(`The bootloader needs ${what}.`);
  return value;
}

/** The byte that routes a peripheral's signal to a pin, and what to write there. */
function route(signal: string, direction: 'in' | 'out', pin: string): Symbols {
  const rp = required(portPin(pin).rp, `${pin} to be remappable`);
  const { register, bit } = direction === 'in' ? remapInput(signal) : outputFieldOf(rp);
  return {
    [`${signal}_SELECTOR`]: addressOf(register) + bit / 8,
    [`${signal}_CHOICE`]: direction === 'in' ? rp : remapOutput(signal).code,
  };
}

function boardInclude(board: BoardId): string {
  const portOf = (pin: number): string =>
    required(
      ioPins(board).find(({ number }) => number === pin),
      `p${pin}`,
    ).port.name;
  // The first Wi-Fi module has no flash chip; firmware looks for it where its successor has one.
  const flash = required(BOARD_WIRING[board].flash ?? BOARD_WIRING['wifi-g'].flash, 'a flash chip');
  const select = portPin(flash.select);
  const symbols: Symbols = {
    ...memoryMap,
    ...{ FLYPORT_DEVICE_ID, HELLO, NO_INPUT_PIN, NO_OUTPUT_FUNCTION },
    ...route('U2RX', 'in', portOf(PROGRAMMER_RX_PIN)),
    ...route('U2TX', 'out', portOf(PROGRAMMER_TX_PIN)),
    ...route('SCK3OUT', 'out', flash.clock),
    ...route('SDO3', 'out', flash.dataOut),
    ...route('SDI3', 'in', flash.dataIn),
    SELECT_LAT: addressOf(`LAT${select.port}`),
    SELECT_TRIS: addressOf(`TRIS${select.port}`),
    SELECT_BIT: select.bit,
  };
  return Object.entries(symbols)
    .map(([name, value]) => `.equ ${name}, ${value}\n`)
    .join('');
}

/** The flash of a board without a program: the reset jump and the bootloader. */
export function buildBootloader(board: BoardId): FlashImage {
  const read = (name: string): string =>
    name === BOARD_INCLUDE ? boardInclude(board) : readFileSync(join(BOOTLOADER_DIR, name), 'utf8');
  const { object, diagnostics } = assemble(read(SOURCE), SOURCE, {
    readInclude: (path) => ({ path, text: read(path) }),
  });
  const linked = object && link({ project: [object], framework: [], isBootloader: true });
  const faults = [...diagnostics, ...(linked?.diagnostics ?? [])];
  if (!linked?.image || faults.length > 0) throw new Error(faults.map(formatDiagnostic).join('\n'));

  const { VECTOR_TABLE, APPLICATION_JUMP, BOOTLOADER_END } = memoryMap;
  const image = new FlashImage();
  for (const [address, word] of linked.image.entries()) {
    const isOwn =
      address < VECTOR_TABLE || (address >= APPLICATION_JUMP && address < BOOTLOADER_END);
    if (isOwn) image.set(address, word);
  }
  return image;
}
