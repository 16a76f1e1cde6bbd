import { expect, test } from 'vitest';
import { callAround, isInCommentOrText, ownersBefore } from './cursor.ts';
import { readHeader } from './header-reader.ts';
import { Scope, SymbolIndex } from './symbol-index.ts';
import { tokenize } from './tokens.ts';

const FILES = {
  'a.h': `struct point { int x, y; };
    typedef struct point Point;
    typedef struct { Point corners[2]; struct { char hidden; } flags; } Box;
    extern Box *current;
    #define box (*current)
    /** Draws. */
    void draw(Box *what);
    #define DRAW draw
    #define LOOP LOOP`,
  'b.c': 'static int secret; Box *current; void draw(Box *what) {}',
};
const declarations = Object.entries(FILES).map(([file, text]) => [
  file,
  readHeader(text).declarations,
]);
const scope = new Scope('main.c', [], [new SymbolIndex(Object.fromEntries(declarations))]);

function membersAfter(text: string) {
  return scope.members(ownersBefore(tokenize(text), text.length)!).map(({ name }) => name);
}

test('members are found through typedefs, arrays, pointers and macros', () => {
  expect(membersAfter('f(box.')).toEqual(['corners', 'flags']);
  expect(membersAfter('x = current->corners[i + f(1)].')).toEqual(['x', 'y']);
  expect(membersAfter('(*current).flags.')).toEqual(['hidden']);
  expect(membersAfter('LOOP.')).toEqual([]);
  expect(membersAfter(').')).toEqual([]);
});

test('help comes from the header, and the definition from the source', () => {
  expect(scope.meaning('DRAW')).toMatchObject({ file: 'a.h', doc: 'Draws.' });
  expect(scope.definition('draw')?.file).toBe('b.c');
  expect(scope.definition('current')?.file).toBe('b.c');
  expect(scope.describe('secret')).toBeUndefined();
});

test('the call and the argument at the cursor', () => {
  const atEnd = (text: string) => callAround(tokenize(text), text.length);
  expect(atEnd('{ f(a, g(1, 2), "x,", (3 + ')).toEqual({ name: 'f', argument: 3 });
  expect(atEnd('{ f(a); if (')).toBeUndefined();
  const isInert = (text: string) => isInCommentOrText(tokenize(text), text.length);
  expect(['// a', '/* a', 'f("a', '/* a */', 'f("a"'].map(isInert).join()).toBe(
    'true,true,true,false,false',
  );
});
