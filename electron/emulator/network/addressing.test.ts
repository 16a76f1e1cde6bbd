import { expect, it } from 'vitest';
import {
  BOARD_MAC,
  ip,
  plugScriptedBoard,
  ScriptedBoard,
  startScriptedBoard,
} from '../../../tests/support/scripted-board.ts';
import { DHCP, DHCP_OPTION, type DhcpMessage, readDhcp, writeDhcp } from './packets/dhcp.ts';
import { readEcho, writeEcho } from './packets/icmp.ts';

/** Gives the DHCP message that comes back, if any. */
function sendDhcp(board: ScriptedBoard, message: Partial<DhcpMessage> & { type: number }) {
  const blank = {
    transaction: 9,
    clientAddress: 0,
    offeredAddress: 0,
    mac: BOARD_MAC,
    options: {},
  };
  const [from, to] = message.offeredAddress ? [67, 68] : [68, 67];
  board.packets.length = 0;
  board.sendUdp(from, '255.255.255.255', to, writeDhcp({ ...blank, ...message }));
  board.runFor(20);
  return board.datagrams.map(({ data }) => readDhcp(data)).find(Boolean);
}

function startAdHoc() {
  const { net, board } = plugScriptedBoard({}, new ScriptedBoard(true));
  board.medium.startNetwork('ad-hoc', {
    ssid: Buffer.from('car'),
    credentials: { security: 'open' },
  });
  return { net, board };
}

it('leases an address, renews it, and takes no notice of the fallback address', () => {
  const { net, board } = plugScriptedBoard({ leaseSeconds: 30 });
  const leased = ip('192.168.1.100');
  board.askWhoHas(board.address);
  expect(sendDhcp(board, { type: DHCP.discover })).toMatchObject({
    type: DHCP.offer,
    transaction: 9,
    offeredAddress: leased,
    options: { [DHCP_OPTION.router]: ip('192.168.1.1'), [DHCP_OPTION.leaseSeconds]: 30 },
  });
  board.askWhoHas(leased);
  board.runFor(1000);
  expect(net.status.address).toBeUndefined();
  expect(board.arps).toEqual([]);

  const request = (address: number) =>
    sendDhcp(board, { type: DHCP.request, options: { [DHCP_OPTION.requestedAddress]: address } })
      ?.type;
  expect(request(ip('10.0.0.9'))).toBe(DHCP.nak);
  expect(request(leased)).toBe(DHCP.ack);
  board.askWhoHas(board.address);
  board.runFor(1000);
  expect(net.status.address).toMatchObject({ board: '192.168.1.100', origin: 'dhcp' });
  board.address = leased;
  expect(sendDhcp(board, { type: DHCP.request, clientAddress: leased })?.type).toBe(DHCP.ack);
  expect(board.datagrams[0].destination).toBe(leased);
});

it('stands in for any gateway, follows a change of address, and forgets it with the link', () => {
  const { net, board } = startScriptedBoard();
  expect(net.status.address).toEqual({
    board: '10.1.2.3',
    origin: 'static',
    router: '10.1.2.1',
    mac: '02:00:00:00:00:42',
  });
  board.address = ip('172.16.0.1');
  board.askWhoHas(board.address, 0);
  board.askWhoHas(ip('172.16.255.254'));
  board.runFor(400);
  expect(board.arps).toMatchObject([{ isRequest: false, sender: ip('172.16.255.254') }]);
  expect(net.status.address).toMatchObject({ board: '172.16.0.1', router: '172.16.0.2' });
  net.change({ cablePlugged: false });
  expect(net.status).toMatchObject({ link: { isUp: false }, address: undefined });
});

it('finds a board that speaks only when it is spoken to', async () => {
  const { net, board } = plugScriptedBoard();
  board.onPacket = (packet) => {
    const echo = readEcho(packet);
    if (!echo) return;
    board.sendIp(
      writeEcho({ ...echo, source: board.address, destination: echo.source, isRequest: false }),
    );
  };
  expect(await net.untilOnline(2000)).toBe('10.1.2.3');
});

it('takes its own address from a board that serves DHCP on an ad hoc network', () => {
  const { net, board } = startAdHoc();
  expect(sendDhcp(board, { type: DHCP.discover })).toBeUndefined();
  board.runFor(300);
  const { transaction } = readDhcp(board.datagrams[0].data)!;
  const lease = {
    transaction,
    offeredAddress: ip('10.1.2.77'),
    options: { [DHCP_OPTION.server]: board.address },
  };
  expect(sendDhcp(board, { ...lease, type: DHCP.offer })?.type).toBe(DHCP.request);
  sendDhcp(board, { ...lease, type: DHCP.ack });
  expect(net.status.address).toMatchObject({
    board: '10.1.2.3',
    router: '10.1.2.77',
    origin: 'server',
  });
});

it("leaves the board's own network, which stays on the air, and asks for a lease on its return", () => {
  const { net, board } = startAdHoc();
  board.medium.change({ accessPointOn: false });
  board.runFor(6000);
  expect(net.status.link).toMatchObject({ isUp: false, network: { ssid: 'car' } });
  expect(board.datagrams).toEqual([]);
  board.medium.change({ accessPointOn: true });
  board.runFor(300);
  expect(readDhcp(board.datagrams[0].data)?.type).toBe(DHCP.discover);
});

it('serves DHCP on an ad hoc network where the board turns out not to', () => {
  const { board } = startAdHoc();
  board.runFor(6000);
  expect(sendDhcp(board, { type: DHCP.discover })?.type).toBe(DHCP.offer);
});
