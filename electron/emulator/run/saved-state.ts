/**
 * The memories that a board keeps without power, as a JSON file:
 * `{ format, version, firmware, memories }`. `firmware` is the SHA-256 of the image that was loaded,
 * and each memory is named, zlib-compressed and in base64. `flash` has three bytes to a word, low
 * byte first. `spiFlash` is there once a board that has one has used the file. `parts` has the
 * memories of the bench's parts, by id.
 */
import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import { EEPROM_MODELS } from '../../../shared/bench/parts/eeprom.ts';
import { InputError } from '../../../shared/diagnostic.ts';
import { FlashImage } from '../../../shared/firmware/flash-image.ts';
import {
  BYTES_PER_WORD,
  CONFIG_WORD_1,
  ERASED_WORD,
  FLASH_END,
  PAGE_ADDRESSES,
} from '../../../shared/pic24/memory-map.ts';
import type { PartMemories } from '../bench/bench.ts';
import { SPI_FLASH_BYTES } from '../chips/spi-flash.ts';

const FORMAT = 'flyport-state';
const VERSION = 1;
const FLASH_BYTES = (FLASH_END / 2) * BYTES_PER_WORD;
const PART_MEMORY_BYTES = Object.values(EEPROM_MODELS).map(({ bytes }) => bytes);

export interface Memories {
  flash: FlashImage;
  spiFlash?: Uint8Array;
  parts?: PartMemories;
}

interface StateFile {
  format?: unknown;
  version?: unknown;
  firmware?: unknown;
  memories?: { flash?: unknown; spiFlash?: unknown };
  parts?: object | null;
}

const fingerprint = (image: FlashImage): string =>
  createHash('sha256').update(image.words).digest('hex');

const pageOf = (address: number): number => Math.floor(address / PAGE_ADDRESSES);

const pack = (memory: Uint8Array): string => deflateSync(memory).toString('base64');

/** `image` is what the run started from, and `flash` what the firmware has made of it. */
export function saveState(
  image: FlashImage,
  flash: Uint32Array,
  spiFlash?: Uint8Array,
  parts: PartMemories = new Map(),
): Uint8Array {
  const bytes = Buffer.alloc(FLASH_BYTES);
  flash.forEach((word, index) => bytes.writeUIntLE(word, index * BYTES_PER_WORD, BYTES_PER_WORD));
  const file: StateFile = {
    format: FORMAT,
    version: VERSION,
    firmware: fingerprint(image),
    memories: { flash: pack(bytes), spiFlash: spiFlash && pack(spiFlash) },
    parts: Object.fromEntries([...parts].map(([id, memory]) => [id, pack(memory)])),
  };
  return new TextEncoder().encode(`${JSON.stringify(file, undefined, 2)}\n`);
}

/**
 * The memories to start from. Other firmware than the state was saved with is laid over flash as a
 * download would: the pages that it uses are erased first, but for the configuration words' page.
 * A download leaves the other memories alone.
 */
export function restoreState(image: FlashImage, state: Uint8Array, fileName: string): Memories {
  if (state.length === 0) return { flash: image };
  const { firmware, flash, spiFlash, parts } = readStateFile(state, fileName);
  const download = firmware === fingerprint(image) ? [] : [...image.entries()];
  const erasedPages = new Set(download.map(([address]) => pageOf(address)));
  erasedPages.delete(pageOf(CONFIG_WORD_1));

  const restored = new FlashImage();
  for (let address = 0; address < FLASH_END; address += 2) {
    const saved = flash.readUIntLE((address / 2) * BYTES_PER_WORD, BYTES_PER_WORD);
    restored.set(address, erasedPages.has(pageOf(address)) ? ERASED_WORD : saved);
  }
  for (const [address, word] of download) restored.set(address, word);
  return { flash: restored, spiFlash, parts };
}

function readStateFile(
  state: Uint8Array,
  fileName: string,
): { firmware: unknown; flash: Buffer; spiFlash?: Buffer; parts: PartMemories } {
  const refusal = (problem: string): InputError =>
    new InputError(`${problem} Delete it, or name another file.`, { file: fileName });

  const file = attempt(() => JSON.parse(new TextDecoder().decode(state)) as StateFile | null);
  if (file?.format !== FORMAT) throw refusal('This is not a saved state of the emulator.');
  if (file.version !== VERSION) {
    throw refusal(`This state has version ${String(file.version)}; only ${VERSION} can be read.`);
  }
  const unpack = (name: string, packed: unknown, ...sizes: number[]): Buffer => {
    const memory = attempt(() =>
      inflateSync(Buffer.from(String(packed), 'base64'), { maxOutputLength: Math.max(...sizes) }),
    );
    if (!memory || !sizes.includes(memory.length)) {
      throw refusal(`The ${name} in this saved state is damaged.`);
    }
    return memory;
  };
  const { flash, spiFlash } = file.memories ?? {};
  return {
    firmware: file.firmware,
    flash: unpack('flash', flash, FLASH_BYTES),
    spiFlash: spiFlash === undefined ? undefined : unpack('SPI flash', spiFlash, SPI_FLASH_BYTES),
    parts: new Map(
      Object.entries(file.parts ?? {}).map(([id, packed]) => [
        id,
        unpack('EEPROM', packed, ...PART_MEMORY_BYTES),
      ]),
    ),
  };
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
