import { expect, test } from 'vitest';
import { ChipRig } from '../../../../tests/support/chip-rig.ts';
import { Link } from '../../network/link.ts';
import { Enc424j600 } from './enc424j600.ts';
import * as r from './registers.ts';

const [SET, CLEAR] = [0x4000, 0x4080];
const RING = 0x5f00;
const BROADCAST = 'ffffffffffff';
const frameTo = (mac: string, fill = 0) => Buffer.alloc(60, fill).fill(mac, 0, 6, 'hex');

function setUp() {
  const rig = new ChipRig();
  const link = new Link(false);
  const chip = new Enc424j600(rig, link);
  const read = (register: number) => chip.read(register) | (chip.read(register + 1) << 8);
  const write = (register: number, value: number) => {
    chip.write(register, value & 0xff);
    chip.write(register + 1, value >> 8);
  };
  const peek = (address: number, length: number) => {
    write(r.ERXRDPT, address);
    return Buffer.from(Array.from({ length }, () => chip.read(r.ERXDATA)));
  };
  const poke = (address: number, bytes: Iterable<number>) => {
    write(r.EGPWRPT, address);
    for (const byte of bytes) chip.write(r.EGPDATA, byte);
  };
  write(r.ERXST, RING);
  write(SET + r.ECON1, r.RXEN);
  rig.wait(50_000);
  return { rig, link, read, write, peek, poke, count: () => read(r.ESTAT) & 0xff };
}

test('a reset takes time, and clears the registers', () => {
  const { rig, read, write } = setUp();
  write(r.EUDAST, 0x1234);
  write(SET + r.ECON2, r.ETHRST);
  expect(read(r.ESTAT)).toBe(0);
  rig.wait(300);
  expect([read(r.ESTAT), read(r.EUDAST), rig.reports]).toEqual([0x1a00, 0, []]);
});

test('setting and clearing bits does nothing to a MAC register', () => {
  const { rig, read, write } = setUp();
  const before = read(r.MACON2);
  write(SET + r.MACON2, r.FULDPX);
  write(CLEAR + r.MACON2, 0xffff);
  expect(read(r.MACON2)).toBe(before);
  expect(rig.takeReports()).toContain('has no effect on register 0x42');
});

test('the ring fills, and wraps once a frame is released', () => {
  const { link, read, write, peek, count } = setUp();
  for (const fill of [1, 2, 3, 4]) link.deliver(frameTo(BROADCAST, fill));
  expect([count(), read(r.EIR) & (r.PKTIF | r.RXABTIF)]).toEqual([3, r.PKTIF | r.RXABTIF]);
  expect(peek(RING, 8).toString('hex')).toBe('485f400080020000');
  write(SET + r.ECON1, r.PKTDEC);
  write(r.ERXTAIL, RING + 70);
  link.deliver(frameTo(BROADCAST, 5));
  const record = peek(RING + 3 * 72, 68);
  expect([count(), record.readUInt16LE(0)]).toEqual([3, RING + 32]);
  expect(record.subarray(8)).toEqual(frameTo(BROADCAST, 5));
});

test('filters by address, by the multicast bit and by the hash table', () => {
  const { link, write, count } = setUp();
  const admits = (mac: string) => {
    const before = count();
    link.deliver(frameTo(mac));
    return count() > before;
  };
  expect(['0004a346500e', '0004a346500f', '01000000012c'].map(admits)).toEqual([
    true,
    false,
    false,
  ]);
  write(SET + r.ERXFCON, r.HTEN);
  // This address has the CRC DA0B4575, and so the hash 0x34.
  write(r.EHT1 + 6, 1 << 4);
  expect(['01000000012c', '01005e0000fb'].map(admits)).toEqual([true, false]);
  write(SET + r.ERXFCON, r.MCEN);
  expect(admits('01005e0000fb')).toBe(true);
});

test('sends at the speed of the wire, and follows the cable', () => {
  const { rig, link, read, write, poke } = setUp();
  const sent: Uint8Array[] = [];
  link.transmitted.listen((frame) => sent.push(frame));
  poke(0, frameTo(BROADCAST, 7));
  write(r.ETXLEN, 60);
  write(SET + r.ECON1, r.TXRTS);
  rig.wait(6);
  expect([read(r.ECON1) & r.TXRTS, sent]).toEqual([r.TXRTS, []]);
  rig.wait(1);
  expect([read(r.ECON1) & r.TXRTS, sent]).toEqual([0, [new Uint8Array(frameTo(BROADCAST, 7))]]);
  write(CLEAR + r.EIR, r.LINKIF);
  link.change({ cablePlugged: false });
  expect([read(r.ESTAT) & r.PHYLNK, read(r.EIR) & r.LINKIF]).toEqual([0, r.LINKIF]);
});

test('the DMA engine copies and sums', () => {
  const { rig, read, write, peek, poke } = setUp();
  poke(0x100, [0x12, 0x34, 0x56]);
  poke(0x200, Buffer.alloc(5));
  write(r.EDMAST, 0x100);
  write(r.EDMALEN, 3);
  write(r.EDMADST, 0x201);
  write(SET + r.ECON1, r.DMAST | r.DMACPY);
  expect(read(r.ECON1) & r.DMAST).toBe(r.DMAST);
  rig.wait(1);
  expect([peek(0x200, 5).toString('hex'), read(r.EDMACS)]).toEqual(['0012345600', 0xcb97]);
});

test.each([
  ['before its reset had ended', [SET + r.ECON2, r.ETHRST, r.ETXST, 0]],
  ['released when none was waiting', [SET + r.ECON1, r.PKTDEC]],
  ['ERXTAIL must be an even address', [r.ERXTAIL, RING + 1]],
  ['while reception was on', [r.ERXST, 0x5000]],
  ['a frame must have 14 to 1514 bytes', [SET + r.ECON1, r.TXRTS]],
  ['set for half duplex', [r.MABBIPG, 0x15, r.ETXLEN, 60, SET + r.ECON1, r.TXRTS]],
  ['changed while it was being sent', [r.ETXLEN, 60, SET + r.ECON1, r.TXRTS, r.EGPDATA, 0]],
  ['set up while it was running', [r.EDMALEN, 99, SET + r.ECON1, r.DMAST, r.EDMAST, 0]],
  ['PHY was accessed while it was busy', [r.MIWR, 0, r.MIWR, 0]],
  ['not modelled: Register 0x74', [0x74, 0]],
])('reports "%s"', (report, writes) => {
  const { rig, write } = setUp();
  for (let index = 0; index < writes.length; index += 2) write(writes[index], writes[index + 1]);
  expect(rig.takeReports()).toContain(report);
});
