import fc from 'fast-check';
import { expect, it } from 'vitest';
import { writeArp } from '../../../electron/emulator/network/packets/arp.ts';
import { DHCP, readDhcp } from '../../../electron/emulator/network/packets/dhcp.ts';
import { ETHER_TYPE } from '../../../electron/emulator/network/packets/ethernet.ts';
import {
  checksum,
  IP_PROTOCOL,
  type IpPacket,
  transportChecksum,
} from '../../../electron/emulator/network/packets/ipv4.ts';
import { ACK, FIN, RST, SYN } from '../../../electron/emulator/network/packets/tcp.ts';
import { UDP_PORT } from '../../../electron/emulator/network/packets/udp.ts';
import {
  dhcpReply,
  dnsReply,
  EVERYONE,
  leaseRequest,
  MDNS_GROUP,
  mdnsQuery,
  netbiosQuery,
  SEARCH,
} from './messages.ts';
import { type Peer, PEER_MAC, PeerConnection } from './peer.ts';
import { BOARDS, networkFirmware } from './rig.ts';

const FRAMES = 10_000;
const ECHO_PORT = 7;
const IP_START = 14;

const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x0c, 0x3f, 0x7f, 0x80, 0xc0, 0xff));
const mutations = fc.sample(
  fc.record({
    pick: fc.nat(),
    edits: fc.array(fc.tuple(fc.nat(), byte), { minLength: 1, maxLength: 4 }),
    cut: fc.option(fc.nat(), { freq: 2, nil: undefined }),
    // Most get past the checksums, or little but the checksums would be tried.
    depth: fc.constantFrom('frame', 'ip header', 'payload', 'payload', 'payload'),
  }),
  { seed: 5, numRuns: FRAMES, unbiased: true },
);
type Mutation = (typeof mutations)[number];

function mutate(bytes: Buffer, { edits, cut, pick }: Mutation) {
  for (const [at, value] of edits) bytes[at % bytes.length] = value;
  return cut === undefined || pick % 3 ? bytes : bytes.subarray(0, cut % bytes.length);
}

function mendChecksum(packet: IpPacket) {
  const { payload, protocol } = packet;
  const at = protocol === IP_PROTOCOL.tcp ? 16 : protocol === IP_PROTOCOL.udp ? 6 : 2;
  if (payload.length < at + 2) return packet;
  if (protocol === IP_PROTOCOL.udp && payload.length % 2) payload.writeUInt16BE(payload.length, 4);
  payload.writeUInt16BE(0, at);
  if (protocol === IP_PROTOCOL.icmp) payload.writeUInt16BE(checksum(payload), at);
  if (protocol === IP_PROTOCOL.tcp) payload.writeUInt16BE(transportChecksum(packet), at);
  return packet;
}

function mutatedFrame(peer: Peer, packet: IpPacket, mutation: Mutation) {
  if (mutation.depth === 'payload') {
    return peer.ipFrame(mendChecksum({ ...packet, payload: mutate(packet.payload, mutation) }));
  }
  const frame = peer.ipFrame(packet);
  if (mutation.depth === 'frame') return mutate(frame, mutation);
  const header = frame.subarray(IP_START, IP_START + 20);
  mutate(header, mutation);
  header.writeUInt16BE(0, 10);
  header.writeUInt16BE(checksum(frame.subarray(IP_START, IP_START + (header[0] & 15) * 4)), 10);
  return frame;
}

/** Packets that the board would act on now, with the numbers that it last sent. */
function livePackets(peer: Peer, link: PeerConnection): (() => IpPacket)[] {
  const sentTo = (port: number) => peer.datagrams.findLast((one) => one.destinationPort === port);
  const [dhcp, query] = [sentTo(UDP_PORT.dhcpServer)!, sentTo(UDP_PORT.dns)];
  const last = peer.segments.findLast((one) => one.sourcePort === ECHO_PORT && !(one.flags & RST));
  if (last) link.accept(last).sequence = last.acknowledgment;
  // The connection may have been opened from a mutated address or port.
  const ends = last && { source: last.destination, sourcePort: last.destinationPort };
  return [
    () => peer.echoRequest(Buffer.alloc(12, 'ping')),
    () => peer.udp(ECHO_PORT, 'some text'),
    () => peer.udp(UDP_PORT.announce, SEARCH, EVERYONE),
    () => peer.udp(UDP_PORT.netbios, netbiosQuery('PICUS'), EVERYONE),
    () => peer.udp(UDP_PORT.mdns, mdnsQuery('picus.local'), MDNS_GROUP),
    () => (query ? dnsReply(peer, query, '192.168.1.9') : leaseRequest(peer, 1, DHCP.request)),
    () => leaseRequest(peer, 2, DHCP.discover),
    () =>
      dhcpReply(
        peer,
        readDhcp(dhcp.data)!,
        readDhcp(dhcp.data)!.type === DHCP.discover ? DHCP.offer : DHCP.ack,
      ),
    () => link.packet(SYN, '', { maxSegmentBytes: 1460 }),
    ...[ACK, ACK, ACK, ACK, ACK, ACK, ACK | FIN, RST].map(
      (flags) => () => link.packet(flags, 'some more text', ends),
    ),
  ];
}

it.each(BOARDS)(
  'the %s board still answers after 10,000 mutated frames',
  async (id) => {
    const { rig, peer } = await networkFirmware(id).withPeer({ type: 'adhoc', dns: '192.168.1.9' });
    const { board } = rig;
    const complaints: string[] = [];
    board.processor.onUnmodelled((what) => complaints.push(what));
    rig.call('UDPServerOpen', String(ECHO_PORT));
    rig.call('startEcho', rig.call('TCPServerOpen', String(ECHO_PORT)));
    let client = rig.call('TCPClientOpen', 'first.test', '80');
    const link = new PeerConnection(peer, ECHO_PORT);

    mutations.forEach((mutation, index) => {
      if (index % 100 === 99) {
        // Lets any debug line pass, and has the board ask for another name.
        board.runFor(25);
        rig.call('TCPClientClose', client);
        client = rig.call('TCPClientOpen', `host${index}.test`, '80');
      }
      const packets = livePackets(peer, link);
      const packet = packets.at(mutation.pick % (packets.length + 1))?.();
      const arp = { isRequest: true, senderMac: PEER_MAC, targetMac: PEER_MAC };
      const request = writeArp({ ...arp, sender: peer.address, target: peer.boardAddress });
      board.medium.deliver(
        packet
          ? mutatedFrame(peer, packet, mutation)
          : mutate(peer.frame(ETHER_TYPE.arp, request), mutation),
      );
      board.runFor(1);
      board.runWhile(() => board.processor.powerState !== 'idle', 100);
    });

    // Enough answers of each kind to show that the frames went deep.
    const answers = (port: number) =>
      peer.datagrams.filter((one) => one.sourcePort === port).length;
    expect(
      Math.min(...[UDP_PORT.netbios, UDP_PORT.mdns, UDP_PORT.announce].map(answers)),
    ).toBeGreaterThan(20);
    expect(peer.segments.filter(({ data }) => data.length > 0).length).toBeGreaterThan(20);

    // A connection that the frames left open is let go after about a minute.
    board.runFor(80_000);
    const body = Buffer.from('still there?');
    expect(peer.ping(body)).toEqual(body);
    const answer = new PeerConnection(peer, ECHO_PORT, 6000).open().send(ACK, 'echo');
    expect(answer.map(({ data }) => String(data)).join('')).toBe('echo');
    expect([
      board.output.match(/Flyport starting/g)!.length,
      complaints,
      board.chips.faults,
    ]).toEqual([1, [], []]);
  },
  600_000,
);
