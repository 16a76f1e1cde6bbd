/** The emulator's worker as the product runs it: the bundle, whose speed differs from the sources'. */
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { Worker } from 'node:worker_threads';
import { EmulatorClient } from '../../electron/emulator/host/emulator-client.ts';
import { bundlePath } from '../../electron/installation.ts';
import { parseHostMapping } from '../../shared/network/lan-settings.ts';

export const WORKER_FILE = bundlePath('emulatorWorker');

export function createEmulator() {
  return new EmulatorClient(() => new Worker(WORKER_FILE, { execArgv: [] }));
}

/** A server that counts what it is sent. With `hosts`, firmware finds it at sink.test:9. */
export async function startSink() {
  const server = createServer((socket) => {
    socket.on('data', ({ length }) => (sink.bytes += length)).on('error', () => socket.destroy());
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const { port } = server.address() as AddressInfo;
  const sink = { bytes: 0, hosts: [parseHostMapping(`sink.test:9=127.0.0.1:${port}`)] };
  return sink;
}
