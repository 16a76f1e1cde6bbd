import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { describe, expect, it, onTestFinished } from 'vitest';
import { checksum } from '../../../electron/emulator/network/packets/ipv4.ts';
import { address, PEER_MAC } from './peer.ts';
import { BOARDS, networkFirmware, type NetworkRig } from './rig.ts';

const GROUP = '239.1.2.3';
const IGMP = 2;

function read(rig: NetworkRig, socket: number) {
  const length = rig.call('UDPRead', socket, '.'.repeat(1500), 1500);
  return rig.text.slice(0, length);
}

const write = (rig: NetworkRig, socket: number, text: string) =>
  rig.call('UDPWrite', socket, text, text.length);

describe.each(BOARDS)('UDP on the %s board', (id) => {
  const firmware = networkFirmware(id);

  it("reaches Node's sockets by unicast, broadcast and multicast, and back", async () => {
    const host = createSocket('udp4').bind(0, '127.0.0.1');
    onTestFinished(() => void host.close());
    await once(host, 'listening');
    const { port } = host.address();
    const names = ['udp.test', '255.255.255.255', GROUP];
    const { rig, net } = await firmware.onLan({
      hosts: Object.fromEntries(names.map((name) => [name, '127.0.0.1'])),
    });
    const sockets = [
      rig.call('UDPClientOpen', 'udp.test', String(port)),
      rig.call('UDPBroadcastOpen', String(port)),
      rig.call('UDPMultiOpen', GROUP, String(port)),
    ];
    expect([...sockets, rig.call('UDPServerOpen', '9')]).toEqual([1, 2, 3, 0]);
    for (const socket of sockets) {
      const arrival = once(host, 'message');
      expect(write(rig, socket, `from ${socket}`)).toBe(6);
      const [message, sender] = await net.during(arrival);
      expect(String(message)).toBe(`from ${socket}`);
      const back = socket === 3 ? await net.forward(port, 'udp', GROUP) : sender.port;
      host.send(`to ${socket}`, back, '127.0.0.1');
      await net.until(() => rig.call('UDPRxLen', socket) > 0);
      expect(read(rig, socket)).toBe(`to ${socket}`);
    }
    expect(rig.call('UDPClientClose', 1)).toBe(0);
    expect(rig.call('UDPClientOpen', 'nowhere.invalid', '9')).toBe(0);
  });

  it('keeps bytes in a ring, and drops whole what does not fit', async () => {
    const { rig, peer } = await firmware.withPeer();
    const socket = rig.call('UDPServerOpen', '60000');
    expect(rig.call('UDPLocalPort', socket)).toBe(60000);
    peer.sendUdp(60000, 'a'.repeat(195));
    peer.sendUdp(60000, 'too long');
    expect(
      ['UDPRxLen', 'UDPRxOver', 'UDPRxOver'].map((name) => rig.call(name as 'UDPRxLen', socket)),
    ).toEqual([195, 1, 0]);
    expect(read(rig, socket)).toBe('a'.repeat(195));
    peer.sendUdp(60000, 'round ');
    peer.sendUdp(60000, 'the end', { destination: address('192.168.1.255') });
    peer.sendUdp(60000, 'not mine', { destination: address('192.168.1.116') });
    expect([rig.call('UDPpRead', socket, '............', 20, 3), rig.text]).toEqual([
      10,
      'nd the end..',
    ]);
    expect([rig.call('UDPRead', socket, '....', 2), rig.text]).toEqual([2, 'ro..']);
    rig.call('UDPServerClose', socket);
    peer.sendUdp(60000, 'closed');
    expect(rig.call('UDPRxLen', socket)).toBe(11);
    rig.call('UDPRxFlush', socket);
    for (const handle of [socket, 0, 4, 200]) {
      expect([
        write(rig, handle, 'x'),
        read(rig, handle),
        rig.call('UDPLocalPort', handle),
      ]).toEqual([0, '', 0]);
    }
  });

  it('answers the latest sender, and carries the largest datagram', async () => {
    const { rig, peer } = await firmware.withPeer();
    rig.call('UDPServerOpen', '1');
    const socket = rig.call('UDPServerOpen', '7');
    write(rig, socket, 'anyone?');
    expect(peer.awaitDatagram(7).destination).toBe(address('255.255.255.255'));
    const text = 'abcdefgh'.repeat(184);
    peer.sendUdp(7, text, { sourcePort: 4321 });
    expect(read(rig, socket)).toBe(text);
    expect(write(rig, socket, `${text}more`)).toBe(1472);
    expect(peer.awaitDatagram(4321)).toMatchObject({
      destination: peer.address,
      data: Buffer.from(text),
    });

    const node = Buffer.concat([Buffer.of(192, 168, 1, 50), PEER_MAC]);
    const generic = rig.call('UDPGenericOpen', '1000', node, '2000');
    write(rig, generic, 'odd');
    expect(peer.awaitDatagram(2000)).toMatchObject({
      destination: address('192.168.1.50'),
      sourcePort: 1000,
    });
    expect(rig.call('UDPGenericClose', generic)).toBe(0);
  });

  it('hears a group only after joining it, and reports that', async () => {
    const { rig, peer } = await firmware.withPeer();
    const socket = rig.call('UDPServerOpen', '7');
    peer.sendUdp(7, 'early', { destination: address(GROUP) });
    peer.packets.length = 0;
    rig.call('UDPMultiOn', GROUP);
    peer.sendUdp(7, 'joined', { destination: address(GROUP) });
    peer.sendUdp(7, 'same MAC address', { destination: address('238.1.2.3') });
    expect(read(rig, socket)).toBe('joined');
    const [{ protocol, destination, payload }] = peer.packets;
    expect([protocol, destination, payload[0], checksum(payload)]).toEqual([
      IGMP,
      address(GROUP),
      0x16,
      0,
    ]);
    expect(rig.call('UDPMultiOpen', '192.168.1.9', '7')).toBe(0);
  });

  it('asks for MAC addresses, and gives a silent host 300 ms', async () => {
    const { rig, peer } = await firmware.withPeer();
    const [host, silent] = [9, 77].map((last) => Buffer.of(192, 168, 1, last));
    expect(rig.call('ARPIsResolved', host, Buffer.alloc(6))).toBe(0);
    expect(rig.call('ARPResolveMAC', host)).toBe(0);
    rig.call('ARPResolve', silent);
    rig.board.runFor(10);
    expect([rig.call('ARPIsResolved', host, Buffer.alloc(6)), rig.buffers[1]]).toEqual([
      1,
      PEER_MAC,
    ]);
    expect(rig.call('ARPIsResolved', silent, Buffer.alloc(6))).toBe(0);
    expect(peer.arps.at(-1)!.target).toBe(silent.readUInt32BE());
    const { nowMs } = rig.board;
    expect(rig.call('UDPClientOpen', '192.168.1.77', '7')).toBe(0);
    expect((rig.board.nowMs - nowMs) / 100).toBeCloseTo(3, 0);
  });
});
