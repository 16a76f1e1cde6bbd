import { crc32 } from 'node:zlib';
import { BROADCAST_MAC } from '../../network/packets/ethernet.ts';
import { checksum } from '../../network/packets/ipv4.ts';
import { isAddressedTo, isGroupAddressed, MAC_BYTES } from '../frames.ts';
import * as r from './registers.ts';

export const SRAM_BYTES = 0x6000;
const RECEIVE_HEADER_BYTES = 8;
const CRC_BYTES = 4;
const MAX_FRAME_COUNT = 255;

const RECEIVED_OK = 0x80;
const [MULTICAST, BROADCAST] = [0x01, 0x02];
const [HASH_MATCH, UNICAST_MATCH] = [0x02, 0x10];

/** Bits 28 to 23 of the CRC register, which holds zlib's result inverted and mirrored. */
function hashOf(frame: Uint8Array): number {
  const mirrored = ~crc32(frame.subarray(0, MAC_BYTES));
  let hash = 0;
  for (let bit = 3; bit <= 8; bit++) hash = (hash << 1) | ((mirrored >> bit) & 1);
  return hash;
}

/** The ENC424J600's SRAM and registers, and what moves data about in them. */
export class PacketMemory {
  readonly sram = new Uint8Array(SRAM_BYTES);
  readonly bytes = new Uint8Array(r.REGISTER_BYTES);
  frameCount = 0;
  private readonly words = new Uint16Array(this.bytes.buffer);

  get(register: number): number {
    return this.words[register >> 1];
  }

  set(register: number, value: number): void {
    this.words[register >> 1] = value;
  }

  has(register: number, mask: number): boolean {
    return (this.get(register) & mask) !== 0;
  }

  setBits(register: number, mask: number, on = true): void {
    this.set(register, on ? this.get(register) | mask : this.get(register) & ~mask);
  }

  /** Gives the address in a window's pointer and moves that on, each within its own area. */
  step(pointer: number): number {
    const address = this.get(pointer);
    const ringStart = this.get(r.ERXST);
    let next = address + 1;
    if (pointer >= r.ERXRDPT) {
      if (next === SRAM_BYTES) next = ringStart;
    } else if (next === ringStart || next === SRAM_BYTES) next = 0;
    this.set(pointer, next);
    return address;
  }

  /** A copy. As the DMA engine does, it goes on at the start of the ring after the last byte. */
  readRun(start: number, length: number): Uint8Array {
    const run = new Uint8Array(length);
    this.forEachStretch(start, length, (stretch, offset) => run.set(stretch, offset));
    return run;
  }

  writeRun(start: number, run: Uint8Array): void {
    this.forEachStretch(start, run.length, (stretch, offset) =>
      stretch.set(run.subarray(offset, offset + stretch.length)),
    );
  }

  runDma(): void {
    const run = this.readRun(this.get(r.EDMAST), this.get(r.EDMALEN));
    if (this.has(r.ECON1, r.DMACPY)) this.writeRun(this.get(r.EDMADST), run);
    if (this.has(r.ECON1, r.DMANOCS)) return;
    const sum = checksum(run);
    this.set(r.EDMACS, (sum >> 8) | (sum << 8));
  }

  /** Puts a frame in the receive ring, if it passes the filters and there is room. */
  store(frame: Uint8Array): void {
    const broadcast = isAddressedTo(frame, BROADCAST_MAC);
    const multicast = !broadcast && isGroupAddressed(frame);
    const mine = r.MAC_OFFSETS.every((offset, index) => this.bytes[offset] === frame[index]);
    const hashed = this.has(r.ERXFCON, r.HTEN) && this.isInHashTable(frame);
    const filter = broadcast ? r.BCEN : multicast ? r.MCEN : mine ? r.UCEN : r.NOTMEEN;
    if (!hashed && !this.has(r.ERXFCON, filter)) return;

    const [head, ringStart] = [this.get(r.ERXHEAD), this.get(r.ERXST)];
    const ringBytes = SRAM_BYTES - ringStart;
    const length = frame.length + CRC_BYTES;
    const record = Buffer.alloc(RECEIVE_HEADER_BYTES + length + (length & 1));
    const room = (this.get(r.ERXTAIL) - head + ringBytes) % ringBytes;
    if (ringBytes <= 0 || record.length > room || this.frameCount === MAX_FRAME_COUNT) {
      return this.setBits(r.EIR, r.RXABTIF);
    }
    const next = ringStart + ((head - ringStart + record.length) % ringBytes);
    record.writeUInt16LE(next, 0);
    record.writeUInt16LE(length, 2);
    record[4] = RECEIVED_OK;
    record[5] = broadcast ? BROADCAST : multicast ? MULTICAST : 0;
    record[6] = (hashed ? HASH_MATCH : 0) | (mine ? UNICAST_MATCH : 0);
    record.set(frame, RECEIVE_HEADER_BYTES);
    record.writeUInt32LE(crc32(frame), RECEIVE_HEADER_BYTES + frame.length);
    this.writeRun(head, record);
    this.set(r.ERXHEAD, next);
    this.frameCount++;
  }

  private forEachStretch(
    start: number,
    length: number,
    visit: (stretch: Uint8Array, offset: number) => void,
  ): void {
    for (let offset = 0, address = start; offset < length && address < SRAM_BYTES;) {
      const stretch = this.sram.subarray(address, address + length - offset);
      visit(stretch, offset);
      offset += stretch.length;
      address = this.get(r.ERXST);
    }
  }

  private isInHashTable(frame: Uint8Array): boolean {
    const hash = hashOf(frame);
    return ((this.bytes[r.EHT1 + (hash >> 3)] >> (hash & 7)) & 1) !== 0;
  }
}
