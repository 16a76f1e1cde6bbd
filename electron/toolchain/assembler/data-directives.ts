import type { Assembly, Directive } from './assembly.ts';
import type { Cursor } from './cursor.ts';
import { binary, ValueError } from './expression.ts';
import { dataField } from './fields.ts';
import { readAlignment } from './section-directives.ts';

const FLOAT = /[-+]?(0[fd](?=[-+.\d]))?[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/iy;
const MAX_FILL_SIZE = 8;

function byteOf(value: number, index: number): number {
  return Math.floor(value / 256 ** index) & 0xff;
}

/** One item of `size` bytes, low byte first. */
function putInteger(assembly: Assembly, cursor: Cursor, size: number, packed: boolean): void {
  const { builder } = assembly;
  builder.checkRoom(size);
  const position = cursor.start();
  const value = assembly.expression(cursor);
  if (typeof value === 'number') {
    if (value >= 256 ** size || value < -(256 ** size) / 2) {
      const room = size === 1 ? 'a byte' : `${size} bytes`;
      assembly.report('warning', `${value} does not fit in ${room} and is cut short`, position);
    }
    for (let index = 0; index < size; index++) builder.putByte(byteOf(value, index), packed);
    return;
  }
  const slots = Array.from({ length: size }, () => builder.putByte(0, packed));
  if (builder.section.words.length === 0) builder.refuseContent();
  const [{ offset, bit }] = slots;
  if (slots[size - 1].offset === offset) {
    assembly.setField(offset, dataField(bit, size * 8), value, position);
    return;
  }
  slots.forEach(({ offset, bit }, index) => {
    const byte = binary('&', binary('>>', value, index * 8), 0xff);
    assembly.setField(offset, dataField(bit, 8), byte, position);
  });
}

function integers(size: number, packed = false): Directive {
  return (assembly, cursor) => {
    assembly.noteSource(assembly.builder.offset & ~1);
    cursor.list(() => putInteger(assembly, cursor, size, packed));
  };
}

function readFloat(cursor: Cursor): number {
  const special = cursor.match(/[-+]?(inf(inity)?|nan)\b/iy);
  if (special) return /nan/i.test(special) ? NaN : special[0] === '-' ? -Infinity : Infinity;
  const text = cursor.match(FLOAT) ?? cursor.failExpecting('a number');
  return Number(text.replace(/0[fd]/i, ''));
}

function floats(size: 4 | 8): Directive {
  return ({ builder }, cursor) =>
    cursor.list(() => {
      const view = new DataView(new ArrayBuffer(size));
      if (size === 4) view.setFloat32(0, readFloat(cursor), true);
      else view.setFloat64(0, readFloat(cursor), true);
      for (let index = 0; index < size; index++) builder.putByte(view.getUint8(index));
    });
}

/** Q15 fractions. */
function fixed({ builder }: Assembly, cursor: Cursor): void {
  cursor.list(() => {
    const start = cursor.start();
    const fraction = readFloat(cursor);
    if (!(fraction >= -1 && fraction < 1)) cursor.fail('a fraction is from -1 to below 1', start);
    const value = Math.min(Math.round(fraction * 0x8000), 0x7fff);
    builder.putByte(value);
    builder.putByte(value >> 8);
  });
}

/** A character up to 0xFF is that byte, so that escapes and 8-bit sources keep their bytes. */
export function putText({ builder }: Assembly, text: string, packed: boolean): void {
  builder.checkRoom(text.length);
  for (const character of text) {
    const code = character.charCodeAt(0);
    const bytes = code <= 0xff ? [code] : new TextEncoder().encode(character);
    for (const byte of bytes) builder.putByte(byte, packed);
  }
}

/** Besides strings, ASM30 takes `<13>` for a single byte. */
function strings(terminator: '' | '\0', packed = false): Directive {
  return (assembly, cursor) =>
    cursor.list(() => {
      do {
        const code = cursor.match(/<\s*(\d+|0x[0-9a-f]+)\s*>/iy);
        if (code) assembly.builder.putByte(Number(code.slice(1, -1)), packed);
        else putText(assembly, cursor.string(), packed);
      } while (cursor.peek() === '"' || cursor.peek() === '<');
      putText(assembly, terminator, packed);
    });
}

function optionalConstant(assembly: Assembly, cursor: Cursor, fallback: number): number {
  return cursor.accept(',') && cursor.peek() !== ',' ? assembly.constant(cursor) : fallback;
}

/** size [, value] */
function space(packed: boolean): Directive {
  return (assembly, cursor) => {
    const size = assembly.constant(cursor);
    const { builder } = assembly;
    builder.fill(size, optionalConstant(assembly, cursor, builder.paddingFor(packed)), packed);
  };
}

/** count [, size [, value]] */
function fill(packed: boolean): Directive {
  return (assembly, cursor) => {
    const count = assembly.constant(cursor);
    const size = optionalConstant(assembly, cursor, 1);
    const value = optionalConstant(assembly, cursor, assembly.builder.paddingFor(packed));
    if (count < 0) throw new ValueError(`the count is negative: ${count}`);
    if (size < 0 || size > MAX_FILL_SIZE) {
      throw new ValueError(`the size must be from 0 to ${MAX_FILL_SIZE}`);
    }
    assembly.builder.checkRoom(count * size);
    for (let index = 0; index < count * size; index++) {
      assembly.builder.putByte(byteOf(value, index % size), packed);
    }
  };
}

/** alignment [, value [, most bytes to skip]] */
function align(packed: boolean): Directive {
  return (assembly, cursor) => {
    const { builder } = assembly;
    const alignment = cursor.atEnd() ? 1 : readAlignment(assembly, cursor);
    const value = optionalConstant(assembly, cursor, builder.paddingFor(packed));
    const mostSkipped = optionalConstant(assembly, cursor, 0) || Infinity;
    const target = Math.ceil(builder.offset / alignment) * alignment;
    builder.requireAlignment(alignment);
    if (alignment > 2 && builder.offset > 0) assembly.pin(builder);
    if (target - builder.offset <= mostSkipped) builder.padTo(target, value, packed);
  };
}

/** offset [, value], counted from the start of the section */
function origin(packed: boolean): Directive {
  return (assembly, cursor) => {
    const target = assembly.expression(cursor);
    const value = optionalConstant(assembly, cursor, assembly.builder.paddingFor(packed));
    assembly.advanceTo(target, value, packed);
  };
}

function setFill(property: 'plain' | 'packed' | 'upper'): Directive {
  return (assembly, cursor) => {
    assembly.builder.padding[property] = cursor.atEnd() ? 0 : assembly.constant(cursor) & 0xff;
  };
}

export const DATA_DIRECTIVES: Record<string, Directive> = {
  '.byte': integers(1),
  '.word': integers(2),
  '.hword': integers(2),
  '.short': integers(2),
  '.int': integers(4),
  '.long': integers(4),
  '.quad': integers(8),
  '.pbyte': integers(1, true),
  '.pword': (assembly, cursor) => {
    assembly.builder.padWord();
    integers(3, true)(assembly, cursor);
  },
  '.float': floats(4),
  '.single': floats(4),
  '.double': floats(8),
  '.fixed': fixed,
  '.ascii': strings(''),
  '.asciz': strings('\0'),
  '.string': strings('\0'),
  '.pascii': strings('', true),
  '.pasciz': strings('\0', true),
  '.pstring': strings('\0', true),
  '.space': space(false),
  '.skip': space(false),
  '.zero': space(false),
  '.pspace': space(true),
  '.pskip': space(true),
  '.fill': fill(false),
  '.pfill': fill(true),
  '.align': align(false),
  '.balign': align(false),
  '.palign': align(true),
  '.org': origin(false),
  '.porg': origin(true),
  '.fillvalue': setFill('plain'),
  '.pfillvalue': setFill('packed'),
  '.fillupper': setFill('upper'),
};
