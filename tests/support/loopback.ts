import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** Real peers on 127.0.0.1, closed when the test ends. */

function watch(socket: Socket) {
  const peer = { socket, data: Buffer.alloc(0), hasEnded: false, isClosed: false, error: '' };
  socket.on('data', (bytes) => (peer.data = Buffer.concat([peer.data, bytes])));
  socket.on('end', () => (peer.hasEnded = true));
  socket.on('close', () => (peer.isClosed = true));
  socket.on('error', ({ code }: NodeJS.ErrnoException) => (peer.error = code!));
  return peer;
}

export function tcpClient(port: number) {
  const socket = connect({ host: '127.0.0.1', port, allowHalfOpen: true });
  onTestFinished(() => void socket.destroy());
  return watch(socket);
}

export async function tcpServer(serve?: (socket: Socket) => unknown) {
  const clients: ReturnType<typeof watch>[] = [];
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    clients.push(watch(socket));
    serve?.(socket);
  });
  const close = () => {
    clients.forEach(({ socket }) => socket.destroy());
    server.close();
  };
  onTestFinished(close);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: (server.address() as AddressInfo).port, clients, close };
}

export async function udpPeer() {
  const socket = createSocket('udp4');
  onTestFinished(() => void socket.close());
  const heard: { text: string; port: number }[] = [];
  socket.on('message', (data, { port }) => heard.push({ text: data.toString(), port }));
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  const send = (data: string | Buffer, port: number) => socket.send(data, port, '127.0.0.1');
  return { port: socket.address().port, heard, send };
}
