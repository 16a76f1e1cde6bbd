/**
 * The MPFS 2.1 image, all little-endian: a signature and a count, a 2-byte name hash for each
 * record, the 22-byte records, the names, the data. A page with variables is followed by a nameless
 * record, its index.
 */
import { isUtf8 } from 'node:buffer';
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '../../shared/diagnostic.ts';
import { SITE_LIMITS } from '../../shared/web-pages.ts';

export interface IndexEntry {
  /** Of the variable's opening tilde. */
  offset: number;
  id: number;
}

export interface ImageFile {
  name: string;
  /** Unix seconds. */
  time: number;
  stored: Uint8Array;
  isGzipped: boolean;
  index: IndexEntry[];
}

interface ImageRecord {
  name: Buffer;
  data: Uint8Array;
  time: number;
  flags: number;
}

const SIGNATURE = Buffer.from('MPFS\x02\x01', 'latin1');
const HEADER_BYTES = 8;
const HASH_BYTES = 2;
const RECORD_BYTES = 22;
const FIELD = { name: 0, data: 4, length: 8, time: 12, flags: 20 };
const INDEX_ENTRY_BYTES = 8;
const INDEX_HASH = 0xffff;
const GZIPPED = 1;
const HAS_INDEX = 2;
const MAX_NAME_BYTES = 1024;
/** No name and no time, and the same on every system. */
const GZIP_HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 4, 0];

export function nameHash(name: Uint8Array): number {
  return name.reduce((hash, byte) => ((hash + byte) << 1) & 0xffff, 0);
}

export function compress(bytes: Uint8Array): Uint8Array {
  const packed = gzipSync(bytes, { level: 9 });
  packed.set(GZIP_HEADER);
  return packed;
}

function recordsOf({ name, time, stored, isGzipped, index }: ImageFile): ImageRecord[] {
  const file = { name: Buffer.from(name), data: stored, time, flags: isGzipped ? GZIPPED : 0 };
  if (index.length === 0) return [file];
  const data = Buffer.alloc(index.length * INDEX_ENTRY_BYTES);
  index.forEach(({ offset, id }, position) => {
    data.writeUInt32LE(offset, position * INDEX_ENTRY_BYTES);
    data.writeUInt32LE(id, position * INDEX_ENTRY_BYTES + 4);
  });
  return [
    { ...file, flags: HAS_INDEX },
    { name: Buffer.alloc(0), data, time, flags: 0 },
  ];
}

/** All that the file adds to an image: its data, its name, its index and their records. */
export function bytesInImage(file: ImageFile): number {
  return recordsOf(file).reduce(
    (sum, { name, data }) => sum + HASH_BYTES + RECORD_BYTES + name.length + 1 + data.length,
    0,
  );
}

export function writeImage(files: readonly ImageFile[]): Uint8Array {
  const records = files.flatMap(recordsOf);
  const image = Buffer.alloc(files.reduce((sum, file) => sum + bytesInImage(file), HEADER_BYTES));
  SIGNATURE.copy(image);
  image.writeUInt16LE(records.length, SIGNATURE.length);
  const firstRecord = HEADER_BYTES + records.length * HASH_BYTES;
  let nameOffset = firstRecord + records.length * RECORD_BYTES;
  let dataOffset = records.reduce((end, { name }) => end + name.length + 1, nameOffset);
  records.forEach(({ name, data, time, flags }, number) => {
    const hash = name.length > 0 ? nameHash(name) : INDEX_HASH;
    image.writeUInt16LE(hash, HEADER_BYTES + number * HASH_BYTES);
    const record = firstRecord + number * RECORD_BYTES;
    image.writeUInt32LE(nameOffset, record + FIELD.name);
    image.writeUInt32LE(dataOffset, record + FIELD.data);
    image.writeUInt32LE(data.length, record + FIELD.length);
    image.writeUInt32LE(Math.min(Math.max(time, 0), 0xffffffff), record + FIELD.time);
    image.writeUInt16LE(flags, record + FIELD.flags);
    image.set(name, nameOffset);
    image.set(data, dataOffset);
    nameOffset += name.length + 1;
    dataOffset += data.length;
  });
  return image;
}

function damaged(file: string, reason: string): InputError {
  return new InputError(`the image is damaged: ${reason}`, { file });
}

function readRecords(image: Buffer, file: string): ImageRecord[] {
  if (image.length < HEADER_BYTES || !SIGNATURE.equals(image.subarray(0, SIGNATURE.length))) {
    throw new InputError('this is not an MPFS 2.1 image of web pages', { file });
  }
  const count = image.readUInt16LE(SIGNATURE.length);
  const firstRecord = HEADER_BYTES + count * HASH_BYTES;
  if (firstRecord + count * RECORD_BYTES > image.length) {
    throw damaged(file, `it ends within its ${count} records`);
  }
  let dataBytes = 0;
  return Array.from({ length: count }, (_, number) => {
    const record = image.subarray(firstRecord + number * RECORD_BYTES);
    const name = image.subarray(record.readUInt32LE(FIELD.name)).subarray(0, MAX_NAME_BYTES);
    if (!name.includes(0)) throw damaged(file, `record ${number} has no name`);
    const start = record.readUInt32LE(FIELD.data);
    const length = record.readUInt32LE(FIELD.length);
    if (start + length > image.length) throw damaged(file, `it ends within record ${number}`);
    if ((dataBytes += length) > image.length) throw damaged(file, 'its files overlap');
    return {
      name: name.subarray(0, name.indexOf(0)),
      data: image.subarray(start, start + length),
      time: record.readUInt32LE(FIELD.time),
      flags: record.readUInt16LE(FIELD.flags),
    };
  });
}

function readIndex(page: ImageRecord, index?: ImageRecord): IndexEntry[] | undefined {
  if (!index || index.name.length > 0 || index.data.length % INDEX_ENTRY_BYTES !== 0) return;
  const data = Buffer.from(index.data);
  const entries = Array.from({ length: data.length / INDEX_ENTRY_BYTES }, (_, position) => ({
    offset: data.readUInt32LE(position * INDEX_ENTRY_BYTES),
    id: data.readUInt32LE(position * INDEX_ENTRY_BYTES + 4),
  }));
  const tilde = '~'.charCodeAt(0);
  return entries.every(({ offset }) => page.data[offset] === tilde) ? entries : undefined;
}

/** `file` names the image in errors. Bytes after the last file are ignored. */
export function readImage(bytes: Uint8Array, file: string): ImageFile[] {
  const records = readRecords(Buffer.from(bytes), file);
  const files: ImageFile[] = [];
  for (let number = 0; number < records.length; number++) {
    const record = records[number];
    const name = record.name.toString(isUtf8(record.name) ? 'utf8' : 'latin1');
    if (name === '') throw damaged(file, `record ${number} has no name`);
    const index = record.flags & HAS_INDEX ? readIndex(record, records[++number]) : [];
    if (!index) throw damaged(file, `the index of ${JSON.stringify(name)} does not match it`);
    const isGzipped = (record.flags & GZIPPED) !== 0;
    files.push({ name, time: record.time, stored: record.data, isGzipped, index });
  }
  return files;
}

/** The files as they were before compression, in the same order. */
export function unpack(files: readonly ImageFile[], file: string): Uint8Array[] {
  let room = SITE_LIMITS.totalBytes;
  return files.map(({ name, stored, isGzipped }) => {
    try {
      const bytes = isGzipped ? gunzipSync(stored, { maxOutputLength: Math.max(room, 1) }) : stored;
      room -= bytes.length;
      return bytes;
    } catch (error) {
      const reason = error instanceof RangeError ? 'is too large unpacked' : 'cannot be unpacked';
      throw damaged(file, `${JSON.stringify(name)} ${reason}`);
    }
  });
}
