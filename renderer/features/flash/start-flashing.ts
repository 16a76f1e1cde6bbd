import { InputError } from '../../../shared/diagnostic.ts';
import {
  MAX_HEX_FILE_BYTES,
  readIntelHex,
  writeIntelHex,
} from '../../../shared/firmware/intel-hex.ts';
import type { FlashRequest } from '../../../shared/ipc/flash.ts';
import { api } from '../../platform/host/api.ts';
import { preferences } from '../../platform/host/preferences.ts';
import { saveDocuments } from '../../workspace/documents/documents-store.ts';

const AUTO_RESET_KEY = 'flash.autoReset';
const LAST_PORT_KEY = 'flash.lastPort';

export const readAutoReset = (): boolean => preferences.getItem(AUTO_RESET_KEY) !== 'false';
export const saveAutoReset = (isOn: boolean): void =>
  preferences.setItem(AUTO_RESET_KEY, `${isOn}`);
export const readLastPort = (): string | undefined =>
  preferences.getItem(LAST_PORT_KEY) ?? undefined;

/** Read here and written anew, so that a file of any size or encoding makes a small message. */
async function readHexFile(file: File): Promise<FlashRequest['hexFile']> {
  const { name } = file;
  const content = await file
    .slice(0, MAX_HEX_FILE_BYTES + 1)
    .arrayBuffer()
    .catch(() => {
      throw new InputError(`${name} has changed or gone since it was chosen. Choose it again.`);
    });
  return { name, text: writeIntelHex(readIntelHex(new Uint8Array(content), name)) };
}

/** Without a file, the open project. */
export async function startFlashing(port: string, file?: File): Promise<void> {
  if (!file && !(await saveDocuments())) return;
  const hexFile = file && (await readHexFile(file));
  preferences.setItem(LAST_PORT_KEY, port);
  await api.flash.start({ port, autoReset: readAutoReset(), hexFile });
}
