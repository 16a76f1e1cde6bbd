import type { DebugInfo } from '../../shared/firmware/debug-info.ts';
import type { FlashImage } from '../../shared/firmware/flash-image.ts';
import { MAX_HEX_FILE_BYTES, readIntelHex } from '../../shared/firmware/intel-hex.ts';
import { readBytes } from '../project/files.ts';
import { hashContent } from '../toolchain/build/build-cache.ts';

/** NAME.debug.json. Its checksum ties it to one image, so that it never explains another. */
interface DebugFile {
  checksum: string;
  debugInfo: DebugInfo;
}

export interface FirmwareFile {
  image: FlashImage;
  debugInfo?: DebugInfo;
}

function debugPath(hexPath: string): string {
  return `${hexPath.replace(/\.hex$/i, '')}.debug.json`;
}

function checksumOf(image: FlashImage, debugInfo: DebugInfo): string {
  return hashContent(hashContent(new Uint8Array(image.words.buffer)) + JSON.stringify(debugInfo));
}

export function debugFileFor(
  hexPath: string,
  image: FlashImage,
  debugInfo: DebugInfo,
): { path: string; content: string } {
  const file: DebugFile = { checksum: checksumOf(image, debugInfo), debugInfo };
  return { path: debugPath(hexPath), content: JSON.stringify(file) };
}

/** Reads a hex file, with the debug info beside it if there is any that belongs to it. */
export async function readFirmwareFile(hexPath: string): Promise<FirmwareFile> {
  const image = readIntelHex(await readBytes(hexPath, hexPath, MAX_HEX_FILE_BYTES), hexPath);
  try {
    const bytes = await readBytes(debugPath(hexPath), undefined, MAX_HEX_FILE_BYTES);
    const { checksum, debugInfo }: DebugFile = JSON.parse(new TextDecoder().decode(bytes));
    return checksum === checksumOf(image, debugInfo) ? { image, debugInfo } : { image };
  } catch {
    // Firmware runs just as well without it.
    return { image };
  }
}
