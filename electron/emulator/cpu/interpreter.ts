/**
 * The plain interpreter: one loop over decoded instructions.
 *
 * V8 makes a jump table of a switch only when its labels are number literals, hence `satisfies`,
 * which has the compiler check each number against its name.
 */
import { hex } from '../../../shared/pic24/disassembler.ts';
import * as memoryMap from '../../../shared/pic24/memory-map.ts';
import { Flag } from './alu.ts';
import type { Core } from './core.ts';
import * as long from './long-operations.ts';
import { Head, Variant, type Op } from './operations.ts';

// Local constants are folded into the compiled code; imported ones are looked up by some loaders.
const { FLASH_END } = memoryMap;
const { BYTE } = Head;
const { C } = Flag;
const { REVERSED, RELATIVE, LINKED } = Variant;
const { changeBit, compareSigned, divide, executeRare, moveDouble, multiply } = long;
const FP = 14;
const SP = 15;

/**
 * Executes instructions until the timeline's budget is spent. Given `patience`, a count for each
 * instruction, it counts their runs down, and stops before one whose count is 0.
 */
export function interpret(core: Core, patience?: Uint16Array): void {
  const { timeline, data, alu, code } = core;
  const { words } = data;
  let pc = core.pc;
  let executed = 0;

  while (timeline.budget > 0) {
    if (pc >= FLASH_END) {
      core.trap('address', `jump to ${hex(pc)}, where there is no program memory`);
      timeline.budget -= 1;
      break;
    }
    const slot = pc << 1;
    const head = code[slot];
    if (head === (0 satisfies Op.undecoded)) {
      core.decodeAt(pc);
      continue;
    }
    if (patience !== undefined && !core.repeating) {
      if (patience[pc >> 1] === 0) break;
      patience[pc >> 1]--;
    }
    const a = code[slot + 1];
    const b = code[slot + 2];
    const c = code[slot + 3];
    let cycles = (head >> 8) & 3;
    core.address = pc;
    if (!core.repeating || !core.countRound()) pc += 2;

    switch (head & 0xff) {
      case 1 satisfies Op.illegal:
        core.trap('illegal-opcode', `${hex(a)} is no instruction`);
        break;
      case 2 satisfies Op.nop:
        if (core.repeating) executed += core.skipRounds();
        break;

      case 3 satisfies Op.setCell:
        words[c] = a;
        break;
      case 4 satisfies Op.copyCell:
        words[c] = words[a];
        break;
      case 5 satisfies Op.addCells:
        words[c] = alu.add(words[a], words[b], 0);
        break;
      case 6 satisfies Op.addCellsWithCarry:
        words[c] = alu.addWithCarry(words[a], words[b]);
        break;
      case 7 satisfies Op.subtractCells:
        words[c] = alu.add(words[a], words[b] ^ 0xffff, 1);
        break;
      case 8 satisfies Op.subtractCellsWithBorrow:
        words[c] = alu.addWithCarry(words[a], words[b] ^ 0xffff);
        break;
      case 9 satisfies Op.andCells:
        words[c] = alu.test(words[a] & words[b]);
        break;
      case 10 satisfies Op.orCells:
        words[c] = alu.test(words[a] | words[b]);
        break;
      case 11 satisfies Op.xorCells:
        words[c] = alu.test(words[a] ^ words[b]);
        break;
      case 12 satisfies Op.computeCells:
        words[c] = alu.compute(head >> 16, words[a], words[b], 15);
        break;
      case 13 satisfies Op.loadDisplaced: {
        const address = (words[a] + b) & 0xffff;
        if (a === SP) data.checkStack(address);
        words[c] = data.readWord(address);
        break;
      }
      case 14 satisfies Op.storeDisplaced: {
        const address = (words[a] + b) & 0xffff;
        if (a === SP) data.checkStack(address);
        data.writeWord(address, words[c]);
        break;
      }

      case 15 satisfies Op.moveLiteral:
        data.storeWord(c, a);
        break;
      case 16 satisfies Op.moveWord:
        data.storeWord(c, data.loadWord(a));
        break;
      case 17 satisfies Op.moveByte:
        data.storeByte(c, data.loadByte(a));
        break;
      case 18 satisfies Op.moveDouble:
        moveDouble(core, a, c);
        break;
      case 19 satisfies Op.computeWord: {
        const x = data.loadWord(a);
        const y = data.loadWord(b);
        const swap = (head >> 16) & REVERSED;
        data.storeWord(c, alu.compute((head >> 16) & 15, swap ? y : x, swap ? x : y, 15));
        break;
      }
      case 20 satisfies Op.computeByte: {
        const x = data.loadByte(a);
        const y = data.loadByte(b);
        const swap = (head >> 16) & REVERSED;
        data.storeByte(c, alu.compute((head >> 16) & 15, swap ? y : x, swap ? x : y, 7));
        break;
      }
      // The sources of these shifts are always cells. Five bits of the count take part.
      case 21 satisfies Op.shiftLeft:
        data.storeWord(c, alu.test((words[a >> 9] << words[b >> 9]) & 0xffff));
        break;
      case 22 satisfies Op.shiftRight:
        data.storeWord(c, alu.test(words[a >> 9] >> words[b >> 9]));
        break;
      case 23 satisfies Op.shiftRightSigned:
        data.storeWord(c, alu.test((((words[a >> 9] << 16) >> 16) >> words[b >> 9]) & 0xffff));
        break;
      case 24 satisfies Op.signExtend: {
        const value = ((data.loadByte(a) << 24) >> 24) & 0xffff;
        alu.set(C, value < 0x8000);
        data.storeWord(c, alu.test(value));
        break;
      }
      case 25 satisfies Op.zeroExtend:
        alu.flags |= C;
        data.storeWord(c, alu.test(data.loadByte(a)));
        break;
      case 26 satisfies Op.multiply:
        multiply(core, head, a, b, c);
        break;
      case 27 satisfies Op.divide:
        // Its eighteen steps count as one instruction.
        if (core.repeating) executed--;
        divide(core, head >> 16, a, b);
        break;
      case 28 satisfies Op.bit:
        changeBit(core, head, a, words[b >> 9] & 15);
        break;

      case 29 satisfies Op.skipOnBit: {
        const value = head & BYTE ? data.loadByte(a) : data.loadWord(a);
        if (((value >> words[b >> 9]) & 1) !== head >> 16) break;
        pc += 2 * c;
        cycles += c;
        break;
      }
      case 30 satisfies Op.skipOnComparison:
        if (!(compareSigned(words[a >> 9], words[b >> 9], head) & (head >> 16))) break;
        pc += 2 * c;
        cycles += c;
        break;
      case 31 satisfies Op.branch:
        if (!((b >> (alu.flags & 15)) & 1)) break;
        pc = a;
        cycles = 2;
        break;
      case 32 satisfies Op.jump:
        pc = a;
        break;
      case 33 satisfies Op.call:
        pushReturnAddress(core, b);
        pc = a;
        break;
      case 34 satisfies Op.jumpComputed: {
        const value = words[a >> 9];
        if ((head >> 16) & LINKED) pushReturnAddress(core, pc);
        pc = ((head >> 16) & RELATIVE ? pc + ((value << 16) >> 15) : value) & 0x7ffffe;
        break;
      }
      case 35 satisfies Op.return:
        pc = popReturnAddress(core);
        break;
      case 36 satisfies Op.returnLiteral:
        pc = popReturnAddress(core);
        if (head & BYTE) data.storeByte(c, words[a >> 9]);
        else data.storeWord(c, words[a >> 9]);
        break;
      case 37 satisfies Op.returnFromInterrupt:
        pc = core.leaveException();
        break;
      case 38 satisfies Op.link:
        data.push(words[FP]);
        words[FP] = words[SP];
        words[SP] += a;
        break;
      case 39 satisfies Op.unlink:
        words[SP] = words[FP] & ~1;
        words[FP] = data.pop();
        break;
      case 40 satisfies Op.repeat:
        core.beginRepeat(a < 0 ? words[b >> 9] : a);
        break;
      case 41 satisfies Op.rare:
        executeRare(core, head, a, b, c);
        break;
    }
    // Charged last, so that a peripheral sees the time at which the instruction began.
    timeline.budget -= cycles;
    executed++;
  }

  core.pc = pc;
  core.instructions += executed;
}

function pushReturnAddress({ data }: Core, address: number): void {
  data.push(address & 0xffff);
  data.push(address >> 16);
}

function popReturnAddress({ data }: Core): number {
  const upper = data.pop() & 0x7f;
  return (upper << 16) | (data.pop() & ~1);
}
