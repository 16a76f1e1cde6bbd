import fc from 'fast-check';
import { expect, test } from 'vitest';
import { disassemble } from '../../../shared/pic24/disassembler.ts';
import { decodeInstruction, INSTRUCTION_FORMS } from '../../../shared/pic24/instructions.ts';
import { linkSources, objectOf } from '../../../tests/support/assembly.ts';
import { assemble } from './assemble.ts';

/** Far enough from both ends of flash for any branch. */
const ORIGIN = 0x12000;

test('every form comes back from its disassembly', () => {
  const noise = fc.sample(fc.nat(0xffffff), { seed: 3, numRuns: 64, unbiased: true });
  const texts: string[] = [];
  let address = ORIGIN;
  for (const form of INSTRUCTION_FORMS.filter(({ alias }) => !alias)) {
    const words = [0, ...noise]
      .map((bits) => form.opcode | (bits & ~form.mask))
      .filter((word) => decodeInstruction(word)?.form === form)
      .filter((word) => assemblesAsWritten(word));
    expect(words.length, form.mnemonics[0]).toBeGreaterThan(0);
    for (const word of words.slice(0, 12)) {
      texts.push(disassemble(address, word, 1).text);
      address += 2 * form.words;
    }
  }
  const header = `.section all,code,address(${ORIGIN})\n.global __reset\n__reset:\n`;
  const { listing } = linkSources({ 'all.s': header + texts.join('\n') });
  expect(listing(ORIGIN, texts.length)).toEqual(texts);
});

/** The chip decodes a word access at an odd address or bit 8 of a byte, but they cannot be written. */
function assemblesAsWritten(word: number) {
  const { form, values } = decodeInstruction(word)!;
  return form.operands.every(
    (operand, index) =>
      !('number' in operand) ||
      (values[index].number <= operand.number.max &&
        values[index].number % operand.number.alignment === 0),
  );
}

test.each([
  ['MOV.W #0x1234, W3', 0x212343],
  ['mov #-1,w0', 0x2ffff0],
  ['mov.b #-1,w2', 0xb3cff2],
  ['mov [w1+4],w2', 0x900121],
  ['mov [ w15 - 4 ] , w0', 0x97b86f],
  ['mov.b w0,[w1+#3]', 0x9840b0],
  ['mov [w1+w2],[w3++]', 0x7919e1],
  ['mov 0x800,wreg', 0xbf8800],
  ['mov.b WREG,0x801', 0xb7e801],
  ['mov 0x800,w1', 0x804001],
  ['add w0,#31,[--w1]', 0x4020ff],
  ['sub #5,w1', 0xb10051],
  ['sub w1,#5', 0xb10051],
  ['bset 0x800,#3', 0xa86800],
  ['bset.w 0x800,#11', 0xa86801],
  ['bclr 0x801,#3', 0xa96801],
  ['btss 0x800,#later\n.equ later,9', 0xae2801],
  ['btst w1,#15', 0xa3f801],
  ['push w1', 0x781f81],
  ['pop.d w2', 0xbe014f],
  ['push 0x32', 0xf80032],
  ['tblrdl.w [w5],w0', 0xba0015],
  ['DISI #0x3FFF', 0xfc3fff],
  ['.equ count,W7\n.equ next,count\ninc next,[count]', 0xe80b87],
])('%s', (source, word) => {
  expect(objectOf(source).sections[0].words).toEqual([word]);
});

test.each([
  ['mvo w0,w1', 1, /'mvo' is not a PIC24F instruction; did you mean 'mov'/],
  ['add w0,#32,w1', 8, /literal is 32, but must be from 0 to 31/],
  ['mov #65536,w0', 5, /from -32768 to 65535/],
  ['add.b #256,w0', 7, /to 255/],
  ['mov [w1+3],w0', 5, /offset is 3, but must be even/],
  ['mov [w1+1024],w0', 5, /from -1024 to 1022/],
  ['mov 0x801,w0', 5, /0x801, but must be even/],
  ['bset 0x800,#16', 12, /from 0 to 15/],
  ['bset.b w0,#8', 11, /from 0 to 7/],
  ['inc 0x2000', 5, /from 0x0 to 0x1ffe/],
  ['mov.d w1,w2', 7, /do not fit 'mov.d'.*even Wn/],
  ['return w0', 8, /takes no operands/],
  ['mov [w1+w2],[w3+w4]', 13, /same index register/],
  ['mov [w16],w0', 6, /expected a register/],
  ['bra maybe,x', 5, /unknown condition 'maybe'/],
  ['mov w0,', 8, /expected a value, but the line ends/],
  ['mov w0 w1', 8, /expected the end of the line, but found 'w1'/],
])('refuses %s', (source, column, message) => {
  expect(assemble(`nop\n${source}`, 'a.s')).toEqual({
    diagnostics: [
      { file: 'a.s', line: 2, column, severity: 'error', message: expect.stringMatching(message) },
    ],
  });
});
