import { BYTES_PER_WORD, FLASH_END } from '../../../shared/pic24/memory-map.ts';
import { type SectionOffset, ValueError } from './expression.ts';
import { isInFlash, type Section, type SectionAttributes } from './object-file.ts';

/** Well over what the chip holds, so that it is the linker that says by how much it is too big. */
const MAX_SECTION_SIZE = 8 * FLASH_END;
const UPPER_BYTE = 2;

/** Where a byte went: the offset of its word, and its lowest bit there. */
export interface ByteSlot {
  offset: number;
  bit: number;
}

/** Fills one section. Plain data takes 2 bytes of each word; packed data (`.pbyte`) takes all 3. */
export class SectionBuilder {
  readonly section: Section;
  /** What pads the section (`.fillvalue`), and the unused upper byte in flash (`.fillupper`). */
  fillValue = 0;
  fillUpper = 0;
  /** Set after a computed branch, as a table of two-word jumps may follow. */
  followsComputedBranch = false;

  private wordIndex = 0;
  private byteIndex = 0;
  private lastWasPacked = false;
  private labelsHere: SectionOffset[] = [];

  constructor(
    readonly index: number,
    name: string,
    attributes: SectionAttributes,
  ) {
    this.section = { name, ...attributes, size: 0, words: [], fixups: [], lines: [] };
  }

  get offset(): number {
    return this.wordIndex * 2 + this.byteIndex;
  }

  private get hasContent(): boolean {
    return isInFlash(this.section) || this.section.kind === 'data';
  }

  /** The place for a label. It moves on if an instruction then has to be aligned. */
  mark(): SectionOffset {
    // The upper byte has no address of its own, so a label after packed data starts a new word.
    if (this.lastWasPacked) this.finishWord();
    const place = { section: this.index, offset: this.offset };
    this.labelsHere.push(place);
    return place;
  }

  putByte(value: number, packed = false): ByteSlot {
    if (packed && !isInFlash(this.section)) {
      throw new ValueError(`section ${this.section.name} is in RAM, where words have only 2 bytes`);
    }
    if (!packed && this.byteIndex === UPPER_BYTE) this.finishWord();
    const slot = { offset: this.wordIndex * 2, bit: this.byteIndex * 8 };
    this.checkRoom(1);
    if (this.hasContent) {
      const { words } = this.section;
      words[this.wordIndex] = (words[this.wordIndex] ?? 0) | ((value & 0xff) << slot.bit);
    } else if (value !== 0) {
      this.refuseContent();
    }
    this.byteIndex++;
    this.lastWasPacked = packed;
    this.labelsHere.length = 0;
    if (packed) this.requireAlignment(2);
    if (this.byteIndex === (packed ? BYTES_PER_WORD : 2)) this.finishWord();
    return slot;
  }

  fill(count: number, value: number, packed = false): void {
    if (count < 0) throw new ValueError(`the size is negative: ${count}`);
    this.checkRoom(count);
    for (let done = 0; done < count; done++) this.putByte(value, packed);
  }

  /** Adds a whole 24-bit word and gives its offset. */
  putWord(word: number): number {
    if (!isInFlash(this.section)) {
      throw new ValueError(`section ${this.section.name} is in RAM: use '.text' or a code section`);
    }
    this.checkRoom(2);
    if (this.byteIndex > 0) {
      this.finishWord();
      for (const label of this.labelsHere) label.offset = this.offset;
    }
    this.requireAlignment(2);
    this.labelsHere.length = 0;
    this.section.words.push(word);
    return this.wordIndex++ * 2;
  }

  requireAlignment(alignment: number): void {
    if (alignment > (this.section.align ?? 1)) this.section.align = alignment;
  }

  padTo(offset: number, value: number, packed: boolean): void {
    this.checkRoom(offset - this.offset);
    while (this.offset < offset || this.byteIndex === UPPER_BYTE) {
      this.putByte(value, packed || this.byteIndex === UPPER_BYTE);
    }
  }

  refuseContent(): never {
    const { name, kind } = this.section;
    throw new ValueError(`section ${name} (${kind}) only reserves space and cannot hold values`);
  }

  /** Says where what is added from `offset` on comes from. */
  noteSource(offset: number, fileIndex: number, line: number, column: number): void {
    const { lines } = this.section;
    const last = lines.at(-1);
    if (last && last[1] === fileIndex && last[2] === line && last[3] === column) return;
    if (last?.[0] === offset) lines.pop();
    lines.push([offset, fileIndex, line, column]);
  }

  finish(): Section {
    if (this.section.kind === 'code' || this.lastWasPacked) this.finishWord();
    this.section.size = this.offset;
    return this.section;
  }

  private finishWord(): void {
    if (this.byteIndex === 0) return;
    if (isInFlash(this.section) && this.byteIndex <= UPPER_BYTE && this.fillUpper !== 0) {
      this.section.words[this.wordIndex] |= this.fillUpper << 16;
      this.requireAlignment(2);
    }
    this.wordIndex++;
    this.byteIndex = 0;
  }

  checkRoom(size: number): void {
    if (this.offset + size <= MAX_SECTION_SIZE) return;
    throw new ValueError(`section ${this.section.name} would be many times the chip's memory`);
  }
}
