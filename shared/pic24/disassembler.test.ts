import { expect, it } from 'vitest';
import { disassemble } from './disassembler.ts';

it.each([
  [[0x409832], 'add w1, [w2++], [w0++]'],
  [[0x50c1ff], 'sub.b w1, #0x1f, w3'],
  [[0xb40900], 'add 0x900, WREG'],
  [[0x79b161], 'mov [w1+w3], [w2+w3]'],
  [[0x97b97e], 'mov [w14-2], w2'],
  [[0x2fffe3], 'mov #0xfffe, w3'],
  [[0xa8e901], 'bset.b 0x901, #0x7'],
  [[0xd82a46], 'div.sd w4, w6'],
  [[0x3afffe], 'bra nz, 0x3fe'],
  [[0x370001], 'bra 0x404'],
  [[0x049c00, 0x000002], 'goto 0x29c00'],
  [[0x064000], 'retfie'],
])('reads %j as %s', (words, text) => {
  expect(disassemble(0x400, words[0], words[1])).toEqual({ text, words: words.length });
});

it.each([
  ['a DSP instruction', 0xc30112],
  ['a DO loop', 0x080006],
  ['the sixteenth branch condition', 0x3f0000],
  ['an odd register pair', 0xb80080],
  ['an indexed operand outside MOV', 0xe83000],
])('gives %s as data', (_, word) => {
  expect(disassemble(0, word).text).toBe(`.pword 0x${word.toString(16)}`);
});
