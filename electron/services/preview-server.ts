import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream';
import { FORWARD_ADDRESS } from '../../shared/network/lan-settings.ts';
import type { DocFile } from './doc-pages.ts';
import { PageLoads } from './page-loads.ts';

/**
 * A page from firmware may load from its own board and from nowhere else: not from the IDE, the
 * PC's other services or the Internet.
 */
const PAGE_POLICY = [
  "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:",
  "form-action 'self'",
  'sandbox allow-scripts allow-same-origin allow-forms allow-modals',
].join('; ');

const OWN_HEADERS = {
  'content-security-policy': PAGE_POLICY,
  // The next run may have other pages under the same names.
  'cache-control': 'no-store',
};

/** A project's description runs no script, and shares no origin with the board's pages. */
const DOC_HEADERS = {
  ...OWN_HEADERS,
  'content-security-policy': "default-src 'self' 'unsafe-inline' data:; sandbox",
  'x-content-type-options': 'nosniff',
};

type ReadDoc = (path: string) => Promise<DocFile | undefined>;

export interface PreviewServer {
  /** Ends in `/`. It cannot be guessed, so the board's pages cannot read what is below it. */
  docUrl: string;
  /** The only origin that the window may show in a frame. */
  origin: string;
  /** The page of the board that the frame has loaded since the previous call, if any. */
  takeLoadedPath(): string | undefined;
  close(): Promise<void>;
}

function refuse(response: ServerResponse, status: number, text: string): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(status, { ...OWN_HEADERS, 'content-type': 'text/plain' }).end(text);
}

function relay(asked: IncomingMessage, response: ServerResponse, port: number): void {
  const { method, url: path, rawHeaders: headers } = asked;
  const fail = (): void => refuse(response, 502, 'The board did not answer.');
  const onward = request({ host: FORWARD_ADDRESS, port, method, path, headers, agent: false });
  onward.on('error', fail).on('response', (reply) => {
    const { statusCode = 0 } = reply;
    if (statusCode < 200) return fail();
    response.writeHead(statusCode, { ...reply.headers, ...OWN_HEADERS });
    pipeline(reply, response, () => undefined);
  });
  response.on('close', () => onward.destroy());
  asked.pipe(onward);
}

async function serveDoc(read: ReadDoc, target: string, response: ServerResponse): Promise<void> {
  const file = await Promise.resolve()
    .then(() => read(decodeURIComponent(target.split('?')[0])))
    .catch(() => undefined);
  if (!file) refuse(response, 404, 'The Doc folder has no such file.');
  else response.writeHead(200, { ...DOC_HEADERS, 'content-type': file.type }).end(file.bytes);
}

/**
 * Shows the emulated board under an origin that is known before the window loads, so that the
 * window's content policy can name it. `boardPort` gives the forwarded port, while there is one.
 */
export async function startPreviewServer(
  boardPort: () => number | undefined,
  readDoc: ReadDoc,
): Promise<PreviewServer> {
  const server = createServer();
  await once(server.listen(0, FORWARD_ADDRESS).unref(), 'listening');
  const host = `${FORWARD_ADDRESS}:${(server.address() as AddressInfo).port}`;
  const docPath = `/${randomUUID()}/`;
  const loads = new PageLoads();
  server.on('request', (asked: IncomingMessage, response: ServerResponse) => {
    const port = boardPort();
    // A site may point its own name at this address, and a service worker would outlive the run.
    if (asked.headers.host !== host || asked.headers['service-worker'])
      refuse(response, 403, 'Forbidden');
    else if (asked.url?.startsWith(docPath))
      void serveDoc(readDoc, asked.url.slice(docPath.length), response);
    else if (port === undefined) refuse(response, 503, 'The board is not running.');
    else {
      loads.note(asked);
      relay(asked, response, port);
    }
  });
  return {
    origin: `http://${host}`,
    docUrl: `http://${host}${docPath}`,
    takeLoadedPath: () => loads.takePath(),
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
