/**
 * The plain interpreter: a loop over decoded instructions, and a function for each operation.
 *
 * One large switch would run faster, but V8 would recompile all of it whenever firmware reached a
 * new case. That takes longer than the interpreter runs in total.
 */
import { hex } from '../../../shared/pic24/disassembler.ts';
import * as memoryMap from '../../../shared/pic24/memory-map.ts';
import { Flag } from './alu.ts';
import type { Core } from './core.ts';
import { FP, SP } from './location.ts';
import {
  changeBit,
  compareSigned,
  divide,
  executeRare,
  moveDouble,
  multiply,
} from './long-operations.ts';
import { Head, Op, PROGRAM_ADDRESS_MASK, Variant } from './operations.ts';

// Copied into locals, because without a bundler (as in tests) each use of an import is a lookup.
const { FLASH_END } = memoryMap;
const { BYTE } = Head;
const { C } = Flag;
const { REVERSED, RELATIVE, LINKED } = Variant;

/** Takes the four integers of `operations.ts`, with `core.pc` already at the next instruction. */
type Operation = (core: Core, head: number, a: number, b: number, c: number) => unknown;

const OPERATIONS: Record<Exclude<Op, Op.undecoded>, Operation> = {
  [Op.illegal]: (core, _, a) => core.trap('illegal-opcode', `${hex(a)} is no instruction`),
  [Op.nop](core) {
    if (core.repeating) core.instructions += core.skipRounds();
  },

  [Op.setCell]: ({ words }, _, a, _b, c) => (words[c] = a),
  [Op.copyCell]: ({ words }, _, a, _b, c) => (words[c] = words[a]),
  [Op.addCells]: ({ words, alu }, _, a, b, c) => (words[c] = alu.add(words[a], words[b], 0)),
  [Op.subtractCells]({ words, alu }, _, a, b, c) {
    words[c] = alu.add(words[a], words[b] ^ 0xffff, 1);
  },
  [Op.computeCells]({ words, alu }, head, a, b, c) {
    words[c] = alu.compute(head >> 16, words[a], words[b], 15);
  },
  [Op.loadDisplaced]({ words, data }, _, a, b, c) {
    const address = (words[a] + b) & 0xffff;
    if (a === SP) data.checkStack(address);
    words[c] = data.readWord(address);
  },
  [Op.storeDisplaced]({ words, data }, _, a, b, c) {
    const address = (words[a] + b) & 0xffff;
    if (a === SP) data.checkStack(address);
    data.writeWord(address, words[c]);
  },

  [Op.moveLiteral]: ({ data }, _, a, _b, c) => data.storeWord(c, a),
  [Op.moveWord]: ({ data }, _, a, _b, c) => data.storeWord(c, data.loadWord(a)),
  [Op.moveByte]: ({ data }, _, a, _b, c) => data.storeByte(c, data.loadByte(a)),
  [Op.moveDouble]: (core, _, a, _b, c) => moveDouble(core, a, c),
  [Op.computeWord]({ data, alu }, head, a, b, c) {
    const x = data.loadWord(a);
    const y = data.loadWord(b);
    const swap = (head >> 16) & REVERSED;
    data.storeWord(c, alu.compute((head >> 16) & 15, swap ? y : x, swap ? x : y, 15));
  },
  [Op.computeByte]({ data, alu }, head, a, b, c) {
    const x = data.loadByte(a);
    const y = data.loadByte(b);
    const swap = (head >> 16) & REVERSED;
    data.storeByte(c, alu.compute((head >> 16) & 15, swap ? y : x, swap ? x : y, 7));
  },
  // The sources of these shifts are always cells. Five bits of the count take part.
  [Op.shiftLeft]({ words, data, alu }, _, a, b, c) {
    data.storeWord(c, alu.test((words[a >> 9] << words[b >> 9]) & 0xffff));
  },
  [Op.shiftRight]({ words, data, alu }, _, a, b, c) {
    data.storeWord(c, alu.test(words[a >> 9] >> words[b >> 9]));
  },
  [Op.shiftRightSigned]({ words, data, alu }, _, a, b, c) {
    data.storeWord(c, alu.test((((words[a >> 9] << 16) >> 16) >> words[b >> 9]) & 0xffff));
  },
  [Op.signExtend]({ data, alu }, _, a, _b, c) {
    const value = ((data.loadByte(a) << 24) >> 24) & 0xffff;
    alu.set(C, value < 0x8000);
    data.storeWord(c, alu.test(value));
  },
  [Op.zeroExtend]({ data, alu }, _, a, _b, c) {
    alu.flags |= C;
    data.storeWord(c, alu.test(data.loadByte(a)));
  },
  [Op.multiply]: multiply,
  [Op.divide]: divide,
  [Op.bit]: changeBit,

  [Op.skipOnBit](core, head, a, b, c) {
    const { words, data } = core;
    const value = head & BYTE ? data.loadByte(a) : data.loadWord(a);
    if (((value >> words[b >> 9]) & 1) === head >> 16) skip(core, c);
  },
  [Op.skipOnComparison](core, head, a, b, c) {
    const { words } = core;
    if (compareSigned(words[a >> 9], words[b >> 9], head) & (head >> 16)) skip(core, c);
  },
  [Op.branch](core, _, a, b) {
    if (!((b >> (core.alu.flags & 15)) & 1)) return;
    core.pc = a;
    core.timeline.budget--;
  },
  [Op.jump]: (core, _, a) => (core.pc = a),
  [Op.call](core, _, a, b) {
    pushReturnAddress(core, b);
    core.pc = a;
  },
  [Op.jumpComputed](core, head, a) {
    const { pc, words } = core;
    const value = words[a >> 9];
    if ((head >> 16) & LINKED) pushReturnAddress(core, pc);
    core.pc = ((head >> 16) & RELATIVE ? pc + ((value << 16) >> 15) : value) & PROGRAM_ADDRESS_MASK;
  },
  [Op.return]: popReturnAddress,
  [Op.returnLiteral](core, head, a, _b, c) {
    const { words, data } = core;
    popReturnAddress(core);
    if (head & BYTE) data.storeByte(c, words[a >> 9]);
    else data.storeWord(c, words[a >> 9]);
  },
  [Op.returnFromInterrupt]: (core) => core.leaveException(),
  [Op.link]({ words, data }, _, a) {
    data.push(words[FP]);
    words[FP] = words[SP];
    words[SP] += a;
  },
  [Op.unlink]({ words, data }) {
    words[SP] = words[FP] & ~1;
    words[FP] = data.pop();
  },
  [Op.repeat]: (core, _, a, b) => core.beginRepeat(a < 0 ? core.words[b >> 9] : a),
  [Op.rare]: executeRare,
};

/**
 * Executes instructions until the timeline's budget is spent. `interpretedRunsLeft` has a count for
 * each instruction, which goes down each time that it runs. The loop stops before an instruction
 * whose count is 0, unless that is the first, so that the translator can take over.
 */
export function interpret(core: Core, interpretedRunsLeft?: Uint16Array): void {
  const { timeline, code } = core;
  let executed = 0;
  for (; timeline.budget > 0; executed++) {
    const { pc } = core;
    if (pc >= FLASH_END) {
      core.trap('address', `jump to ${hex(pc)}, where there is no program memory`);
      timeline.budget -= 1;
      break;
    }
    if (interpretedRunsLeft !== undefined && !core.repeating) {
      if (interpretedRunsLeft[pc >> 1] > 0) interpretedRunsLeft[pc >> 1]--;
      else if (executed > 0) break;
    }
    const slot = pc << 1;
    if ((code[slot] & 0xff) === (0 satisfies Op.undecoded)) core.decodeAt(pc);
    const head = code[slot];
    core.address = pc;
    if (!core.repeating || !core.countRound()) core.pc = pc + 2;
    const operation = OPERATIONS[(head & 0xff) as keyof typeof OPERATIONS];
    operation(core, head, code[slot + 1], code[slot + 2], code[slot + 3]);
    // Charged last, so that a peripheral sees the time at which the instruction began.
    timeline.budget -= (head >> 8) & 3;
  }
  core.instructions += executed;
}

function skip(core: Core, words: number): void {
  core.pc += 2 * words;
  core.timeline.budget -= words;
}

function pushReturnAddress({ data }: Core, address: number): void {
  data.push(address & 0xffff);
  data.push(address >> 16);
}

function popReturnAddress(core: Core): void {
  const upper = core.data.pop();
  core.pc = ((upper << 16) | core.data.pop()) & PROGRAM_ADDRESS_MASK;
}
