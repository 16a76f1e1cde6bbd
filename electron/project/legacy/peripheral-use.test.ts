import { expect, it } from 'vitest';
import { formatDiagnostic } from '../../../shared/diagnostic.ts';
import { includedPeripheralHeaders, readPeripheralUse } from './peripheral-use.ts';

const filesOf = (files: Record<string, string>) => new Map(Object.entries(files));
const useOf = (...texts: string[]) =>
  readPeripheralUse(
    new Map(texts.map((text, index) => [`${index}.c`, `#include <timer.h>\n${text}`])),
  );

it.each([
  ['x = T1_ON | T1_PS_1_8;', true],
  ['#define MODE (T1_ON) |\\\n other', true],
  ['x |= T1_ON; if (x & T1_ON) x &= T1_PS_MASK;', true],
  ['void f(void) { OpenTimer4(T4_ON, 9); }', true],
  ['x = T1_ON &\n  /* slow | */ (T1_PS_1_8);', false],
  [`#define A T1_ON /*${'-'.repeat(300)}*/ & \\\n T1_PS_1_8\nOpenTimer4(T4_ON, 9);`, false],
  ['x &= T1_PS_1_8; OpenTimer4(T4_ON, 9);', false],
  ['x = INT_ENABLE; y = a || T1_ON; z = "T1_ON | T1_OFF"; // T1_ON | T1_OFF', false],
  ['enum { T1_ON, T1_OFF }; int x = T1_ON | T1_OFF;', false],
])('finds that %j joins by |: %s', (text, joinsByOr) => {
  expect(useOf(text)).toMatchObject({ joinsByOr, warnings: [] });
});

it('warns where options are joined in the way that is not in force', () => {
  const [byAnd, byOr] = ['x = T1_ON & T1_PS_1_8;', 'y = T2_ON | T2_PS_1_8;'];
  const warnings = (...texts: string[]) => useOf(...texts).warnings.map(formatDiagnostic);
  expect(warnings(byAnd, byOr)).toEqual([
    expect.stringMatching(/^1.c:2:11: warning: options joined by \| .* because 0.c:2 joins/),
  ]);
  expect(warnings(`#define USE_AND_OR\n${byAnd}`)).toEqual([
    expect.stringMatching(/^0.c:3:11: warning: with USE_AND_OR/),
  ]);
  expect(warnings(byAnd, `#define USE_AND_OR\n${byOr}`)).toEqual([]);
});

it("finds the library's headers in any spelling, unless the project has its own", () => {
  const text =
    '#include <Timer.H>\n#include "uart.h"\n#include <spi.h>\n#include <peripheral_24F\\spi.h>';
  const files = filesOf({ 'a.c': text, 'lib/UART.h': '', 'spi.h': '' });
  expect(includedPeripheralHeaders(files).map(([path]) => path)).toEqual([
    'peripheral_24F/timer.h',
    'peripheral_24F/spi.h',
  ]);
});
