import { BYTES_PER_WORD, FLASH_END } from '../../../shared/pic24/memory-map.ts';
import { type SectionOffset, ValueError } from './expression.ts';
import { isInFlash, type ObjectSection, type SectionAttributes } from './object-file.ts';

/** Well over what the chip holds, so that it is the linker that says by how much it is too big. */
const MAX_FILE_SIZE = 8 * FLASH_END;
const UPPER_BYTE = 2;

/** Where a byte went: the offset of its word, and its lowest bit there. */
export interface ByteSlot {
  offset: number;
  bit: number;
}

/** Fills one section. Plain data takes 2 bytes of each word; packed data (`.pbyte`) takes all 3. */
export class SectionBuilder {
  readonly section: ObjectSection;
  /** What pads plain data, packed data, and the upper byte of a word of plain data. */
  readonly padding = { plain: 0, packed: 0, upper: 0 };
  /** Set after a computed branch, as a table of two-word jumps may follow. */
  followsComputedBranch = false;

  private wordIndex = 0;
  private byteIndex = 0;
  private lastWasPacked = false;

  constructor(
    readonly index: number,
    name: string,
    attributes: SectionAttributes,
    /** Shared by the sections of a file, so that many of them cannot get round the limit. */
    private readonly fileTotal: { size: number },
  ) {
    this.section = { name, ...attributes, size: 0, words: [], fixups: [], lines: [] };
  }

  get offset(): number {
    return this.wordIndex * 2 + this.byteIndex;
  }

  /** Plain data in the PSV window, like data in RAM, has an address for each byte. */
  private get isWordAddressed(): boolean {
    return this.section.kind === 'code' || this.lastWasPacked;
  }

  private get hasContent(): boolean {
    return isInFlash(this.section) || this.section.kind === 'data';
  }

  /** The place for a label. In program memory it starts a new word, as in ASM30. */
  mark(): SectionOffset {
    this.alignInFlash();
    return { section: this.index, offset: this.offset };
  }

  /** The value of `.`. Packed bytes have only the address of their word. */
  here(): SectionOffset {
    return { section: this.index, offset: this.lastWasPacked ? 2 * this.wordIndex : this.offset };
  }

  alignInFlash(): void {
    if (this.isWordAddressed) this.padWord();
  }

  paddingFor(packed: boolean): number {
    return packed ? this.padding.packed : this.padding.plain;
  }

  putByte(value: number, packed = false): ByteSlot {
    if (packed && !isInFlash(this.section)) {
      throw new ValueError(`section ${this.section.name} is in RAM, where words have only 2 bytes`);
    }
    if (packed !== this.lastWasPacked) this.padWord();
    this.fileTotal.size++;
    const slot = { offset: this.wordIndex * 2, bit: this.byteIndex * 8 };
    if (this.hasContent) {
      const { words } = this.section;
      const upper = packed || !isInFlash(this.section) ? 0 : this.padding.upper;
      words[this.wordIndex] = (words[this.wordIndex] ?? upper << 16) | ((value & 0xff) << slot.bit);
      if (packed || upper) this.requireAlignment(2);
    } else if (value !== 0) {
      this.refuseContent();
    }
    this.lastWasPacked = packed;
    if (++this.byteIndex === (packed ? BYTES_PER_WORD : 2)) {
      this.wordIndex++;
      this.byteIndex = 0;
    }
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
    this.fileTotal.size += 2;
    this.padWord();
    this.requireAlignment(2);
    this.section.words.push(word);
    return this.wordIndex++ * 2;
  }

  requireAlignment(alignment: number): void {
    if (alignment > (this.section.align ?? 1)) this.section.align = alignment;
  }

  padTo(offset: number, value: number, packed: boolean): void {
    this.checkRoom(offset - this.offset);
    // Packed padding goes on in a word that plain data began, and takes its upper byte too.
    if (packed && isInFlash(this.section) && this.offset < offset) this.lastWasPacked = true;
    while (this.offset < offset || this.byteIndex === UPPER_BYTE) {
      this.putByte(value, this.byteIndex > 0 ? this.lastWasPacked : packed);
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

  finish(): ObjectSection {
    this.alignInFlash();
    this.section.size = this.offset;
    return this.section;
  }

  padWord(): void {
    while (this.byteIndex > 0)
      this.putByte(this.paddingFor(this.lastWasPacked), this.lastWasPacked);
  }

  checkRoom(size: number): void {
    if (this.fileTotal.size + size <= MAX_FILE_SIZE) return;
    throw new ValueError("this would take many times the chip's memory");
  }
}
