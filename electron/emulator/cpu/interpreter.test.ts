import { describe, expect, it } from 'vitest';
import { INSTRUCTION_FORMS } from '../../../shared/pic24/instructions.ts';
import { addressOf } from '../../../shared/pic24/registers.ts';
import { ProcessorRig } from '../../../tests/support/processor-rig.ts';
import { decode } from './decoder.ts';
import { RareOp, Op } from './operations.ts';

/** Words by register (`w1`, `SR`) or by data address (`m900`). */
type Words = Record<string, number>;
type Case = [program: string, before: Words, after: Words, cycles?: number, flags?: string];

function place(name: string) {
  if (/^w\d/.test(name)) return 2 * Number(name.slice(1));
  return name.startsWith('m') ? parseInt(name.slice(1), 16) : addressOf(name);
}

const REST = `
  routine: inc w1, w1 | return
  literal: retlw #0x3ff, w1
  byte_literal: retlw.b #0x12, w1
  table: .pword 0x123456, 0xabcdef, 0x000011, 0x000022`;
const AT_TABLE = 'mov #tbloffset(table), w1';
const IN_WINDOW = `${AT_TABLE} | bset w1, #15`;
const PSV = { CORCON: 4 };
const rig = new ProcessorRig('nop');

function check(...[program, before, after, cycles = 1, flags = '']: Case) {
  rig.load(program, REST);
  rig.w.fill(0, 0x400, 0x500);
  for (const [name, value] of Object.entries(before)) rig.processor.writeWord(place(name), value);
  const taken = rig.finish();
  const found = Object.keys(after).map((name) => [name, rig.processor.readWord(place(name))]);
  expect([Object.fromEntries(found), taken, rig.flags]).toEqual([after, cycles, flags]);
  expect([...rig.traps.splice(0), ...rig.notices.splice(0)]).toEqual([]);
}

// prettier-ignore
const CASES: Record<string, Case[]> = {
  moves: [
    ['mov #-2, w3', {}, { w3: 0xfffe }],
    ['mov.b #0x12, w3', { w3: 0xabcd }, { w3: 0xab12 }],
    ['mov #0x901, w15', {}, { w15: 0x900 }],
    ['add #3, w15', { w15: 0x900 }, { w15: 0x902 }],
    ['mov 0x4700, w3', { m4700: 7 }, { w3: 7 }],
    ['mov w3, 0x4700', { w3: 7 }, { m4700: 7 }],
    ['mov [w1], w2', { w0: 77, w1: 0 }, { w2: 77 }],
    ['mov.b [w1], w2', { w3: 0x1234, w1: 7 }, { w2: 0x12 }],
    ['mov [w1++], [w2--]', { w1: 0x900, w2: 0x910, m900: 5 }, { w1: 0x902, w2: 0x90e, m910: 5 }],
    ['mov [--w1], [++w2]', { w1: 0x902, w2: 0x910, m900: 5 }, { w1: 0x900, w2: 0x912, m912: 5 }],
    ['mov.b [w1++], [--w2]', { w1: 0x901, w2: 0x912, m900: 0x500 }, { w1: 0x902, w2: 0x911, m910: 0x500 }],
    ['mov [w1+w3], [w2+w3]', { w1: 0x902, w2: 0x912, w3: 0xfffe, m900: 5 }, { w1: 0x902, m910: 5 }],
    ['mov [w1++], w1', { w1: 0x900, m900: 5 }, { w1: 5 }],
    ['mov w1, [++w1]', { w1: 0x900 }, { w1: 0x902, m902: 0x900 }],
    ['mov [w1-1024], w2', { w1: 0xd00, m900: 5 }, { w2: 5 }],
    ['mov w2, [w1+1022]', { w1: 0x802, w2: 5 }, { mc00: 5 }],
    ['mov.b w2, [w1-1]', { w1: 0x902, w2: 0x1234 }, { m900: 0x3400 }],
    ['mov.d w2, w4', { w2: 1, w3: 2 }, { w4: 1, w5: 2 }, 2],
    ['mov.d [w0++], w4', { w0: 0x900, m900: 1, m902: 2 }, { w0: 0x904, w4: 1, w5: 2 }, 2],
    ['mov.d [w0], w0', { w0: 0x900, m900: 1, m902: 2 }, { w0: 1, w1: 2 }, 2],
    ['mov.d w2, [--w0]', { w0: 0x904, w2: 1, w3: 2 }, { w0: 0x900, m900: 1, m902: 2 }, 2],
    ['exch w1, w2', { w1: 1, w2: 2 }, { w1: 2, w2: 1 }],
    ['swap w1', { w1: 0x1234 }, { w1: 0x3412 }],
    ['swap.b w1', { w1: 0x1234 }, { w1: 0x1243 }],
    ['clr [w1++] | clr.b WREG', { w0: 0x1234, w1: 0x900, m900: 5 }, { w0: 0x1200, m900: 0 }, 2],
    ['setm w1 | setm.b 0x901', {}, { w1: 0xffff, m900: 0xff00 }, 2],
    ['subr w1, [w1++], w2', { w1: 0x900, m900: 0x901 }, { w2: 1 }, 1, 'C DC'],
  ],
  stack: [
    ['push w1 | pop w2', { w1: 5 }, { w2: 5, m800: 5, w15: 0x800 }, 2],
    ['push 0x900 | pop 0x902', { m900: 5 }, { m902: 5, w15: 0x800 }, 2],
    ['push.d w2 | pop.d w4', { w2: 1, w3: 2 }, { w4: 1, w5: 2, m802: 2, w15: 0x800 }, 4],
    ['push SR | clr SR | pop SR', { SR: 0x1e9 }, { SR: 0x1e9 }, 3, 'C N DC'],
    ['push.s | clr w3 | clr w4 | clr SR | pop.s', { w3: 3, w4: 4, SR: 0x122 }, { w3: 3, w4: 0, SR: 0x102 }, 5, 'Z DC'],
    ['lnk #6', { w14: 0x1234 }, { m800: 0x1234, w14: 0x802, w15: 0x808 }],
    ['lnk #6 | ulnk', { w14: 0x1234 }, { w14: 0x1234, w15: 0x800 }, 2],
  ],
  arithmetic: [
    ['sl w1, #15, w2', { w1: 3 }, { w2: 0x8000 }, 1, 'N'],
    ['lsr w1, #4, w2', { w1: 0x800f }, { w2: 0x800 }],
    ['asr w1, #4, w2', { w1: 0x800f }, { w2: 0xf800 }, 1, 'N'],
    ['sl w1, w3, w2', { w1: 0xa409, w3: 0xff01 }, { w2: 0x4812 }],
    ['lsr w1, w3, w2', { w1: 0xffff, w3: 16 }, { w2: 0 }, 1, 'Z'],
    ['asr w1, w3, w2', { w1: 0x8765, w3: 0x88e4 }, { w2: 0xf876 }, 1, 'N'],
    ['se w1, w2', { w1: 0x1280, SR: 1 }, { w2: 0xff80 }, 1, 'N'],
    ['se [w1++], w2', { w1: 0x901, m900: 0x7f00 }, { w1: 0x902, w2: 0x7f }, 1, 'C'],
    ['ze w1, w2', { w1: 0x1280, SR: 8 }, { w2: 0x80 }, 1, 'C'],
    ['ze w1, w2', { w1: 0x1200 }, { w2: 0 }, 1, 'C Z'],
    ['daw.b w1', { w1: 0x771a }, { w1: 0x7720 }],
    ['daw.b w1', { w1: 0x77aa }, { w1: 0x7710 }, 1, 'C'],
    ['add.b w1, w2, w1 | daw.b w1', { w1: 0x19, w2: 0x28 }, { w1: 0x47 }, 2, 'DC'],
    ['mul 0x900', { w0: 0xffff, m900: 0xffff }, { w2: 1, w3: 0xfffe }],
    ['mul.b 0x901', { w0: 0x12ff, m900: 0xff00, w3: 9 }, { w2: 0xfe01, w3: 9 }],
    ['mul.uu w1, #31, w2', { w1: 0xffff }, { w2: 0xffe1, w3: 0x1e }],
    ['mul.su w1, #31, w2', { w1: 0xffff }, { w2: 0xffe1, w3: 0xffff }],
    ['mul.ss w1, [w4++], w2', { w1: 2, w4: 0x900, m900: 0xffff }, { w2: 0xfffe, w3: 0xffff, w4: 0x902 }],
  ],
  bits: [
    ['bset 0x900, #15 | bclr 0x900, #0 | btg 0x900, #9', { m900: 3 }, { m900: 0x8202 }, 3],
    ['bset w1, #15 | bclr w1, #0 | btg.b w1, #1', { w1: 3 }, { w1: 0x8000 }, 3],
    ['bset [w1++], #8 | bset.b [w1++], #1', { w1: 0x900 }, { m900: 0x100, m902: 2, w1: 0x903 }, 2],
    ['bset SR, #0', {}, {}, 1, 'C'],
    ['btst 0x900, #9', { m900: 0xfdff }, {}, 1, 'Z'],
    ['btst.z w1, #9', { w1: 0x200, SR: 2 }, {}],
    ['btst.c [w1], #9', { w1: 0x900, m900: 0x200 }, {}, 1, 'C'],
    ['btst.c w1, w2', { w1: 0x200, w2: 0xf9 }, {}, 1, 'C'],
    ['btst.z w1, w2', { w1: 0x200, w2: 8 }, {}, 1, 'Z'],
    ['btsts 0x900, #9', {}, { m900: 0x200 }, 1, 'Z'],
    ['btsts.z w1, #2', {}, { w1: 4 }, 1, 'Z'],
    ['btsts.c w1, #2', { w1: 4 }, { w1: 4 }, 1, 'C'],
    ['bsw.c w1, w2', { w2: 3, SR: 1 }, { w1: 8 }, 1, 'C'],
    ['bsw.z w1, w2', { w1: 0xf, w2: 3, SR: 2 }, { w1: 7 }, 1, 'Z'],
    ['ff1l w1, w2', { w1: 0x000a }, { w2: 13 }],
    ['ff1l w1, w2', { w2: 9 }, { w2: 0 }, 1, 'C'],
    ['ff1r w1, w2', { w1: 0x000a }, { w2: 2 }],
    ['ff1r w1, w2', { w2: 9 }, { w2: 0 }, 1, 'C'],
    ['fbcl w1, w2', { w1: 0x55ff, w2: 9 }, { w2: 0 }],
    ['fbcl w1, w2', { w1: 0xff0a }, { w2: 0xfff9 }],
    ['fbcl w1, w2', { w1: 0xffff }, { w2: 0xfff1 }, 1, 'C'],
  ],
  skips: [
    ['btsc w1, #3 | setm w2', { w1: 8 }, { w2: 0xffff }, 2],
    ['btsc 0x900, #11 | setm w2', {}, { w2: 0 }, 2],
    ['btss [w1++], #3 | setm w2', { w1: 0x900, m900: 8 }, { w1: 0x902, w2: 0 }, 2],
    ['btss 0x900, #11 | .pword 0x040000, 0', { m900: 0x800 }, {}, 3],
    ['cpseq w1, w3 | setm w2', { w1: 0x105, w3: 5 }, { w2: 0xffff }, 2],
    ['cpseq.b w1, w3 | setm w2', { w1: 0x105, w3: 5 }, { w2: 0 }, 2],
    ['cpsne w1, w3 | setm w2', { w1: 1 }, { w2: 0 }, 2],
    ['cpsgt w1, w3 | setm w2', { w1: 1, w3: 0xffff }, { w2: 0 }, 2],
    ['cpsgt w1, w3 | setm w2', {}, { w2: 0xffff }, 2],
    ['cpslt.b w1, w3 | setm w2', { w1: 0x80, w3: 1 }, { w2: 0 }, 2],
  ],
  flow: [
    ['nop | nopr | clrwdt', {}, {}, 3],
    ['bra done | setm w2', {}, { w2: 0 }, 2],
    ['bra w1 | setm w2 | setm w3', { w1: 1 }, { w2: 0, w3: 0xffff }, 3],
    ['bra 2f | 1: bra done | 2: bra w1', { w1: 0xfffe }, {}, 6],
    ['mov #handle(done), w1 | goto w1 | setm w2', {}, { w2: 0 }, 3],
    ['rcall routine', { m802: 9 }, { w1: 1, w15: 0x800, m802: 0 }, 6],
    ['call routine', {}, { w1: 1, w15: 0x800 }, 6],
    ['mov #handle(routine), w2 | call w2', {}, { w1: 1 }, 7],
    ['rcall w2', { w2: 1 }, { w1: 1 }, 6],
    ['rcall literal', {}, { w1: 0x3ff, w15: 0x800 }, 5],
    ['rcall byte_literal', { w1: 0xabcd }, { w1: 0xab12 }, 5],
    ['repeat #9 | inc w1, w1', {}, { w1: 10, RCOUNT: 0, SR: 0 }, 11],
    ['repeat #0 | inc w1, w1', {}, { w1: 1 }, 2],
    ['repeat w2 | inc w1, w1', { w2: 0xc002 }, { w1: 3 }, 4],
    ['disi #9 | nop | mov DISICNT, w1 | mov INTCON2, w2', {}, { w1: 8, w2: 0x4000 }, 4],
  ],
  'program memory': [
    [`${AT_TABLE} | tblrdl [w1], w2 | tblrdh [w1++], w3 | tblrdl [w1], w4`, {}, { w2: 0x3456, w3: 0x12, w4: 0xcdef }, 7],
    [`${AT_TABLE} | tblrdl.b [++w1], w2 | tblrdh.b [w1--], w3 | tblrdh.b [w1], w4`, { w3: 0xffff }, { w2: 0x34, w3: 0xff00, w4: 0x12 }, 7],
    ['tblrdl [w1], w2', { TBLPAG: 0xff }, { w2: 0x1018 }, 2],
    ['tblrdl [w1], w2', { TBLPAG: 2, w1: 0xabfe }, { w2: 0x3e7f }, 2],
    [`${IN_WINDOW} | mov [w1], w2`, PSV, { w2: 0x3456 }, 4],
    [`${IN_WINDOW} | mov.b [w1+1], w2`, PSV, { w2: 0x34 }, 4],
    [`${IN_WINDOW} | mov.d [w1], w2`, PSV, { w2: 0x3456, w3: 0xcdef }, 5],
    [`${IN_WINDOW} | ior w0, [w1], w2`, PSV, { w2: 0x3456 }, 5],
    [`${IN_WINDOW} | repeat #3 | mov [w1++], [w2++]`, { ...PSV, w2: 0x900 }, { m900: 0x3456, m906: 0x22 }, 11],
    ['mov [w1], w2', { ...PSV, PSVPAG: 5, w1: 0xabfc }, { w2: 0xfaee }, 2],
  ],
};

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  it.each(cases)('%s', check);
});

it('calls and jumps above 64K, and stacks the upper bits of the return address', () => {
  const far = new ProcessorRig(
    'call far',
    '.section far,code,address(0x21000) | far: goto 1f | 1: call routine | return | .text | routine: return',
  );
  far.finish();
  expect([far.w[0x803 >> 1], far.w[0x806 >> 1], far.w[15]]).toEqual([0, 2, 0x800]);
});

it('has a rule for every form of the instruction table', () => {
  for (const { opcode, mnemonics } of INSTRUCTION_FORMS) {
    const [head] = decode(0x200, opcode, 0);
    if ((head & 0xff) !== Op.rare) continue;
    expect(mnemonics[0]).toContain(RareOp[head >> 16]);
  }
});

it('gives the same run in one burst as step by step', () => {
  const program = `mov #200, w4 | mov #7, w5 | mov #0x900, w6
    1: repeat #17 | div.u w4, w5 | mov w1, [w6++] | repeat w1 | nop | dec w4, w4 | bra nz, 1b`;
  const [stepped, burst] = [new ProcessorRig(program), new ProcessorRig(program)];
  burst.runFor(stepped.finish());
  const state = ({ w, now, core }: ProcessorRig) => [w.join(), now, core.pc, core.instructions];
  expect(state(burst)).toEqual(state(stepped));
});
