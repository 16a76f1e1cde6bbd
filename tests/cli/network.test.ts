import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { buildHex } from '../support/build-firmware.ts';
import { flyport, startFlyport, useBundledCommand } from '../support/command.ts';
import { temporaryFolder } from '../support/folders.ts';
import { tcpClient, tcpServer } from '../support/loopback.ts';
import { NETWORK_SOURCE } from '../support/network-firmware.ts';

useBundledCommand();

const project = () => temporaryFolder({ 'taskFlyport.c': NETWORK_SOURCE });

it('forwards a port, reaches a mapped host that takes its time, and writes a capture', async () => {
  const server = await tcpServer((socket) => setTimeout(() => socket.write('pong'), 50));
  const directory = project();
  const capture = join(directory, 'lan.pcap');
  const run = startFlyport([
    ...['run', await buildHex(directory), '--fast', '--forward', '0:2050', '--pcap', capture],
    ...['--host', `api.test:80=127.0.0.1:${server.port}`, '--until', 'q: echo q'],
  ]);
  let stderr = '';
  while (!stderr.includes('of the board')) stderr += (await once(run.child.stderr, 'data'))[0];
  const client = tcpClient(Number(/127\.0\.0\.1:(\d+) leads to TCP port 2050/.exec(stderr)![1]));
  client.socket.write('c');
  await once(client.socket, 'data');
  expect([`${server.clients[0].data}`, `${client.data}`]).toEqual(['ping', 'pong']);

  run.child.stdin.write('q');
  expect((await run.ended).status).toBe(0);
  const bytes = readFileSync(capture);
  let end = 24;
  while (end < bytes.length) end += 16 + bytes.readUInt32LE(end + 8);
  expect([bytes.readUInt32LE(0), end, bytes.includes('pong')]).toEqual([
    0xa1b2c3d4,
    bytes.length,
    true,
  ]);
});

it('tells once of a host that is not mapped, and prints caught mail as plain text', async () => {
  const directory = project();
  await buildHex(directory, 'ethernet');
  const args = [
    'run',
    directory,
    ...'--board ethernet --fast --for 60s'.split(' '),
    '--until',
    'm: 250',
  ];
  const { status, stdout, stderr } = await flyport(args, { input: 'ccm' });
  expect([status, stdout.match(/c: unreachable/g)?.length]).toEqual([0, 2]);
  expect(stderr.match(/tried to reach api\.test:80 by TCP/g)).toHaveLength(1);
  expect(stderr).toContain('--host api.test=127.0.0.1');
  expect(stderr).toContain('caught mail for mail.test:25, from <board@a.test> to <me@b.test>');
  expect(stderr).toContain('| Since \ufffd[2J noon.');
});

it('finds the ports on which the board listens, as the window does', async () => {
  const run = startFlyport([
    'run',
    await buildHex(project()),
    '--fast',
    '--forward',
    'auto',
    '--until',
    'q: echo q',
  ]);
  const forward = /127\.0\.0\.1:(\d+) leads to TCP port 2050/;
  let stderr = '';
  while (!forward.test(stderr)) stderr += (await once(run.child.stderr, 'data'))[0];
  const client = tcpClient(Number(forward.exec(stderr)![1]));
  client.socket.write('a');
  await once(client.socket, 'data');
  expect(`${client.data}`).toBe('echo a');
  run.child.stdin.write('q');
  expect((await run.ended).status).toBe(0);
});

it('refuses a port that is in use', async () => {
  const { port } = await tcpServer();
  const hex = await buildHex(project());
  expect(await flyport(['run', hex, '--for', '1ms', '--forward', `${port}:80`])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`port ${port} of 127.0.0.1: the port is in use`),
  });
});
