import { ERASED_WORD, FLASH_END } from '../pic24/memory-map.ts';

const ABSENT = 0xffffffff;

/** Program memory as a hex file describes it: each 24-bit word is either given or absent. */
export class FlashImage {
  /** `words` is plain data, so that an image can cross to a worker and be wrapped again there. */
  constructor(readonly words: Uint32Array = new Uint32Array(FLASH_END / 2).fill(ABSENT)) {}

  has(address: number): boolean {
    return address < FLASH_END && this.words[address >> 1] !== ABSENT;
  }

  /** An absent word reads as erased flash. */
  get(address: number): number {
    return this.has(address) ? this.words[address >> 1] : ERASED_WORD;
  }

  set(address: number, word: number): void {
    this.words[address >> 1] = word & ERASED_WORD;
  }

  /** The given words as `[address, word]`, in rising order. */
  *entries(): Generator<[number, number]> {
    for (let index = 0; index < this.words.length; index++) {
      if (this.words[index] !== ABSENT) yield [index * 2, this.words[index]];
    }
  }
}
