import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { SOCKET_PATH, TOKEN_PARAMETER } from '../../shared/ipc/messages.ts';

/** Decides who may talk to the browser host: any local program or open web site can try. */
export class Guard {
  readonly token = randomBytes(32).toString('base64url');
  readonly origin: string;

  constructor(readonly host: string) {
    this.origin = `http://${host}`;
  }

  /** The request's address, unless a site has pointed its own name at 127.0.0.1 to get here. */
  addressOf({ headers, url = '' }: IncomingMessage): URL | undefined {
    if (headers.host !== this.host || !URL.canParse(url, this.origin)) return undefined;
    return new URL(url, this.origin);
  }

  admitsSocket(request: IncomingMessage): boolean {
    const address = this.addressOf(request);
    if (address?.pathname !== SOCKET_PATH || request.headers.origin !== this.origin) return false;
    const offered = Buffer.from(address.searchParams.get(TOKEN_PARAMETER) ?? '');
    const expected = Buffer.from(this.token);
    return offered.length === expected.length && timingSafeEqual(offered, expected);
  }
}
