import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatDiagnostic, hasErrors } from '../../../shared/diagnostic.ts';
import { linkSources, objectOf } from '../../../tests/support/assembly.ts';
import { link } from '../linker/link.ts';
import { assemble } from './assemble.ts';

/** `|` separates lines where no expression needs it. */
const lines = (source: string) => source.replaceAll(' | ', '\n');
const wordsOf = (source: string) => objectOf(lines(source)).sections[0].words;
const messagesOf = (source: string) =>
  assemble(lines(source), 'a.s').diagnostics.map(formatDiagnostic);

const including = (files: Record<string, string>) => ({
  readInclude: (path: string) => (path in files ? { path, text: files[path] } : undefined),
});

test.each([
  ['1+2*3', 7],
  ['1+3&2', 3],
  ['1<<2+1', 5],
  ['2|1<<2', 6],
  ['10-3-2', 5],
  ['-7/2', 0xfffd],
  ['7%4^1', 2],
  ['~0x00FF', 0xff00],
  ['0xFFFFFFFF>>20', 0xfff],
  ['010+0b11+0X10', 27],
  ["'a'+'\\n'+';'", 166],
  ['1+1==2', 0xffff],
  ['1<>1||!0&&2>1', 1],
  ['tblpage(0x12345)+TBLOFFSET(0x12345)', 0x2346],
  ['psvpage(0x12345)+psvoffset(0x12345)', 0xa347],
])('the expression %s', (expression, value) => {
  expect(wordsOf(`.word ${expression}`)).toEqual([value]);
});

test.each([
  ['# one | .word 1 ; two | /* three | */ .word /**/ 2 // four', [1, 2]],
  ['\ufeff.WORD 1\r\n.Word 2\r.word 3', [1, 2, 3]],
  ['.data | .byte 1,-1,3 | .align 2 | .long 0x12345678', [0xff01, 3, 0x5678, 0x1234]],
  ['.data | .byte 1 | .word 0x0302 | .byte 4', [0x0201, 0x0403]],
  ['.data | .ascii "a;\\"" | .asciz "\\101\\x42"', [0x3b61, 0x4122, 0x42]],
  ['.data | .ascii "\xe9€"', [0xe2e9, 0xac82]],
  ['.data | .ascii "a"<13>', [0x0d61]],
  ['.data | .float 1.5, -inf | .fixed 0.5', [0, 0x3fc0, 0, 0xff80, 0x4000]],
  ['.data | .double -2 | .quad -2', [0, 0, 0, 0xc000, 0xfffe, 0xffff, 0xffff, 0xffff]],
  ['.data | .fill 2,2,0x1234 | .space 2,7 | .org 8', [0x1234, 0x1234, 0x0707, 0]],
  ['.pbyte 1,2,3,4 | x: .pword 0xabcdef | .pascii "ab"', [0x030201, 4, 0xabcdef, 0x6261]],
  ['.byte 1 | .pbyte 2 | .byte 3 | nopr', [1, 2, 3, 0xff0000]],
  ['.fillupper 0x34 | .fillvalue 0x12 | .byte 1 | . = . + 3', [0x341201, 0x341212]],
  ['.pfillvalue 0xff | .byte 1 | .palign 4', [0xffff01, 0xffffff]],
  ['a: .word b-a, .-a | b:', [4, 2]],
  ['.word late | .equ late, later+1 | later = 4', [5]],
  ['.set n,1 | .word n | .set n,n+1 | .word n', [1, 2]],
  ['1: .word 1f-1b | 1: .word 0, 1f-1b | 1:', [2, 0, 4]],
  ['.if 0 | .if x | .else | bad" | .endif | .elseif 2 | .word 1 | .else | .word 2 | .endif', [1]],
  ['.ifdef __PIC24F | .word 1 | .endif | .ifndef x | .word 2 | .endif', [1, 2]],
  ['.extern x | .ifdecl x | .word 1 | .endif | .ifdef x | .word 2 | .endif', [1]],
  ['.rept 2 | .rept 2 | .word 1 | .endr | .word 2 | .endr', [1, 1, 2, 1, 1, 2]],
  ['.irp n,1,2+1 | .word \\n | .endr | .irpc n,45 | .word \\n | .endr', [1, 3, 4, 5]],
  [
    '.macro Two a, b=9 | .word \\a, \\b | .endm | two 1 | TWO 2 3 | two b=5, a=2 + 2',
    [1, 9, 2, 3, 4, 5],
  ],
  ['.macro m r:vararg | l\\@: .word \\r | .endm | m 1,2 | m 3', [1, 2, 3]],
  ['.macro m n | .if \\n==0 | .exitm | .endif | .word \\n\\()0 | m \\n-1 | .endm | m 1', [10]],
  [
    '.macro m a | .ifc \\a,w0 | .word 1 | .endif | .ifb \\a | .word 2 | .endif | .endm | m w0 | m',
    [1, 2],
  ],
  ['.word 1 | .pushsection .data | .word 2 | .popsection | .word 3 | .end | bad', [1, 3]],
])('%j', (source, words) => {
  expect(wordsOf(source)).toEqual(words);
});

test.each([
  ['.foo,"x"', { kind: 'code' }],
  ['.foo, "r"', { kind: 'psv' }],
  ['.foo,"bn"', { kind: 'bss', noload: true }],
  ['.nbss', { kind: 'bss', near: true }],
  ['.text.f', { kind: 'code' }],
  ['*,BSS,persist,align(16)', { kind: 'bss', noload: true, align: 16 }],
  ['table,code,address(0x1000+2),keep', { kind: 'code', address: 0x1002, keep: true }],
  ['my_heap, heap', { kind: 'heap' }],
])('.section %s', (operands, attributes) => {
  expect(objectOf(`.section ${operands}`).sections).toMatchObject([attributes]);
});

test('a binding survives the directives that follow it', () => {
  const source = '.local a | .comm a,2 | .extern b | .comm b,2 | .weak c | .global c | c:';
  const bindings = objectOf(lines(source)).symbols.map(({ binding }) => binding);
  expect(bindings).toEqual(['local', 'common', 'weak']);
});

test('branches to numeric labels and to $', () => {
  const source = '.global __reset | __reset: | 1: bra NZ,1f | bra 1b | 1: bra $ | rcall .+4';
  expect(linkSources({ 'a.s': lines(source) }).listing(0x200, 4)).toEqual([
    'bra nz, 0x204',
    'bra 0x200',
    'bra 0x204',
    'rcall 0x20a',
  ]);
});

test("includes files, and the device's through C30's family include", () => {
  const files = { 'sub/a.inc': '.word 1', 'b.bin': 'wxyz', 'p24FJ256GA106.inc': '.equ SEVEN,7' };
  const source = `.equ VALID_ID,0
    .include "p24fxxxx.inc"
    .include "sub\\a.inc"
    .incbin "b.bin",1,2
    .word VALID_ID, SEVEN`;
  expect(objectOf(source, 'a.s', including(files)).sections[0].words).toEqual([1, 0x7978, 1, 7]);
});

describe('errors', () => {
  test.each([
    ['x: | x:', "a.s:2:1: error: 'x' is already defined"],
    ['.equ x,1 | .equiv x,1', "a.s:2:1: error: 'x' is already defined"],
    ['  .wrod 1', "a.s:1:3: error: unknown directive '.wrod'; did you mean '.word'?"],
    ['.word 1/0', 'a.s:1:1: error: division by zero'],
    ['.word 09', "a.s:1:7: error: '09' is not a number"],
    ['.byte 256', 'a.s:1:7: warning: 256 does not fit in a byte and is cut short'],
    ['.space n | n = 1', "a.s:1:8: error: 'n' must be a number that is known before this line"],
    ['.ascii "abc', 'a.s:1:8: error: the string has no closing quote'],
    ['nop | nop /* x', "a.s:2:5: error: the comment has no closing '*/'"],
    ['bra 1f', "a.s:1:5: error: there is no label '1:' after this line"],
    ['.if 1 | nop', "a.s:1:1: error: there is no '.endif' to end this"],
    ['.endif', "a.s:1:1: error: '.endif' has no '.if'"],
    ['.macro m | nop', "a.s:1:1: error: there is no '.endm' to end this"],
    ['.macro m | .error "no" | .endm | m', 'a.s:2:1: error: no (in a macro used at a.s:4)'],
    ['.macro m a:req | .endm | m', "a.s:3:2: error: the macro needs a value for 'a'"],
    ['.include "x.inc"', "a.s:1:10: error: cannot find the file 'x.inc'"],
    ['.section a,eedata', "a.s:1:12: error: this chip has no 'eedata' memory"],
    ['.align 3', 'a.s:1:8: error: an alignment must be a power of 2 up to 65536'],
    ['.data | nop', "a.s:2:1: error: section .data is in RAM: use '.text' or a code section"],
    ['.bss | .word 1', expect.stringMatching(/^a.s:2:1: .* only reserves space/)],
    ['.space 0x7fffffff', expect.stringMatching(/many times the chip's memory/)],
    ['a = b | b = a | .word a', expect.stringMatching(/^a.s:3:.* in terms of itself/)],
    [`.word ${'('.repeat(50_000)}`, expect.stringMatching(/over 256 terms/)],
  ])('%#', (source, message) => {
    expect(messagesOf(source)).toEqual([message]);
  });

  test('each faulty line is reported, up to a limit', () => {
    expect(messagesOf('bad | nop | worse')).toHaveLength(2);
    expect(messagesOf('.rept 5000 | bad | .endr').length).toBeLessThan(110);
  });

  test('inline assembly is reported at its place in the C source', () => {
    const source =
      '.relax | .file 1 "caf\\303\\251.c" | .loc 1 12 5 | \tdisi\t#late | late = 99999';
    expect(messagesOf(source)).toEqual([
      "café.c:12:5: error: the literal is 99999, but must be from 0 to 16383 (in assembly: 'disi #late')",
    ]);
  });

  test.each([
    ['.macro m | m | .endm | m', 4],
    ['.macro m a | m \\a\\a\\a\\a | .endm | m x', 4],
    ['.rept 1<<40 | .rept 1<<40 |  | .endr | .endr', 5],
  ])('stops %j', (source, line) => {
    const { diagnostics } = assemble(lines(source), 'a.s');
    expect(diagnostics).toMatchObject([{ line, message: expect.stringMatching(/without end/) }]);
  });

  test('many sections together cannot take endless memory', () => {
    const messages = messagesOf('.rept 100000 | .section *,data | .space 100000 | .endr');
    expect(messages[0]).toMatch(/many times the chip's memory/);
  });

  test('stops a file that includes itself', () => {
    const text = '.include "a.s"';
    const { diagnostics } = assemble(text, 'a.s', including({ 'a.s': text }));
    expect(diagnostics).toMatchObject([{ line: 1, message: expect.stringMatching(/nested/) }]);
  });
});

test('mutated source is assembled and linked, or refused with a place', () => {
  const tokens = lines(
    '.relax | .file 1 "a.c" | .global __reset, _v | .weak _w | .comm _c,4,2,near | .equ n, (1<<3)-1 | ' +
      '.macro m a,b=2 | add #\\a,w\\b | .endm | .section .text.a,code | __reset: mov #handle(_f),w0 | ' +
      '.loc 1 2 3 | m n | 1: mov [w1+4],w2 | bset _c,#9 | bra nz,1b | .if n>2 | call _f | .else | ' +
      'goto _w | .endif | .rept 2 | mov #tblpage(_t),w0 | .endr | _f: mov _v,w1 | return | ' +
      '.section .const.t,psv | _t: .asciz "a\\n" | .align 2 | .long paddr(_f) | /* c */ | ' +
      '.section d,data,address(0x900) | _v: .word _t+1 | .fill 2,2,7 | .section h,heap | .space 16',
  ).split(/(\W)/);
  const index = fc.nat(tokens.length - 1);
  const replacement = fc.oneof(
    fc.constantFrom(...tokens),
    fc.constantFrom('', '-1', '0x7ffff', '1<<62', 'constructor', '.', '\0'),
  );
  const outcomes = { linked: 0, refused: 0 };
  fc.assert(
    fc.property(fc.array(fc.tuple(index, replacement), { maxLength: 3 }), (edits) => {
      const source = edits.reduce((all, [at, token]) => all.with(at, token), tokens).join('');
      const { object, diagnostics } = assemble(source, 'a.s');
      expect(hasErrors(diagnostics)).toBe(!object);
      expect(diagnostics.every(({ file }) => file !== undefined)).toBe(true);
      const result = object && link({ project: [object], framework: [] });
      if (result) expect(hasErrors(result.diagnostics)).toBe(!result.image);
      outcomes[result?.image ? 'linked' : 'refused']++;
    }),
    { seed: 4, numRuns: 500 },
  );
  expect(Math.min(outcomes.linked, outcomes.refused)).toBeGreaterThan(50);
});
