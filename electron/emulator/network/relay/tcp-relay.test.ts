import { expect, it } from 'vitest';
import { tcpClient, tcpServer } from '../../../../tests/support/loopback.ts';
import {
  plugScriptedBoard,
  record,
  startScriptedBoard,
} from '../../../../tests/support/scripted-board.ts';
import type { TcpConnection } from '../tcp/connection.ts';

const PAYLOAD = Buffer.from(Array.from({ length: 100_000 }, (_, i) => (i * 7 + (i >> 8)) & 0xff));
const FAULTS = { lossPercent: 10, reorderPercent: 10 };
const echo = (connection: TcpConnection) => record(connection, { echoes: true });

it('carries 100 KB to a forwarded port and back, and the close, at 10 % loss and reordering', async () => {
  const { net, board } = startScriptedBoard(FAULTS);
  board.servers.set(7, echo);
  const client = tcpClient(await net.forward(7));
  client.socket.end(PAYLOAD);
  await net.until(() => client.isClosed && net.status.connections[0].state === 'closed', 120_000);
  expect(client.data.equals(PAYLOAD)).toBe(true);
  expect(client.error).toBe('');
  expect(net.status.connections).toMatchObject([
    { direction: 'in', boardPort: 7, bytesToBoard: 100_000, bytesFromBoard: 100_000 },
  ]);
});

it('carries 100 KB to a mapped host and back, on another port', async () => {
  const server = await tcpServer((socket) => socket.pipe(socket));
  const { net, board } = startScriptedBoard({
    ...FAULTS,
    hosts: { '10.0.0.5:80': `127.0.0.1:${server.port}` },
  });
  const connection = board.connect('10.0.0.5', 80);
  const seen = record(connection);
  connection.write(PAYLOAD);
  connection.end();
  await net.until(() => seen.hasEnded, 120_000);
  expect(seen.data.equals(PAYLOAD)).toBe(true);
});

it('holds back a real sender while the board does not read', async () => {
  const { net, board } = startScriptedBoard();
  board.servers.set(7, (connection) => {
    connection.setPaused(true);
    record(connection);
  });
  const { socket } = tcpClient(await net.forward(7));
  socket.write(Buffer.alloc(64 * 1024 * 1024));
  await net.until(() => net.status.connections[0]?.bytesToBoard > 0);
  await net.runFor(300);
  expect(net.status.connections[0].bytesToBoard).toBeLessThan(10_000);
  expect(socket.writableLength).toBeGreaterThan(0);
});

it('keeps a caller waiting until the board has an address and listens', async () => {
  const { net, board } = plugScriptedBoard();
  const client = tcpClient(await net.forward(7));
  client.socket.end('early');
  await net.until(() => net.status.connections.length > 0);
  board.runFor(20_000);
  board.askWhoHas(board.address);
  board.runFor(1500);
  board.servers.set(7, echo);
  await net.until(() => client.isClosed);
  expect(`${client.data}`).toBe('early');
});

it('turns a caller away from a port on which the board does not listen', async () => {
  const { net } = startScriptedBoard();
  const client = tcpClient(await net.forward(7));
  await net.until(() => client.isClosed);
  expect(client.error).toBe('ECONNRESET');
  expect(net.status.connections[0].problem).toMatch(/does not listen/);
});

it('passes on a reset in either direction, after the data that came before it', async () => {
  const server = await tcpServer();
  const { net, board } = startScriptedBoard({ hosts: { '10.0.0.5': '127.0.0.1' } });
  const first = board.connect('10.0.0.5', server.port);
  const second = board.connect('10.0.0.5', server.port);
  record(first);
  const seen = record(second);
  second.write(Buffer.from('second'));
  await net.until(() => first.isOpen && server.clients.some(({ data }) => data.length > 0));
  first.write(Buffer.from('last words'));
  first.abort();
  server.clients.find(({ data }) => data.length > 0)!.socket.resetAndDestroy();
  await net.until(
    () => seen.isClosed && server.clients.every(({ isClosed, hasEnded }) => isClosed || hasEnded),
  );
  expect(server.clients.map(({ data }) => `${data}`).sort()).toEqual(['last words', 'second']);
  expect(seen.problem).toMatch(/reset/);
});

it('refuses the board, and says why, when nothing listens on a mapped host', async () => {
  const { port, close } = await tcpServer();
  close();
  const { net, board } = startScriptedBoard({ hosts: { '10.0.0.5': '127.0.0.1' } });
  const connection = board.connect('10.0.0.5', port);
  const seen = record(connection);
  await net.until(() => seen.isClosed);
  expect(connection.isOpen).toBe(false);
  expect(net.notices).toEqual([
    `the firmware could not connect to 10.0.0.5:${port}, mapped to 127.0.0.1:${port}: nothing listens there`,
  ]);
});

it('lets the board reach the data port that an FTP server names, once', async () => {
  const data = await tcpServer((socket) => socket.end('file'));
  const port = `${data.port >> 8},${data.port & 0xff}`;
  const commands = await tcpServer((socket) =>
    socket.on('data', () => socket.write(`227 Passive (127,0,0,1,${port}).\r\n`)),
  );
  const { net, board } = startScriptedBoard({
    hosts: { '10.0.0.5:21': `127.0.0.1:${commands.port}` },
  });
  const control = board.connect('10.0.0.5', 21);
  const replies = record(control);
  control.write(Buffer.from('pasv\r\n'));
  await net.until(() => replies.data.includes('\n'));
  expect(`${replies.data}`).toBe(`227 Passive (10,0,0,5,${port}).\r\n`);
  const [file, again] = [1, 2].map(() => record(board.connect('10.0.0.5', data.port)));
  await net.until(() => file.hasEnded);
  expect([`${file.data}`, again.isClosed, data.clients.length]).toEqual(['file', true, 1]);
});
