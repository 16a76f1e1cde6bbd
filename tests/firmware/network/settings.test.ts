import { describe, expect, it } from 'vitest';
import { DHCP } from '../../../electron/emulator/network/packets/dhcp.ts';
import { SYN } from '../../../electron/emulator/network/packets/tcp.ts';
import { UDP_PORT } from '../../../electron/emulator/network/packets/udp.ts';
import { CYCLES_PER_SECOND } from '../../../shared/pic24/memory-map.ts';
import { buildFirmware, START_UP_TEXT, startBoard } from '../../support/firmware.ts';
import { attachNetwork } from '../../support/network.ts';
import { askForLease, EVERYONE, MDNS_GROUP, mdnsQuery, netbiosQuery, SEARCH } from './messages.ts';
import { address, PeerConnection } from './peer.ts';
import { BOARDS, CUSTOM, DEFAULT, INVALID_SOCKET, networkFirmware } from './rig.ts';

const RAM_BYTES = 16 * 1024;

describe.each(BOARDS)('the %s board', (id) => {
  it('leaves a default project 7 KB of RAM, and sleeps while nothing happens', async () => {
    const source = `#include "taskFlyport.h"
      void FlyportTask()
      {
      #if defined FLYPORT && defined STACK_USE_DHCP_CLIENT && MAX_UDP_SOCKETS_FREERTOS == 1
          WFConnect(WF_DEFAULT);
      #endif
          while (!DHCPAssigned)
              ;
          printf("%u free", xPortGetFreeHeapSize());
      }`;
    const firmware = await buildFirmware({ board: id, files: { 'taskFlyport.c': source } });
    const net = attachNetwork(startBoard(firmware));
    const output = await net.until(' free');
    expect(output.startsWith(START_UP_TEXT)).toBe(true);
    expect(output).toMatch(/\r\nNew IP Address: 192.168.1.100\r\n\d+ free$/);
    expect(Number(/(\d+) free/.exec(output)![1])).toBeGreaterThan(7 * 1024);
    expect(RAM_BYTES - firmware.ramBytes).toBeGreaterThan(7 * 1024);

    const before = net.board.processor.instructions;
    net.board.runFor(1000);
    expect((net.board.processor.instructions - before) / CYCLES_PER_SECOND).toBeLessThan(0.05);
  });

  it('keeps a saved profile over a reset, until it is deleted', async () => {
    const { rig, net } = await networkFirmware(id).onLan();
    const addresses = {
      ip: '10.1.2.3',
      mask: '255.255.0.0',
      gateway: '10.1.0.1',
      dns: '10.1.0.2',
      dns2: '10.1.0.3',
    };
    rig.setParameters({ ...addresses, dhcp: 'Off', ssid: 'Saved "net"' });
    rig.setParameters({ ip: '10.1.2', dhcp: 'on', type: 'mesh' });
    expect([rig.call('NETCustomExist'), rig.config.ip]).toEqual([0, '192.168.1.100']);
    rig.call('NETCustomSave');
    rig.board.begin('reset');
    rig.board.runUntil(START_UP_TEXT);

    expect(rig.call('NETCustomExist')).toBe(1);
    rig.call('NETCustomLoad');
    rig.call('NETCustomDelete');
    rig.call('NETCustomLoad');
    rig.call('useProfile', CUSTOM);
    await net.until(() => net.status.address?.board === addresses.ip);
    expect([rig.config, rig.call('NETCustomExist')]).toEqual([addresses, 0]);
    expect(net.status.link.network?.ssid).toBe(id === 'wifi' ? 'Saved "net"' : undefined);
    rig.call('useProfile', DEFAULT);
    await net.until(() => rig.config.ip === '192.168.1.100');
  });

  it('follows each of its settings', async () => {
    const network = {
      ip: '10.9.8.7',
      mask: '255.255.254.0',
      gateway: '10.9.9.1',
      dns: '10.9.8.53',
    };
    const ssid = 'Ça "va" \\ ??/ */';
    const { rig, peer } = await networkFirmware(id, {
      network: {
        ...network,
        secondaryDns: '10.9.8.54',
        dhcp: false,
        hostName: 'lamp',
        mac: '02-12-34-56-78-9A',
      },
      wifi: {
        ssid,
        type: 'adhoc',
        scan: 'passive',
        channels: [4],
        security: 'wep40',
        key: '0102030405',
        powerSave: true,
      },
      services: { ping: false, netbios: false, announce: false, dhcpServer: false },
      tcp: {
        client: { count: 0 },
        server: { count: 2, txSize: 0, rxSize: 2500 },
        http: { count: 0 },
      },
      udp: { sockets: 0 },
    }).withPeer({});
    peer.address = address('10.9.8.9');
    expect(rig.config).toEqual({ ...network, dns2: '10.9.8.54' });
    expect(Buffer.from(peer.arps.at(-1)!.senderMac).toString('hex')).toBe('02123456789a');
    expect(rig.ram('AppConfig', 43).subarray(28).toString()).toBe('LAMP'.padEnd(15));
    expect(rig.board.medium.status.network).toEqual(
      id === 'wifi' ? { ssid, kind: 'ad-hoc', channel: 4, security: 'wep' } : undefined,
    );
    expect(rig.board.output.includes('Enable PS-Poll')).toBe(id === 'wifi');
    if (id === 'wifi') expect(rig.call('scanType')).toBe(2);

    expect([peer.datagrams, peer.ping(Buffer.alloc(8))]).toEqual([[], undefined]);
    expect([
      ...peer.sendUdp(UDP_PORT.netbios, netbiosQuery('LAMP'), EVERYONE),
      ...peer.sendUdp(UDP_PORT.announce, SEARCH, EVERYONE),
      ...peer.sendUdp(UDP_PORT.mdns, mdnsQuery('lamp.local'), MDNS_GROUP),
    ]).toEqual([]);
    expect(askForLease(peer, 1, DHCP.discover)).toBeUndefined();
    const services = rig.board.firmware.debugInfo.symbols
      .map(({ name }) => name)
      .filter((name) => /^flyport\w+Service$/.test(name));
    expect(services.sort()).toEqual(['flyportDhcpClientService', 'flyportDnsService']);

    expect([rig.call('UDPServerOpen', '7'), rig.board.output.includes('UDP')]).toEqual([0, false]);
    expect(rig.call('TCPClientOpen', '10.9.8.9', '7')).toBe(INVALID_SOCKET);
    expect([1, 2, 3].map(() => rig.call('TCPServerOpen', '7'))).toEqual([0, 1, INVALID_SOCKET]);
    new PeerConnection(peer, 7).open();
    expect([rig.call('TCPisConn', 0), rig.write(0, 'x')]).toEqual([1, 0]);
    expect(new PeerConnection(peer, 7, 5001).send(SYN)).toMatchObject([{ window: 2500 }]);
  });
});

it('ETHRestart drops connections and leaves servers listening', async () => {
  const { rig, peer } = await networkFirmware('ethernet').withPeer();
  const socket = rig.call('TCPServerOpen', '80');
  new PeerConnection(peer, 80).open();
  rig.setParameters({ ip: '192.168.1.116' });
  rig.call('useProfile', CUSTOM);
  expect([rig.config.ip, rig.call('TCPisConn', socket)]).toEqual(['192.168.1.116', 0]);
  new PeerConnection(peer, 80, 5001).open();
  expect(rig.call('TCPisConn', socket)).toBe(1);
});
