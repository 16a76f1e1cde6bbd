import { connect } from 'node:net';
import { gunzipSync } from 'node:zlib';
import type { Firmware } from './firmware.ts';
import { startBoard, type TestBoard } from './firmware.ts';
import { TestNetwork } from './network.ts';

export interface Reply {
  /** 0 if the connection ended without one. */
  status: number;
  /** By name in lower case. Repeated ones are joined with ` | `. */
  headers: Record<string, string>;
  /** Unpacked. */
  bytes: Buffer;
  text: string;
}

function parseReply(raw: Buffer): Reply {
  const headEnd = raw.indexOf('\r\n\r\n');
  const [statusLine, ...lines] = raw.toString('latin1', 0, Math.max(headEnd, 0)).split('\r\n');
  const headers: Record<string, string> = {};
  for (const line of lines) {
    const [, name, value] = /^([\w-]+): (.*)$/.exec(line)!;
    const key = name.toLowerCase();
    headers[key] = key in headers ? `${headers[key]} | ${value}` : value;
  }
  const body = raw.subarray(headEnd + 4);
  const bytes = headers['content-encoding'] && body.length > 0 ? gunzipSync(body) : body;
  return { status: Number(statusLine.split(' ')[1] ?? 0), headers, bytes, text: bytes.toString() };
}

/** A board's web server, reached through a real socket with requests written out in full. */
export class WebClient {
  private constructor(
    readonly network: TestNetwork,
    readonly port: number,
  ) {}

  /** The caller closes `network`. */
  static async start(firmware: Firmware, boardPort = 80, board: TestBoard = startBoard(firmware)) {
    const network = new TestNetwork(board);
    await network.untilOnline();
    return new WebClient(network, await network.forward(boardPort));
  }

  /** `reply` settles when the board closes, for which it must be running. */
  open() {
    const socket = connect(this.port, '127.0.0.1').setNoDelay();
    const chunks: Buffer[] = [];
    socket.on('data', (chunk) => chunks.push(chunk)).on('error', () => undefined);
    const closed = new Promise((resolve) => socket.on('close', resolve));
    return { socket, reply: closed.then(() => parseReply(Buffer.concat(chunks))) };
  }

  send(request: string | Uint8Array, { halfClose = false } = {}) {
    const { socket, reply } = this.open();
    socket.write(typeof request === 'string' ? Buffer.from(request, 'latin1') : request);
    if (halfClose) socket.end();
    return reply;
  }

  ask(...request: Parameters<WebClient['send']>) {
    return this.network.during(this.send(...request));
  }

  get(target: string, ...headers: string[]) {
    return this.ask(requestText(`GET ${target}`, headers));
  }

  post(target: string, body: string, ...headers: string[]) {
    return this.ask(
      requestText(`POST ${target}`, [`Content-Length: ${body.length}`, ...headers]) + body,
    );
  }
}

export function requestText(methodAndTarget: string, headers: string[] = []) {
  return [`${methodAndTarget} HTTP/1.1`, 'Host: board', ...headers, '', ''].join('\r\n');
}

export function basicLogin(credentials: string) {
  return `Authorization: Basic ${btoa(credentials)}`;
}
