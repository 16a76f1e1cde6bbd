import { randomBytes } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MAIN_BOARD } from '../../shared/boards/board-name.ts';
import { writeIntelHex } from '../../shared/firmware/intel-hex.ts';
import { program, usedFlash } from '../../tests/flasher/boards.ts';
import { plugInBoard } from '../../tests/support/board-on-port.ts';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { plugInPort } from '../../tests/support/pseudo-terminal.ts';
import { connectServices, terminalText } from '../../tests/support/services.ts';
import { HAS_PSEUDO_TERMINALS } from '../../tests/support/system.ts';

const PATIENT = { timeout: 100_000 };
const host = '127.0.0.1';

async function start(files = { 'taskFlyport.c': '' }) {
  const projectDirectory = temporaryFolder(files);
  const { api } = await connectServices({ projectDirectory });
  const info = async (id) => (await api.terminals.list()).find((terminal) => terminal.id === id);
  return {
    api,
    projectDirectory,
    info,
    send: (id, text) => api.terminals.send({ id, bytes: Buffer.from(text) }),
    holds: (id, text, kind?) =>
      expect.poll(() => terminalText(api, id, kind), PATIENT).toContain(text),
    becomes: (id, status) => expect.poll(() => info(id), PATIENT).toMatchObject({ status }),
  };
}

async function plugIn(path) {
  const device = await plugInPort(path);
  onTestFinished(device.unplug);
  return device;
}

test.runIf(HAS_PSEUDO_TERMINALS)(
  'a port is logged byte for byte with no page reading, through an unplug',
  async () => {
    const { api, info, send, holds, becomes } = await start();
    const path = join(temporaryFolder(), 'tty');
    const target = { kind: 'port', path, baudRate: 115200 } as const;
    await expect(api.terminals.open(target)).rejects.toThrow('There is no port');
    expect(await api.terminals.list()).toHaveLength(1);

    let device = await plugIn(path);
    const id = await api.terminals.open(target);
    expect(await api.terminals.open({ ...target, baudRate: 9600 })).toBe(id);
    expect((await info(id)).target.baudRate).toBe(9600);
    device.toComputer.write('before');
    await holds(id, 'before');
    await api.terminals.setLogging({ id, isLogging: true });
    const { logPath } = await info(id);
    const flood = randomBytes(500_000);
    device.toComputer.write(Buffer.concat([flood, Buffer.from('the end')]));
    await holds(id, 'the end');

    await device.unplug();
    await becomes(id, 'unplugged');
    await expect(send(id, 'lost')).rejects.toThrow(/Nothing was sent.*was unplugged/);
    await api.terminals.clear({ id });
    device = await plugIn(path);
    await becomes(id, 'open');
    await send(id, 'ping');
    expect(String(await once(device.fromComputer, 'data'))).toBe('ping');
    device.toComputer.write('pong');
    await holds(id, 'pong');
    expect(await terminalText(api, id)).toBe('pong');

    await api.terminals.close({ id });
    const expected = Buffer.concat([Buffer.from('before'), flood, Buffer.from('the endpong')]);
    expect(readFileSync(logPath).equals(expected)).toBe(true);
    expect(await api.terminals.open(target)).not.toBe(id);
  },
);

test.runIf(HAS_PSEUDO_TERMINALS)(
  'a terminal gives its port to the flasher, and then hears the new firmware',
  async () => {
    const { api, holds, becomes } = await start();
    const board = await plugInBoard(join(temporaryFolder(), 'tty'), usedFlash());
    onTestFinished(board.unplug);
    const id = await api.terminals.open({ kind: 'port', path: board.path, baudRate: 19200 });
    const hexFile = { name: 'n.hex', text: writeIntelHex(program('n')) };
    await api.flash.start({ port: board.path, autoReset: false, hexFile });
    expect(await api.jobs.list()).toMatchObject([{ status: 'done' }]);
    await becomes(id, 'open');
    expect(await terminalText(api, id, 'event')).toMatch(/The flasher has the port.*Connected to/);
    expect(await terminalText(api, id)).toBe('');
    await board.runFor(3300);
    await holds(id, 'n');
  },
);

test('TCP: both ways, a close that is shown, connecting again, and a refusal', async () => {
  const { api, send, holds, becomes } = await start();
  const server = createServer((socket) =>
    socket.on('data', (bytes) => socket.end(`got ${bytes};`)),
  );
  await once(server.listen(0, host), 'listening');
  onTestFinished(() => void server.close());
  const target = { kind: 'tcp', host, port: server.address().port } as const;
  const id = await api.terminals.open(target);
  await send(id, 'one');
  await holds(id, 'closed the connection', 'event');
  await api.terminals.setConnected({ id, isConnected: true });
  await send(id, 'two');
  await becomes(id, 'closed');
  expect(await terminalText(api, id)).toBe('got one;got two;');
  expect(await terminalText(api, id, 'sent')).toBe('onetwo');

  await once(server.close(), 'close');
  await expect(api.terminals.open(target)).rejects.toThrow(/Cannot connect.*nothing listens there/);
});

test('UDP: a datagram each way, and a local port that is taken', async () => {
  const { api, send, holds } = await start();
  const peer = createSocket('udp4', (bytes, from) => peer.send(`got ${bytes}`, from.port, host));
  await once(peer.bind(0, host), 'listening');
  onTestFinished(() => void peer.close());
  const { port } = peer.address();
  const id = await api.terminals.open({ kind: 'udp', host, port });
  await send(id, 'one');
  await holds(id, 'got one');
  await expect(send(id, 'x'.repeat(70_000))).rejects.toThrow('too long for one datagram');
  await expect(api.terminals.open({ kind: 'udp', host, port, localPort: port })).rejects.toThrow(
    'the port is in use',
  );
  await api.project.close();
  expect(await api.terminals.list()).toHaveLength(1);
});

test('each emulated UART has its own terminal, which appears when it speaks', async () => {
  const { api, send, holds } = await start({
    'flyport.json':
      '{ "uart": { "ports": 3 }, "pins": { "p4": { "function": "UART3TX" }, "p5": { "function": "UART3RX" } } }',
    'taskFlyport.c': `#include "taskFlyport.h"
void FlyportTask() {
    char letter;
    UARTInit(3, 57600); UARTOn(3); UARTWrite(3, "three");
    while (1) { if (UARTRead(3, &letter, 1)) printf("<%c>", letter); vTaskDelay(1); }
}`,
  });
  await expect(send('programmer', 'x')).rejects.toThrow('The emulator is not running');
  await api.run.start();
  await holds('uart3', 'three');
  await expect
    .poll(async () => (await api.terminals.list()).map(({ id }) => id), PATIENT)
    .toEqual(['programmer', 'uart3']);
  await send('uart3', 'ab');
  await holds('programmer', '<a><b>');
  await holds(
    await api.terminals.open({ kind: 'emulator', boardName: MAIN_BOARD, line: 'uart1' }),
    'Flyport starting',
  );
  expect(await terminalText(api, 'uart3')).toBe('three');
});

test('a terminal on a forward of any free port follows it from run to run', async () => {
  const { api, info, send, holds, becomes } = await start({
    'flyport.json': '{ "board": "ethernet" }',
    'taskFlyport.c': `#include "taskFlyport.h"
void FlyportTask() {
    char text[20];
    BYTE socket = UDPServerOpen("5000");
    TCPServerOpen("5001");
    while (1) {
        int length = UDPRxLen(socket) ? UDPRead(socket, text, sizeof text) : 0;
        if (length > 0) UDPWrite(socket, (BYTE *)text, length);
        vTaskDelay(1);
    }
}`,
  });
  const forwards = [
    { protocol: 'udp', hostPort: 0, boardPort: 5000 },
    { protocol: 'tcp', hostPort: 0, boardPort: 5001 },
  ] as const;
  await api.network.change({ boardName: MAIN_BOARD, changes: { forwards: [...forwards] } });
  async function run() {
    await api.run.start();
    const status = async () => (await api.network.state({ boardName: MAIN_BOARD })).status;
    await expect.poll(status, PATIENT).toHaveProperty('address.board');
    return (await status()).forwards.map(({ openPort }) => openPort);
  }
  const [udpPort, tcpPort] = await run();
  const udp = await api.terminals.open({ kind: 'udp', host, port: udpPort });
  const tcp = await api.terminals.open({ kind: 'tcp', host, port: tcpPort });
  await send(udp, 'one');
  await holds(udp, 'one');

  await api.run.stop();
  await becomes(udp, 'waiting');
  await becomes(tcp, 'closed');
  await expect(send(udp, 'lost')).rejects.toThrow(/Nothing was sent.*5000.*not forwarded now/);
  const reconnect = () => api.terminals.setConnected({ id: tcp, isConnected: true });
  await expect(reconnect()).rejects.toThrow('not forwarded now');

  const ports = await run();
  await becomes(udp, 'open');
  await send(udp, 'two');
  await holds(udp, 'onetwo');
  await reconnect();
  expect([(await info(udp)).target.port, (await info(tcp)).target.port]).toEqual(ports.slice(0, 2));
});

test('a log whose folder is moved or deleted goes on in a new file, with nothing missing', async () => {
  const { api, projectDirectory, info, send, holds } = await start();
  const peer = createSocket('udp4', (bytes, from) => peer.send(bytes, from.port, host));
  await once(peer.bind(0, host), 'listening');
  onTestFinished(() => void peer.close());
  const id = await api.terminals.open({ kind: 'udp', host, port: peer.address().port });
  await api.terminals.setLogging({ id, isLogging: true });
  const logs = join(projectDirectory, 'logs');
  renameSync(logs, `${logs}-old`);
  await send(id, 'one');
  await holds(id, 'The log was moved or deleted. It goes on in', 'event');
  await send(id, 'two');
  const { logPath } = await info(id);
  await expect.poll(() => readFileSync(logPath, 'utf8'), PATIENT).toBe('onetwo');

  rmSync(projectDirectory, { recursive: true });
  await holds(id, 'It has ended', 'event');
  expect([(await info(id)).logPath, existsSync(projectDirectory)]).toEqual([undefined, false]);
});

test('a plot does not outlast its project', async () => {
  const { api, info } = await start();
  await api.terminals.configure({ id: 'programmer', view: 'plot' });
  expect(await info('programmer')).toMatchObject({ view: 'plot' });
  await api.project.close();
  expect(await info('programmer')).toMatchObject({ view: 'text' });
});
