/** Instruction selection: from a function's IR to machine instructions over virtual registers. */
import { ControlFlow } from '../../ir/control-flow.ts';
import {
  callsReturningTwice,
  intrinsicOf,
  type Block,
  type IrInstruction,
  type InstructionOf,
  type IrFunction,
  type IrModule,
} from '../../ir/module.ts';
import { atPlace } from '../../ir/source-places.ts';
import { sizeOf, wordCountOf } from '../../ir/types.ts';
import { Uses } from '../../ir/uses.ts';
import {
  read,
  text,
  write,
  type FrameSlot,
  type MachineBlock,
  type MachineFunction,
  type MachineRegister,
} from '../machine.ts';
import { blockLabel } from '../symbols.ts';
import { bitwise, displace, multiply } from './arithmetic.ts';
import {
  placeResult,
  receiveParameters,
  resultRegisters,
  selectCall,
  stackPointer,
} from './calls.ts';
import { branchOn, isCondition, isDeferred, selectChoice, selectTruthValue } from './conditions.ts';
import { InstructionEmitter, numberWord, registerWord, type Word } from './emitter.ts';
import { selectAssembly } from './inline-assembly.ts';
import { selectIntrinsic } from './intrinsics.ts';
import { localBytes, placeLocals } from './local-slots.ts';
import { selectLoad, selectStore } from './memory.ts';
import { Selection, type Selected } from './selection.ts';
import { selectSwitch } from './switches.ts';
import { selectUpdate } from './updates.ts';
import { selectValue } from './values.ts';

/** How much more a register is worth in a loop than outside it. */
const LOOP_WEIGHT = 4;
const MAX_WEIGHT = 256;

class FunctionSelector {
  private readonly flow: ControlFlow;
  private readonly out: InstructionEmitter;
  private readonly selection: Selection;
  private readonly machineBlocks = new Map<Block, MachineBlock>();
  /** Each predecessor leaves a phi's value in these, and the phi takes it from there. */
  private readonly phiRegisters = new Map<IrInstruction, MachineRegister[]>();
  private readonly slots: Map<IrInstruction, FrameSlot>;
  private readonly variadicArguments: Word;
  private readonly result: MachineFunction;

  constructor(
    module: IrModule,
    private readonly body: IrFunction,
  ) {
    const uses = new Uses(body);
    this.flow = new ControlFlow(body);
    this.out = new InstructionEmitter(`${blockLabel(body.name, '%')}.`);
    this.out.place = body.place;
    this.selection = new Selection(module, uses, this.out, (each) =>
      selectValue(this.selection, each),
    );
    for (const { blocks } of this.flow.loops()) {
      for (const block of [...blocks].map((each) => this.machineBlock(each))) {
        block.weight = Math.min(block.weight * LOOP_WEIGHT, MAX_WEIGHT);
      }
    }
    const sharesSlots = !callsReturningTwice(module, body);
    const { slots, totalBytes } = placeLocals(this.flow, uses, sharesSlots);
    this.slots = slots;
    this.variadicArguments = receiveParameters(this.selection, body);
    this.result = {
      blocks: [],
      epilogue: this.out.newBlock(),
      registerCount: 0,
      pairs: this.selection.pairs,
      localBytes: totalBytes,
      spillBytes: 0,
      usesFramePointer: false,
      sharesSlots,
    };
  }

  select(): MachineFunction {
    const { out, result, body } = this;
    const layouts = new Map<Block, MachineBlock[]>();
    for (const block of this.flow.order) {
      if (block !== body.blocks[0]) out.enter(this.machineBlock(block));
      for (const instruction of block.instructions) {
        out.place = instruction.place ?? out.place;
        const value = atPlace(out.place, () => this.selectInstruction(block, instruction));
        if (value && instruction.result) this.selection.define(instruction.result, value);
      }
      layouts.set(block, out.entered.splice(0));
    }
    out.enter(result.epilogue);
    out.emit('return', [], {
      isPinned: true,
      reads: resultRegisters(body.returnType),
      place: undefined,
    });
    result.blocks = [...body.blocks.flatMap((block) => layouts.get(block) ?? []), result.epilogue];
    result.registerCount = out.registerCount;
    return result;
  }

  private machineBlock(block: Block): MachineBlock {
    const machine =
      this.machineBlocks.get(block) ?? this.out.newBlock(1, blockLabel(this.body.name, block.name));
    this.machineBlocks.set(block, machine);
    return machine;
  }

  private selectInstruction(block: Block, instruction: IrInstruction): Selected | undefined {
    const { selection, out } = this;
    if (isCondition(instruction)) {
      return isDeferred(selection, instruction)
        ? undefined
        : selectTruthValue(selection, instruction);
    }
    switch (instruction.opcode) {
      case 'phi': {
        const incoming = this.registersOfPhi(instruction);
        return {
          words: incoming.map((register) => registerWord(out.copied(registerWord(register)))),
        };
      }
      case 'select':
        return selectChoice(selection, instruction);
      case 'alloca':
        return { words: [this.selectLocal(instruction)] };
      case 'load':
        return selectLoad(selection, instruction);
      case 'store':
        selectStore(selection, instruction);
        return undefined;
      case 'atomicrmw':
        return selectUpdate(selection, instruction);
      case 'call': {
        if (instruction.assembly)
          return selectAssembly(selection, instruction, instruction.assembly);
        const intrinsic = intrinsicOf(instruction);
        if (!intrinsic) return selectCall(selection, instruction);
        return selectIntrinsic(selection, intrinsic, instruction, this.variadicArguments);
      }
      case 'br':
      case 'switch':
      case 'indirectbr':
        this.selectBranch(block, instruction);
        return undefined;
      case 'ret':
        if (instruction.operands.length > 0)
          placeResult(selection, this.body, instruction.operands[0]);
        out.leave('jump', this.result.epilogue);
        return undefined;
      case 'unreachable':
        this.selectUnreachable(block);
        return undefined;
      case 'fence':
        return undefined;
      default:
        return selectValue(selection, instruction);
    }
  }

  /** Running on into whatever function comes next would be far harder to explain than a stop. */
  private selectUnreachable(block: Block): void {
    const previous = block.instructions.at(-2);
    const followsCall = previous?.opcode === 'call' && !intrinsicOf(previous);
    if (followsCall) return;
    const halt = this.out.newBlock();
    this.out.leave('jump', halt);
    this.out.enter(halt);
    this.out.leave('jump', halt);
  }

  private selectLocal(local: InstructionOf<'alloca'>): Word {
    const { out } = this;
    const slot = this.slots.get(local);
    const start: Word = slot ? { kind: 'frame', slot, offset: 0 } : this.growStack(local);
    if (local.alignment <= 2) return start;
    return bitwise(
      out,
      'and',
      displace(out, start, local.alignment - 2),
      numberWord(-local.alignment),
    );
  }

  private growStack(local: InstructionOf<'alloca'>): Word {
    const { out } = this;
    this.result.usesFramePointer = true;
    const [count] = this.selection.extended(local.operands[0], 'zero');
    const [bytes] = multiply(out, [count], [numberWord(sizeOf(local.allocated))]);
    const even = bitwise(
      out,
      'and',
      displace(out, bytes, localBytes(local, 0) + 1),
      numberWord(~1),
    );
    const start = stackPointer(out);
    out.emit('add', [text('w15'), read(out.inRegister(even)), text('w15')], { isPinned: true });
    // Only an access through W15 is checked against the stack's limit.
    out.emit('cp0', [text('[w15]')], { isPinned: true });
    return start;
  }

  private registersOfPhi(phi: IrInstruction): MachineRegister[] {
    const registers =
      this.phiRegisters.get(phi) ??
      Array.from({ length: wordCountOf(phi.type) }, () => this.out.newRegister());
    this.phiRegisters.set(phi, registers);
    return registers;
  }

  private feedPhis(from: Block, to: Block): void {
    for (const phi of to.instructions) {
      if (phi.opcode !== 'phi') break;
      const value = phi.operands[phi.blocks.indexOf(from.name)];
      const words = this.selection.words(value);
      this.registersOfPhi(phi).forEach((register, index) => {
        if (value.kind === 'undefined') this.out.emit('undefined', [write(register)]);
        else this.out.copy(words[index], register);
      });
    }
  }

  private selectBranch(block: Block, branch: InstructionOf<'br' | 'switch' | 'indirectbr'>): void {
    const { selection, out, flow } = this;
    for (const successor of flow.successors(block)) this.feedPhis(block, successor);
    const targets = branch.targets.map((name) => this.machineBlock(flow.block(name)));
    const [subject] = branch.operands;
    if (!subject) out.leave('jump', targets[0]);
    else if (branch.opcode === 'br') branchOn(selection, subject)(targets[0], targets[1]);
    else if (branch.opcode === 'switch') selectSwitch(selection, branch, targets);
    else {
      out.emit('goto', [read(selection.register(subject))], { isPinned: true });
      out.leave('computed', ...targets);
    }
  }
}

export function selectFunction(module: IrModule, body: IrFunction): MachineFunction {
  return new FunctionSelector(module, body).select();
}
