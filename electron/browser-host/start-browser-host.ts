import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { TOKEN_PARAMETER } from '../../shared/ipc/messages.ts';
import { RENDERER_DIR } from '../installation.ts';
import { MAX_FILE_BYTES } from '../project/files.ts';
import type { HostOptions } from '../services/host.ts';
import type { RunningJobs } from '../services/jobs-service.ts';
import { servePageFile } from '../services/page-files.ts';
import { startServices } from '../services/services.ts';
import { Guard } from './guard.ts';
import { LastPorts, listenOn, LOOPBACK } from './last-ports.ts';
import { servePageSocket } from './page-socket.ts';

/** Room for the largest file even if every byte of it becomes three in UTF-8. */
const MAX_MESSAGE_BYTES = 4 * MAX_FILE_BYTES;

export interface BrowserHostOptions extends Omit<HostOptions, 'desktop'> {
  /** Unless it is given, the last one or else any free one. */
  port?: number;
  pageDirectory?: string;
}

export interface BrowserHost {
  /** It holds the token, in the fragment, which a browser sends to no server. */
  url: string;
  jobs: RunningJobs;
  close(): Promise<void>;
}

export async function startBrowserHost(options: BrowserHostOptions = {}): Promise<BrowserHost> {
  const { port, pageDirectory = RENDERER_DIR } = options;
  // The bundle would otherwise load it for every command.
  const { WebSocketServer } = await import('ws');
  const services = await startServices(options);
  const server = createServer();
  const lastPorts = await LastPorts.load(options);
  const listening = port === undefined ? lastPorts.listen(server) : listenOn(server, port);
  const takenPort = await listening.catch(async (error: unknown) => {
    await services.dispose();
    throw error;
  });
  const guard = new Guard(`${LOOPBACK}:${takenPort}`);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });

  // The page's files are the same for everyone, so only the socket asks for the token.
  server.on('request', async (request: IncomingMessage, response: ServerResponse) => {
    const address = guard.addressOf(request);
    if (!address) return void response.writeHead(403).end();
    if (request.method !== 'GET') return void response.writeHead(405, { Allow: 'GET' }).end();
    const origins = { socket: `ws://${guard.host}`, preview: services.previewOrigin };
    const file = await servePageFile(pageDirectory, address.pathname, origins);
    response.writeHead(file.status, file.headers).end(file.body);
  });

  server.on('upgrade', (request, connection, head) => {
    if (guard.admitsSocket(request)) {
      sockets.handleUpgrade(request, connection, head, (page) => servePageSocket(page, services));
    } else {
      connection.on('error', () => connection.destroy());
      connection.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () =>
        connection.destroy(),
      );
    }
  });

  if (port === undefined) await lastPorts.remember(takenPort);
  return {
    url: `${guard.origin}/#${TOKEN_PARAMETER}=${guard.token}`,
    jobs: services.jobs,
    async close() {
      sockets.clients.forEach((socket) => socket.terminate());
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await Promise.all([closed, services.dispose()]);
    },
  };
}
