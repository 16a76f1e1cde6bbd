/** Most instructions can take `[Wn]` or `[Wn++]` in place of a register; this makes use of that. */
import {
  FIRST_VIRTUAL,
  isMemory,
  isPlainIndirect,
  read,
  registerOf,
  registersRead,
  registersWritten,
  write,
  type MachineFunction,
  type MachineInstruction,
  type MachineOperand,
  type MachineRegister,
} from './machine.ts';

/** How many instructions apart the two halves of a fold may be. */
const REACH = 8;
const HAS_BYTE_FORM = /^(add|sub|subr|and|ior|xor|com)$/;
/** What an instruction becomes when its first two operands change places. */
const SWAPPED: Record<string, string> = {
  add: 'add',
  addc: 'addc',
  and: 'and',
  ior: 'ior',
  xor: 'xor',
  sub: 'subr',
  subr: 'sub',
  subb: 'subbr',
  subbr: 'subb',
};

const isMove = ({ op, times }: MachineInstruction): boolean =>
  (op === 'mov' || op === 'mov.b') && !times;
const mentions = (instruction: MachineInstruction, register: MachineRegister): boolean =>
  registersRead(instruction).includes(register) || registersWritten(instruction).includes(register);

class Folder {
  private readonly readCounts: Uint32Array;
  private readonly writeCounts: Uint32Array;

  constructor({ blocks, registerCount }: MachineFunction) {
    this.readCounts = new Uint32Array(registerCount);
    this.writeCounts = new Uint32Array(registerCount);
    for (const instruction of blocks.flatMap((block) => block.instructions)) {
      for (const register of registersRead(instruction)) this.readCounts[register]++;
      for (const register of registersWritten(instruction)) this.writeCounts[register]++;
    }
  }

  /** `add p,#2,q` beside `mov [p],x` becomes `mov p,q` and `mov [q++],x`. */
  foldStep(list: MachineInstruction[], index: number): void {
    const { op, operands, isPointerStep } = list[index];
    const [pointer, step, next] = [registerOf(operands[0]), operands[1], registerOf(operands[2])];
    if (!isPointerStep || op !== 'add' || step.kind !== 'literal') return;
    if (pointer === undefined || next === undefined || this.writeCounts[next] !== 1) return;
    for (const direction of [1, -1]) {
      for (let at = index + direction; list[at] && Math.abs(at - index) <= REACH; at += direction) {
        const access = list[at];
        if (mentions(access, next) || registersWritten(access).includes(pointer)) break;
        const position = access.operands.findIndex(
          (operand) => isPlainIndirect(operand) && !operand.steps && operand.register === pointer,
        );
        const fits =
          /^(mov|clr|setm)/.test(access.op) && step.value === (access.op.endsWith('.b') ? 1 : 2);
        if (position < 0 || !fits || access.times) continue;
        access.operands[position] = { kind: 'indirect', register: next, steps: true };
        list.splice(index, 1);
        const copy = { op: 'mov', operands: [read(pointer), write(next)], place: access.place };
        list.splice(at > index ? at - 1 : at, 0, copy);
        this.writeCounts[next]++;
        return;
      }
    }
  }

  /** `add a,b,x` and `mov x,[p]` become `add a,b,[p]`. */
  foldStore(list: MachineInstruction[], index: number): void {
    const [producer, store] = [list[index], list[index + 1]];
    if (!store || !isMove(store) || !isPlainIndirect(store.operands[1])) return;
    const result = producer.operands.at(-1);
    if (result?.kind !== 'register' || !result.orMemory || result.role !== 'write') return;
    if (registerOf(store.operands[0]) !== result.register || !this.isUsedOnce(result.register))
      return;
    if (store.op === 'mov.b') {
      if (!HAS_BYTE_FORM.test(producer.op)) return;
      producer.op += '.b';
    }
    producer.operands[producer.operands.length - 1] = store.operands[1];
    Object.assign(producer, { isPinned: true, place: store.place });
    list.splice(index + 1, 1);
  }

  /** `mov [p],x` and `add a,x,y` become `add a,[p],y`. */
  foldLoad(list: MachineInstruction[], index: number): void {
    const load = list[index];
    const [source, register] = [load.operands[0], registerOf(load.operands[1])];
    if (!isMove(load) || register === undefined || !this.isUsedOnce(register)) return;
    if (!isPlainIndirect(source) && source.kind !== 'file') return;
    for (const user of list.slice(index + 1, index + 1 + REACH)) {
      const touchesPointer =
        source.kind === 'indirect' &&
        (source.steps
          ? mentions(user, source.register)
          : registersWritten(user).includes(source.register));
      if (touchesPointer) return;
      if (registersRead(user).includes(register)) {
        if (!takeOperand(user, register, source, load.op === 'mov.b')) return;
        // A trap in the access belongs to the line of the access.
        Object.assign(user, { isPinned: user.isPinned || load.isPinned, place: load.place });
        list.splice(index, 1);
        return;
      }
      if (user.isPinned || (load.isPinned && user.operands.some(isMemory))) return;
    }
  }

  private isUsedOnce(register: MachineRegister): boolean {
    return (
      register >= FIRST_VIRTUAL &&
      this.readCounts[register] === 1 &&
      this.writeCounts[register] === 1
    );
  }
}

/** Puts `source` in place of `register` if the instruction has such a form. */
function takeOperand(
  user: MachineInstruction,
  register: MachineRegister,
  source: MachineOperand,
  isByte: boolean,
): boolean {
  const [name, suffix] = user.op.split(/(?=\.b$)/);
  const { operands } = user;
  // Through a pointer, `btst` has no byte form.
  const testsLowByte =
    name === 'btst' &&
    source.kind === 'file' &&
    operands[1].kind === 'literal' &&
    Number(operands[1].value) < 8;
  const readsByte = suffix !== undefined || name === 'ze' || name === 'se';
  if (user.times || (isByte !== readsByte && !(isByte && testsLowByte))) return false;
  if (source.kind === 'file') {
    const reaches = /^(push|ze|se)$/.test(name) || (source.isNear && /^(cp0|btst)$/.test(name));
    if (!reaches) return false;
  }
  const position = operands.findIndex((operand) => registerOf(operand) === register);
  const operand = operands[position];
  if (operand?.kind !== 'register' || operand.role !== 'read') return false;
  if (operand.orMemory) operands[position] = source;
  else if (
    position === 0 &&
    name in SWAPPED &&
    operands.length === 3 &&
    operands[1].kind === 'register'
  ) {
    user.op = SWAPPED[name] + (suffix ?? '');
    user.operands = [read(operands[1].register), source, operands[2]];
  } else return false;
  if (isByte && testsLowByte) user.op = 'btst.b';
  return true;
}

export function foldMemoryOperands(body: MachineFunction): void {
  const folder = new Folder(body);
  for (const { instructions } of body.blocks) {
    for (let index = 0; index < instructions.length; index++) folder.foldStep(instructions, index);
    for (let index = 0; index < instructions.length; index++) folder.foldStore(instructions, index);
    for (let index = instructions.length - 1; index >= 0; index--)
      folder.foldLoad(instructions, index);
  }
}
