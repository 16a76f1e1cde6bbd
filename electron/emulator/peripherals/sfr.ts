import { fieldValue, register, withField } from '../../../shared/pic24/registers.ts';
import type { PeripheralHost } from '../peripheral-host.ts';

/** The stored word of a special function register. Using it has no side effects. */
export class Sfr {
  readonly address: number;
  readonly resetValue: number;
  /** The bits that exist. */
  readonly mask: number;
  private readonly words: Uint16Array;

  constructor(host: PeripheralHost, name: string) {
    ({ address: this.address, reset: this.resetValue, mask: this.mask } = register(name));
    this.words = host.registers.words;
  }

  get value(): number {
    return this.words[this.address >> 1];
  }

  set value(word: number) {
    this.words[this.address >> 1] = word;
  }

  has(mask: number): boolean {
    return (this.value & mask) !== 0;
  }

  field(mask: number): number {
    return fieldValue(this.value, mask);
  }

  setField(mask: number, value: number): void {
    this.value = withField(this.value, mask, value);
  }

  set(mask: number, on = true): void {
    this.value = on ? this.value | mask : this.value & ~mask;
  }

  clear(mask: number): void {
    this.value &= ~mask;
  }
}
