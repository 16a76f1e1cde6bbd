/** What other hosts send to the board's services. */
import dns from 'dns-packet';
import {
  DHCP_OPTION,
  type DhcpMessage,
  readDhcp,
  writeDhcp,
} from '../../../electron/emulator/network/packets/dhcp.ts';
import { type Datagram, UDP_PORT } from '../../../electron/emulator/network/packets/udp.ts';
import { address, type Peer } from './peer.ts';

export const EVERYONE = { destination: address('255.255.255.255') };
export const MDNS_GROUP = { destination: address('224.0.0.251') };
export const SEARCH = 'Discovery: Who is out there?\0\n';

export function netbiosQuery(name: string) {
  const letters = [...Buffer.from(`${name.padEnd(15)}\0`)].flatMap((byte) => [
    65 + (byte >> 4),
    65 + (byte & 15),
  ]);
  return Buffer.of(0, 77, 1, 0x10, 0, 1, 0, 0, 0, 0, 0, 0, 32, ...letters, 0, 0, 0x20, 0, 1);
}

export function mdnsQuery(name: string, type: 'A' | 'AAAA' = 'A') {
  const questions = [
    { name: '_other._tcp.local', type: 'PTR' as const },
    { name, type },
  ];
  return dns.encode({ type: 'query', id: 77, questions });
}

export function dnsReply(peer: Peer, query: Datagram, dotted: string) {
  const { id, questions = [] } = dns.decode(query.data);
  const answers = [
    { type: 'CNAME' as const, name: questions[0].name, ttl: 30, data: 'real.test' },
    { type: 'A' as const, name: 'real.test', ttl: 30, data: dotted },
  ];
  const data = dns.encode({ type: 'response', id, questions, answers });
  return peer.udp(query.sourcePort, data, { source: query.destination, sourcePort: UDP_PORT.dns });
}

/** For 192.168.1.42, for 8 s. */
export function dhcpReply(peer: Peer, request: DhcpMessage, type: number) {
  const options = {
    [DHCP_OPTION.mask]: address('255.255.0.0'),
    [DHCP_OPTION.router]: peer.address,
    [DHCP_OPTION.dns]: peer.address,
    [DHCP_OPTION.leaseSeconds]: 8,
    [DHCP_OPTION.server]: peer.address,
  };
  const data = writeDhcp({ ...request, type, offeredAddress: address('192.168.1.42'), options });
  return peer.udp(UDP_PORT.dhcpClient, data, { ...EVERYONE, sourcePort: UDP_PORT.dhcpServer });
}

export function leaseRequest(peer: Peer, client: number, type: number, wanted?: string) {
  const data = writeDhcp({
    type,
    transaction: client,
    clientAddress: 0,
    offeredAddress: 0,
    mac: Buffer.of(2, 0, 0, 0, 1, client),
    options: { [DHCP_OPTION.requestedAddress]: wanted ? address(wanted) : undefined },
  });
  return peer.udp(UDP_PORT.dhcpServer, data, {
    ...EVERYONE,
    source: 0,
    sourcePort: UDP_PORT.dhcpClient,
  });
}

export function askForLease(...parts: Parameters<typeof leaseRequest>) {
  const [peer] = parts;
  peer.datagrams.length = 0;
  peer.send(leaseRequest(...parts));
  const reply = peer.datagrams.find(
    ({ destinationPort }) => destinationPort === UDP_PORT.dhcpClient,
  );
  return reply && readDhcp(reply.data);
}
