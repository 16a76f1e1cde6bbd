import {
  NEAR_END,
  RAM_CAPACITY_BYTES,
  RAM_END,
  RAM_START,
} from '../../../shared/pic24/memory-map.ts';
import { forEachReference } from '../assembler/expression.ts';
import { reachesNearOnly } from '../assembler/fields.ts';
import { AddressSpace, type Range } from './address-space.ts';
import type { TemplateRecord } from './data-template.ts';
import type { GlobalSymbols } from './global-symbols.ts';
import { formatBytes, overflowError } from './overflow.ts';
import type { Piece } from './units.ts';

/** For start-up code and `main`; tasks bring stacks of their own. */
const MIN_STACK_BYTES = 256;
/** Left above SPLIM, for the stack-error trap to run in. */
const STACK_GUARD_BYTES = 32;

export interface RamLayout {
  heap: Range;
  stackStart: number;
  stackLimit: number;
  /** Variables and the heap. */
  usedBytes: number;
  template: TemplateRecord[];
}

const evenSize = (size: number): number => size + (size & 1);

/** Like things lie together, which keeps the template short. Near data comes first. */
function rank({ section }: Piece): number {
  if (section.kind === 'heap') return 6;
  return (section.near ? 0 : 3) + (section.noload ? 2 : Number(section.kind === 'bss'));
}

/** The project's heap wins over the framework's, and a larger over a smaller. */
function chooseHeap(pieces: Piece[]): Piece | undefined {
  const heaps = pieces.filter(({ section }) => section.kind === 'heap');
  const own = heaps.filter(({ unit }) => unit.origin === 'project');
  return (own.length > 0 ? own : heaps).sort((a, b) => b.size - a.size).at(0);
}

function templateOf(variables: Piece[]): TemplateRecord[] {
  const actions = new Array<TemplateRecord['action'] | undefined>(RAM_END / 2);
  const mark = (kind: 'bss' | 'data', action: TemplateRecord['action']): void => {
    for (const { section, address, size } of variables) {
      if (section.kind !== kind || section.noload || size === 0) continue;
      actions.fill(action, address >> 1, (address + size + 1) >> 1);
    }
  };
  mark('bss', 'clear');
  mark('data', 'copy');
  const records: TemplateRecord[] = [];
  for (let address = RAM_START; address < RAM_END; address += 2) {
    const action = actions[address / 2];
    if (!action) continue;
    if (action === actions[address / 2 - 1]) records[records.length - 1].size += 2;
    else records.push({ address, size: 2, action });
  }
  return records;
}

function checkNearData(variables: Piece[]): void {
  const pieces = variables.filter(({ section }) => section.near && section.address === undefined);
  const excess =
    pieces.reduce((end, { address, size }) => Math.max(end, address + size), 0) - NEAR_END;
  if (excess <= 0) return;
  const note = `It holds ${formatBytes(NEAR_END - RAM_START)}, for small variables and those that assembly names in file-register instructions.`;
  throw overflowError({ memory: 'near RAM', excess, note, pieces, bytesOf: ({ size }) => size });
}

/** A variable that a file-register instruction names is near, whatever its definition says. */
export function pullVariablesNear(pieces: Piece[], symbols: GlobalSymbols): void {
  for (const { unit, section } of pieces) {
    for (const { field, value } of section.fixups) {
      if (!reachesNearOnly(unit.object.fields[field])) continue;
      forEachReference(value, (reference) => {
        const piece = symbols.pieceAt(reference, unit);
        if (piece && !piece.section.near) piece.section = { ...piece.section, near: true };
      });
    }
  }
}

/** Places variables and the heap from the bottom of RAM up. The stack takes the largest gap left. */
export function layOutRam(pieces: Piece[]): RamLayout {
  const variables = pieces.filter(({ section }) => ['data', 'bss'].includes(section.kind));
  const heap = chooseHeap(pieces);
  const placed = heap ? [...variables, heap] : variables;
  const space = new AddressSpace(RAM_START);
  for (const { section, address, size } of placed) {
    if (section.address === undefined) continue;
    space.reserve({ start: address & ~1, end: evenSize(address + size) });
  }
  const movable = placed.filter(({ section }) => section.address === undefined);
  for (const piece of movable.sort((a, b) => rank(a) - rank(b))) {
    const { align = 1, noload, kind } = piece.section;
    // Start-up code sets whole words, so what it must leave alone shares no word with the rest.
    piece.address =
      noload || kind === 'heap'
        ? space.allocate(evenSize(piece.size), Math.max(align, 2))
        : space.allocate(piece.size, align);
  }

  const stack = space.free
    .map(({ start, end }) => ({ start: evenSize(start), end: Math.min(end, RAM_END) & ~1 }))
    .reduce((best, gap) => (gap.end - gap.start > best.end - best.start ? gap : best));
  const requests = pieces.filter(({ section }) => section.kind === 'stack');
  const stackBytes = Math.max(MIN_STACK_BYTES, ...requests.map(({ size }) => size));
  const usedBytes = placed.reduce(
    (sum, { address, size }) => sum + (address < RAM_START ? 0 : size),
    0,
  );
  if (space.top > RAM_END || stack.end - stack.start < stackBytes) {
    const total = usedBytes + stackBytes - RAM_CAPACITY_BYTES;
    const shortfall = Math.max(space.top - RAM_END, stackBytes - (stack.end - stack.start));
    throw overflowError({
      memory: 'RAM',
      excess: total > 0 ? total : shortfall,
      note: `It holds ${formatBytes(RAM_CAPACITY_BYTES)}, of which the stack needs ${formatBytes(stackBytes)} in one piece.`,
      pieces: placed,
      bytesOf: ({ size }) => size,
    });
  }
  checkNearData(variables);

  for (const piece of requests) piece.address = stack.start;
  const heapStart = heap?.address ?? stack.start;
  for (const piece of pieces) if (piece.section.kind === 'heap') piece.address = heapStart;
  return {
    heap: { start: heapStart, end: heapStart + (heap?.size ?? 0) },
    stackStart: stack.start,
    stackLimit: stack.end - STACK_GUARD_BYTES,
    usedBytes,
    template: templateOf(variables),
  };
}
