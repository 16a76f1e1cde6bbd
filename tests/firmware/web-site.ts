import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { BoardId } from '../../shared/boards/board-id.ts';
import type { PartialSettings } from '../../shared/settings/settings.ts';
import { buildFirmware } from '../support/firmware.ts';

/** Bytes that do not compress, the same each time. */
export function noise(length: number) {
  return createHash('shake256', { outputLength: length }).digest();
}

export const LOGIN = 'ann:a:long pass phrase of 30 chars';
export const LONG_TEXT = Array.from({ length: 500 }, (_, index) => `row ${index}\n`).join('');
export const OLD_PAGE = Buffer.from('caf\xe9\r\n\0\xff ~sum(1,2)~\rend\n', 'latin1');

/** The pages that go with programs/web.c. */
export const PAGES: Record<string, string | Uint8Array> = {
  'index.htm': 'home',
  'log.cgi': '~log~',
  'hand.cgi': '~log~',
  'data.cgi': '~data~',
  'variables.htm': '~sum(2, 3)~~sum(40000,p4)~ ~~ ~unknown~ ~inc:parts/short.htm~.',
  'long.htm': '<~lines(200)~|~fill~|~file~|~inc:parts/long.txt~>',
  'old.htm': OLD_PAGE,
  'parts/short.htm': 'a'.repeat(50),
  'parts/long.txt': LONG_TEXT,
  'docs/index.html': 'docs',
  'caps/INDEX.HTM': 'capitals',
  'protect/index.htm': 'secret ~level~',
  'my café.txt': 'accents',
  'c++.txt': 'plus',
  'empty.txt': '',
  'noise.bin': noise(5000),
  'app.min.js': 'let a = ~~b;'.repeat(100),
  'a.json': '{}',
  'a.svg': '<svg/>',
  'A.ICO': 'icon',
  htm: 'no extension',
};

export function buildWebFirmware(board: BoardId, settings: PartialSettings = {}, pages = PAGES) {
  const files = Object.entries(pages).map(([name, content]) => [`Web pages/${name}`, content]);
  return buildFirmware({
    board,
    settings: { services: { http: true }, ...settings },
    files: {
      'web.c': readFileSync(new URL('programs/web.c', import.meta.url)),
      ...Object.fromEntries(files),
    },
  });
}
