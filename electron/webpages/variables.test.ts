import { describe, expect, it } from 'vitest';
import { findMalformedVariables, findVariables } from './variables.ts';

const entriesOf = (text: string) => findVariables(Buffer.from(text), 'p').map(({ entry }) => entry);

describe('the scanner', () => {
  it('finds each form, left to right without overlap', () => {
    expect(entriesOf('~a~b~1st~ ~f(1, X_2)~ ~f()~ ~inc:a b/c.inc~ ~~~')).toEqual([
      'a',
      '1st',
      'f(1,X_2)',
      'f()',
      'inc:a b/c.inc',
      '',
    ]);
    expect(entriesOf(`~${'a'.repeat(40)}~ ~${'b'.repeat(41)}~`)).toEqual(['a'.repeat(40)]);
  });

  it('gives byte offsets, and lines for every kind of line end', () => {
    const found = findVariables(Buffer.from('é\r\n\r ~a~\n~b~'), 'p');
    expect(found.map(({ offset, place }) => [offset, place.line, place.column])).toEqual([
      [6, 3, 2],
      [10, 4, 1],
    ]);
  });

  it.each([
    ['~my-led~', 'a name has up to 40'],
    ['~ led ~', 'a name has up to 40'],
    ['~café~', '~café~ is not a variable'],
    ['~led(-1)~', 'arguments stand in'],
    ['~led("a")~', 'arguments stand in'],
    ['~led(1~', 'arguments stand in'],
    ['~inc:my-file.htm~', 'write inc: and a path'],
    ['~INC:file.htm~', 'write inc: and a path'],
  ])('warns that %s is none', (text, reason) => {
    expect(entriesOf(text)).toEqual([]);
    expect(findMalformedVariables(Buffer.from(`~fine~\n<b>${text}</b>`), 'p')).toEqual([
      {
        file: 'p',
        line: 2,
        column: 4,
        severity: 'warning',
        message: expect.stringContaining(reason),
      },
    ]);
  });

  it('leaves other tildes in peace', () => {
    const text = '~a~ and ~b~, ~5 to ~10 V, /~ann/~bob/, h1 ~ p, a ~ b {}, x = ~y & ~z';
    expect(findMalformedVariables(Buffer.from(text), 'p')).toEqual([]);
  });
});
