import { expect, it } from 'vitest';
import { ProcessorRig } from '../../../tests/support/processor-rig.ts';

const UNLOCK = 'mov #0x55, w0 | mov w0, NVMKEY | mov #0xaa, w0 | mov w0, NVMKEY';
const commit = (control: number, unlock = UNLOCK) =>
  `mov #${control}, w0 | mov w0, NVMCON | ${unlock} | bset NVMCON, #15 | nop | nop`;
const latch = (address: number | string, word: number) =>
  `mov #${address}, w1 | mov #${word & 0xffff}, w0 | tblwtl w0, [w1] | mov #${word >> 16}, w0 | tblwth w0, [w1]`;
const [ERASE, ROW, WORD] = [0x4042, 0x4001, 0x4003];

function run(...lines: string[]) {
  const rig = new ProcessorRig(lines.join('\n'));
  rig.write('TBLPAG', 1);
  const read = (...addresses: number[]) =>
    addresses.map((at) => rig.processor.flash.read(0x10000 + at));
  return { rig, cycles: rig.finish(), read };
}

it('programs a word, and can only clear its bits', () => {
  const { read } = run(latch(0x402, 0xf0f0f0), commit(WORD), latch(0x402, 0x3c3cff), commit(WORD));
  expect(read(0x400, 0x402, 0x404)).toEqual([0xffffff, 0x3030f0, 0xffffff]);
});

it('programs a row from its latches, which take bytes too', () => {
  const bytes = 'mov #0x483, w1 | tblwtl.b w1, [w1] | tblwth.b w1, [w1--] | tblwth.b w1, [w1]';
  const { read } = run(latch(0x480, 1), latch(0x4fe, 2), bytes, commit(ROW));
  expect(read(0x480, 0x482, 0x484, 0x4fe, 0x500)).toEqual([1, 0x8283ff, 0xffffff, 2, 0xffffff]);
});

it('erases one page', () => {
  const edges = [0x3fe, 0x400, 0x7fe, 0x800];
  const filled = edges.flatMap((address) => [latch(address, 0), commit(WORD)]);
  const { read } = run(...filled, latch(0x566, 0), commit(ERASE));
  expect(read(...edges)).toEqual([0, 0xffffff, 0xffffff, 0]);
});

it('stalls the processor but not the clocks', () => {
  const rig = new ProcessorRig(`${latch(0x4000, 0)} | ${commit(ERASE)}`);
  let controlMeanwhile = 0;
  rig.processor.systemClock.createAlarm(() => (controlMeanwhile = rig.read('NVMCON'))).after(1000);
  expect(Math.round(rig.finish() / 16_000)).toBe(20);
  expect([controlMeanwhile, rig.read('NVMCON')]).toEqual([0x8000 | ERASE, ERASE]);
  expect(rig.processor.instructions).toBeLessThan(20);
});

it.each([
  ['no key', commit(WORD, 'nop')],
  ['a late WR', commit(WORD, `${UNLOCK} | nop | nop`)],
  ['half the key', commit(WORD, 'mov #0xaa, w0 | mov w0, NVMKEY')],
  ['no WREN', commit(WORD & 0xff)],
])('refuses %s, with WRERR', (_, sequence) => {
  const { rig, read } = run(latch(0x400, 0), sequence);
  expect([read(0x400), rig.read('NVMCON') & 0xa000]).toEqual([[0xffffff], 0x2000]);
});

it('reports an operation that only a programmer can start', () => {
  expect(run(latch(0, 0), commit(0x404f)).rig.notices).toEqual([expect.stringContaining('0x404f')]);
});

it('executes what was written over code that has already run', () => {
  const rewrite = `${latch('tbloffset(patched)', 0x200015)} | ${commit(WORD)}`;
  const rig = new ProcessorRig(
    `rcall patched | mov w5, w6 | ${rewrite} | rcall patched`,
    'patched: mov #0xff, w5 | return',
  );
  rig.finish();
  expect([rig.w[6], rig.w[5]]).toEqual([0xff, 1]);
});
