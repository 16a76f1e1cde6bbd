import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { BoardId } from '../../shared/boards/board-id.ts';
import { startFtpServer } from '../support/ftp-server.ts';
import { CLIENT_BOARDS, serve, serveLines, startClient } from './clients.ts';

const ERRORS = {
  notCreated: -1,
  serverNotFound: -2,
  wrongAnswer: -3,
  wrongLogin: -4,
  timeout: -5,
  invalidOperation: -6,
  noData: -7,
  notConnected: -10,
  disconnected: -11,
  fileError: -12,
  notSent: -13,
  notConfirmed: -14,
  notFound: -15,
};
const STREAM = { closed: 0, reading: 1, writing: 2, atEnd: 3 };
const [NULL, INVALID_SOCKET] = [-1, 0xfe];
const ACCOUNT = ['ftp.test', '21', 'flyport', 'secret'];
/** Every byte value, and so the line ends that text mode would alter. */
const BYTES = Buffer.from(Array.from({ length: 1000 }, (_, index) => (index * 7) % 256));

async function withRealServer(board: BoardId) {
  const { folder, address } = await startFtpServer();
  const client = await startClient(board, { hosts: { 'ftp.test:21': address } });
  return { ...client, path: (name: string) => join(folder, name) };
}

/** A server that agrees to everything, except where `replies` says otherwise for a command. */
async function withScriptedServer(board: BoardId) {
  const data: { socket?: Socket } = {};
  const dataPort = await serve((socket) => (data.socket = socket));
  const replies: Record<string, string | ((socket: Socket) => string | undefined)> = {
    USER: '230-Welcome\r\n230-\r\n 200 is no code here\r\n226 nor here\r\n230 Go on',
    PASV: `227 Passive 10,9,8,7,${dataPort >> 8},${dataPort & 255}`,
  };
  const port = await serveLines('220 Ready', (line, socket) => {
    const reply = replies[line.split(' ')[0]] ?? '200 Fine';
    return typeof reply === 'string' ? reply : reply(socket);
  });
  const client = await startClient(board, { hosts: { 'ftp.test:21': `127.0.0.1:${port}` } });
  expect(await client.call('FTPConnect', ...ACCOUNT)).toBe(0);
  return { ...client, replies, data };
}

describe.each(CLIENT_BOARDS)('FTP from the %s board', (board) => {
  it('stores, appends to, measures and deletes a file', async () => {
    const { call, buffer, path } = await withRealServer(board);
    expect(await call('FTPConnect', ...ACCOUNT)).toBe(0);
    expect(await call('FTPConnect', 'other.test', '1', '', '')).toBe(0);
    const text = 'A line\n'.repeat(100);
    expect(await call('FTPStore', 'my lög.txt', text)).toBe(0);
    expect(await call('FTPAppend', 'my lög.txt', 'more\r\n')).toBe(0);
    expect(readFileSync(path('my lög.txt'), 'utf8')).toBe(`${text}more\r\n`);
    expect(await call('FTPFileCheck', 'my lög.txt')).toBe(0);
    expect(await call('FTPFileSize', 'my lög.txt')).toBe(706);
    expect(await call('FTPFileCheck', 'x\r\nDELE my lög.txt')).toBe(ERRORS.notSent);

    const reply = await buffer(12);
    expect(await call('FTPSendCmd', 'HELP', reply.at, 10)).toBe(214);
    expect(reply.bytes().toString()).toBe('-The foll\0##');
    expect(await call('FTPSendCmd', 'DELE my lög.txt', NULL, 0)).toBe(250);
    expect(existsSync(path('my lög.txt'))).toBe(false);
  });

  it('streams bytes of every value both ways', async () => {
    const { call, buffer, path } = await withRealServer(board);
    await call('FTPConnect', ...ACCOUNT);
    expect(await call('FTPStreamWrite', 'x', 1)).toBe(ERRORS.noData);
    for (const mode of ['STOR ', 'APPE ']) {
      expect(await call('FTPStreamOpen', 'data.bin', mode)).toBe(0);
      expect(await call('FTPStreamStat')).toBe(STREAM.writing);
      expect(await call('FTPStreamOpen', 'other.bin', mode)).toBe(ERRORS.invalidOperation);
      expect(await call('FTPStreamRead', 'x', 1, 1)).toBe(ERRORS.invalidOperation);
      expect(await call('FTPStreamWrite', BYTES, BYTES.length)).toBe(BYTES.length);
      await call('FTPStreamClose');
    }
    const whole = Buffer.concat([BYTES, BYTES]);
    expect(readFileSync(path('data.bin'))).toEqual(whole);

    expect(await call('FTPStreamOpen', 'data.bin', 'RETR ')).toBe(0);
    expect(await call('FTPStreamWrite', 'x', 1)).toBe(ERRORS.invalidOperation);
    const piece = await buffer(701);
    const pieces: Buffer[] = [];
    while ((await call('FTPStreamStat')) === STREAM.reading) {
      const count = await call('FTPStreamRead', piece.at, 700, 20);
      expect(piece.bytes()[count]).toBe(0);
      pieces.push(piece.bytes().subarray(0, count));
    }
    expect(Buffer.concat(pieces)).toEqual(whole);
    expect(await call('FTPStreamStat')).toBe(STREAM.atEnd);
    await call('FTPStreamClose');

    // A stream that is given up leaves the next command its own reply.
    await call('FTPStreamOpen', 'data.bin', 'RETR ');
    await call('FTPStreamClose');
    expect(await call('FTPStreamStat')).toBe(STREAM.closed);
    expect(await call('FTPFileSize', 'data.bin')).toBe(2000);
  });

  it('lets a program speak the protocol itself', async () => {
    const { call, buffer, path } = await withRealServer(board);
    writeFileSync(path('note.txt'), 'Twelve bytes');
    const socket = await call('FTPClientOpen', 'ftp.test', '21');
    expect(await call('FTPConnect', ...ACCOUNT)).toBe(ERRORS.notCreated);
    await call('awaitConnection', socket);
    const text = await buffer(20);
    const say = async (line: string) => {
      expect(await call('FTPRxFlush', socket, 30)).toBe(0);
      expect(await call('FTPWrite', socket, `${line}\r\n`, line.length + 2)).toBe(line.length + 2);
      expect(await call('FTPAnswer', socket, text.at)).toBe(0);
      return text.text();
    };
    await call('FTPAnswer', socket, text.at);
    expect([await say('USER flyport'), await say('PASS secret')]).toEqual(['331', '230']);
    const data = await call('FTPClientPasv', socket, text.at);
    expect(text.text()).toMatch(/^\d+(\.\d+){3}$/);
    await call('awaitConnection', data);
    await call('FTPWrite', socket, 'RETR note.txt\r\n', 15);
    while ((await call('FTPRxLen', data)) < 12);
    await call('FTPRead', data, text.at, 12);
    expect(text.text()).toBe('Twelve bytes');
    await call('FTPClose', data);

    await call('FTPAnswer', socket, text.at);
    expect(await call('FTPRxRead', socket, 30, text.at, 6)).toBe(0);
    expect(text.bytes().toString()).toMatch(/^ Data\0 bytes/);
    await call('FTPRxFlush', socket, 30);
    expect(await call('FTPRxFlush', socket, 1)).toBe(1);
    expect(await call('FTPAnswer', socket, text.at)).toBe(1);
    await call('FTPClose', socket);
    expect(await call('FTPisConn', socket)).toBe(0);
  });

  it('tells of a refused login, a missing file, a closed folder and a dropped link', async () => {
    const { call, dropLink } = await withRealServer(board);
    expect(await call('FTPFileCheck', 'a')).toBe(ERRORS.notConnected);
    expect(await call('FTPConnect', 'nowhere.invalid', '21', '', '')).toBe(ERRORS.serverNotFound);
    expect(await call('FTPConnect', 'ftp.test', '21', 'flyport', 'no')).toBe(ERRORS.wrongLogin);
    expect(await call('ftpSocket')).toBe(INVALID_SOCKET);
    expect(await call('FTPConnect', 'ftp.test', '21', 'anonymous', NULL)).toBe(0);
    expect(await call('FTPFileCheck', 'a')).toBe(ERRORS.notFound);
    expect(await call('FTPFileSize', 'a')).toBe(ERRORS.notFound);
    expect(await call('FTPStreamOpen', 'a', 'RETR ')).toBe(ERRORS.notFound);
    expect(await call('FTPStore', 'a', 'text')).toBe(ERRORS.fileError);
    expect(await call('FTPStreamOpen', 'a', 'STOR ')).toBe(550);
    dropLink();
    expect(await call('FTPFileSize', 'a')).toBe(ERRORS.disconnected);
  });

  it('tells of a server that misbehaves', async () => {
    const { call, buffer, replies, data } = await withScriptedServer(board);
    expect(await call('FTPFileCheck', 'a')).toBe(200);
    for (const reply of ['200 Fine', '213 many', '213 99999999999', 'No code']) {
      replies.SIZE = reply;
      expect(await call('FTPFileSize', 'a')).toBe(ERRORS.wrongAnswer);
    }
    replies.STOR = '150 Go on\r\n552 Full';
    expect(await call('FTPStore', 'a', 'text')).toBe(ERRORS.notConfirmed);

    // With no size known the file ends with its connection; with one, that is a fault.
    const text = await buffer(20);
    replies.RETR = () => (data.socket!.end('short'), '150 Here\r\n226 Done');
    for (const [size, last] of [
      ['502 No', 0],
      ['213 9', ERRORS.noData],
    ] as const) {
      replies.SIZE = size;
      expect(await call('FTPStreamOpen', 'a', 'RETR ')).toBe(0);
      expect(await call('FTPStreamRead', text.at, 19, 20)).toBe(5);
      expect(await call('FTPStreamRead', text.at, 19, 20)).toBe(last);
      await call('FTPStreamClose');
    }

    replies.PASV = '227 (1,2,3,4,5)';
    expect(await call('FTPStore', 'a', 'text')).toBe(ERRORS.wrongAnswer);
    // Not in the form that the LAN's router follows, so the port stays out of reach.
    replies.PASV = '227-(1,2,3,4,0,26)\r\n227 End';
    expect(await call('FTPStore', 'a', 'text')).toBe(ERRORS.noData);
    replies.NOOP = () => undefined;
    expect(await call('FTPSendCmd', 'NOOP', NULL, 0)).toBe(ERRORS.timeout);
    replies.NOOP = (socket) => void socket.end();
    expect(await call('FTPSendCmd', 'NOOP', NULL, 0)).toBe(ERRORS.disconnected);
    replies.USER = '421 Too many users';
    expect(await call('FTPConnect', ...ACCOUNT)).toBe(421);
  });
});
