/** A board on the LAN that makes the calls of the mail, FTP and time clients when a test asks. */
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import type { BoardId } from '../../shared/boards/board-id.ts';
import { attachNetwork, type NetworkOptions, type TestNetwork } from '../support/network.ts';
import { forward, remote } from './remote.ts';

export const CLIENT_BOARDS = ['wifi', 'ethernet'] as const;

const calls = {
  ...forward(
    'receive(a, b)',
    'join()',
    'finishMail()',
    'awaitConnection(a)',
    'hash(TEXT(a), b, c, TEXT(d))',
    'SNTPGetUTCSeconds()',
    'SMTPStart()',
    'SMTPSetServer(a, TEXT(b))',
    'SMTPSetMsg(a, TEXT(b))',
    'SMTPSend()',
    'SMTPBusy()',
    'SMTPStop()',
    'SMTPReport()',
    'FTPConnect(&ftp, TEXT(a), TEXT(b), TEXT(c), TEXT(d))',
    'FTPSendCmd(ftp, TEXT(a), TEXT(b), c)',
    'FTPFileCheck(ftp, TEXT(a))',
    'FTPFileSize(ftp, TEXT(a))',
    'FTPStore(ftp, TEXT(a), TEXT(b))',
    'FTPAppend(ftp, TEXT(a), TEXT(b))',
    'FTPStreamOpen(ftp, TEXT(a), TEXT(b))',
    'FTPStreamWrite(TEXT(a), b)',
    'FTPStreamRead(TEXT(a), b, c)',
    'FTPStreamClose()',
    'FTPStreamStat()',
    'FTPClientOpen(TEXT(a), TEXT(b))',
    'FTPClientPasv(a, TEXT(b))',
    'FTPisConn(a)',
    'FTPRxLen(a)',
    'FTPRead(a, TEXT(b), c)',
    'FTPWrite(a, (BYTE *)TEXT(b), c)',
    'FTPClose(a)',
    'FTPAnswer(a, TEXT(b))',
    'FTPRxFlush(a, b)',
    'FTPRxRead(a, b, TEXT(c), d)',
  ),
  ftpSocket: 'ftp',
};

const settings = { services: { sntp: true }, uart: { bufferSize: 1500 } };
const starters = new Map(
  CLIENT_BOARDS.map((board) => [
    board as BoardId,
    remote({ calls, program: 'clients.c', board, settings }),
  ]),
);

type Argument = number | string | Uint8Array;

export async function startClient(
  boardId: BoardId,
  options?: NetworkOptions,
  beforeJoining?: (net: TestNetwork) => unknown,
) {
  const board = await starters.get(boardId)!();
  const net = attachNetwork(board, options);
  const slots = board.firmware.debugInfo.symbols.find(({ name }) => name === 'slots')!;
  let used = 0;

  async function finish(maxMs = 60_000) {
    await net.until('result=', maxMs);
    return Number(await net.until('\n'));
  }

  /** Gives the offset of a copy in the board's RAM, which lasts until the slots have gone round. */
  async function store(value: string | Uint8Array) {
    const bytes = Buffer.concat([Buffer.from(value), Buffer.of(0)]);
    if (used + bytes.length > slots.ramBytes) used = 0;
    const offset = used;
    used += bytes.length;
    board.begin('receive', offset, bytes.length);
    board.send(bytes);
    await finish();
    return offset;
  }

  async function call(name: keyof typeof calls, ...values: Argument[]) {
    const numbers: number[] = [];
    for (const value of values)
      numbers.push(typeof value === 'number' ? value : await store(value));
    board.begin(name, ...numbers);
    return finish();
  }

  /** Room for a call to write in, filled with `#`. */
  async function buffer(size: number) {
    const at = await store('#'.repeat(size));
    const bytes = () =>
      Buffer.from(board.processor.data.subarray(slots.address + at).slice(0, size));
    return { at, bytes, text: () => bytes().toString().split('\0')[0] };
  }

  const dropLink = () => net.change({ cablePlugged: false, accessPointOn: false });
  beforeJoining?.(net);
  await call('join');
  return { board, net, call, buffer, dropLink };
}

export type Client = Awaited<ReturnType<typeof startClient>>;

/** Gives the port of a server on 127.0.0.1, which lasts as long as the test. */
export async function serve(onClient: (socket: Socket) => void) {
  const sockets: Socket[] = [];
  const server = createServer((socket) => {
    sockets.push(socket.on('error', () => undefined));
    onClient(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    sockets.forEach((socket) => socket.destroy());
    server.close();
  });
  return (server.address() as AddressInfo).port;
}

/** For what real servers do not do on request. `answer` gives the reply to a line, or nothing. */
export function serveLines(
  greeting: string,
  answer: (line: string, socket: Socket) => string | undefined,
) {
  return serve((socket) => {
    socket.write(`${greeting}\r\n`);
    const lines = createInterface(socket).on('error', () => undefined);
    lines.on('line', (line) => {
      const reply = answer(line, socket);
      if (reply) socket.write(`${reply}\r\n`);
    });
  });
}
