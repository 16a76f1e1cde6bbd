/**
 * After a lost or extra byte, or a damaged count, the bootloader reads a packet's data as further
 * packets. One in 256 of those passes the checksum, and it may be a write to any address. We know
 * what we send, so we can find each such phantom beforehand and see to it that it never completes.
 */
import { FLASH_END, PAGE_ADDRESSES } from '../../shared/pic24/memory-map.ts';
import { JUMP_PAGE } from './download-plan.ts';
import {
  COMMAND_INDEX,
  COUNT_INDEX,
  HEADER_BYTES,
  isWriteCommand,
  MAX_COUNT,
  probePacket,
} from './protocol.ts';

/** Whether the chip ignores the address bits above its flash is not documented; assume it may. */
const DECODED_ADDRESS_BITS = 0x3ffff;
const COUNT_OF_ZERO = 256;
/** About one candidate in ten is usable. */
const PROBE_CANDIDATES = 4000;

interface Phantom {
  start: number;
  /** Past its last byte. */
  end: number;
  /**
   * It writes to a page that the bootloader needs to start. A new download repairs any other page.
   */
  isFatal: boolean;
}

/** Every run of bytes that would pass as a packet, the real ones included. */
function findPhantoms(bytes: Uint8Array): Phantom[] {
  const sums = new Uint8Array(bytes.length + 1);
  bytes.forEach((byte, index) => (sums[index + 1] = sums[index] + byte));
  const phantoms: Phantom[] = [];
  for (let start = 0; start + HEADER_BYTES < bytes.length; start++) {
    const end = start + HEADER_BYTES + (bytes[start + COUNT_INDEX] || COUNT_OF_ZERO);
    if (end > bytes.length || sums[end] !== sums[start]) continue;
    const address =
      ((bytes[start] << 16) | (bytes[start + 1] << 8) | bytes[start + 2]) & DECODED_ADDRESS_BITS;
    const isVital = address < PAGE_ADDRESSES || (address >= JUMP_PAGE && address < FLASH_END);
    phantoms.push({ start, end, isFatal: isVital && isWriteCommand(bytes[start + COMMAND_INDEX]) });
  }
  return phantoms;
}

/** The phantoms that begin in `sent` and that `next` would complete. */
function straddling(sent: Uint8Array, next: Uint8Array): Phantom[] {
  const both = findPhantoms(Buffer.concat([sent, next]));
  return both.filter(({ start, end }) => start < sent.length && end > sent.length);
}

export function completesFatalPhantom(sent: Uint8Array, next: Uint8Array): boolean {
  return straddling(sent, next).some(({ isFatal }) => isFatal);
}

/**
 * Cuts a packet before the last byte of each fatal phantom in it. The bootloader can only be inside
 * one after it has answered a packet too early, so silence at the cut shows that it is not.
 */
export function splitAtFatalPhantoms(packet: Uint8Array): Uint8Array[] {
  const fatal = findPhantoms(packet).filter(({ start, isFatal }) => isFatal && start > 0);
  const parts: Uint8Array[] = [];
  let cut = 0;
  for (const { start, end } of fatal.sort((a, b) => a.end - b.end)) {
    if (start < cut) continue;
    parts.push(packet.subarray(cut, end - 1));
    cut = end - 1;
  }
  return [...parts, packet.subarray(cut)];
}

/** However it is shifted, such a byte is neither a write command nor a count that overruns. */
const isHarmless = (byte: number): boolean =>
  byte > 0 && byte <= MAX_COUNT && !isWriteCommand(byte);

/** They differ in every byte and in length, so that no data rules them all out. */
function* probes(): Generator<Uint8Array> {
  for (let index = 0; index < PROBE_CANDIDATES; index++) {
    const address = (0x014140 + index * 0x3d0905) & 0xffffff;
    const probe = probePacket(address, new Array<number>(index % 13).fill(1 + (index % 61)));
    if (probe.every(isHarmless)) yield probe;
  }
}

/**
 * A probe that cannot complete a packet begun in `sent`. The bootloader answers it only if it reads
 * the probe from its first byte.
 */
export function chooseProbe(sent: Uint8Array): Uint8Array | undefined {
  for (const probe of probes()) if (straddling(sent, probe).length === 0) return probe;
  return undefined;
}
