/**
 * Intel HEX as C30 writes it: a file address is twice the program address, and each 24-bit word
 * takes four bytes (low, middle, upper and a phantom zero).
 */
import { InputError } from '../diagnostic.ts';
import { hex } from '../pic24/disassembler.ts';
import { FLASH_END } from '../pic24/memory-map.ts';
import { FlashImage } from './flash-image.ts';

/** A full chip takes 1 MB, or 5 MB with one word a record in UTF-16. */
export const MAX_HEX_FILE_BYTES = 16 * 1024 * 1024;

const DATA = 0;
const END = 1;
const SEGMENT_ADDRESS = 2;
const START_SEGMENT = 3;
const LINEAR_ADDRESS = 4;
const START_LINEAR = 5;

const FILE_BYTES_PER_WORD = 4;
const PHANTOM_BYTE = 3;
const RECORD_DATA_BYTES = 16;
/** Count, address (2), type and checksum. */
const RECORD_OVERHEAD = 5;
const END_RECORD = ':00000001FF';
const OTHER_CHIP = 'this is not firmware for a PIC24FJ256GA106';

interface HexRecord {
  type: number;
  offset: number;
  data: number[];
}

const BYTE_DIGITS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));
const sumOf = (bytes: number[]): number => bytes.reduce((sum, byte) => sum + byte, 0);

function formatRecord({ type, offset, data }: HexRecord): string {
  const bytes = [data.length, offset >> 8, offset & 0xff, type, ...data];
  return (
    bytes.reduce((text, byte) => text + BYTE_DIGITS[byte], ':') + BYTE_DIGITS[-sumOf(bytes) & 0xff]
  );
}

export function writeIntelHex(image: FlashImage): string {
  const records: HexRecord[] = [];
  let page = -1;
  for (const [address, word] of image.entries()) {
    const fileAddress = address * 2;
    if (fileAddress >>> 16 !== page) {
      page = fileAddress >>> 16;
      records.push({ type: LINEAR_ADDRESS, offset: 0, data: [page >> 8, page & 0xff] });
    }
    const offset = fileAddress & 0xffff;
    const bytes = [word & 0xff, (word >> 8) & 0xff, word >> 16, 0];
    const last = records[records.length - 1];
    const follows = last.type === DATA && last.offset + last.data.length === offset;
    if (follows && last.data.length < RECORD_DATA_BYTES) last.data.push(...bytes);
    else records.push({ type: DATA, offset, data: bytes });
  }
  return [...records.map(formatRecord), END_RECORD, ''].join('\r\n');
}

function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a byte-order mark, the zero half of the first character gives UTF-16 away.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  return new TextDecoder().decode(bytes);
}

function parseRecord(text: string, fail: (message: string) => never): HexRecord {
  if (text[0] !== ':') fail("this is not an Intel HEX record: it does not start with ':'");
  const stray = /[^0-9a-f]/i.exec(text.slice(1));
  if (stray) fail(`${JSON.stringify(stray[0])} is not a hexadecimal digit`);
  const count = parseInt(text.slice(1, 3), 16) || 0;
  const digits = (count + RECORD_OVERHEAD) * 2;
  if (text.length - 1 !== digits) {
    const fault = text.length - 1 < digits ? 'is cut short' : 'is too long';
    fail(`the record ${fault}: it has ${text.length - 1} digits and should have ${digits}`);
  }
  const bytes: number[] = [];
  for (let at = 1; at < text.length; at += 2) bytes.push(parseInt(text.slice(at, at + 2), 16));
  const given = bytes[bytes.length - 1];
  const expected = (given - sumOf(bytes)) & 0xff;
  if (given !== expected) {
    fail(`bad checksum: the record ends in ${hex(given)}, but its bytes give ${hex(expected)}`);
  }
  return { type: bytes[3], offset: (bytes[1] << 8) | bytes[2], data: bytes.slice(4, -1) };
}

/** The bytes that a file has given so far, each with the line that gave it. */
class FileBytes {
  private readonly values = new Uint8Array(FLASH_END * 2);
  private readonly lines = new Uint32Array(FLASH_END * 2);

  constructor(private readonly file: string) {}

  put(fileAddress: number, value: number, line: number): void {
    if (fileAddress >= this.values.length) {
      this.fail(fileAddress, line, `lies outside the chip's flash: ${OTHER_CHIP}`);
    }
    if (this.lines[fileAddress]) {
      this.fail(fileAddress, line, `overlaps the record on line ${this.lines[fileAddress]}`);
    }
    if (fileAddress % FILE_BYTES_PER_WORD === PHANTOM_BYTE && value !== 0 && value !== 0xff) {
      this.fail(fileAddress, line, `is not a 24-bit word: ${OTHER_CHIP}`);
    }
    this.values[fileAddress] = value;
    this.lines[fileAddress] = line;
  }

  toImage(): FlashImage {
    const { values, lines } = this;
    const image = new FlashImage();
    for (let at = 0; at < values.length; at += FILE_BYTES_PER_WORD) {
      const line = lines[at] || lines[at + 1] || lines[at + 2] || lines[at + 3];
      if (!line) continue;
      if (!(lines[at] && lines[at + 1] && lines[at + 2])) {
        this.fail(at, line, `is only part of a word: a record is missing, or ${OTHER_CHIP}`);
      }
      image.set(at / 2, values[at] | (values[at + 1] << 8) | (values[at + 2] << 16));
    }
    return image;
  }

  private fail(fileAddress: number, line: number, fault: string): never {
    const address = Math.floor(fileAddress / FILE_BYTES_PER_WORD) * 2;
    throw new InputError(`the data at ${hex(address)} ${fault}`, { file: this.file, line });
  }
}

/** @throws InputError, naming the line where there is one. */
export function readIntelHex(bytes: Uint8Array, file: string): FlashImage {
  if (bytes.length > MAX_HEX_FILE_BYTES) {
    const limit = MAX_HEX_FILE_BYTES / 1024 / 1024;
    throw new InputError(`the file is over ${limit} MB, too big to be Flyport firmware`, { file });
  }
  const content = new FileBytes(file);
  let base = 0;
  let line = 0;
  let lastRecordLine: number | undefined;
  let hasData = false;
  let ended = false;
  const fail = (message: string): never => {
    throw new InputError(message, { file, line });
  };

  // Old tools pad a file with NUL bytes or end it with Ctrl-Z.
  const text = decodeText(bytes).replaceAll('\0', ' ').replaceAll('\x1a', ' ');
  for (const rawLine of text.split(/\r\n|\r|\n/)) {
    line++;
    const recordText = rawLine.trim();
    if (!recordText) continue;
    if (ended) fail(`there is more after the end record on line ${lastRecordLine}`);
    lastRecordLine = line;
    const { type, offset, data } = parseRecord(recordText, fail);
    if (type === DATA) {
      data.forEach((value, index) => content.put(base + offset + index, value, line));
      hasData ||= data.length > 0;
    } else if (type === LINEAR_ADDRESS || type === SEGMENT_ADDRESS) {
      if (data.length !== 2) fail('an address record must hold 2 bytes');
      base = ((data[0] << 8) | data[1]) * (type === LINEAR_ADDRESS ? 0x10000 : 0x10);
    } else if (type === END) {
      ended = true;
    } else if (type !== START_SEGMENT && type !== START_LINEAR) {
      fail(`record type ${hex(type)} is not part of Intel HEX`);
    }
  }
  if (lastRecordLine === undefined) throw new InputError('the file is empty', { file });
  line = lastRecordLine;
  if (!ended) fail(`the end record (${END_RECORD}) is missing: the file is cut short`);
  if (!hasData) fail('the file holds no program');
  return content.toImage();
}
