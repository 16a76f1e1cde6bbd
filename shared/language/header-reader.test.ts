import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readHeader, readLocals } from './header-reader.ts';
import { tokenize } from './tokens.ts';

const HEADER = `/* Lamps. */
#ifndef LAMP_H
#define LAMP_H

/* Switching */

/**
 * Turns a lamp on.
 * @param lamp Which one,
 * from 1.
 * @return The old level.
 */
extern int lampOn(BYTE lamp, void (*done)(int, int), const char *) __attribute__((weak));
#define LEVEL(a, b) ((a) + \\
    (b)) // Adds.
typedef enum { DIM = 1, /**< Low. */
    BRIGHT } Mode;
typedef struct lamp {
    /** In percent. */
    BYTE level, *history[4];
    union { struct { unsigned :2, on:1; }; WORD all; };
} Lamp;
static struct lamp first = { 1, 2 }, *current;
void __attribute__((interrupt)) _T4Interrupt(void) {
#if A
    if (x) {
#else
    if (y) {
#endif
    }
}
void (*handler)(void);
#endif
`;

test('reads every kind of declaration with its comment', () => {
  const { summary, declarations } = readHeader(HEADER);
  const named = Object.fromEntries(declarations.map((one) => [one.name, one]));
  expect(summary).toBe('Lamps.');
  expect(declarations.map(({ kind, name }) => `${kind} ${name}`).join(', ')).toBe(
    'function lampOn, macro LEVEL, constant DIM, constant BRIGHT, type Mode, tag lamp, ' +
      'type Lamp, variable first, variable current, function _T4Interrupt, variable handler',
  );
  expect(named.lampOn).toMatchObject({
    signature: 'extern int lampOn(BYTE lamp, void (*done)(int, int), const char *)',
    doc: 'Turns a lamp on.',
    returns: 'The old level.',
    section: 'Switching',
    line: 13,
    column: 12,
    parameters: [{ name: 'lamp', doc: 'Which one, from 1.' }, { name: 'done' }, { name: '' }],
  });
  expect(named.LEVEL).toMatchObject({ signature: '#define LEVEL(a, b) ((a) + (b))', doc: 'Adds.' });
  expect([named.DIM.doc, named.BRIGHT.doc]).toEqual(['Low.', undefined]);
  expect(named.Lamp.members?.map(({ name }) => name)).toEqual(['level', 'history', 'on', 'all']);
  expect(named.Lamp.members?.[0].doc).toBe('In percent.');
  expect(named.current).toMatchObject({ typeName: 'lamp', storage: 'static' });
});

test('finds the variables in scope, in a function that is not finished', () => {
  const text =
    'void f(int a, Lamp *b) { char c[2], d = 1; { int gone; } g(c); for (int i = 0;;) { h(';
  const source = tokenize(text);
  const locals = readLocals(source, readHeader(source).declarations, text.length);
  expect(locals.map(({ name }) => name)).toEqual(['a', 'b', 'c', 'd', 'i']);
});

test('any part of a file can be read, and names stand where it says', () => {
  const cut = fc.nat(HEADER.length);
  fc.assert(
    fc.property(cut, cut, (from, to) => {
      const source = tokenize(HEADER.slice(0, from) + HEADER.slice(to));
      const { declarations } = readHeader(source);
      for (const { name, line, column } of [
        ...declarations,
        ...readLocals(source, declarations, from),
      ].filter(({ kind }) => kind === 'function' || kind === 'variable')) {
        expect(source.text.split('\n')[line - 1].startsWith(name, column - 1)).toBe(true);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
