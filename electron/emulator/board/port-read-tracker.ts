import { Mode } from '../../../shared/pic24/instruction-format.ts';
import { decodeInstruction, type Instruction } from '../../../shared/pic24/instructions.ts';
import { CYCLES_PER_SECOND } from '../../../shared/pic24/memory-map.ts';
import type { Processor } from '../cpu/processor.ts';
import type { Alarm } from '../peripheral-host.ts';
import { countOnes } from '../signals/waveform.ts';

/** Compilers pick the bit out within a few instructions of the read. */
const MAX_STEPS = 16;
/** A wider mask is more likely to be keeping a port's other bits than reading them. */
const MAX_MASK_BITS = 4;
/** Following is slow, so each reading instruction has an allowance that refills with time. */
const ALLOWANCE = 32;
const REFILL_CYCLES = CYCLES_PER_SECOND / 100;

const COPIES = new Set(['mov', 'ze', 'se', 'com']);
const SHIFT_DIRECTIONS: Record<string, number | undefined> = { lsr: 1, asr: 1, sl: -1 };
const BIT_TESTS = new Set(['btst', 'btst.c', 'btst.z', 'btss', 'btsc']);
const WREG_INDEX = -1;

/**
 * Finds out which bits of a port firmware cares about. A read takes all sixteen, so, as a debugger
 * would, this steps through the instructions that follow until one tests or masks the value.
 */
export class PortReadTracker<Port> {
  private readonly alarm: Alarm;
  private readonly spentUntil = new Map<number, number>();
  /** The working registers that hold the port's value, and how far right it has been shifted. */
  private readonly holders = new Map<number, number>();
  private port?: Port;
  private steps = 0;
  private nextAddress = 0;

  constructor(
    private readonly processor: Processor,
    private readonly onBitUsed: (port: Port, bit: number) => void,
  ) {
    this.alarm = processor.time.createAlarm(() => {
      if (processor.core.pc === this.nextAddress) this.step(this.nextAddress);
    });
  }

  /** To be called during the read. */
  follow(port: Port): void {
    const { instructionAddress: address, time } = this.processor;
    const spent = Math.max(this.spentUntil.get(address) ?? 0, time.now);
    if (spent > time.now + ALLOWANCE * REFILL_CYCLES) return;
    this.spentUntil.set(address, spent + REFILL_CYCLES);
    this.port = port;
    this.steps = 0;
    this.holders.clear();
    this.step(address);
  }

  /** Looks at an instruction whose result has not been written yet. */
  private step(address: number): void {
    const { flash } = this.processor;
    const instruction = decodeInstruction(flash.read(address), flash.read(address + 2));
    if (!instruction) return;
    this.trace(instruction);
    this.nextAddress = address + 2 * instruction.form.words;
    if (this.holders.size > 0 && ++this.steps < MAX_STEPS) this.alarm.after(1);
    else this.alarm.cancel();
  }

  private trace(instruction: Instruction): void {
    const { operation, operands } = instruction.form;
    const shift = this.shiftOf(instruction, 0);
    const direction = SHIFT_DIRECTIONS[operation];
    let result: number | undefined;
    if (operation === 'and') this.traceMask(instruction);
    else if (shift === undefined) result = undefined;
    else if (BIT_TESTS.has(operation)) return this.report(1 << this.valueOf(instruction, 1), shift);
    else if (COPIES.has(operation)) result = shift;
    else if (direction) {
      result = shift + direction * (operands.length === 3 ? this.valueOf(instruction, 1) : 1);
    }

    const target = this.registerOf(instruction, operands.length - 1);
    if (target === undefined) return;
    if (result === undefined) this.holders.delete(target);
    else this.holders.set(target, result);
  }

  private traceMask(instruction: Instruction): void {
    const second = instruction.form.operands[0].kind === 'file' ? WREG_INDEX : 1;
    for (const [data, mask] of [
      [0, second],
      [second, 0],
    ]) {
      const shift = this.shiftOf(instruction, data);
      if (shift !== undefined) this.report(this.valueOf(instruction, mask), shift);
    }
  }

  private report(mask: number, shift: number): void {
    if (this.port === undefined || countOnes(mask) > MAX_MASK_BITS) return;
    for (let bit = 0; bit < 16; bit++)
      if (mask & (1 << bit)) this.onBitUsed(this.port, bit + shift);
  }

  /** The working register that an operand is, if it is one. */
  private registerOf({ form, values }: Instruction, index: number): number | undefined {
    const kind = form.operands[index]?.kind;
    if (kind === 'wreg' || (index === WREG_INDEX && values.length > 0)) return 0;
    const direct = kind === 'addressed' && values[index].mode === Mode.direct;
    return direct || kind === 'register' ? values[index].register : undefined;
  }

  /** The address of a memory operand, leaving aside any stepping of its pointer. */
  private addressOf({ form, values }: Instruction, index: number): number | undefined {
    const kind = form.operands[index]?.kind;
    if (kind === 'file') return values[index].number;
    if (kind !== 'addressed' && kind !== 'displaced') return undefined;
    const { register, number } = values[index];
    return this.processor.registers.words[register] + (kind === 'displaced' ? number : 0);
  }

  /** Defined if the operand holds the port's value. In the first instruction, memory is the port. */
  private shiftOf(instruction: Instruction, index: number): number | undefined {
    const register = this.registerOf(instruction, index);
    if (register !== undefined) return this.holders.get(register);
    const address = this.steps === 0 ? this.addressOf(instruction, index) : undefined;
    return address === undefined ? undefined : 8 * (address & 1);
  }

  private valueOf(instruction: Instruction, index: number): number {
    const register = this.registerOf(instruction, index);
    const address = register === undefined ? this.addressOf(instruction, index) : 2 * register;
    if (address === undefined) return instruction.values[index].number;
    const { data } = this.processor;
    return data[address] | (instruction.form.byte ? 0 : data[address + 1] << 8);
  }
}
