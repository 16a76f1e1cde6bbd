/**
 * A region is hot code that becomes one function, loops and all. It is cut into segments, in which
 * only the last instruction can jump or call out. Nothing can therefore end the burst within a
 * segment, and one look at the budget before it stands for the interpreter's at each instruction.
 */
import type { Core } from '../core.ts';
import { Op } from '../operations.ts';
import {
  decodedAt,
  isTranslatable,
  successorsOf,
  translateInstruction,
  type Decoded,
  type Transfer,
} from './instruction.ts';
import { Cell, Local, OUT_OF_BUDGET } from './layout.ts';
import { loadCell, SegmentWriter, storeCell } from './segment-writer.ts';
import * as wasm from './wasm.ts';
import { add, branch, get, set, subtract, when, type Code, type Value } from './wasm.ts';

/** Larger regions pass control among themselves less often, but take longer to optimise. */
const MAX_INSTRUCTIONS = 300;
/** The interpreter finishes the segment in which a burst ends. */
const MAX_SEGMENT_INSTRUCTIONS = 24;

interface Segment {
  instructions: Decoded[];
  writer: SegmentWriter;
  transfer?: Transfer;
}

export interface Region {
  addresses: number[];
  /** Where each segment starts. */
  entries: number[];
  /** Of a function that takes a segment's number and gives the address to go on from. */
  body: Code;
}

/** Takes in whatever can be reached from `start` and `isWanted`. */
export function translateRegion(
  core: Core,
  start: number,
  isWanted: (address: number) => boolean,
): Region {
  const instructions = explore(core, start, isWanted);
  const segments = cut(core, instructions, start);
  const entries = segments.map((segment) => segment.instructions[0].address);
  const body = [
    set(Local.budget, loadCell(Cell.budget)),
    wasm.BLOCK_WITH_RESULT,
    wasm.LOOP,
    segments.map(() => wasm.BLOCK),
    wasm.branchByIndex(get(Local.segment), segments.length),
    segments.map((segment, index) => [wasm.END, writeSegment(segment, index, entries)]),
    [wasm.END, wasm.UNREACHABLE, wasm.END],
    storeCell(Cell.budget, get(Local.budget)),
    storeCell(Cell.executed, add(loadCell(Cell.executed), get(Local.executed))),
  ];
  return { addresses: instructions.map(({ address }) => address), entries, body };
}

function explore({ code }: Core, start: number, isWanted: (address: number) => boolean): Decoded[] {
  const found = new Map<number, Decoded>();
  const reached = new Set([start]);
  for (const address of reached) {
    const decoded = decodedAt(code, address);
    if (isTranslatable(code, address)) {
      found.set(address, decoded);
      if (decoded.op === Op.repeat) found.set(address + 2, decodedAt(code, address + 2));
    }
    if (found.size >= MAX_INSTRUCTIONS) break;
    for (const next of successorsOf(decoded)) if (isWanted(next)) reached.add(next);
  }
  return [...found.values()].sort((a, b) => a.address - b.address);
}

function cut({ data }: Core, instructions: Decoded[], start: number): Segment[] {
  const targets = new Set([start]);
  for (const decoded of instructions) {
    for (const next of successorsOf(decoded)) if (next !== decoded.address + 2) targets.add(next);
  }
  const segments: Segment[] = [];
  for (const decoded of instructions) {
    let segment = segments.at(-1);
    const isRepeated = segment?.instructions.at(-1)?.op === Op.repeat;
    if (!segment || targets.has(decoded.address) || !canGrow(segment, decoded.address)) {
      segment = { instructions: [], writer: new SegmentWriter(data) };
      segments.push(segment);
    }
    segment.instructions.push(decoded);
    if (isRepeated) segment.writer.countRound();
    segment.transfer = translateInstruction(segment.writer, decoded);
    if (isRepeated)
      segment.transfer = { target: decoded.address, condition: loadCell(Cell.repeating) };
  }
  return segments;
}

function canGrow({ instructions, writer, transfer }: Segment, address: number): boolean {
  const { length } = instructions;
  const isOpen = !transfer && !writer.callsOut && length < MAX_SEGMENT_INSTRUCTIONS;
  return isOpen && instructions[length - 1].address + 2 === address;
}

function writeSegment(
  { instructions, writer, transfer }: Segment,
  index: number,
  entries: number[],
): Code {
  const last = instructions[instructions.length - 1];
  const leadCycles = instructions.reduce((total, { cycles }) => total + cycles, -last.cycles);
  const loopDepth = entries.length - 1 - index;
  const charge = (cycles = 0): Code =>
    cycles === 0 ? [] : set(Local.budget, subtract(get(Local.budget), cycles));
  // The blocks that end at the later segments enclose this one, then the loop, then the way out.
  const goTo = (target: Value, depth: number): Code => {
    const to = typeof target === 'number' ? entries.indexOf(target) : -1;
    if (to > index) return branch(depth + to - index - 1);
    if (to >= 0) return [set(Local.segment, to), branch(depth + loopDepth)];
    return [wasm.push(target), branch(depth + loopDepth + 1)];
  };
  let ending = goTo(last.address + 2, 0);
  if (transfer?.condition !== undefined) {
    const taken = [charge(transfer.extraCycles), goTo(transfer.target, 1)];
    ending = [when(transfer.condition, taken), ending];
  } else if (transfer) {
    ending = goTo(transfer.target, 0);
  }
  return [
    when(wasm.lessOrEqual(get(Local.budget), leadCycles), goTo(entries[index] | OUT_OF_BUDGET, 1)),
    // A peripheral sees the time at which the last instruction began.
    charge(leadCycles),
    set(Local.executed, add(get(Local.executed), instructions.length)),
    storeCell(Cell.address, last.address),
    writer.code,
    charge(last.cycles),
    ending,
  ];
}
