import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../shared/diagnostic.ts';
import { compress, type ImageFile, nameHash, readImage, unpack, writeImage } from './mpfs.ts';
import { bytesOfAssembly } from './stored-image.ts';

function file(name: string, content: string, rest: Partial<ImageFile> = {}): ImageFile {
  return { name, time: 1234, stored: Buffer.from(content), isGzipped: false, index: [], ...rest };
}

const FILES = [
  file('index.htm', 'a ~b~ ~c~', {
    index: [
      { offset: 2, id: 7 },
      { offset: 6, id: 70_000 },
    ],
  }),
  file('my café/app.js', '', { stored: compress(Buffer.from('x'.repeat(500))), isGzipped: true }),
  file('empty', ''),
];

describe('an MPFS image', () => {
  it('has the layout of the format', () => {
    expect(nameHash(Buffer.from('index.htm'))).toBe(0xa30a);
    expect(Buffer.from(writeImage([file('index.htm', 'hi')])).toString('hex')).toBe(
      '4d504653 0201 0100 0aa3 20000000 2a000000 02000000 d2040000 00000000 0000 696e6465782e68746d00 6869'.replaceAll(
        ' ',
        '',
      ),
    );
    const indexed = Buffer.from(writeImage([FILES[0]]));
    expect([indexed.readUInt16LE(10), indexed.readUInt16LE(12 + 20)]).toEqual([0xffff, 2]);
    expect(indexed.subarray(-16).toString('hex')).toBe('02000000070000000600000070110100');
    expect(Buffer.from(FILES[1].stored).toString('hex', 0, 10)).toBe('1f8b0800000000000400');
  });

  it('is read back as it was written', () => {
    const read = readImage(Buffer.concat([writeImage(FILES), Buffer.alloc(1)]), 'x.bin');
    expect(read).toEqual(FILES);
    expect(unpack(read, 'x.bin').map(String)).toEqual(['a ~b~ ~c~', 'x'.repeat(500), '']);
  });

  it('is refused when cut short anywhere', () => {
    const image = writeImage(FILES);
    for (let length = 0; length < image.length; length++) {
      expect(() => readImage(image.subarray(0, length), 'x.bin')).toThrow(InputError);
    }
  });

  it('is refused when it unpacks to far more than any site', () => {
    const stored = compress(Buffer.alloc(5 * 2 ** 20));
    const files = ['a', 'b', 'c'].map((name) => file(name, '', { stored, isGzipped: true }));
    expect(() => unpack(files, 'x.bin')).toThrow('"c" is too large unpacked');
  });

  it('gives files or a clean error after any mutation', () => {
    const image = writeImage(FILES);
    const change = fc.tuple(fc.nat(image.length - 1), fc.nat(255));
    let refusals = 0;
    const property = fc.property(fc.array(change, { minLength: 1, maxLength: 4 }), (changes) => {
      const mutated = Uint8Array.from(image);
      for (const [offset, byte] of changes) mutated[offset] = byte;
      try {
        unpack(readImage(mutated, 'x.bin'), 'x.bin');
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        refusals++;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
    expect(refusals).toBeGreaterThan(1000);
  });
});

describe('an image in assembly', () => {
  it('is the values of its .pbyte lines', () => {
    const source = '; .pbyte 9\r\n\tgoto END\r\nSTART: .pbyte 0x4d, 2 ; note\r\n\t.PBYTE\t0xFF\r\n';
    expect([...bytesOfAssembly(Buffer.from(source), 'x.s')]).toEqual([0x4d, 2, 0xff]);
  });

  it('names the line of a bad value', () => {
    expect(() => bytesOfAssembly(Buffer.from('\n.pbyte 1,256'), 'x.s')).toThrow(
      expect.objectContaining({ message: '"256" is not a byte', place: { file: 'x.s', line: 2 } }),
    );
  });
});
