import dns from 'dns-packet';
import { describe, expect, it } from 'vitest';
import { DHCP, DHCP_OPTION, readDhcp } from '../../../electron/emulator/network/packets/dhcp.ts';
import { UDP_PORT } from '../../../electron/emulator/network/packets/udp.ts';
import { formatAddress } from '../../../shared/network/addresses.ts';
import {
  askForLease,
  dhcpReply,
  dnsReply,
  EVERYONE,
  MDNS_GROUP,
  mdnsQuery,
  netbiosQuery,
  SEARCH,
} from './messages.ts';
import { address } from './peer.ts';
import { BOARDS, networkFirmware } from './rig.ts';

describe.each(BOARDS)('the services of the %s board', (id) => {
  const firmware = networkFirmware(id);

  it('answer ping, NetBIOS and searches, and announce the address', async () => {
    const { rig, peer } = await firmware.withPeer({ dhcp: 'Off', name: 'Desk-lamp' });
    const mac = rig.mac.toString('hex').toUpperCase().match(/../g)!.join('-');
    const identity = `DESK-LAMP      \r\n${mac}\r\n`;
    const announcement = peer.datagrams.findLast(
      (one) => one.destinationPort === UDP_PORT.announce,
    )!;
    expect(String(announcement.data)).toBe(`${identity}DHCP/Power event occurred`);
    expect(peer.arps.at(-1)).toMatchObject({
      sender: peer.boardAddress,
      target: peer.boardAddress,
    });
    expect(
      peer.sendUdp(UDP_PORT.announce, SEARCH, EVERYONE).map(({ data }) => String(data)),
    ).toEqual([identity]);
    expect(peer.sendUdp(UDP_PORT.announce, identity, EVERYONE)).toEqual([]);

    for (const length of [4, 37, 1476]) {
      const body = Buffer.alloc(length, 'ping ÿ');
      expect(peer.ping(body)).toEqual(body);
    }

    expect(peer.sendUdp(UDP_PORT.netbios, netbiosQuery('PICUS'), EVERYONE)).toEqual([]);
    const [{ data }] = peer.sendUdp(UDP_PORT.netbios, netbiosQuery('DESK-LAMP'), EVERYONE);
    expect(dns.decode(data)).toMatchObject({
      id: 77,
      type: 'response',
      answers: [{ data: Buffer.of(0, 0, 192, 168, 1, 115) }],
    });
  });

  it('answer mDNS', async () => {
    const { peer } = await firmware.withPeer();
    const record = { type: 'A', name: 'picus.local', data: '192.168.1.115' };
    expect(dns.decode(peer.awaitDatagram(UDP_PORT.mdns).data).answers).toMatchObject([record]);
    const ask = (query: Buffer, sourcePort: number = UDP_PORT.mdns) =>
      peer
        .sendUdp(UDP_PORT.mdns, query, { ...MDNS_GROUP, sourcePort })
        .map(({ destination, data }) => ({ destination, ...dns.decode(data) }));
    expect(ask(mdnsQuery('other.local'))).toEqual([]);
    expect(ask(mdnsQuery('Picus.LOCAL'))).toMatchObject([
      { ...MDNS_GROUP, answers: [{ ...record, flush: true }] },
    ]);
    expect(ask(mdnsQuery('picus.local'), 4000)).toMatchObject([
      { destination: peer.address, id: 77, answers: [record] },
    ]);
    expect(ask(mdnsQuery('picus.local', 'AAAA'))).toMatchObject([
      { answers: [{ type: 'NSEC', data: { rrtypes: ['A'] } }] },
    ]);
  });

  it('take a lease, renew it, and fall back when it runs out', async () => {
    const { rig, peer } = await firmware.withPeer({});
    const next = (maxMs?: number) => {
      const datagram = peer.awaitDatagram(UDP_PORT.dhcpServer, maxMs);
      return { ...datagram, ...readDhcp(datagram.data)!, seconds: rig.board.nowMs / 1000 };
    };
    peer.datagrams.length = 0;
    const discover = next();
    expect(discover).toMatchObject({ type: DHCP.discover, source: 0 });
    expect(discover.data.includes('\x0c\x05PICUS')).toBe(true);
    peer.send(dhcpReply(peer, { ...discover, transaction: 1 }, DHCP.offer));
    expect(peer.datagrams).toEqual([]);
    peer.send(dhcpReply(peer, discover, DHCP.offer));
    const request = next();
    expect(request.options[DHCP_OPTION.server]).toBe(peer.address);
    peer.send(dhcpReply(peer, request, DHCP.ack));
    rig.board.runUntil('New IP Address: 192.168.1.42\r\n');
    expect(rig.config).toMatchObject({
      mask: '255.255.0.0',
      gateway: '192.168.1.9',
      dns: '192.168.1.9',
    });
    expect(rig.board.readVariable('DHCPAssigned')).toBe(1);

    const renewal = next(5000);
    expect(renewal).toMatchObject({
      destination: peer.address,
      clientAddress: address('192.168.1.42'),
    });
    expect(renewal.seconds - request.seconds).toBeCloseTo(4, 0);
    peer.send(dhcpReply(peer, renewal, DHCP.ack));
    const later = [next(5000), next(5000), next(5000), next(5000)];
    expect(later.map(({ destination, type }) => [formatAddress(destination), type])).toEqual([
      ['192.168.1.9', DHCP.request],
      ['192.168.1.9', DHCP.request],
      ['255.255.255.255', DHCP.request],
      ['255.255.255.255', DHCP.discover],
    ]);
    expect([rig.config.ip, rig.board.readVariable('DHCPAssigned')]).toEqual(['192.168.1.115', 0]);

    peer.send(dhcpReply(peer, later[3], DHCP.offer));
    peer.send(dhcpReply(peer, next(), DHCP.nak));
    expect(next()).toMatchObject({ type: DHCP.discover });
  });

  it('look names up, through aliases and at the second server', async () => {
    const { rig, peer } = await firmware.withPeer({
      dhcp: 'Off',
      dns: '192.168.1.8',
      dns2: '192.168.1.9',
    });
    peer.aliases = [address('192.168.1.8'), address('192.168.1.30')];
    const name = `${'long'.repeat(15)}.example.test`;
    rig.call('TCPClientOpen', name, '80');
    const [first, second] = [1, 2].map(() => peer.awaitDatagram(UDP_PORT.dns));
    expect([first.destination, second.destination]).toEqual([peer.aliases[0], peer.address]);
    expect(dns.decode(second.data).questions).toMatchObject([{ name, type: 'A' }]);
    peer.send(dnsReply(peer, { ...second, destination: address('192.168.1.66') }, '192.168.1.66'));
    peer.send(dnsReply(peer, second, '192.168.1.30'));
    rig.board.runFor(30);
    expect(peer.segments).toMatchObject([{ destination: peer.aliases[1], destinationPort: 80 }]);
    expect([rig.call('UDPClientOpen', name, '7'), rig.call('UDPClientOpen', 'a..b', '7')]).toEqual([
      1, 0,
    ]);
    expect(
      peer.datagrams.filter(({ destinationPort }) => destinationPort === UDP_PORT.dns),
    ).toEqual([]);
  });
});

describe('the DHCP server', () => {
  const firmware = networkFirmware('wifi');

  it('gives each client of an ad hoc network an address of its own', async () => {
    const { peer } = await firmware.withPeer({
      type: 'adhoc',
      ip: '10.0.0.5',
      mask: '255.255.255.248',
    });
    const offers = [1, 2, 1, 3, 4, 5, 6].map((client) => askForLease(peer, client, DHCP.discover));
    expect(offers.map((offer) => offer && offer.offeredAddress & 0xff)).toEqual([
      6,
      1,
      6,
      2,
      3,
      4,
      undefined,
    ]);
    expect(askForLease(peer, 1, DHCP.request, '10.0.0.6')).toMatchObject({
      type: DHCP.ack,
      options: {
        [DHCP_OPTION.mask]: address('255.255.255.248'),
        [DHCP_OPTION.server]: peer.boardAddress,
      },
    });
    expect(askForLease(peer, 2, DHCP.request, '10.0.0.6')).toMatchObject({ type: DHCP.nak });
  });

  it('is silent behind an access point', async () => {
    const { peer } = await firmware.withPeer();
    expect(askForLease(peer, 1, DHCP.discover)).toBeUndefined();
  });
});
