import dnsPacket, { type DecodedPacket } from 'dns-packet';
import { expect, it, vi } from 'vitest';
import { tcpServer } from '../../../tests/support/loopback.ts';
import { START_UNIX_MS, type TestLan } from '../../../tests/support/lan.ts';
import {
  BOARD_MAC,
  ip,
  record,
  type ScriptedBoard,
  startScriptedBoard,
} from '../../../tests/support/scripted-board.ts';
import { DHCP, writeDhcp } from './packets/dhcp.ts';
import { readEcho, writeEcho } from './packets/icmp.ts';
import { IP_PROTOCOL, transportChecksum } from './packets/ipv4.ts';
import { SYN, writeTcp } from './packets/tcp.ts';
import { writeUdp } from './packets/udp.ts';
import { pcapHeader, PcapRecorder } from './pcap.ts';
import { seededRandom } from '../random.ts';

const dnsQuery = (name: string) =>
  dnsPacket.encode({ type: 'query', id: 5, questions: [{ type: 'A', name }] });

async function resolve(net: TestLan<ScriptedBoard>, name: string) {
  const { board } = net;
  const answers = () => board.datagrams.filter(({ sourcePort }) => sourcePort === 53);
  board.packets.length = 0;
  board.sendUdp(2000, '10.9.9.9', 53, dnsQuery(name));
  await net.until(() => answers().length > 0);
  const reply = dnsPacket.decode(answers()[0].data) as DecodedPacket & { rcode: string };
  return (reply.answers![0] as { data: string } | undefined)?.data ?? reply.rcode;
}

function spyOnOutside({ sockets }: TestLan<ScriptedBoard>) {
  const refuse = () => Promise.reject(new Error('The LAN is not isolated.'));
  const names = ['lookUp', 'connect', 'bind'] as const;
  const spies = names.map((name) => vi.spyOn(sockets, name).mockImplementation(refuse));
  return () => spies.flatMap((spy) => spy.mock.calls as unknown[]);
}

function ping(board: ScriptedBoard, address: string) {
  const body = Buffer.from('\0\0\0\0abc');
  board.packets.length = 0;
  board.sendIp(
    writeEcho({ source: board.address, destination: ip(address), isRequest: true, body }),
  );
  board.runFor(10);
  return board.packets.some((packet) => readEcho(packet)?.body.equals(body));
}

it('neither looks up nor contacts a host that is not mapped, and says so once', async () => {
  const { net, board } = startScriptedBoard({ hosts: { 'api.test:80': '127.0.0.1' } });
  const outsideCalls = spyOnOutside(net);
  const address = await resolve(net, 'API.test');
  expect(await resolve(net, 'other.test')).not.toBe(address);
  expect(await resolve(net, 'nothing.invalid')).toBe('NXDOMAIN');
  const attempts = [address, address, '127.0.0.1', '10.1.2.1'].map((to) =>
    record(board.connect(to, 81)),
  );
  board.sendUdp(2000, address, 9, 'x');
  expect(ping(board, '10.1.2.1')).toBe(true);
  expect(ping(board, '10.4.4.4')).toBe(false);

  expect(attempts.every(({ isClosed }) => isClosed)).toBe(true);
  expect(outsideCalls()).toEqual([]);
  expect(net.status.refusals).toEqual([
    { protocol: 'tcp', host: 'api.test', port: 81, count: 2 },
    { protocol: 'tcp', host: '127.0.0.1', port: 81, count: 1 },
    { protocol: 'tcp', host: '10.1.2.1', port: 81, count: 1 },
    { protocol: 'udp', host: 'api.test', port: 9, count: 1 },
    { protocol: 'ping', host: '10.4.4.4', count: 1 },
  ]);
  expect(net.notices).toHaveLength(5);
  expect(net.notices[0]).toContain('api.test:81 by TCP');
});

it('reaches a real host by name or address while open, and cuts it off when isolated again', async () => {
  const server = await tcpServer((socket) => socket.write('hello'));
  const { net, board } = startScriptedBoard({ access: 'open' });
  const addresses = [await resolve(net, 'localhost'), '127.0.0.1'];
  const seen = addresses.map((address) => record(board.connect(address, server.port)));
  await net.until(() => seen.every(({ data }) => data.length === 5));
  net.change({ access: 'isolated' });
  await net.until(() => [...seen, ...server.clients].every(({ isClosed }) => isClosed));
  expect(net.status.connections).toMatchObject([
    { peer: `localhost:${server.port}`, problem: 'the host is no longer mapped' },
    { peer: `127.0.0.1:${server.port}`, state: 'closed' },
  ]);
});

it('tells the time by the emulated clock, at any address', () => {
  const { board } = startScriptedBoard();
  board.runFor(100_000);
  const request = Buffer.alloc(48).fill(7, 40);
  request[0] = 0x1b;
  board.sendUdp(2000, '10.5.5.5', 123, request);
  board.runFor(10);
  const [{ source, data }] = board.datagrams;
  expect([source, data[0], data[24]]).toEqual([ip('10.5.5.5'), 0x1c, 7]);
  expect(data.readUInt32BE(40) - 2_208_988_800).toBe(START_UNIX_MS / 1000 + 100);
});

it('captures both directions as pcap records', () => {
  const { net, board } = startScriptedBoard();
  const recorder = new PcapRecorder();
  net.lan.captured.listen((frame) => recorder.record(frame, net.lan.unixMs));
  ping(board, '10.1.2.1');
  const file = Buffer.concat([pcapHeader(), recorder.take()]);
  expect(file.toString('hex', 0, 8)).toBe('d4c3b2a102000400');
  const fields = [24, 28, 32].map((offset) => file.readUInt32LE(offset));
  expect(fields).toEqual([START_UNIX_MS / 1000, 400_000, 45]);
  expect(file).toHaveLength(24 + 2 * (16 + 45));
});

it('loses the same frames for the same seed', () => {
  const outcomes = (seed: number) => {
    const { board } = startScriptedBoard({ lossPercent: 30, seed });
    return Array.from({ length: 200 }, () => ping(board, '10.1.2.1'));
  };
  expect(outcomes(1)).toEqual(outcomes(1));
  expect(outcomes(1)).not.toEqual(outcomes(2));
  expect(outcomes(1).filter(Boolean).length / 200).toBeCloseTo(0.7 * 0.7, 1);
});

it('still answers after 10,000 mutated frames, with its records bounded', () => {
  const { net, board } = startScriptedBoard({ likelyPorts: [] });
  const outsideCalls = spyOnOutside(net);
  const random = seededRandom(3);
  const below = (limit: number) => Math.floor(random() * limit);
  const ends = { source: board.address, sourcePort: 2000, destination: ip('10.7.7.7') };
  const dhcp = {
    type: DHCP.request,
    transaction: 1,
    clientAddress: 0,
    offeredAddress: 0,
    mac: BOARD_MAC,
    options: { 50: 1 },
  };
  const segment = { ...ends, destinationPort: 25, sequence: 1, acknowledgment: 0, window: 99 };
  const originals = [
    writeUdp({ ...ends, destinationPort: 53, data: dnsQuery('a.b.test') }),
    writeUdp({ ...ends, destinationPort: 67, data: writeDhcp(dhcp) }),
    writeUdp({ ...ends, destinationPort: 123, data: Buffer.alloc(48, 0x1b) }),
    writeTcp({ ...segment, flags: SYN, maxSegmentBytes: 1, data: Buffer.alloc(0) }),
    writeTcp({ ...segment, flags: 0x19, data: Buffer.from('HELO\r\n') }),
  ];
  function mutate(bytes: Uint8Array) {
    const copy = Buffer.from(bytes.subarray(0, below(4) ? undefined : below(bytes.length)));
    for (let count = below(4); count >= 0; count--) copy[below(copy.length)] = below(256);
    return copy;
  }

  for (let count = 0; count < 5000; count++) {
    const original = originals[below(originals.length)];
    const packet = { ...original, payload: mutate(original.payload) };
    // With a right checksum, the damage gets past the first check.
    const at = packet.protocol === IP_PROTOCOL.tcp ? 16 : 6;
    if (packet.payload.length >= at + 2) {
      packet.payload.writeUInt16BE(0, at);
      packet.payload.writeUInt16BE(transportChecksum(packet), at);
    }
    board.sendIp(packet);
    board.medium.transmit(mutate(net.frames.at(-1)!));
    board.runFor(2);
  }
  board.runFor(11_000);
  board.askWhoHas(board.address);
  board.runFor(400);
  expect(ping(board, '10.1.2.1')).toBe(true);
  expect(outsideCalls()).toEqual([]);
  expect(net.status.refusals).toHaveLength(50);
  expect(net.status.connections).toHaveLength(50);
});
