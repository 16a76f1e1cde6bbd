import { expect, test } from 'vitest';
import { ChipRig, transact } from '../../../../tests/support/chip-rig.ts';
import { Link } from '../../network/link.ts';
import { Net } from '../../signals/net.ts';
import { Mrf24w } from './mrf24w.ts';
import { type Variant, VARIANTS } from './variants.ts';

const [FLAGS, DATA_ROOM] = [0x01, 0x2f];
const [MANAGEMENT, DATA] = [0x80, 0x40];
const bytesOf = (hex: string) => [...Buffer.from(hex.replaceAll(' ', ''), 'hex')];
const DATA_HEADER = bytesOf('01010100 ffffffffffff aaaa03000000 0800');

/** Plays the host, by whole transactions. */
class Host extends ChipRig {
  readonly link = new Link(true);
  readonly pins = {
    interrupt: new Net(this.time),
    reset: new Net(this.time),
    hibernate: new Net(this.time),
  };
  readonly radio: Mrf24w;

  constructor(name: Variant['name'] = 'MRF24WB') {
    super();
    this.radio = new Mrf24w(this, name, this.link, this.pins);
    this.wait(5000);
    transact(this.radio, 0x02, 0xc6);
    this.move(1, 0x3000);
  }

  get flags() {
    return transact(this.radio, 0x40 | FLAGS, 0)[1];
  }

  read(register: number) {
    return Buffer.from(transact(this.radio, 0x40 | register, 0, 0)).readUInt16BE(1);
  }

  write(register: number, value: number) {
    transact(this.radio, register, value >> 8, value & 0xff);
  }

  move(window: number, command: number) {
    const { move, result } = VARIANTS.MRF24WG.windows[window];
    this.write(move, command);
    this.wait(10);
    transact(this.radio, FLAGS, 0x06);
    return this.read(result);
  }

  handOver(allocation: number, bytes: number[]) {
    this.move(1, allocation);
    transact(this.radio, 0x21, ...bytes);
    this.move(1, bytes.length);
  }

  /** The waiting message in hex. It stays mounted. */
  take() {
    transact(this.radio, FLAGS, MANAGEMENT | DATA);
    const fillers = Buffer.alloc(this.move(0, 0x8000));
    return Buffer.from(transact(this.radio, 0x60, ...fillers).slice(1)).toString('hex');
  }

  request(hex: string) {
    this.handOver(0x9080, bytesOf(`02 ${hex}`));
    this.wait(200);
    return this.take();
  }

  /** Waits for it. */
  event() {
    for (let ms = 0; ms < 10_000 && !(this.flags & MANAGEMENT); ms += 10) this.wait(10_000);
    return this.take();
  }

  join() {
    for (const request of ['15', '18 01 01 02 4142', '1c 01 00']) this.request(request);
    expect(this.event()).toBe('04060100');
  }
}

test('a move takes time, and its flag pulls the interrupt line', () => {
  const host = new Host();
  host.write(0x25, 0xb000);
  expect([host.flags, host.pins.interrupt.level]).toEqual([0, 1]);
  host.wait(4);
  expect([host.flags, host.pins.interrupt.level, host.read(0x26)]).toEqual([2, 0, 8192]);
  expect([host.move(1, 0xb000), host.pins.interrupt.level]).toEqual([0, 1]);
  host.write(0x27, 8193);
  expect([host.read(0x28), host.reports]).toEqual([1, []]);
});

test.each([
  ['the old driver', [0x3e, 0x2e, 0x3f, 0x80ff, 0x3f, 0x0fff]],
  ['the new driver', [0x3c, 1, 0x3c, 0]],
])('a reset by %s forgets everything', (_, writes) => {
  const host = new Host();
  host.join();
  for (let index = 0; index < writes.length; index += 2)
    host.write(writes[index], writes[index + 1]);
  host.write(0x3e, 0x2a);
  expect([host.read(0x3f), host.read(DATA_ROOM), host.link.isUp]).toEqual([0, 0, false]);
  host.wait(5000);
  expect([host.read(0x3f), host.read(DATA_ROOM), host.request('17')]).toEqual([
    0x1000,
    3072,
    '0217010000',
  ]);
});

test('frames hold their pool until they have been on the air', () => {
  const host = new Host();
  host.join();
  const sent: string[] = [];
  host.link.transmitted.listen((frame) => sent.push(Buffer.from(frame).toString('hex')));
  for (const byte of [1, 2]) host.handOver(0xa5f2, [...DATA_HEADER, byte]);
  expect([host.read(DATA_ROOM), sent]).toEqual([28, []]);
  host.wait(600);
  expect(host.read(DATA_ROOM)).toBe(3072);
  expect(sent).toEqual(['01', '02'].map((byte) => `ffffffffffff0004a346500b0800${byte}`));
});

test('keeps as many frames as it has room for, and frees one that is saved over', () => {
  const host = new Host();
  host.join();
  const deliver = (mac: string) => host.link.deliver(Buffer.alloc(1514).fill(mac, 0, 6, 'hex'));
  const drain = () => {
    let count = 0;
    for (; host.flags & DATA; count++) {
      expect(host.take()).toMatch(/^0301.{16}aaaa03000000/);
      host.move(0, 0x4000);
    }
    return count;
  };
  for (const expected of [4, 3, 3]) {
    for (let count = 0; count < 6; count++) deliver('ffffffffffff');
    expect(drain()).toBe(expected);
  }
  host.request('0f 00 13 05 06 01005e000001');
  for (const mac of ['01005e000001', '01005e000002', '0004a346500b', '0004a346500c']) deliver(mac);
  expect([drain(), host.reports]).toEqual([2, []]);
});

test('reconnects by itself, unless it is told not to', () => {
  const host = new Host();
  host.request('1a 0a 01 05');
  host.join();
  host.link.change({ accessPointOn: false });
  host.wait(300_000);
  host.link.change({ accessPointOn: true });
  host.wait(1_000_000);
  expect([host.flags, host.link.isUp]).toEqual([0, true]);

  host.link.change({ accessPointOn: false });
  expect([host.event(), host.request('1e')]).toEqual(['04070101', '021e01000501']);
  host.link.change({ accessPointOn: true });
  expect(host.event()).toBe('04070301');
  host.request('1a 06 01 00');
  host.link.change({ accessPointOn: false });
  expect([host.event(), host.request('1e')]).toEqual(['04070201', '021e01000601']);
});

test('the G module copies between any windows, and sums', () => {
  const host = new Host('MRF24WG');
  host.write(0x2e, 0x3d);
  host.move(4, 0xb000);
  expect([host.flags, host.read(0x2d)]).toEqual([1, 4]);
  transact(host.radio, 0x08, 0x12, 0x34, 0x56);
  host.write(0x0c, 0);
  host.move(1, 0xa5f2);
  host.write(0x3e, 0x3d);
  host.write(0x3f, 0x0401);
  host.move(0, 0xf003);
  expect([host.read(0x0c), host.read(0x2b)]).toEqual([3, 3]);
  host.write(0x2b, 0);
  expect([host.move(1, 0x7003), host.reports]).toEqual([0x97cb, []]);
});

test('the G module needs no workaround before a scan, and its soft access point has rules', () => {
  const host = new Host('MRF24WG');
  expect(host.request('1c ff 00')).toBe('021c1900');
  expect(host.takeReports()).toContain('profile 255 has not been created');
  for (const request of ['15', '18 01 04 01 04', '1c 01 00']) host.request(request);
  expect(host.takeReports()).toContain('without a link-down threshold');
  expect([host.event(), host.event().slice(0, 4)]).toEqual(['04060100', '040d']);
  expect([host.request('1f ff 00'), host.request('1d')]).toEqual(['021f2a00', '021d2600']);
  expect(host.link.isUp).toBe(true);
});

test('only a long hibernation revives a module that has locked up', () => {
  const host = new Host();
  const hibernate = host.pins.hibernate.addDriver();
  host.radio.lockUp();
  const rooms = [1000, 50_000].map((us) => {
    hibernate.output(1);
    host.wait(us);
    hibernate.output(0);
    host.wait(5000);
    return host.read(DATA_ROOM);
  });
  expect(rooms).toEqual([0, 3072]);
});

test.each<[string, (host: Host) => unknown]>([
  ['with no buffer mounted', (host) => transact(host.radio, 0x21, 0)],
  ['past the end of its buffer', (host) => host.handOver(0x9002, [2, 0x17, 0])],
  ['before its move had finished', (host) => [host.write(0x25, 0xb000), host.read(0x26)]],
  ['mounted when none was waiting', (host) => host.take()],
  ['its pool cannot give', (host) => host.move(1, 0xafff)],
  [
    'before the last one was confirmed',
    (host) => [1, 2].map(() => host.handOver(0x9080, [2, 0x17])),
  ],
  ['a data frame lacks its header', (host) => host.handOver(0xa5f2, [1, 1, 1, 0])],
  ['profile 3 has not been created', (host) => expect(host.request('1c 03 00')).toBe('021c1900')],
  ['shorter than its length says', (host) => host.request('1a 08 05 01')],
  ['ended early', (host) => transact(host.radio, 0x25, 0xb0)],
  ['0x7000 is no move command', (host) => host.move(0, 0x7000)],
  ['not modelled: Parameter 99', (host) => host.request('10 00 63')],
  [
    'while it was asleep',
    (host) => [host.request('07 00 00 01 00'), host.write(0x3d, 1), host.move(0, 0xb000)],
  ],
])('reports "%s"', (report, misbehave) => {
  const host = new Host();
  misbehave(host);
  expect(host.takeReports()).toContain(report);
});

test('no run of bytes makes it throw', () => {
  let seed = 1;
  const random = (limit: number) => (seed = (seed * 48_271) % 0x7fffffff) % limit;
  const subtypes = [7, 0x0f, 0x10, 0x15, 0x16, 0x18, 0x19, 0x1a, 0x1b, 0x1c, 0x1d, 0x1f, 0x20];
  for (const name of ['MRF24WB', 'MRF24WG'] as const) {
    const host = new Host(name);
    const bytes = (limit: number) => Array.from({ length: random(9) }, () => random(limit));
    for (let round = 0; round < 1500; round++) {
      host.handOver(0x9080, [2, subtypes[random(subtypes.length)], ...bytes(5)]);
      host.wait(random(20_000));
      host.take();
      transact(host.radio, random(128), ...bytes(256));
    }
    host.pins.hibernate.addDriver().output(1);
    expect([host.radio.power, host.pins.interrupt.level]).toEqual(['off', 1]);
  }
});
