import { Flag } from '../../electron/emulator/cpu/alu.ts';
import { Processor } from '../../electron/emulator/cpu/processor.ts';
import type { Trap } from '../../electron/emulator/cpu/trap.ts';
import type { ResetCause } from '../../electron/emulator/peripheral-host.ts';
import { RAM_START } from '../../shared/pic24/memory-map.ts';
import { addressOf } from '../../shared/pic24/registers.ts';
import { linkSources } from './assembly.ts';

/**
 * Links a program that starts with `main` and then spins at `done`. `rest` follows that. A `|`
 * separates lines, and handlers such as `__T1Interrupt:` are made global.
 */
export function linkProgram(main: string, rest = '') {
  const source = `.text\n__reset:\n${main}\ndone: bra done\n${rest}\n`.replaceAll(' | ', '\n');
  const globals = [...source.matchAll(/^\s*(__\w+):/gm)].map(([, name]) => `.global ${name}\n`);
  return linkSources({ 'test.s': source + globals.join('') });
}

/** A processor with no peripherals, about to execute the first instruction of `main`. */
export class ProcessorRig {
  readonly processor = new Processor();
  readonly core = this.processor.core;
  /** W0 to W15, and on from there all data memory by words. */
  readonly w = this.core.data.words;
  readonly traps: Trap[] = [];
  readonly resets: ResetCause[] = [];
  readonly notices: string[] = [];
  start = 0;

  constructor(main: string, rest = '') {
    this.load(main, rest);
    this.processor.onTrap((trap) => this.traps.push(trap));
    this.processor.onReset((cause) => this.resets.push(cause));
    this.processor.onUnmodelled((what) => this.notices.push(what));
  }

  load(main: string, rest = '') {
    this.processor.flash.load(linkProgram(main, rest).image);
    this.processor.reset('power-on');
    // These programs have no start-up code to clear their variables.
    this.processor.data.fill(0, RAM_START);
    this.step();
    this.start = this.core.pc;
  }

  get now() {
    return this.processor.time.now;
  }

  /** The flags that are set, as in `C Z`. */
  get flags() {
    const set = Object.entries(Flag).filter(([, bit]) => this.core.alu.flags & bit);
    return set.map(([name]) => name).join(' ');
  }

  get isDone() {
    return this.processor.flash.read(this.core.pc) === 0x37ffff;
  }

  read(register: string) {
    return this.processor.readWord(addressOf(register));
  }

  write(register: string, value: number) {
    this.processor.writeWord(addressOf(register), value);
  }

  runFor(cycles: number) {
    this.processor.runUntil(this.now + cycles);
    return this;
  }

  /** One instruction, or the entry to a handler. Gives its cycles. */
  step() {
    const before = this.now;
    return this.runFor(1).now - before;
  }

  /** Steps until the program spins. Gives the cycles taken. */
  finish() {
    const before = this.now;
    while (!this.isDone) {
      if (this.now - before > 1_000_000) throw new Error('The program does not finish.');
      this.step();
    }
    return this.now - before;
  }
}
