import assert from 'node:assert/strict';
import {
  type ArpPacket,
  readArp,
  writeArp,
} from '../../../electron/emulator/network/packets/arp.ts';
import {
  BROADCAST_MAC,
  ETHER_TYPE,
  multicastMac,
  readFrame,
  writeFrame,
} from '../../../electron/emulator/network/packets/ethernet.ts';
import { readEcho, writeEcho } from '../../../electron/emulator/network/packets/icmp.ts';
import {
  IP_PROTOCOL,
  type IpPacket,
  readIpv4,
  writeIpv4,
} from '../../../electron/emulator/network/packets/ipv4.ts';
import {
  ACK,
  FIN,
  readTcp,
  type Segment,
  SYN,
  writeTcp,
} from '../../../electron/emulator/network/packets/tcp.ts';
import {
  type Datagram,
  readUdp,
  writeUdp,
} from '../../../electron/emulator/network/packets/udp.ts';
import { isMulticast, parseAddress } from '../../../shared/network/addresses.ts';
import type { RemoteBoard } from '../remote.ts';

export const address = (dotted: string) => parseAddress(dotted)!;
export const PEER_MAC = Buffer.of(2, 0, 0, 0, 0, 9);
/** Long enough for the board to take a full frame and to answer it. */
const ANSWER_MS = 15;

interface BoardOnNetwork {
  board: RemoteBoard<string>;
  config: { ip: string };
  mac: Buffer;
}

/** A host that the test plays frame by frame. It checks every checksum that the board sends. */
export class Peer {
  address = address('192.168.1.9');
  /** The addresses for which it answers ARP, besides its own. */
  aliases: number[] = [];
  readonly arps: ArpPacket[] = [];
  readonly packets: IpPacket[] = [];
  readonly datagrams: Datagram[] = [];
  readonly segments: Segment[] = [];

  constructor(readonly rig: BoardOnNetwork) {
    rig.board.medium.transmitted.listen((frame) => this.receive(frame));
  }

  get boardAddress() {
    return address(this.rig.config.ip);
  }

  frame(type: number, payload: Buffer, destination: Uint8Array = this.rig.mac) {
    return writeFrame({ destination, source: PEER_MAC, type, payload });
  }

  ipFrame(packet: IpPacket) {
    const { destination: to } = packet;
    const isBroadcast = (to & 0xff) === 0xff && to !== this.boardAddress;
    const mac = isMulticast(to) ? multicastMac(to) : isBroadcast ? BROADCAST_MAC : undefined;
    return this.frame(ETHER_TYPE.ipv4, writeIpv4(packet), mac);
  }

  send(packet: IpPacket) {
    this.rig.board.medium.deliver(this.ipFrame(packet));
    this.rig.board.runFor(ANSWER_MS);
  }

  udp(port: number, data: string | Buffer, others: Partial<Datagram> = {}) {
    const ends = { source: this.address, sourcePort: 4000, destination: this.boardAddress };
    return writeUdp({ ...ends, destinationPort: port, data: Buffer.from(data), ...others });
  }

  /** Gives the datagrams that the board sent in answer. */
  sendUdp(...parts: Parameters<Peer['udp']>) {
    this.datagrams.length = 0;
    this.send(this.udp(...parts));
    return this.datagrams.splice(0);
  }

  echoRequest(body: Buffer) {
    return writeEcho({
      source: this.address,
      destination: this.boardAddress,
      isRequest: true,
      body,
    });
  }

  /** Gives the body of the answer. */
  ping(body: Buffer) {
    this.packets.length = 0;
    this.send(this.echoRequest(body));
    return this.packets.map(readEcho).find((echo) => echo?.isRequest === false)?.body;
  }

  /** Runs until the board sends to `port`. */
  awaitDatagram(port: number, maxMs = 2000) {
    const find = () => this.datagrams.find(({ destinationPort }) => destinationPort === port);
    assert(
      this.rig.board.runWhile(() => !find(), maxMs),
      `Nothing came to port ${port}.`,
    );
    const found = find()!;
    this.datagrams.length = 0;
    return found;
  }

  private receive(bytes: Uint8Array) {
    const { type, payload } = readFrame(bytes)!;
    if (type === ETHER_TYPE.arp) return this.receiveArp(readArp(payload)!);
    const packet = readIpv4(payload) ?? assert.fail('The board sent a bad IP packet.');
    this.packets.push(packet);
    if (packet.protocol === IP_PROTOCOL.udp) {
      this.datagrams.push(readUdp(packet) ?? assert.fail('The board sent a bad datagram.'));
    } else if (packet.protocol === IP_PROTOCOL.tcp) {
      this.segments.push(readTcp(packet) ?? assert.fail('The board sent a bad segment.'));
    }
  }

  private receiveArp(arp: ArpPacket) {
    this.arps.push(arp);
    if (!arp.isRequest || ![this.address, ...this.aliases].includes(arp.target)) return;
    const reply = writeArp({
      isRequest: false,
      senderMac: PEER_MAC,
      sender: arp.target,
      targetMac: arp.senderMac,
      target: arp.sender,
    });
    this.rig.board.medium.deliver(this.frame(ETHER_TYPE.arp, reply));
  }
}

/** The test's end of a TCP connection. It acknowledges nothing by itself. */
export class PeerConnection {
  /** Near the top, so that the numbers wrap. */
  sequence = 0xffff_fff0;
  acknowledgment = 0;
  window = 4000;

  constructor(
    private readonly peer: Peer,
    readonly boardPort: number,
    readonly port = 5000,
  ) {}

  packet(flags: number, data = '', others: Partial<Segment> = {}) {
    const { peer, sequence, acknowledgment, window } = this;
    return writeTcp({
      ...{ source: peer.address, sourcePort: this.port, sequence, acknowledgment, window, flags },
      ...{ destination: peer.boardAddress, destinationPort: this.boardPort },
      data: Buffer.from(data, 'latin1'),
      ...others,
    });
  }

  /** Gives the board's answers. With `others.sequence`, the connection's own stays. */
  send(flags: number, data = '', others: Partial<Segment> = {}) {
    this.peer.send(this.packet(flags, data, others));
    if (others.sequence === undefined) {
      this.sequence = (this.sequence + data.length + (flags & (SYN | FIN) ? 1 : 0)) >>> 0;
    }
    return this.take();
  }

  /** What the board has sent on this connection since the last look, after `ms` more. */
  take(ms = 0) {
    this.peer.rig.board.runFor(ms);
    const all = this.peer.segments.splice(0);
    this.peer.segments.push(...all.filter(({ destinationPort }) => destinationPort !== this.port));
    return all.filter(({ destinationPort }) => destinationPort === this.port);
  }

  /** Counts `segment` as received, from the next `send` on. */
  accept({ sequence, data, flags }: Segment) {
    this.acknowledgment = (sequence + data.length + (flags & (SYN | FIN) ? 1 : 0)) >>> 0;
    return this;
  }

  open(maxSegmentBytes?: number) {
    const [answer] = this.send(SYN, '', { maxSegmentBytes });
    assert.equal(answer?.flags, SYN | ACK);
    this.accept(answer).send(ACK);
    return this;
  }
}
