/**
 * `__dinit`: the table in program memory from which start-up code fills and clears RAM.
 *
 * It is a list of records. Each starts with three words, whose low 16 bits (`tblrdl`) are:
 *
 *   1. the RAM address, even. 0 ends the table, and no more words follow.
 *   2. the number of bytes, even and never 0.
 *   3. 0 to clear those bytes, or 1 to copy them from the words that follow.
 *
 * Copied bytes are packed three to a word: bits 7-0 (`tblrdl.b` at the even address), bits 15-8
 * (`tblrdl.b` at the odd address), then bits 23-16 (`tblrdh.b` at the even address). The last word
 * is padded, and the next record starts at the next word. Records are to be applied in order.
 *
 * The table never crosses a 64K boundary, so TBLPAG is set once, to `tblpage(__dinit)`, and the
 * walk starts at `tbloffset(__dinit)`. Persistent data, the heap and the stack are not in it.
 */
import { BYTES_PER_WORD } from '../../../shared/pic24/memory-map.ts';

const CLEAR = 0;
const COPY = 1;
const END = 0;
const HEADER_WORDS = 3;

/** A run of RAM that start-up code sets. */
export interface TemplateRecord {
  address: number;
  size: number;
  action: 'clear' | 'copy';
}

export function templateWordCount(records: readonly TemplateRecord[]): number {
  return records.reduce(
    (count, { size, action }) =>
      count + HEADER_WORDS + (action === 'copy' ? Math.ceil(size / BYTES_PER_WORD) : 0),
    1,
  );
}

/** `ram` holds the initial values, indexed by data address. */
export function encodeTemplate(records: readonly TemplateRecord[], ram: Uint8Array): number[] {
  const words: number[] = [];
  for (const { address, size, action } of records) {
    words.push(address, size, action === 'copy' ? COPY : CLEAR);
    if (action === 'clear') continue;
    for (let offset = 0; offset < size; offset += BYTES_PER_WORD) {
      const end = Math.min(offset + BYTES_PER_WORD, size);
      const [low, middle = 0, upper = 0] = ram.subarray(address + offset, address + end);
      words.push(low | (middle << 8) | (upper << 16));
    }
  }
  words.push(END);
  return words;
}
