import type { FlashImage } from '../../../shared/firmware/flash-image.ts';
import { ERASED_WORD, FLASH_END } from '../../../shared/pic24/memory-map.ts';

const DEVICE_ID_ADDRESS = 0xff0000;
const DEVICE_ID = 0x1018;
const DEVICE_REVISION = 0x0003;

/** Flash. Every change is announced, so that whatever was decoded from it can be dropped. */
export class ProgramMemory {
  /** Indexed by `address >> 1`. Change them through the methods. */
  readonly words = new Uint32Array(FLASH_END / 2).fill(ERASED_WORD);
  private readonly changeListeners: ((start: number, end: number) => void)[] = [];

  onChange(listener: (start: number, end: number) => void): void {
    this.changeListeners.push(listener);
  }

  /** As a hardware programmer would. Words that the image lacks stay as they are. */
  load(image: FlashImage): void {
    for (let address = 0; address < FLASH_END; address += 2) {
      if (image.has(address)) this.words[address >> 1] = image.get(address);
    }
    this.announce(0, FLASH_END);
  }

  /** What a table read sees: addresses with no memory give 0. */
  read(address: number): number {
    if (address < FLASH_END) return this.words[address >> 1];
    if (address >> 2 !== DEVICE_ID_ADDRESS >> 2) return 0;
    return address & 2 ? DEVICE_REVISION : DEVICE_ID;
  }

  erase(start: number, end: number): void {
    this.words.fill(ERASED_WORD, start >> 1, end >> 1);
    this.announce(start, end);
  }

  /** Programming only clears bits. */
  program(start: number, words: Uint32Array): void {
    words.forEach((word, index) => (this.words[(start >> 1) + index] &= word));
    this.announce(start, start + 2 * words.length);
  }

  private announce(start: number, end: number): void {
    for (const listener of this.changeListeners) listener(start, end);
  }
}
