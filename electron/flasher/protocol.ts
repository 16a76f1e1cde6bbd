/**
 * The serial bootloader's wire format. A packet is an address (3 bytes, high first), a command, a
 * count of the bytes that follow, data, and a checksum that makes the whole sum to 0. Each gets a
 * one-byte reply. Nothing marks the start of a packet.
 */
import { BYTES_PER_WORD, ROW_ADDRESSES } from '../../shared/pic24/memory-map.ts';

export const BAUD_RATE = 115_200;
export const HELLO = 0xc1;
export const FLYPORT_DEVICE_ID = 0xee;
/** The bootloader leaves after 2.98 s without a byte, and then erases for some 40 ms. */
export const BOOTLOADER_GONE_MS = 3500;

export const REPLY = {
  accepted: 0x4b,
  badChecksum: 0x4e,
  notVerified: 0x56,
  protected: 0x50,
  unknownCommand: 0x55,
} as const;

export const HEADER_BYTES = 5;
export const COMMAND_INDEX = 3;
export const COUNT_INDEX = 4;
export const WORDS_PER_ROW = ROW_ADDRESSES / 2;
export const MAX_COUNT = WORDS_PER_ROW * BYTES_PER_WORD + 1;

const ERASE = 0x01;
const WRITE = 0x02;
const NEITHER = 0x04;

/** The command is tested bit by bit, and erasing comes first. */
export function isWriteCommand(command: number): boolean {
  return (command & (ERASE | WRITE)) === WRITE;
}

function sumOf(bytes: Iterable<number>): number {
  let sum = 0;
  for (const byte of bytes) sum += byte;
  return sum & 0xff;
}

function packet(address: number, command: number, data: number[] = []): Uint8Array {
  const header = [address >> 16, (address >> 8) & 0xff, address & 0xff, command, data.length + 1];
  return Uint8Array.of(...header, ...data, -sumOf([...header, ...data]));
}

/** Only sets a flag: the next write that is accepted erases its own page first. */
export function erasePacket(pageAddress: number): Uint8Array {
  return packet(pageAddress, ERASE);
}

export function writePacket(rowAddress: number, words: readonly number[]): Uint8Array {
  const data = words.flatMap((word) => [word >> 16, word & 0xff, (word >> 8) & 0xff]);
  return packet(rowAddress, WRITE, data);
}

/** Changes nothing. Read from its first byte, it is answered with `unknownCommand`. */
export function probePacket(address: number, data: number[] = []): Uint8Array {
  return packet(address, NEITHER, data);
}
