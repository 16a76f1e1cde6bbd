import { writeFile } from 'atomically';
import { buildBootloader } from '../../electron/flasher/build-bootloader.ts';
import { bootloaderFile } from '../../electron/installation.ts';
import { BOARD_IDS } from '../../shared/boards/board-id.ts';
import { writeIntelHex } from '../../shared/firmware/intel-hex.ts';

export async function buildPart(): Promise<boolean> {
  for (const board of BOARD_IDS) {
    await writeFile(bootloaderFile(board), writeIntelHex(buildBootloader(board)));
  }
  return true;
}
