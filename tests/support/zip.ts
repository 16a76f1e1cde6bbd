import { crc32, deflateRawSync } from 'node:zlib';

const words = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
const longs = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

/** Takes any name as it is. `claims` replaces what each entry says about its content. */
export function zipOf(files: Record<string, string>, claims: { size?: number; crc?: number } = {}) {
  let [body, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [path, text] of Object.entries(files)) {
    const [name, packed] = [Buffer.from(path), deflateRawSync(text)];
    const fields = [
      words(20, 0x800, 8, 0, 0x21),
      longs(claims.crc ?? crc32(text), packed.length, claims.size ?? Buffer.byteLength(text)),
      words(name.length, 0),
    ];
    const place = [words(0, 0, 0), longs(0, body.length)];
    directory = Buffer.concat([directory, longs(0x02014b50), words(20), ...fields, ...place, name]);
    body = Buffer.concat([body, longs(0x04034b50), ...fields, name, packed]);
  }
  const count = Object.keys(files).length;
  const end = [words(0, 0, count, count), longs(directory.length, body.length), words(0)];
  return Buffer.concat([body, directory, longs(0x06054b50), ...end]);
}
