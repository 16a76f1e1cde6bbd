import type { WebSocket } from 'ws';
import { decodeMessage, encodeMessage } from '../../shared/ipc/codec.ts';
import type { HostMessage } from '../../shared/ipc/messages.ts';
import type { Services } from '../services/services.ts';

/** A page this far behind is dropped. It reconnects and asks for the state as it then is. */
const MAX_BACKLOG_BYTES = 32 * 1024 * 1024;
const CLOSE_BAD_MESSAGE = 1007;

export function servePageSocket(socket: WebSocket, services: Services): void {
  function send(message: HostMessage): void {
    if (socket.bufferedAmount > MAX_BACKLOG_BYTES) socket.terminate();
    else socket.send(encodeMessage(message));
  }

  async function receive(bytes: Buffer): Promise<void> {
    const reply = await services.answer(decodeMessage(bytes));
    if (reply) send(reply);
    else socket.close(CLOSE_BAD_MESSAGE);
  }

  socket.on('message', (bytes: Buffer) => {
    receive(bytes).catch(() => socket.close(CLOSE_BAD_MESSAGE));
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', services.subscribe(send));
}
