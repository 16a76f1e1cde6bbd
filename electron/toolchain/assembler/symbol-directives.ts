import type { Directive } from './assembly.ts';
import type { ObjectSymbol } from './object-file.ts';

function equate(redefinable: boolean): Directive {
  return (assembly, cursor) => {
    const name = cursor.name();
    cursor.expect(',');
    assembly.equate(name, assembly.expression(cursor), redefinable);
  };
}

function bind(binding: ObjectSymbol['binding']): Directive {
  return ({ symbols }, cursor) => cursor.list(() => symbols.bind(cursor.name(), binding));
}

export const SYMBOL_DIRECTIVES: Record<string, Directive> = {
  '.equ': equate(true),
  '.set': equate(true),
  '.equiv': equate(false),
  '.global': bind('global'),
  '.globl': bind('global'),
  '.weak': bind('weak'),
  '.local': bind('local'),
  // Any unknown name is external anyway, so this only makes `.ifdecl` true.
  '.extern': ({ symbols }, cursor) =>
    cursor.list(() => {
      const name = cursor.name();
      symbols.bind(name, symbols.bindingOf(name) ?? 'local');
    }),
};
