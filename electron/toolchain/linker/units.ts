import type { SourcePlace } from '../../../shared/diagnostic.ts';
import { BYTES_PER_WORD } from '../../../shared/pic24/memory-map.ts';
import { type Expression, isSectionOffset } from '../assembler/expression.ts';
import {
  isInFlash,
  type ObjectFile,
  type ObjectSymbol,
  type ObjectSection,
} from '../assembler/object-file.ts';

export type Origin = 'project' | 'framework';

/** An object file in one link. Objects come from caches, so the linker never changes them. */
export class LinkUnit {
  readonly pieces: Piece[];

  constructor(
    readonly object: ObjectFile,
    readonly origin: Origin,
  ) {
    this.pieces = object.sections.map((section) => new Piece(this, section));
    for (const symbol of object.symbols) {
      const { value } = symbol;
      if (isSectionOffset(value)) this.pieces[value.section].labels.push([symbol, value.offset]);
    }
  }
}

/** A `call` or `goto` that may become the one-word `rcall` or `bra`. */
export interface Jump {
  offset: number;
  target: Expression;
  isShort: boolean;
}

/** A section in one link. */
export class Piece {
  readonly labels: [symbol: ObjectSymbol, offset: number][] = [];
  isLive = false;
  /** In flash, a program address, also for constants. */
  address = 0;
  /** An identical piece that stands in for this one. */
  mergedInto?: Piece;
  /** In rising order of offset. */
  jumps: Jump[] = [];
  /** The offsets of the jumps that are short, in rising order. */
  shortened: number[] = [];

  constructor(
    readonly unit: LinkUnit,
    public section: ObjectSection,
  ) {}

  get size(): number {
    return this.section.size - 2 * this.shortened.length;
  }

  /** Where an offset of the section as it was assembled has ended up. */
  addressAt(offset: number): number {
    const { shortened } = this;
    let low = 0;
    let high = shortened.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (shortened[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return (this.mergedInto ?? this).address + offset - 2 * low;
  }

  placeAt(offset: number): SourcePlace {
    const { files, path } = this.unit.object;
    const row = this.section.lines.findLast(([start]) => start <= offset);
    if (!row) return { file: path };
    return { file: files[row[1]], line: row[2] || undefined, column: row[3] || undefined };
  }

  /** What a user would call it: its first symbol, or else the section. */
  get title(): string {
    const [first] = this.labels;
    return first ? cName(first[0].name) : `section ${this.section.name}`;
  }

  get flashBytes(): number {
    const { section } = this;
    if (section.kind === 'data' && !section.noload) return this.size;
    return isInFlash(section) ? flashBytesOf(this.size) : 0;
  }
}

export function flashBytesOf(addresses: number): number {
  return Math.ceil((addresses / 2) * BYTES_PER_WORD);
}

/** A symbol as C spells it. */
export function cName(name: string): string {
  return name.replace(/^_/, '');
}
