/**
 * A region is a piece of hot code, with its loops, that becomes one WebAssembly function. It is cut
 * into segments. A segment is entered only at its top, and only its last instruction may call into
 * the emulator. So nothing can end the burst in the middle of a segment, and the cycle budget is
 * checked once for each segment instead of once for each instruction.
 */
import { FLASH_END } from '../../../../shared/pic24/memory-map.ts';
import type { Core } from '../core.ts';
import { Op } from '../operations.ts';
import { Cell } from '../shared-memory.ts';
import { loadCell, storeCell } from './cells.ts';
import { type Decoded, decodedAt, fallsThrough, isTranslatable, targetsOf } from './decoded.ts';
import { type Helpers, Imports } from './imports.ts';
import { translateInstruction } from './instruction.ts';
import { Local } from './layout.ts';
import { SegmentWriter } from './segment-writer.ts';
import * as wasm from './wasm.ts';
import { add, branch, get, set, when, type Code, type Value } from './wasm.ts';

/** Larger regions need fewer jumps between regions, but V8 takes longer to optimise them. */
const MAX_INSTRUCTIONS = 300;
/**
 * Kept short, because the segment in which a burst ends is interpreted. `Stop` can count up to 31.
 */
const MAX_SEGMENT_INSTRUCTIONS = 24;

export interface Region {
  addresses: number[];
  /** The addresses at which it can be entered. */
  entries: number[];
  /** The body of a function that takes an entry's number, and returns an address or a `Stop`. */
  body: Code;
  imports: wasm.Import[];
}

/** Translates the instructions that can be reached from `start` and that `isWanted` accepts. */
export function translateRegion(
  core: Core,
  helpers: Helpers,
  start: number,
  isWanted: (address: number) => boolean,
): Region {
  const found = explore(core, start, isWanted);
  const addresses = [...found.keys()].sort((a, b) => a - b);
  const targets = new Set([start, ...[...found.values()].flatMap(targetsOf)]);
  const entries = addresses.filter((address) => {
    const previous = found.get(address - 2);
    return targets.has(address) || !previous || !fallsThrough(previous);
  });
  const imports = new Imports(helpers);
  const writer = new EntryWriter(core, imports, found, entries);
  const body = [
    set(Local.budget, loadCell(Cell.budget)),
    wasm.BLOCK_WITH_RESULT,
    wasm.LOOP,
    entries.map(() => wasm.BLOCK),
    wasm.branchByIndex(get(Local.entry), entries.length),
    entries.map((_, index) => [wasm.END, writer.write(index)]),
    [wasm.END, wasm.UNREACHABLE, wasm.END],
    storeCell(Cell.budget, get(Local.budget)),
    storeCell(Cell.executed, add(loadCell(Cell.executed), get(Local.executed))),
  ];
  return { addresses, entries, body, imports: imports.list };
}

function explore(
  { code }: Core,
  start: number,
  isWanted: (address: number) => boolean,
): Map<number, Decoded> {
  const found = new Map<number, Decoded>();
  const reached = new Set([start]);
  for (const address of reached) {
    const decoded = decodedAt(code, address);
    if (isTranslatable(code, address)) {
      found.set(address, decoded);
      if (decoded.op === Op.repeat) {
        found.set(address + 2, decodedAt(code, address + 2));
        reached.add(address + 2);
      }
    }
    if (found.size >= MAX_INSTRUCTIONS) break;
    if (fallsThrough(decoded) && isWanted(address + 2)) reached.add(address + 2);
    for (const target of targetsOf(decoded)) if (isWanted(target)) reached.add(target);
  }
  return found;
}

/** Writes the instructions from one entry up to the next. */
class EntryWriter {
  private readonly numbers: Map<number, number>;
  /** The number of the entry that is being written. */
  private number = 0;

  constructor(
    private readonly core: Core,
    private readonly imports: Imports,
    private readonly found: Map<number, Decoded>,
    private readonly entries: number[],
  ) {
    this.numbers = new Map(entries.map((address, number) => [address, number]));
  }

  write(number: number): Code {
    const code: Code[] = [];
    this.number = number;
    let next = this.found.get(this.entries[number]);
    while (next) {
      const out = new SegmentWriter(this.core.data, this.imports, next.address, this.exitDepth);
      let last: Decoded;
      do {
        this.writeInstruction(out, (last = next));
        const goesOn = fallsThrough(last) && !this.numbers.has(last.address + 2);
        next = goesOn ? this.found.get(last.address + 2) : undefined;
      } while (next && !out.callsOut && out.length < MAX_SEGMENT_INSTRUCTIONS);
      code.push(out.finish());
      if (!next && fallsThrough(last)) code.push(this.goTo(last.address + 2, last, 0));
    }
    return code;
  }

  /**
   * How many blocks a branch must leave to exit the region: one for each later entry, and the loop.
   */
  private get exitDepth(): number {
    return this.entries.length - this.number;
  }

  private writeInstruction(out: SegmentWriter, decoded: Decoded): void {
    const { address } = decoded;
    const isRepeated = this.found.get(address - 2)?.op === Op.repeat;
    out.beginInstruction(decoded);
    if (isRepeated) out.countRound();
    let transfer = translateInstruction(out, decoded);
    if (isRepeated) transfer = { target: address, condition: loadCell(Cell.repeating) };
    out.endInstruction();
    if (!transfer) return;
    const { target, condition, extraCycles = 0 } = transfer;
    const jump = [out.leave(extraCycles), this.goTo(target, decoded, condition ? 1 : 0)];
    out.emit(condition ? when(condition, jump) : jump);
  }

  /** `depth` counts the `when`s around the code. */
  private goTo(target: Value, from: Decoded, depth: number): Code {
    const to = typeof target === 'number' ? (this.numbers.get(target) ?? -1) : -1;
    if (to > this.number) return branch(depth + to - this.number - 1);
    if (to >= 0) return [set(Local.entry, to), branch(depth + this.exitDepth - 1)];
    const isInFlash = typeof target === 'number' && target < FLASH_END;
    // The trap for a jump out of flash names the instruction that made it.
    const note = isInFlash ? [] : storeCell(Cell.address, from.address);
    return [note, wasm.push(target), branch(depth + this.exitDepth)];
  }
}
