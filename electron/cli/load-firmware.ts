import { stat } from 'node:fs/promises';
import type { BoardId } from '../../shared/boards/board-id.ts';
import { FlashImage } from '../../shared/firmware/flash-image.ts';
import { completeSettings } from '../../shared/settings/settings.ts';
import { type FirmwareFile, readFirmwareFile } from '../toolchain/host/firmware-files.ts';
import { buildWithMessages } from './build-with-messages.ts';

export interface LoadedFirmware extends FirmwareFile {
  board: BoardId;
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
  return { ...firmware, image: new FlashImage(words) };
}
