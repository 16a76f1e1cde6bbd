import type { Directive } from './assembly.ts';
import type { ObjectSymbol } from './object-file.ts';

function equate(mustBeNew: boolean): Directive {
  return (assembly, cursor) => {
    const name = cursor.name();
    cursor.expect(',');
    if (mustBeNew) assembly.symbols.checkUndefined(name);
    assembly.equate(name, assembly.expression(cursor));
  };
}

function bind(binding: ObjectSymbol['binding']): Directive {
  return ({ symbols }, cursor) => cursor.list(() => symbols.bind(cursor.name(), binding));
}

export const SYMBOL_DIRECTIVES: Record<string, Directive> = {
  '.equ': equate(false),
  '.set': equate(false),
  '.equiv': equate(true),
  '.global': bind('global'),
  '.globl': bind('global'),
  '.weak': bind('weak'),
  '.local': bind('local'),
  // Any unknown name is external anyway, so this only makes `.ifdecl` true.
  '.extern': ({ symbols }, cursor) => cursor.list(() => symbols.declare(cursor.name())),
};
