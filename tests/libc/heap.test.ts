import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EINVAL, ENOMEM, HEAP_BYTES, Library } from './library.ts';
import { sample } from './samples.ts';

const library = await Library.load();
const { memory } = library;
const LARGEST = HEAP_BYTES - 2;
const malloc = (bytes: number) => library.call('malloc', bytes).unsigned;
const realloc = (address: number, bytes: number) =>
  library.call('realloc', address, bytes).unsigned;
const free = (address: number) => library.call('free', address);

test('blocks keep their contents through random use, and all join up again', () => {
  const start = malloc(LARGEST);
  free(start);
  const blocks = Array.from({ length: 24 }, () => ({ address: 0, bytes: 0 }));
  let refusals = 0;
  for (const [slot, bytes, resize] of sample(
    fc.tuple(fc.nat(23), fc.nat(200), fc.boolean()),
    3000,
  )) {
    const block = blocks[slot];
    if (!resize) {
      free(block.address);
      Object.assign(block, { address: 0, bytes: 0 });
    }
    const address = realloc(block.address, bytes + 1);
    if (address) block.address = address;
    else refusals++;
    const kept = memory.subarray(block.address, block.address + Math.min(block.bytes, bytes + 1));
    expect(kept.every((byte) => byte === slot)).toBe(true);
    if (!address) continue;
    expect(address % 2 === 0 && address >= start && address + bytes < start + LARGEST).toBe(true);
    block.bytes = bytes + 1;
    memory.fill(slot, address, address + block.bytes);
  }
  expect(refusals).toBeGreaterThan(0);
  blocks.forEach((block) => free(block.address));
  expect(malloc(LARGEST)).toBe(start);
  free(start);
});

test('refuses what cannot fit, even if the size wraps', () => {
  for (const bytes of [LARGEST + 1, 0x8000, 0xfffe, 0xffff]) {
    expect([malloc(bytes), library.errno]).toEqual([0, ENOMEM]);
  }
  expect(library.call('calloc', 0x101, 0x100).unsigned).toBe(0);
});

test('calloc clears, and realloc grows in place when it can', () => {
  const address = library.call('calloc', 50, 3).unsigned;
  expect(memory.subarray(address, address + 150)).toEqual(Buffer.alloc(150));
  expect(realloc(address, LARGEST)).toBe(address);
  free(address);
});

test('aligned_alloc aligns, and keeps no more than it was asked for', () => {
  const blocks = [1, 2, 4, 256, 8, 64, 4].map((alignment, at) => {
    const address = library.call('aligned_alloc', alignment, 5).unsigned;
    expect([address > 0, address % alignment]).toEqual([true, 0]);
    memory.fill(at, address, address + 5);
    return address;
  });
  const rest = malloc(HEAP_BYTES - 400);
  expect(rest).not.toBe(0);
  expect(blocks.map((address) => memory[address + 4])).toEqual([0, 1, 2, 3, 4, 5, 6]);
  [...blocks, rest].forEach(free);
  expect([library.call('aligned_alloc', 6, 6).unsigned, library.errno]).toEqual([0, EINVAL]);
  expect([library.call('aligned_alloc', 8, 0xfffe).unsigned, library.errno]).toEqual([0, ENOMEM]);
  expect(malloc(LARGEST)).toBe(blocks[0]);
  free(blocks[0]);
});

test('freeing twice, or what never came from the heap, harms nothing', () => {
  const address = malloc(10);
  const stranger = library.store('aaaa');
  [address, address, stranger + 2].forEach(free);
  expect(library.text(stranger)).toBe('aaaa');
  expect(malloc(LARGEST)).toBe(address);
  free(address);
});
