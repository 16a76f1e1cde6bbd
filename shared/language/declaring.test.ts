import { expect, test } from 'vitest';
import { isNameBeingDeclared } from './declaring.ts';
import { readHeader } from './header-reader.ts';
import { placedIn, Scope } from './symbol-index.ts';
import { tokenize } from './tokens.ts';

const known = readHeader('typedef unsigned char BYTE; int count;').declarations;
const scope = new Scope('a.c', placedIn('a.c', known), []);

/** The name begins at the bar. */
const declares = (marked: string) =>
  isNameBeingDeclared(tokenize(marked.replace('|', 'R')), marked.indexOf('|'), scope);

test.each([
  '#ifndef |',
  '#define |',
  '#define TWICE(a, |)',
  '#error no |',
  'enum |',
  'enum { |}',
  'typedef enum mode {\n  IDLE = (1), // one\n  |\n}',
  'enum { IDLE, |',
  'typedef struct { int a; } |',
  'struct point *const |',
  'static BYTE |',
  'void f(void) {} int low = g(1, 2), |',
  'void f(int a, char *|)',
  'void f(void) { g(); unsigned long a[2] = {1, 2}, |}',
  'void f(void) { for (int |) }',
  'void f(void) { goto |}',
])('a name is made up at %j', (marked) => expect(declares(marked)).toBe(true));

test.each([
  '|',
  '#ifdef |',
  '#define TWICE(a) |',
  '#define A\n|',
  'enum { IDLE = |}',
  'struct |',
  'struct point { |}',
  'static const |',
  'void f(int a, |)',
  'int table[] = { 1, |}',
  'void f(void) { int a = count * |}',
  'void f(void) { g((BYTE)|) }',
  'void f(void) { int a; g(a, |) }',
  'void f(void) { if (count) {} |}',
])('a name is used at %j', (marked) => expect(declares(marked)).toBe(false));
