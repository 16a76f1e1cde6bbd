import { hex } from '../../../shared/pic24/disassembler.ts';
import {
  ERASED_WORD,
  FLASH_END,
  PAGE_ADDRESSES,
  ROW_ADDRESSES,
} from '../../../shared/pic24/memory-map.ts';
import { addressOf, masksOf, register } from '../../../shared/pic24/registers.ts';
import type { Alarm, PeripheralHost } from '../peripheral-host.ts';
import { microseconds } from '../time.ts';
import { KeySequence } from './key-sequence.ts';
import type { ProgramMemory } from './program-memory.ts';

const NVMCON = register('NVMCON');
const { WR, WREN, WRERR, ERASE, NVMOP } = masksOf('NVMCON');

/** What each setting of ERASE and NVMOP covers, with a time that is typical of the family. */
export const OPERATIONS: Partial<Record<number, { addresses: number; microseconds: number }>> = {
  0x01: { addresses: ROW_ADDRESSES, microseconds: 1600 },
  0x03: { addresses: 2, microseconds: 45 },
  0x42: { addresses: PAGE_ADDRESSES, microseconds: 20_000 },
};

/** Self-programming: table writes fill a row of latches, and NVMCON commits them. */
export class FlashController {
  readonly key: KeySequence;
  private readonly latches = new Uint32Array(ROW_ADDRESSES / 2);
  private readonly finish: Alarm;
  /** Of the last table write. */
  private address = 0;

  constructor(
    private readonly host: PeripheralHost,
    private readonly flash: ProgramMemory,
    private readonly stall: () => void,
  ) {
    const { registers } = host;
    this.key = new KeySequence(host.time, 0x55, 0xaa);
    this.finish = host.time.createAlarm(() => (registers.words[NVMCON.address >> 1] &= ~WR));
    registers.map(NVMCON.address, { write: (value) => this.control(value) });
    registers.map(addressOf('NVMKEY'), { write: (value) => this.key.write(value & 0xff) });
    host.onReset(() => {
      this.finish.cancel();
      this.key.close();
      this.latches.fill(ERASED_WORD);
    });
  }

  /** The processor stands still meanwhile; the peripherals run on. */
  get isBusy(): boolean {
    return this.finish.pending;
  }

  writeLatch(address: number, value: number, mask: number): void {
    const index = (address % ROW_ADDRESSES) >> 1;
    this.latches[index] = (this.latches[index] & ~mask) | (value & mask);
    this.address = address;
  }

  private control(value: number): void {
    let control = value & NVMCON.mask & ~WR;
    if (value & WR) control |= value & WREN && this.key.isOpen ? this.start(value) : WRERR;
    this.host.registers.words[NVMCON.address >> 1] = control;
  }

  /** Gives the bit of NVMCON that tells how it went. */
  private start(control: number): number {
    const operation = OPERATIONS[control & (ERASE | NVMOP)];
    this.key.close();
    if (!operation || this.address >= FLASH_END) {
      this.host.reportUnmodelled(
        `The flash operation ${hex(control & ~WR)} at ${hex(this.address)}`,
      );
      return WRERR;
    }
    const { addresses } = operation;
    const start = this.address - (this.address % addresses);
    if (control & ERASE) {
      this.flash.erase(start, start + addresses);
    } else {
      const first = (start % ROW_ADDRESSES) >> 1;
      this.flash.program(start, this.latches.subarray(first, first + addresses / 2));
    }
    this.latches.fill(ERASED_WORD);
    this.finish.after(microseconds(operation.microseconds));
    this.stall();
    return WR;
  }
}
