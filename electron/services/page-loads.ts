import type { IncomingMessage } from 'node:http';

/** Far more frames than a board's page has. */
const MAX_LOADS = 50;

/**
 * The window cannot ask a frame of another origin where it is. So the pages that the frame asks for
 * are noted on their way to the board.
 */
export class PageLoads {
  private loads: { path: string; fromPath?: string }[] = [];

  note({ url: path = '/', headers }: IncomingMessage): void {
    if (headers['sec-fetch-dest'] !== 'iframe') return;
    const { referer = '' } = headers;
    const from = URL.canParse(referer) ? new URL(referer) : undefined;
    const fromPath = from && from.host === headers.host ? from.pathname + from.search : undefined;
    this.loads = [...this.loads, { path, fromPath }].slice(-MAX_LOADS);
  }

  /**
   * The page that was loaded last, since the previous call. Frames within that page are asked for
   * after it, and name it as their referrer.
   */
  takePath(): string | undefined {
    const loads = this.loads.splice(0);
    if (loads.length === 0) return undefined;
    return loads.reduceRight((page, earlier) => (earlier.path === page.fromPath ? earlier : page))
      .path;
  }
}
