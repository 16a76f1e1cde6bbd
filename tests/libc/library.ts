import { readFileSync } from 'node:fs';
import { Processor } from '../../electron/emulator/cpu/processor.ts';
import { addressOf } from '../../shared/pic24/registers.ts';
import { buildFirmware, type Firmware } from '../support/build-firmware.ts';

const INCLUDE = new URL('../../resources/framework/include/', import.meta.url);
export const HEADERS = (
  'assert ctype errno float inttypes iso646 limits locale math setjmp signal stdbool stdint ' +
  'stdio stdlib string strings time wchar c17/fenv c17/uchar c17/wctype'
).split(' ');
const HELPERS = (
  'divsi3 udivsi3 modsi3 umodsi3 muldi3 divdi3 udivdi3 moddi3 umoddi3 ashldi3 ashrdi3 lshrdi3 ' +
  'clzsi2 clzdi2 ctzsi2 ctzdi2 popcountsi2 popcountdi2 extendsfdf2 truncdfsf2'
).split(' ');
/** `#` stands for `sf` or `df`. */
const FLOAT_HELPERS = (
  'add#3 sub#3 mul#3 div#3 eq#2 ne#2 lt#2 le#2 gt#2 ge#2 unord#2 fix#si fixuns#si fix#di ' +
  'fixuns#di floatsi# floatunsi# floatdi# floatundi#'
).split(' ');
/** How many of a variadic function's arguments travel in registers. */
const VARIADIC: Record<string, number> = {
  printf: 0,
  scanf: 0,
  sprintf: 1,
  sscanf: 1,
  fprintf: 1,
  snprintf: 2,
};

export const HEAP_BYTES = 0x800;
export const [EINVAL, ENOMEM, EDOM, ERANGE] = [22, 12, 33, 34];
const SCRATCH_BYTES = 0x1000;
const MAX_CYCLES = 20_000_000;
const STACK_PAINT = Buffer.alloc(1024, 0xa5);
const PRESERVED = [8, 9, 10, 11, 12, 13, 14];

/** Every function that the headers declare, so that linking proves each to exist. */
function declaredFunctions() {
  return HEADERS.map((name) => readFileSync(new URL(`${name}.h`, INCLUDE), 'utf8'))
    .flatMap((text) => [...text.matchAll(/^(?!typedef)\w[\w *]*?[ *](\w+)\(/gm)])
    .map(([, name]) => name);
}

const FUNCTIONS = [
  ...declaredFunctions(),
  ...HELPERS.map((name) => `__${name}`),
  ...FLOAT_HELPERS.flatMap((name) => ['sf', 'df'].map((mode) => `__${name.replace('#', mode)}`)),
];

/** Stops at LATB for the test to set the registers, then calls W14. Bytes pass through LATC. */
const CALLER = `
        .section .text.main,code
        .global _main, ___libc_put_byte, ___libc_get_byte
_main:  mov #_functions,w0
        mov #_scratch,w1
        mov #_errno,w2
1:      clr LATB
        call w14
        bra 1b
___libc_put_byte:
        mov w0,LATC
        return
___libc_get_byte:
        mov LATC,w0
        return

        .section .data.functions,data
        .align 2
_functions:
${FUNCTIONS.map((name) => `.word handle(_${name})`).join('\n')}
        .section .bss.scratch,bss
        .align 2
_scratch: .space ${SCRATCH_BYTES}
        .section test_heap,heap
        .space ${HEAP_BYTES}
`;

/** A number is an `int` or a pointer; a string is copied to RAM; the rest are words, low first. */
export type Argument = number | string | Uint16Array;

export const long = (value: number) => new Uint16Array(Int32Array.of(value).buffer);
export const longLong = (value: bigint) => new Uint16Array(BigInt64Array.of(value).buffer);
export const float = (value: number) => new Uint16Array(Float32Array.of(value).buffer);
export const longDouble = (value: number) => new Uint16Array(Float64Array.of(value).buffer);

/** Calls the compiled library's functions one at a time on the emulated processor. */
export class Library {
  private readonly processor = new Processor();
  readonly memory = Buffer.from(
    this.processor.data.buffer,
    this.processor.data.byteOffset,
    this.processor.data.length,
  );
  output = '';
  input = '';
  /** Of the last call. */
  cycles = 0;
  private returned = false;
  private readonly handles = new Map<string, number>();
  private readonly scratch: number;
  private readonly errnoAddress: number;
  private readonly stack: number;
  private scratchUsed = 0;

  static async load() {
    return new Library(await buildFirmware({ files: { 'caller.s': CALLER } }));
  }

  private constructor(firmware: Firmware) {
    const { processor } = this;
    processor.registers.map(addressOf('LATB'), {
      write: () => {
        this.returned = true;
        processor.stop();
      },
    });
    processor.registers.map(addressOf('LATC'), {
      write: (byte) => void (this.output += String.fromCharCode(byte & 0xff)),
      read: () => {
        const byte = this.input ? this.input.charCodeAt(0) : 0xffff;
        this.input = this.input.slice(1);
        return byte;
      },
    });
    processor.onTrap(({ cause, address }) => {
      throw new Error(`${cause} at 0x${address.toString(16)}`);
    });
    processor.flash.load(firmware.image);
    processor.reset('power-on');
    this.run('start-up');
    const table = this.register(0);
    FUNCTIONS.forEach((name, at) => this.handles.set(name, this.word(table + 2 * at)));
    this.scratch = this.register(1);
    this.errnoAddress = this.register(2);
    this.stack = this.register(15);
  }

  /** Of the last call. */
  get errno() {
    return this.word(this.errnoAddress);
  }

  /** The most stack that `action` uses, in bytes. */
  stackUse(action: () => void) {
    STACK_PAINT.copy(this.memory, this.stack);
    action();
    const stack = this.memory.subarray(this.stack, this.stack + STACK_PAINT.length);
    return stack.findLastIndex((byte) => byte !== STACK_PAINT[0]) + 1;
  }

  handle(name: string) {
    return this.handles.get(name)!;
  }

  /** Scratch memory, which is handed out again once some 4 KB more have been asked for. */
  allocate(bytes: number, fill = 0xee) {
    if (this.scratchUsed + bytes > SCRATCH_BYTES) this.scratchUsed = 0;
    const address = this.scratch + this.scratchUsed;
    this.scratchUsed += bytes + (bytes & 1);
    this.memory.fill(fill, address, address + bytes);
    return address;
  }

  store(text: string) {
    const address = this.allocate(text.length + 1, 0);
    this.memory.write(text, address, 'latin1');
    return address;
  }

  word(address: number) {
    return this.memory.readUInt16LE(address);
  }

  text(address: number) {
    return this.memory.toString('latin1', address, this.memory.indexOf(0, address));
  }

  call(name: string, ...values: Argument[]) {
    const { memory } = this;
    const words = values.map((value) =>
      typeof value === 'object'
        ? [...value]
        : [typeof value === 'string' ? this.store(value) : value],
    );
    const stacked = words.splice(VARIADIC[name] ?? words.length);
    const registers: number[] = [];
    for (const value of words) {
      if (registers.length + value.length > 8) {
        stacked.push(value);
        continue;
      }
      while (registers.length % value.length !== 0) registers.push(0xdead);
      registers.push(...value);
    }
    let stack = this.stack;
    for (const word of stacked.reverse().flat()) stack = memory.writeUInt16LE(word & 0xffff, stack);
    for (let at = 0; at < 14; at++) registers[at] ??= 0xbe01 + 0x112 * at;
    registers.push(this.handle(name), stack);
    registers.forEach((word, at) => memory.writeUInt16LE(word & 0xffff, 2 * at));
    memory.writeUInt16LE(0, this.errnoAddress);

    this.run(name);
    const spoilt = [...PRESERVED, 15].find((at) => this.register(at) !== registers[at]);
    if (spoilt) throw new Error(`${name} changed W${spoilt}`);
    return {
      int: memory.readInt16LE(0),
      unsigned: memory.readUInt16LE(0),
      long: memory.readInt32LE(0),
      unsignedLong: memory.readUInt32LE(0),
      longLong: memory.readBigInt64LE(0),
      float: memory.readFloatLE(0),
      longDouble: memory.readDoubleLE(0),
    };
  }

  private register(index: number) {
    return this.word(2 * index);
  }

  private run(name: string) {
    const start = this.processor.time.now;
    this.returned = false;
    this.processor.runUntil(start + MAX_CYCLES);
    if (!this.returned) throw new Error(`${name} did not return`);
    this.cycles = this.processor.time.now - start;
  }
}
