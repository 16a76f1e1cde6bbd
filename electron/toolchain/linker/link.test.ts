import { describe, expect, test } from 'vitest';
import { sourcePlaceAt } from '../../../shared/firmware/debug-info.ts';
import type { FlashImage } from '../../../shared/firmware/flash-image.ts';
import { hex } from '../../../shared/pic24/disassembler.ts';
import { IRQ, vectorOfIrq } from '../../../shared/pic24/interrupts.ts';
import { addressOf as registerAddress } from '../../../shared/pic24/registers.ts';
import { linkSources, objectOf, tryLink } from '../../../tests/support/assembly.ts';
import { link } from './link.ts';

const text = (...lines: string[]) => `${lines.join('\n')}\n`;
const global = (name: string, attributes: string, ...body: string[]) =>
  text(`.section s${name},${attributes}`, `.global ${name}`, `${name}:`, ...body);
const routine = (name: string, ...body: string[]) => global(name, 'code', ...body, 'return');
const start = (...body: string[]) => routine('__reset', ...body);
const compiled = (...parts: string[]) => `.relax\n${parts.join('')}`;
/** A start that loads each value, which keeps what it names. */
const using = (...values: string[]) => start(...values.map((value) => `mov #${value},w0`));
const loaded = (image: FlashImage, index: number) => (image.get(0x200 + 2 * index) >> 4) & 0xffff;
const filler = (name: string, size: number) => global(name, 'code,keep', 'nop', `.space ${size}`);

const UNTOUCHED = 0xee;
const T4_VECTOR = 4 + 2 * vectorOfIrq(IRQ.T4);

/** Does what start-up code does with the data template. */
function startValues(image: FlashImage, address: number) {
  const ram = Buffer.alloc(0x4800, UNTOUCHED);
  const next = () => image.get((address += 2) - 2);
  for (let target = next(); target !== 0; target = next()) {
    const [size, isCopy] = [next(), next()];
    expect([target % 2, size % 2]).toEqual([0, 0]);
    for (let done = 0, word = 0; done < size; done++, word >>= 8) {
      if (isCopy && done % 3 === 0) word = next();
      ram[target + done] = word;
    }
  }
  return ram;
}

test('lays out an image as C30 does', () => {
  const { image, flashBytes, addressOf } = linkSources({ 'a.s': routine('_unused') + start() });
  const fallback = addressOf('_DefaultInterrupt');
  expect([image.get(0), image.get(2)]).toEqual([0x040200, 0]);
  expect([4, 0xfe, 0x104, 0x1fe].map((at) => image.get(at))).toEqual(Array(4).fill(fallback));
  expect([image.has(0x100), image.has(0x102)]).toEqual([false, false]);
  expect([image.get(0x2abfc), image.get(0x2abfe)]).toEqual([0xfaee, 0x3e7f]);
  expect(image.get(fallback)).toBe(0xfe0000);
  expect(flashBytes).toBe(3 * ([...image.entries()].length - 2));
});

test('leaves its input as it was', () => {
  const sources = [compiled(start('call _f', 'inc _c'), routine('_f')), '.comm _c,2\n.comm _d,2'];
  const project = [...sources, '.comm _c,8,2,near'].map((source) => objectOf(source));
  const before = structuredClone(project);
  expect(link({ project, framework: [] }).diagnostics).toEqual([]);
  expect(project).toEqual(before);
});

describe('symbols', () => {
  test('drops what nothing reaches, with its undefined symbols', () => {
    const { debugInfo } = linkSources({
      'a.s': start('call _used') + routine('_used') + routine('_unused', 'call _missing'),
      'b.s': global('_kept', 'code,keep', 'nop') + global('_fixed', 'code,address(0x800)', 'nop'),
    });
    const names = debugInfo.symbols.map(({ name }) => name);
    expect(names).toEqual(['_reset', 'used', 'kept', 'fixed', '_DefaultInterrupt']);
  });

  test("the project's wins over the framework's, even inside the framework's own file", () => {
    const { listing, symbol } = linkSources(
      { 'mine.s': routine('_f') },
      { 'theirs.s': start('call _f') + routine('_f') },
    );
    expect(symbol('f')).toMatchObject({ file: 'mine.s', origin: 'project' });
    expect(listing(0x200, 1)).toEqual([`call ${hex(symbol('f')!.address)}`]);
  });

  test("a project's variable does not replace a function that the framework calls", () => {
    const { listing, debugInfo } = linkSources(
      { 'mine.s': '.comm _time,4' },
      { 'theirs.s': start('call _time') + routine('_time') },
    );
    const time = debugInfo.symbols.find(({ name }) => name === 'time')!;
    expect([time.kind, ...listing(0x200, 1)]).toEqual(['function', `call ${hex(time.address)}`]);
  });

  test('weak symbols give way, and are 0 when absent', () => {
    const { image, symbol } = linkSources({
      'a.s': using('handle(_f)', 'handle(_absent)') + routine('_f') + '.weak _f, _absent',
      'b.s': routine('_f'),
    });
    expect(symbol('f')!.file).toBe('b.s');
    expect([loaded(image, 0), loaded(image, 1)]).toEqual([symbol('f')!.address, 0]);
  });

  test('commons merge to the largest and nearest, and give way to a start value', () => {
    const { symbol, ramBytes } = linkSources(
      {
        'a.s': using('_far', '_c', '_d', '_e') + global('_far', 'bss', '.space 7000'),
        'b.s': '.comm _c,2,2\n.comm _d,2,2\n.comm _e,2,2',
        'c.s': `.comm _c,6,2,near\n${global('_d', 'data', '.word 5')}`,
      },
      { 'f.s': global('_e', 'data', '.word 5') },
    );
    expect(symbol('c')).toMatchObject({ address: 0x800, ramBytes: 6 });
    expect([symbol('d')!.file, symbol('e')!.file, ramBytes]).toEqual(['c.s', 'f.s', 7010]);
  });

  test('registers and exported equates are absolute', () => {
    const { image } = linkSources({
      'a.s': using('IFS1', '_IFS1', '_IFS1bits', 'SIZE', '_second'),
      'b.s': `.global SIZE, _second\nSIZE = 7\n_second = _pair + 2`,
      'c.s': global('_pair', 'bss', '.space 4'),
    });
    const values = [0, 1, 2, 3, 4].map((index) => loaded(image, index));
    expect(values).toEqual([...Array(3).fill(registerAddress('IFS1')), 7, 0x802]);
  });
});

describe('vectors', () => {
  const driver = { 'timer.s': routine('_timerStart') + routine('__T4Interrupt') };

  test("a framework's handler stays only with its driver", () => {
    const unused = linkSources({ 'a.s': start() }, driver);
    expect(unused.image.get(T4_VECTOR)).toBe(unused.addressOf('_DefaultInterrupt'));
    const used = linkSources({ 'a.s': start('call _timerStart') }, driver);
    expect(used.image.get(T4_VECTOR)).toBe(used.addressOf('_T4Interrupt'));
    expect(used.image.get(T4_VECTOR + 0x100)).toBe(used.addressOf('_T4Interrupt'));
  });

  test("a project's handler always stays, and is reached above 64K", () => {
    const handlers = global('__T4Interrupt', 'code,address(0x20000)', 'retfie');
    const source = start() + handlers + routine('__AltT4Interrupt') + routine('__T3Interupt');
    const { image, addressOf, messages } = linkSources({ 'a.s': source }, driver);
    expect(image.get(T4_VECTOR)).toBe(0x20000);
    expect(image.get(T4_VECTOR + 0x100)).toBe(addressOf('_AltT4Interrupt'));
    expect(messages).toEqual([expect.stringMatching(/warning: .*did you mean '_T3Interrupt'/)]);
  });
});

describe('RAM', () => {
  test('the template sets data and bss, and leaves persistent data and the heap alone', () => {
    const names = ['_odd', '_kept', '_pointer', '_zero', '_near', '_fixed'];
    const layout = ['__dinit', '__heap', '__eheap', '__SP_init', '__SPLIM_init'];
    const { image, addressOf, ramBytes } = linkSources({
      'a.c': compiled(
        using(...layout, ...names),
        global('_odd', 'data', '.byte 1,2,3'),
        global('_kept', 'bss,persist', '.space 1'),
        global('_pointer', 'data', '.byte 9', '.word _zero+1'),
        global('_zero', 'bss', '.space 5'),
        global('_near', 'data,near', '.align 2', '.word 0x1234'),
        global('_fixed', 'data,address(0x901)', '.byte 7'),
      ),
      'heap.s': '.section my_heap,heap\n.space 0x500',
    });
    const [template, heap, heapEnd, stack, limit] = layout.map((_, index) => loaded(image, index));
    const ram = startValues(image, template);
    const bytes = (name: string, size: number) => [
      ...ram.subarray(addressOf(name)).subarray(0, size),
    ];
    expect(addressOf('near')).toBe(0x800);
    expect(bytes('near', 2)).toEqual([0x34, 0x12]);
    expect(bytes('odd', 3)).toEqual([1, 2, 3]);
    expect(bytes('zero', 5)).toEqual([0, 0, 0, 0, 0]);
    expect(ram.readUInt16LE(addressOf('pointer') + 1)).toBe(addressOf('zero') + 1);
    expect([ram[0x901], ram[addressOf('kept')], ram[heap]]).toEqual([7, UNTOUCHED, UNTOUCHED]);
    expect([heapEnd - heap, stack, limit]).toEqual([0x500, heapEnd, 0x47e0]);
    expect(ramBytes).toBe(15 + 0x500);
  });

  test('a variable that a file-register instruction names becomes near', () => {
    const { addressOf } = linkSources({
      'a.s': start('mov _big,w0', 'bset _flags+2,#1') + global('_big', 'bss', '.space 7000'),
      'b.s': global('_flags', 'bss', '.space 8'),
    });
    expect([addressOf('flags'), addressOf('big')]).toEqual([0x800, 0x808]);
  });

  test('without a heap section the heap is empty', () => {
    const { image } = linkSources({ 'a.s': using('__eheap-__heap', '__SP_init') });
    expect([loaded(image, 0), loaded(image, 1)]).toEqual([0, 0x800]);
  });
});

describe('constants', () => {
  const literal = (name: string, value: string) =>
    text(`.section .const${name},psv`, `${name}: .asciz "${value}"`);
  const readText = (image: FlashImage, page: number, pointer: number, size: number) => {
    const at = (index: number) => page * 0x8000 + (pointer & 0x7fff) + index;
    const byte = (_: unknown, index: number) => image.get(at(index)) >> (8 * (at(index) & 1));
    return Buffer.from(Array.from({ length: size }, byte)).toString();
  };

  test('equal literals are merged and packed, and named constants keep their own address', () => {
    const parts = [literal('.La', 'ab'), literal('.Lb', 'cd'), literal('.Lc', 'ab')];
    const named = [literal('_x', 'ab'), literal('_y', 'ab')];
    const source = compiled(using('.La', '.Lb', '.Lc', '_x', '_y'), ...parts, ...named);
    const { image } = linkSources({ 'a.c': source });
    const [a, b, c, x, y] = [0, 1, 2, 3, 4].map((index) => loaded(image, index));
    expect([b - a, c - a, x - a, y - a]).toEqual([3, 0, 6, 9]);
    expect(a).toBeGreaterThan(0x8000);
    expect(readText(image, 0, a, 12)).toBe('ab\0cd\0ab\0ab\0');
  });

  test('a block too big for the first page moves to the next as a whole', () => {
    const values = ['_big', '__const_psvpage', 'psvpage(_big)', 'tbloffset(_big)'];
    const big = global('_big', 'psv', '.ascii "hi"', '.space 32700');
    const { image } = linkSources({ 'a.s': using(...values) + big });
    expect(values.map((_, index) => loaded(image, index))).toEqual([0x8000, 1, 1, 0x8000]);
    expect(readText(image, 1, 0x8000, 2)).toBe('hi');
  });
});

describe('jumps', () => {
  test('compiler output is shortened where it reaches, and its labels and lines follow', () => {
    const body = ['.loc 1 3 1', 'call _near', '.Lloop:', 'call _far', '.loc 1 4 2', 'bra .Lloop'];
    const { listing, addressOf, debugInfo, symbol } = linkSources({
      'a.c': compiled('.file 1 "a.c"\n', start(...body, 'goto _near'), routine('_near')),
      'b.s': global('_far', 'code,address(0x20000)', 'return'),
    });
    const near = hex(addressOf('near'));
    expect(listing(0x200, 5)).toEqual([
      `rcall ${near}`,
      'call 0x20000',
      'bra 0x202',
      `bra ${near}`,
      'return',
    ]);
    expect(symbol('_reset')!.flashBytes).toBe(18);
    expect([0x204, 0x206].map((address) => sourcePlaceAt(debugInfo, address)?.line)).toEqual([
      3, 4,
    ]);
    expect(sourcePlaceAt(debugInfo, 0x20000)).toEqual({ file: 'b.s', line: 4, column: 1 });
    expect(sourcePlaceAt(debugInfo, 0x20002)).toBeUndefined();
  });

  test('every call lands on its function across the edge of a short reach', () => {
    const names = Array.from({ length: 40 }, (_, index) => `f${index}`);
    const calls = names.map((name) => `call _${name}`);
    const padding = [0, 1, 2, 3, 4].map((index) => filler(`_pad${index}`, 0x3300));
    const functions = names.map((name) => routine(`_${name}`, 'call __reset', '.space 2'));
    const { listing, addressOf } = linkSources({
      'a.c': compiled(start(...calls), ...padding, filler('_rest', 0x10), ...functions),
    });
    const made = listing(0x200, names.length).map((line) => line.split(' '));
    expect(made.map(([, target]) => Number(target))).toEqual(names.map(addressOf));
    expect(new Set(made.map(([mnemonic]) => mnemonic))).toEqual(new Set(['rcall', 'call']));
    for (const name of names) expect(listing(addressOf(name), 1)[0]).toMatch(/call 0x200$/);
  });

  test.each([
    ['hand-written code', start('nop', 'goto _f')],
    ['inline code that counts words', compiled(start('bra $+6', 'goto _f'))],
    ['an inline table of jumps', compiled(start('bra w0', 'goto _f', 'goto _f'))],
  ])('%s keeps its size', (_, source) => {
    const { listing, addressOf } = linkSources({ 'a.s': source + routine('_f') });
    expect(listing(0x202, 1)).toEqual([`goto ${hex(addressOf('f'))}`]);
  });

  test('a pointer to a function above 64K is one shared handle', () => {
    const { image, listing, addressOf } = linkSources({
      'a.s': using('handle(_far)', 'handle(_low)', '__dinit', '_table') + routine('_low'),
      'b.s': filler('_pad', 0x10000) + filler('_far', 0x4000),
      'c.s': global('_table', 'data', '.word handle(_far)'),
    });
    expect(addressOf('far')).toBeGreaterThan(0x10000);
    expect(listing(loaded(image, 0), 1)).toEqual([`goto ${hex(addressOf('far'))}`]);
    expect(loaded(image, 1)).toBe(addressOf('low'));
    expect(startValues(image, loaded(image, 2)).readUInt16LE(0x800)).toBe(loaded(image, 0));
  });
});

test('configuration words can be set, and data above the bootloader is left out', () => {
  const settings = global('_settings', 'code,address(0x2a400)', '.word 1');
  const { image, messages } = linkSources({
    'a.s': `${start()}${settings}.section __CONFIG1.sec,code\n.pword 0x1234`,
  });
  expect([image.get(0x2abfe), image.has(0x2a400)]).toEqual([0x1234, false]);
  expect(messages).toEqual([expect.stringMatching(/warning: settings at 0x2a400.* starts erased/)]);
});

describe('errors', () => {
  test('an undefined symbol is named where it is used', () => {
    const calls = ['.loc 1 7 3', 'call _UARTWirte', 'call _UARTWirte', 'call _nothing'];
    const { messages } = tryLink(
      {
        'a.c': compiled('.file 1 "a.c"\n', start(...calls, 'call _b')),
        'b.s': routine('_b', 'call UARTWrite'),
      },
      { 'uart.s': routine('_UARTWrite') },
    );
    expect(messages).toEqual([
      "a.c:7:3: error: undefined symbol 'UARTWirte'; did you mean 'UARTWrite'?",
      "a.c:7:3: error: undefined symbol 'nothing'",
      "b.s:4:1: error: undefined symbol 'UARTWrite'; in assembly, a C name has a leading underscore: '_UARTWrite'",
    ]);
  });

  test('a duplicate names both files', () => {
    expect(tryLink({ 'a.s': start() + routine('_f'), 'b.s': routine('_f') }).messages).toEqual([
      "b.s:4:1: error: 'f' is defined twice: in a.s and in b.s",
    ]);
  });

  test('flash can be filled to the last word below the bootloader, and no further', () => {
    const room = 0x29bfc - 0x200 - 8;
    expect(linkSources({ 'a.s': start() + filler('_a', room) }).image.has(0x29bfa)).toBe(true);
    expect(tryLink({ 'a.s': start() + filler('_a', room + 2) }).messages).toEqual([
      expect.stringMatching(/too big for flash by 3 bytes.*Largest users: a \(a.s\) 255,\d+ bytes/),
    ]);
  });

  const variable = (name: string, attributes: string, size: number) =>
    global(name, `${attributes},keep`, `.space ${size}`);

  test.each([
    [
      variable('_a', 'bss', 6000) + variable('_b', 'bss', 9000) + variable('_h', 'heap', 2000),
      /for RAM by 872 bytes.*users: b \(a.s\) 9,000 bytes, a \(a.s\) 6,000 bytes, the heap/,
    ],
    [variable('_a', 'bss,address(0x2800)', 2) + variable('_b', 'bss', 9000), /for RAM by \d/],
    [variable('_a', 'stack', 16000) + variable('_b', 'bss', 400), /for RAM by 16 bytes/],
    [variable('_a', 'bss,near', 6146), /for near RAM by 2 bytes.*a \(a.s\) 6,146 bytes/],
    [variable('_a', 'psv', 32770), /for the PSV window by 2 bytes.*a \(a.s\) 32,770 bytes/],
    [
      variable('_a', 'code,address(0x29bfa)', 4),
      /a at 0x29bfa-0x29bfd reaches into the bootloader/,
    ],
    [variable('_a', 'code,address(0x100)', 4), /overlaps the reset jump/],
    [variable('_a', 'code,address(0x301)', 4), /must start at a multiple of 2/],
    [variable('_a', 'data,address(0x47fe)', 4), /is outside RAM/],
    [
      variable('_a', 'bss,address(0x900)', 4) + variable('_b', 'bss,address(0x902)', 4),
      /b at 0x902-0x905 overlaps a at 0x900-0x903/,
    ],
    [
      variable('_a', 'bss,address(0x3000)', 2) + global('_f', 'code,keep', 'inc _a'),
      /^a.s:12:1: error: cannot refer to 'a' here: .*0x3000.*near data only/,
    ],
    [
      variable('_a', 'code,address(0x20000)', 2) + global('_f', 'code,keep', 'bra _a'),
      /distance to the branch target.*'goto'/,
    ],
    [
      variable('_a', 'code,address(0x20000)', 2) + global('_f', 'code,keep', '.word _a'),
      /use handle\(\)/,
    ],
    [variable('_a', 'bss', 2) + global('_f', 'code,keep', '.word tblpage(_a)'), /'a' is in RAM/],
    [variable('__T1Interrupt', 'bss', 2), /cannot be a vector/],
  ])('%#', (source, message) => {
    const { image, messages } = tryLink({ 'a.s': start() + source });
    expect(messages).toEqual([expect.stringMatching(message)]);
    expect(image).toBeUndefined();
  });

  test('equates that define each other across files', () => {
    const { messages } = tryLink({
      'a.s': `${using('x')}.global y\ny = x+1`,
      'b.s': '.global x\nx = y',
    });
    expect(messages).toEqual([expect.stringMatching(/in terms of itself/)]);
  });
});
