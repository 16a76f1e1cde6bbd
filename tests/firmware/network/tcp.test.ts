import { describe, expect, it } from 'vitest';
import {
  ACK,
  FIN,
  PSH,
  RST,
  type Segment,
  SYN,
} from '../../../electron/emulator/network/packets/tcp.ts';
import { address, PEER_MAC, PeerConnection } from './peer.ts';
import { BOARDS, INVALID_SOCKET, networkFirmware } from './rig.ts';

const textOf = (segments: Segment[]) => segments.map(({ data }) => data.toString('latin1'));
const flagsOf = (segments: Segment[]) => segments.map(({ flags }) => flags);
const NOT_FOUND = 0xffff;

describe.each(BOARDS)('TCP on the %s board, segment by segment', (id) => {
  const firmware = networkFirmware(id);

  async function connected(maxSegmentBytes?: number) {
    const { rig, peer } = await firmware.withPeer();
    const socket = rig.call('TCPServerOpen', '50000');
    return { rig, peer, socket, link: new PeerConnection(peer, 50000).open(maxSegmentBytes) };
  }

  it('reads and writes as the guide says', async () => {
    const { rig, peer, socket, link } = await connected();
    expect(rig.call('TCPisConn', socket)).toBe(1);
    rig.call('TCPRemote', socket, Buffer.alloc(10));
    expect([rig.buffers[0].readUInt32BE(), rig.buffers[0].subarray(4)]).toEqual([
      peer.address,
      PEER_MAC,
    ]);

    link.send(ACK, 'abcdef');
    rig.call('TCPpRead', socket, '......', 3, 2);
    expect(rig.text).toBe('cde\0..');
    rig.call('TCPpRead', socket, '......', 1, 4);
    expect(rig.text).toBe('b\0....');
    rig.call('TCPRead', socket, '..........', 8);
    expect(rig.text).toBe('abcdef..\0.');
    link.send(ACK, 'dropped');
    rig.call('TCPRxFlush', socket);
    expect(rig.call('TCPRxLen', socket)).toBe(0);

    expect(rig.write(socket, '\0x'.repeat(150))).toBe(200);
    expect(textOf(link.take(10)).join('')).toBe('\0x'.repeat(100));
    expect([rig.write(socket, 'full'), rig.call('TCPWrite', socket, 'x', -1)]).toEqual([0, 0]);
  });

  it("has the stack's own calls, across the end of the ring", async () => {
    const { rig, socket, link } = await connected();
    expect([1, 2].map(() => rig.call('TCPWasReset', socket))).toEqual([1, 0]);
    link.send(ACK, '-'.repeat(270));
    expect(rig.call('TCPGetArray', socket, 0, 999)).toBe(270);
    link.send(ACK, `${'a'.repeat(28)}aaB=Value&${'z'.repeat(40)}`);
    expect([rig.call('TCPIsGetReady', socket), rig.call('TCPGetRxFIFOFree', socket)]).toEqual([
      78, 222,
    ]);
    expect([
      rig.call('TCPFind', socket, '&'.charCodeAt(0), 0, 0),
      rig.call('TCPFind', socket, 'A'.charCodeAt(0), 31, 1),
      rig.call('TCPFind', socket, 'a'.charCodeAt(0), 999, 0),
      rig.call('TCPFindArray', socket, 'aab=v', 0, 1),
      rig.call('TCPFindArray', socket, 'aab=v', 0, 0),
    ]).toEqual([37, 33, NOT_FOUND, 28, NOT_FOUND]);
    expect([rig.call('TCPPeekArray', socket, '.....', 5, 28), rig.text]).toEqual([5, 'aaB=V']);
    expect([rig.call('TCPGet', socket, '..'), rig.text]).toEqual([1, 'a.']);
    rig.call('TCPDiscard', socket);
    expect(rig.call('TCPGet', socket, '.')).toBe(0);

    link.take(30);
    expect(rig.call('TCPPut', socket, 65) + rig.call('TCPPutArray', socket, 'BCD', 2)).toBe(3);
    rig.call('TCPFlush', socket);
    expect(textOf(link.take(3)).join('')).toBe('ABC');
    expect([rig.call('TCPGetTxFIFOFull', socket), rig.call('TCPIsPutReady', socket)]).toEqual([
      3, 197,
    ]);
    expect(rig.call('TCPPutString', socket, 'x'.repeat(250))).toBe(197);
    link.send(RST);
    expect([rig.call('TCPIsConnected', socket), rig.call('TCPWasReset', socket)]).toEqual([0, 1]);
  });

  it('has as many sockets as the settings say, and ignores other handles', async () => {
    const { rig } = await firmware.withPeer();
    const socket = rig.call('TCPServerOpen', '80');
    expect(rig.call('TCPServerOpen', '81')).toBe(INVALID_SOCKET);
    rig.call('TCPServerClose', socket);
    for (const port of ['0', '65536', 'http'])
      expect(rig.call('TCPServerOpen', port)).toBe(INVALID_SOCKET);
    expect(rig.call('TCPClientOpen', 'x'.repeat(100), '80')).toBe(INVALID_SOCKET);
    expect([1, 2, 3].map(() => rig.call('TCPGenericOpen', 0, 0, '80', 8))).toEqual([
      4,
      5,
      INVALID_SOCKET,
    ]);
    rig.call('TCPClose', 4);
    rig.call('TCPGenericClose', 5);
    expect(rig.call('TCPOpen', 0, 0, 80, 8)).toBe(4);
    for (const handle of [socket, 77, INVALID_SOCKET]) {
      rig.call('TCPClientClose', handle);
      expect([rig.write(handle, 'x'), rig.read(handle), rig.call('TCPisConn', handle)]).toEqual([
        0,
        '',
        0,
      ]);
    }
  });

  it('puts segments in order, drops repeats and keeps to its window', async () => {
    const { rig, socket, link } = await connected();
    const at = (offset: number) => ({ sequence: link.sequence + offset });
    const acked = (answers: Segment[]) => (answers.at(-1)!.acknowledgment - link.sequence) >>> 0;
    expect(acked(link.send(ACK, 'KLMNOPQRST', at(10)))).toBe(0);
    expect(acked(link.send(ACK, 'FGHIJK', at(5)))).toBe(0);
    expect(acked(link.send(ACK, 'ABCDEF', at(0)))).toBe(20);
    expect(acked(link.send(ACK, 'STUV', at(18)))).toBe(22);
    expect(acked(link.send(ACK, 'far', at(5000)))).toBe(22);
    const answers = link.send(ACK | FIN, '+'.repeat(400), at(22));
    expect([acked(answers), answers.at(-1)!.window]).toEqual([300, 0]);
    expect(rig.call('TCPisConn', socket)).toBe(1);
    expect(rig.read(socket)).toBe('ABCDEFGHIJKLMNOPQRSTUV'.padEnd(300, '+'));
    expect(link.take(5)).toMatchObject([{ window: 300 }]);
  });

  it('sends again what is not acknowledged, ever more slowly, and gives up', async () => {
    const { rig, socket, link } = await connected(64);
    rig.write(socket, 'x'.repeat(150));
    const first = link.take(10);
    expect(first.map(({ data }) => data.length)).toEqual([64, 64, 22]);
    link.accept(first[0]).send(ACK);
    link.send(ACK);
    link.send(ACK);
    expect(link.send(ACK)).toMatchObject([{ sequence: first[1].sequence }]);
    expect([link.take(1000).length, link.take(1000).length]).toEqual([2, 1]);
    if (id === 'ethernet') return;
    expect(link.take(70_000).at(-1)!.flags).toBe(RST | ACK);
    expect(rig.call('TCPisConn', socket)).toBe(0);
  });

  it("respects the peer's window, and probes one that is shut", async () => {
    const { rig, socket, link } = await connected();
    link.window = 4;
    link.send(ACK);
    rig.write(socket, '0123456789');
    const [part] = link.take(10);
    expect(textOf([part])).toEqual(['0123']);
    link.window = 0;
    expect(link.accept(part).send(ACK)).toEqual([]);
    for (let turn = 0; turn < 3; turn++) {
      expect(textOf(link.take(1100))).toContain('');
      link.send(ACK);
    }
    link.window = 100;
    expect(textOf(link.send(ACK))).toEqual(['456789']);
  });

  it('closes after the last byte, and answers a repeated FIN', async () => {
    const { rig, peer, socket, link } = await connected();
    rig.write(socket, 'bye');
    rig.call('TCPServerDetach', socket);
    const last = link.take(10);
    expect([textOf(last).join(''), last.at(-1)!.flags & FIN]).toEqual(['bye', FIN]);
    const { sequence } = link.accept(last.at(-1)!);
    expect(flagsOf(link.send(ACK | FIN))).toEqual([ACK]);
    expect(flagsOf(link.send(ACK | FIN, '', { sequence }))).toEqual([ACK]);
    new PeerConnection(peer, 50000, 5001).open();
    expect(rig.call('TCPisConn', socket)).toBe(1);
  });

  it('lets a program answer a peer that has closed, then serves the next in line', async () => {
    const { rig, peer, socket, link } = await connected();
    const next = new PeerConnection(peer, 50000, 5001);
    expect(next.send(SYN)).toEqual([]);
    link.send(ACK | FIN, 'question');
    expect([rig.call('TCPisConn', socket), rig.read(socket)]).toEqual([0, 'question']);
    rig.write(socket, 'answer');
    const [answer] = link.take(10);
    expect(answer.flags).toBe(ACK | PSH);
    link.accept(answer).send(ACK);
    const [fin] = link.take(250);
    expect(fin.flags).toBe(ACK | FIN);
    link.accept(fin).send(ACK);
    expect(flagsOf(next.take())).toEqual([SYN | ACK]);
  });

  it('refuses a closed port, doubts a stray reset and outlasts half a handshake', async () => {
    const { rig, peer, socket, link } = await connected();
    expect(flagsOf(new PeerConnection(peer, 23, 5001).send(SYN))).toEqual([RST | ACK]);
    expect(flagsOf(link.send(RST, '', { sequence: link.sequence + 7 }))).toEqual([ACK]);
    expect(rig.call('TCPisConn', socket)).toBe(1);
    link.send(RST);
    const silent = new PeerConnection(peer, 50000, 5002);
    silent.send(SYN);
    expect(rig.call('TCPisConn', socket)).toBe(0);
    expect(flagsOf(silent.take(3200))).toEqual([SYN | ACK, RST | ACK]);
    new PeerConnection(peer, 50000, 5003).open();
  });

  it('connects through the gateway, tries again after a refusal and can reopen at once', async () => {
    const { rig, peer } = await firmware.withPeer();
    peer.aliases = [address('192.168.1.1')];
    peer.address = address('203.0.113.7');
    const socket = rig.call('TCPClientOpen', '203.0.113.7', '5000');
    rig.board.runFor(50);
    const link = new PeerConnection(peer, peer.segments[0].sourcePort);
    const [syn] = link.take();
    expect(syn).toMatchObject({ flags: SYN, maxSegmentBytes: 1460, window: 200 });
    link.accept(syn).send(RST | ACK);
    expect(flagsOf(link.take(1100))).toEqual([SYN]);
    link.send(SYN | ACK);
    expect(rig.write(socket, 'last words')).toBe(10);
    rig.call('TCPDisconnect', socket);
    expect(rig.call('TCPClientOpen', '203.0.113.7', '5001')).toBe(socket);
    const sent = link.take(50);
    expect([textOf(sent)[0], sent.at(-1)!.flags]).toEqual(['last words', RST | ACK]);
    expect(peer.segments).toMatchObject([{ flags: SYN, destinationPort: 5001 }]);
  });

  it('answers promptly beside a busy loop, and works with the scheduler suspended', async () => {
    const { rig, peer, socket, link } = await connected();
    rig.call('startSpinning');
    expect(flagsOf(link.send(ACK, 'x'))).toEqual([ACK]);
    const udp = rig.call('UDPBroadcastOpen', '7');
    expect(rig.call('writeWhileSuspended', socket, udp, '192.168.1.77')).toBe(7);
    expect(textOf(link.take(10))).toEqual(['tcp']);
    expect(peer.awaitDatagram(7).data.toString()).toBe('udp!');
  });
});

it('a server frees itself of a client that has vanished, and keeps one that is idle', async () => {
  const { rig, peer } = await networkFirmware('wifi').withPeer();
  const socket = rig.call('TCPServerOpen', '80');
  const link = new PeerConnection(peer, 80).open();
  expect(flagsOf(link.take(35_000))).toEqual([ACK, ACK, ACK]);
  link.send(ACK);
  expect([link.take(65_000).length, rig.call('TCPisConn', socket)]).toEqual([6, 1]);
  expect([link.take(6000).at(-1)!.flags, rig.call('TCPisConn', socket)]).toEqual([RST | ACK, 0]);
});
