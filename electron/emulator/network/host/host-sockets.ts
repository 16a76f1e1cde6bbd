import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { type EventEmitter, once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { describeSocketError } from '../../../../shared/network/socket-error.ts';
import { FORWARD_ADDRESS } from '../../../../shared/network/lan-settings.ts';
import type { DatagramListener, DatagramPort, Endpoint, OpenPort, Outside } from '../outside.ts';
import type { Stream } from '../stream.ts';
import { HostStream } from './host-stream.ts';

const MAX_CLIENTS_PER_PORT = 256;
const MAX_QUEUED_DATAGRAMS = 256;
/** How long the end of a run waits for peers to take what the board had sent. */
const CLOSE_TIMEOUT_MS = 500;

async function explained<Result>(promise: Promise<Result>): Promise<Result> {
  try {
    return await promise;
  } catch (error) {
    throw new Error(describeSocketError(error as Error), { cause: error });
  }
}

function closeSocket(socket: Socket): void {
  if (socket.connecting) return void socket.destroy(new Error('the run has ended'));
  socket.destroySoon();
  setTimeout(() => socket.destroy(), CLOSE_TIMEOUT_MS).unref();
}

/** The real sockets of one run. It opens only what the LAN asks for, and `close` ends them all. */
export class HostSockets implements Outside {
  private readonly closers = new Map<EventEmitter, () => void>();
  private isClosed = false;

  async lookUp(host: string): Promise<string> {
    return (await explained(lookup(host, { family: 4 }))).address;
  }

  async connect({ host, port }: Endpoint): Promise<Stream> {
    this.requireOpen();
    // A name such as localhost may stand for a server that listens on IPv6 alone.
    const socket = connect({ host, port, allowHalfOpen: true, autoSelectFamily: true });
    const stream = this.adopt(socket);
    await explained(once(socket, 'connect'));
    return stream;
  }

  async listen(port: number, accept: (stream: Stream, from: Endpoint) => void): Promise<OpenPort> {
    this.requireOpen();
    const server = createServer({ allowHalfOpen: true }, (socket) => {
      const from = { host: socket.remoteAddress ?? FORWARD_ADDRESS, port: socket.remotePort ?? 0 };
      accept(this.adopt(socket), from);
    });
    server.maxConnections = MAX_CLIENTS_PER_PORT;
    server.listen(port, FORWARD_ADDRESS);
    const close = await this.whenListening(server);
    return { port: (server.address() as AddressInfo).port, close };
  }

  async bind(
    port: number,
    scope: 'loopback' | 'network',
    hear: DatagramListener,
  ): Promise<DatagramPort> {
    this.requireOpen();
    const socket = createSocket('udp4');
    socket.bind(port, scope === 'loopback' ? FORWARD_ADDRESS : undefined);
    const close = await this.whenListening(socket);
    if (scope === 'network') socket.setBroadcast(true);
    socket.on('message', (data, from) => hear(data, { host: from.address, port: from.port }));
    const send = (data: Buffer, to: Endpoint): void => {
      const hasRoom = this.closers.has(socket) && socket.getSendQueueCount() < MAX_QUEUED_DATAGRAMS;
      if (hasRoom && to.port > 0) socket.send(data, to.port, to.host);
    };
    return { port: socket.address().port, send, close };
  }

  /** Resolves when every port is free again. */
  async close(): Promise<void> {
    this.isClosed = true;
    // A datagram is handed to the system a tick after it was sent.
    await new Promise(setImmediate);
    const closing = [...this.closers].map(
      ([resource, close]) =>
        new Promise((resolve) => {
          resource.once('close', resolve);
          close();
        }),
    );
    await Promise.all(closing);
  }

  private requireOpen(): void {
    if (this.isClosed) throw new Error('the run has ended');
  }

  private adopt(socket: Socket): Stream {
    this.closers.set(socket, () => closeSocket(socket));
    socket.once('close', () => this.closers.delete(socket));
    return new HostStream(socket);
  }

  /** Gives the function that closes it, which may be called twice. */
  private async whenListening(resource: EventEmitter & { close(): void }): Promise<() => void> {
    // Later errors concern one datagram or one client, as a real network may lose either.
    resource.on('error', () => undefined);
    try {
      await explained(once(resource, 'listening'));
      this.requireOpen();
    } catch (error) {
      resource.close();
      throw error;
    }
    const close = (): void => {
      if (this.closers.delete(resource)) resource.close();
    };
    this.closers.set(resource, close);
    return close;
  }
}
