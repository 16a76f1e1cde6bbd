import { InputError } from '../../shared/diagnostic.ts';
import { readBytes } from '../project/files.ts';
import { decodeText } from '../project/text-encoding.ts';
import { type ImageFile, readImage } from './mpfs.ts';

/** The data of an MPFSImg2.s: the values of all its `.pbyte` lines. */
export function bytesOfAssembly(source: Uint8Array, file: string): Uint8Array {
  const bytes: number[] = [];
  const lines = decodeText(source, file).text.split('\n');
  lines.forEach((line, index) => {
    const values = /^[\s\w:]{0,80}\.pbyte\s([^;]*)/i.exec(line)?.[1].split(',') ?? [];
    for (const text of values.map((value) => value.trim())) {
      if (!/^(0x[0-9a-f]{1,2}|\d{1,3})$/i.test(text) || Number(text) > 0xff) {
        const message = `${JSON.stringify(text.slice(0, 20))} is not a byte`;
        throw new InputError(message, { file, line: index + 1 });
      }
      bytes.push(Number(text));
    }
  });
  return Uint8Array.from(bytes);
}

/** Reads an MPFSImg2.s or an MPFSImg2.bin. `name` is the path to show. */
export async function readStoredImage(path: string, name = path): Promise<ImageFile[]> {
  const bytes = await readBytes(path, name);
  return readImage(/\.s$/i.test(path) ? bytesOfAssembly(bytes, name) : bytes, name);
}
