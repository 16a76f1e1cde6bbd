import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { connect } from 'node:net';
import { InputError } from '../../shared/diagnostic.ts';
import { describeSocketError, NO_ANSWER } from '../../shared/network/socket-error.ts';
import type { TerminalTarget } from '../../shared/terminals/terminal.ts';
import type { TerminalLink, LinkListeners } from './link.ts';

const CONNECT_TIMEOUT_MS = 10_000;
/** A board that loses power sends nothing to say so; keep-alive probes find out. */
const KEEP_ALIVE_MS = 5000;

function failure(what: string, error: unknown): InputError {
  return new InputError(`${what}: ${describeSocketError(error as Error)}.`);
}

export async function openTcpLink(
  { host, port }: Extract<TerminalTarget, { kind: 'tcp' }>,
  listeners: LinkListeners,
): Promise<TerminalLink> {
  const name = `${host}:${port}`;
  const socket = connect({ host, port, noDelay: true, timeout: CONNECT_TIMEOUT_MS });
  socket.on('timeout', () => socket.destroy(new Error(NO_ANSWER)));
  await once(socket, 'connect').catch((error: unknown) => {
    throw failure(`Cannot connect to ${name}`, error);
  });
  socket.setTimeout(0).setKeepAlive(true, KEEP_ALIVE_MS);

  let reason = `${name} closed the connection.`;
  socket.on('error', (error) => (reason = failure(`Lost ${name}`, error).message));
  socket.on('close', () => listeners.onStatus('closed', reason));
  socket.on('data', (bytes) => {
    const behind = listeners.onData(bytes);
    if (!behind) return;
    socket.pause();
    void behind.then(() => socket.resume());
  });
  listeners.onStatus('open');
  return {
    write: (bytes) =>
      new Promise((resolve, reject) =>
        socket.write(bytes, (error) =>
          error ? reject(failure(`Cannot send to ${name}`, error)) : resolve(),
        ),
      ),
    release: () => socket.destroy(),
  };
}

/** It hears any sender, as boards answer a broadcast from their own addresses. */
export async function openUdpLink(
  { host, port, localPort = 0 }: Extract<TerminalTarget, { kind: 'udp' }>,
  listeners: LinkListeners,
): Promise<TerminalLink> {
  const { address } = await lookup(host, { family: 4 }).catch((error: unknown) => {
    throw failure(`Cannot find ${host}`, error);
  });
  const isLoopback = address.startsWith('127.');
  const socket = createSocket('udp4');
  // Talking to this computer opens no port to the network.
  socket.bind(localPort, isLoopback ? '127.0.0.1' : undefined);
  await once(socket, 'listening').catch((error: unknown) => {
    socket.close();
    throw failure(`Cannot listen on UDP port ${localPort}`, error);
  });
  socket.setBroadcast(!isLoopback);

  let lastSender = `${address}:${port}`;
  socket.on('error', (error) => listeners.onEvent(failure(`${host}:${port}`, error).message));
  socket.on('message', (bytes, from) => {
    const sender = `${from.address}:${from.port}`;
    if (sender !== lastSender) listeners.onEvent(`From ${(lastSender = sender)}:`);
    void listeners.onData(bytes);
  });
  listeners.onStatus('open');
  return {
    write: (bytes) =>
      new Promise((resolve, reject) =>
        socket.send(bytes, port, address, (error) =>
          error ? reject(failure(`Cannot send to ${host}:${port}`, error)) : resolve(),
        ),
      ),
    release: () => new Promise<void>((closed) => socket.close(closed)),
  };
}
