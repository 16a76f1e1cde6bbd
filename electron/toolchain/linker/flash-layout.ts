/**
 * Start-up code comes first, at 0x200. Then come the jump handles, which must lie below 64K, any
 * table of over 32 KB, the constants, the data template and the code. Other large pieces come last,
 * so that calls stay short.
 */
import { InputError } from '../../../shared/diagnostic.ts';
import {
  APPLICATION_JUMP,
  APPLICATION_START,
  FLASH_CAPACITY_BYTES,
} from '../../../shared/pic24/memory-map.ts';
import { type Expression, PSV_PAGE_SIZE, ValueError } from '../assembler/expression.ts';
import { isInFlash } from '../assembler/object-file.ts';
import { AddressSpace } from './address-space.ts';
import { type Evaluator, POINTER_REACH } from './evaluator.ts';
import { GOTO_ADDRESSES, noteShortJumps, shortenJumps, shortJumpReaches } from './jumps.ts';
import { formatBytes, overflowError } from './overflow.ts';
import type { PsvWindow } from './psv-window.ts';
import { flashBytesOf, type Piece } from './units.ts';

const TABLE_PAGE_SIZE = 0x10000;
const LARGE_PIECE_SIZE = 0x4000;

export interface FlashLayout {
  constantsPage: number;
  templateAddress: number;
}

interface HandleUse {
  piece: Piece;
  target: Expression;
}

function collectHandleUses(piece: Piece, value: Expression, uses: HandleUse[]): void {
  if (typeof value !== 'object' || 'section' in value) return;
  if ('left' in value) {
    collectHandleUses(piece, value.left, uses);
    collectHandleUses(piece, value.right, uses);
  } else if (value.operator === 'handle') {
    uses.push({ piece, target: value.operand });
  } else {
    collectHandleUses(piece, value.operand, uses);
  }
}

export class FlashPlanner {
  private readonly fixed: Piece[];
  private readonly first: Piece[];
  /** Tables that fill most of a 64K page, and would find no room after the rest. */
  private readonly huge: Piece[];
  private readonly code: Piece[];
  private readonly handleUses: HandleUse[] = [];

  /** @param pieces all that are live: data in RAM can hold function pointers too. */
  constructor(
    private readonly pieces: Piece[],
    entry: Piece | undefined,
    private readonly window: PsvWindow,
    private readonly templateSize: number,
    private readonly evaluator: Evaluator,
  ) {
    const inFlash = pieces.filter(({ section }) => isInFlash(section));
    const movable = inFlash.filter(({ section }) => section.address === undefined);
    const code = movable.filter((piece) => !window.contents.has(piece));
    const isLarge = ({ size }: Piece): number => Number(size >= LARGE_PIECE_SIZE);
    this.fixed = inFlash.filter(({ section }) => section.address !== undefined);
    this.first = code.filter((piece) => piece === entry);
    this.huge = code.filter(({ section, size }) => section.table && size > PSV_PAGE_SIZE);
    this.code = code
      .filter((piece) => piece !== entry && !this.huge.includes(piece))
      .sort((a, b) => isLarge(a) - isLarge(b));
    code.forEach(shortenJumps);
    for (const piece of pieces) {
      for (const { value } of piece.section.fixups)
        collectHandleUses(piece, value, this.handleUses);
    }
  }

  /** Jumps and the handle table only ever grow, so the rounds come to an end. */
  layOut(): FlashLayout {
    for (let handleCount = 0; ;) {
      const space = new AddressSpace(APPLICATION_START);
      for (const { address, size } of this.fixed) {
        if (address < APPLICATION_JUMP) space.reserve({ start: address, end: address + size });
      }
      this.placeCode(space, this.first);
      const handleTable = space.allocate(handleCount * GOTO_ADDRESSES, 2);
      this.placeCode(space, this.huge);
      const constantsPage = this.window.place(space);
      const templateAddress = space.allocate(this.templateSize, 2, TABLE_PAGE_SIZE);
      this.placeCode(space, this.code);

      const farTargets = this.farHandleTargets();
      const grew = this.lengthenJumps();
      if (grew || farTargets.length > handleCount) {
        handleCount = Math.max(handleCount, farTargets.length);
        continue;
      }
      this.checkFit(space.top);
      if (handleCount > 0 && handleTable + handleCount * GOTO_ADDRESSES > POINTER_REACH) {
        throw new InputError(
          'there is no room below 64K for the jumps that function pointers need',
        );
      }
      this.evaluator.handles = new Map(
        farTargets.map((target, index) => [target, handleTable + index * GOTO_ADDRESSES]),
      );
      return { constantsPage, templateAddress };
    }
  }

  private placeCode(space: AddressSpace, pieces: Piece[]): void {
    for (const piece of pieces) {
      const { align = 2, hasInstructions } = piece.section;
      // A table is read through one page, whether by PSV or by table reads.
      const page = piece.size <= PSV_PAGE_SIZE ? PSV_PAGE_SIZE : TABLE_PAGE_SIZE;
      piece.address = space.allocate(
        piece.size,
        Math.max(align, 2),
        hasInstructions ? Infinity : page,
      );
    }
  }

  /** Gives NaN for a faulty expression, which is reported when its fix-up is applied. */
  private valueOf(piece: Piece, value: Expression): number {
    try {
      return this.evaluator.evaluate(piece.unit, value);
    } catch (error) {
      if (error instanceof ValueError) return NaN;
      throw error;
    }
  }

  private farHandleTargets(): number[] {
    const targets = this.handleUses.map(({ piece, target }) => this.valueOf(piece, target));
    return [...new Set(targets.filter((target) => target >= POINTER_REACH && target % 2 === 0))];
  }

  private lengthenJumps(): boolean {
    const grown = new Set<Piece>();
    for (const piece of this.pieces) {
      for (const jump of piece.jumps) {
        if (!jump.isShort) continue;
        const target = this.valueOf(piece, jump.target);
        if (target >= 0 && shortJumpReaches(piece.addressAt(jump.offset), target)) continue;
        jump.isShort = false;
        grown.add(piece);
      }
    }
    grown.forEach(noteShortJumps);
    return grown.size > 0;
  }

  private checkFit(end: number): void {
    if (end <= APPLICATION_JUMP) return;
    throw overflowError({
      memory: 'flash',
      excess: flashBytesOf(end - APPLICATION_JUMP),
      note: `It holds ${formatBytes(FLASH_CAPACITY_BYTES)} below the bootloader.`,
      pieces: this.pieces,
      bytesOf: ({ flashBytes }) => flashBytes,
    });
  }
}
