import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { contentSecurityPolicy, type PageOrigins } from '../../shared/ipc/content-policy.ts';
import { resolveInside } from './confinement.ts';

const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
};

export interface PageResponse {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer> | string;
}

/** Answers a request for one of the built renderer's files, the same way under either host. */
export async function servePageFile(
  pageDirectory: string,
  urlPath: string,
  origins: PageOrigins,
): Promise<PageResponse> {
  const headers = {
    'Content-Security-Policy': contentSecurityPolicy(origins),
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'no-referrer',
    'X-Content-Type-Options': 'nosniff',
  };
  try {
    const name = decodeURIComponent(urlPath.slice(1)) || 'index.html';
    const body = await readFile(await resolveInside(pageDirectory, name));
    const type = CONTENT_TYPES[path.extname(name)] ?? 'application/octet-stream';
    return { status: 200, headers: { ...headers, 'Content-Type': type }, body };
  } catch {
    return {
      status: 404,
      headers: { ...headers, 'Content-Type': 'text/plain' },
      body: 'Not found',
    };
  }
}
