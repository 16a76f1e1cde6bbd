import { stat } from 'node:fs/promises';
import { describeUnconnectedParts } from '../../shared/bench/wiring.ts';
import type { BoardId } from '../../shared/boards/board-id.ts';
import { FlashImage } from '../../shared/firmware/flash-image.ts';
import type { BenchSettings } from '../../shared/settings/bench.ts';
import { completeSettings } from '../../shared/settings/settings.ts';
import { type FirmwareFile, readFirmwareFile } from '../builder/firmware-files.ts';
import { withBootloader } from '../flasher/board-image.ts';
import { bootloaderFile } from '../installation.ts';
import { openProject } from '../project/project.ts';
import { buildWithMessages } from './build-with-messages.ts';
import { printDiagnostics } from './output.ts';

export interface LoadedFirmware extends FirmwareFile {
  board: BoardId;
  /** A hex file has none. */
  bench?: BenchSettings;
  externalPages?: Uint8Array;
  httpPort?: number;
}

async function isHexFile(path: string): Promise<boolean> {
  const info = await stat(path).catch(() => undefined);
  return info ? !info.isDirectory() && !/\.(c|json|conf)$/i.test(path) : /\.hex$/i.test(path);
}

/** Reads a hex file or builds a project. Gives nothing after a build that printed its errors. */
export async function loadFirmware(
  path: string,
  board: BoardId | undefined,
  signal: AbortSignal,
): Promise<LoadedFirmware | undefined> {
  if (await isHexFile(path)) {
    return { ...(await readFirmwareFile(path)), board: board ?? completeSettings().board };
  }
  const result = await buildWithMessages({ directory: path, board }, signal);
  if (result.status !== 'built') return undefined;
  const { words, ...firmware } = result.firmware;
  const { settings } = await openProject(path);
  // The build has told of the parts that do not fit the project's own board.
  const misfits =
    firmware.board === settings.board
      ? []
      : describeUnconnectedParts(settings.bench.parts, firmware.board);
  printDiagnostics(misfits.map((message) => ({ severity: 'warning', message })));
  // The traced pins are the window's; here --vcd traces them all.
  const bench = { ...settings.bench, trace: [] };
  return { ...firmware, bench, image: new FlashImage(words) };
}

/** The firmware as it lies on a board. `path` names it in errors. */
export async function addBootloader(
  firmware: LoadedFirmware,
  path: string,
): Promise<LoadedFirmware> {
  const bootloader = await readFirmwareFile(bootloaderFile(firmware.board));
  return { ...firmware, image: withBootloader(firmware.image, bootloader.image, path) };
}
