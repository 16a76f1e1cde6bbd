/**
 * Plain pointers reach flash through one window of 32 KB. It holds all constants and strings, the
 * tables that a plain pointer leads to, and as many other tables as still fit.
 */
import { InputError, type SourcePlace } from '../../../shared/diagnostic.ts';
import { APPLICATION_JUMP } from '../../../shared/pic24/memory-map.ts';
import { ADDRESS_OPERATORS, type Expression, PSV_PAGE_SIZE } from '../assembler/expression.ts';
import { roundUp } from '../ir/types.ts';
import { AddressSpace } from './address-space.ts';
import type { GlobalSymbols } from './global-symbols.ts';
import { formatBytes, overflowError } from './overflow.ts';
import type { Piece } from './units.ts';

const { psvpage } = ADDRESS_OPERATORS;

/** Each table that a plain pointer leads to, with the first place that makes such a pointer. */
function findPointedTables(pieces: Piece[], symbols: GlobalSymbols): Map<Piece, SourcePlace> {
  const pointed = new Map<Piece, SourcePlace>();
  if (!pieces.some(({ section }) => section.table)) return pointed;
  const withOwnPage = new Set<Piece>();
  const visit = (user: Piece, offset: number, value: Expression, operator?: string): void => {
    if (typeof value === 'number') return;
    if (typeof value === 'string' || 'section' in value) {
      const table = symbols.pieceAt(value, user.unit);
      if (!table?.section.table) return;
      if (operator === 'psvpage') withOwnPage.add(table);
      if (!operator && !pointed.get(table)?.line) pointed.set(table, user.placeAt(offset));
    } else if ('left' in value) {
      for (const side of [value.left, value.right]) visit(user, offset, side, operator);
    } else {
      visit(
        user,
        offset,
        value.operand,
        value.operator in ADDRESS_OPERATORS ? value.operator : operator,
      );
    }
  };
  for (const piece of pieces) {
    for (const { offset, value } of piece.section.fixups) visit(piece, offset, value);
  }
  // A program that asks for a table's page moves the window there by itself.
  for (const table of withOwnPage) pointed.delete(table);
  return pointed;
}

export class PsvWindow {
  /** Each with its offset in the block that they share. */
  readonly contents = new Map<Piece, number>();
  private readonly block = new AddressSpace(0);
  private alignment = 2;
  private readonly pointed: Map<Piece, SourcePlace>;
  /** A table with a fixed address, which decides the window's page. */
  private readonly anchor?: Piece;

  constructor(pieces: Piece[], symbols: GlobalSymbols) {
    this.pointed = findPointedTables(pieces, symbols);
    const movable = pieces.filter(
      ({ section }) => section.kind === 'psv' && section.address === undefined,
    );
    this.addConstants(movable.filter(({ section }) => !section.table));
    for (const table of this.pointed.keys()) {
      const { address, size } = table;
      if (table.section.address === undefined) {
        if (!this.addIfItFits(table)) throw this.outOfReach(table, 'does not fit');
        continue;
      }
      this.anchor ??= table;
      const page = psvpage(this.anchor.address);
      if (psvpage(address) !== page || psvpage(address + size - 1) !== page) {
        throw this.outOfReach(table, 'does not lie');
      }
    }
    if (this.anchor) return;
    for (const piece of movable) if (!this.contents.has(piece)) this.addIfItFits(piece);
  }

  /** Gives the page that the window has to show. */
  place(space: AddressSpace): number {
    const { anchor } = this;
    const size = roundUp(this.block.top, 2);
    // In page 1, a pointer is also the table's address in program memory. C30 gave that address for
    // a table's name, and programs use it in table reads.
    const page = anchor ? psvpage(anchor.address) : Number(this.pointed.size > 0);
    const start = space.allocate(size, this.alignment, PSV_PAGE_SIZE, page * PSV_PAGE_SIZE);
    if (anchor && (psvpage(start) !== page || start + size > APPLICATION_JUMP)) {
      throw this.outOfReach(anchor, 'does not lie');
    }
    for (const [piece, offset] of this.contents) piece.address = start + offset;
    return psvpage(start);
  }

  private add(piece: Piece): void {
    const { align = 1 } = piece.section;
    this.contents.set(piece, this.block.allocate(piece.size, align));
    this.alignment = Math.max(this.alignment, align);
  }

  private addIfItFits(table: Piece): boolean {
    const fits = roundUp(this.block.top, table.section.align ?? 1) + table.size <= PSV_PAGE_SIZE;
    if (fits) this.add(table);
    return fits;
  }

  private addConstants(pieces: Piece[]): void {
    for (const piece of pieces) this.add(piece);
    if (this.block.top <= PSV_PAGE_SIZE) return;
    throw overflowError({
      memory: 'the PSV window',
      excess: this.block.top - PSV_PAGE_SIZE,
      note: `Constants and strings share ${formatBytes(PSV_PAGE_SIZE)}; __attribute__((space(prog))) moves a table out of it.`,
      pieces,
      bytesOf: ({ size }) => size,
    });
  }

  private outOfReach(table: Piece, fault: string): InputError {
    const place = this.pointed.get(table);
    return new InputError(
      `a plain pointer cannot reach '${table.title}', which ${fault} in the ${formatBytes(PSV_PAGE_SIZE)} of flash that hold the constants; read it by its name, or declare it and the pointer __prog__`,
      place?.line ? place : table.placeAt(0),
    );
  }
}
