/** A site and the web server's settings as generated sources. */
import type { HttpSettings } from '../../shared/settings/http.ts';
import type { Settings } from '../../shared/settings/settings.ts';
import { EXTERNAL_PAGES_END, EXTERNAL_PAGES_START } from '../../shared/web-pages.ts';
import { generatedFile, hex, table } from '../project/generated/c-text.ts';
import { writeImage } from './mpfs.ts';
import type { Site } from './site.ts';
import { variableMarks } from './variable-marks.ts';
import { parseEntry } from './variables.ts';

export const DISPATCHER_SOURCE = 'flyport-http-print.c';
const LINKED_IMAGE = 'flyport-pages.bin';

export type SiteContent = Pick<Site, 'imageFiles' | 'variables' | 'retired'>;
export const NO_PAGES: SiteContent = { imageFiles: [], variables: [], retired: [] };

function settingsSource({ http, tcp }: Settings): string {
  const isExternal = http.storage === 'external';
  return generatedFile("The web server's settings.", [
    `#define HTTP_MAX_DATA_LEN ${http.dataBytes}`,
    '#include "http/server.h"',
    `static HTTP_CONN requests[${tcp.http.count}];`,
    `HttpConnection flyportHttpConnections[${tcp.http.count}];`,
    table('const HttpSettings flyportHttpSettings', [
      `.port = ${http.port}`,
      `.connectionCount = ${tcp.http.count}`,
      `.defaultFile = "${http.defaultFile}"`,
      `.acceptsPost = ${http.post}`,
      `.authenticates = ${http.authentication}`,
      `.usesCookies = ${http.cookies}`,
      `.dataBytes = HTTP_MAX_DATA_LEN`,
      '.requests = requests',
      '.requestBytes = sizeof requests[0]',
      `.readPages = ${isExternal ? 'flyportReadExternalPages' : 'flyportReadLinkedPages'}`,
      ...(isExternal
        ? [
            `.externalStart = ${hex(EXTERNAL_PAGES_START)}`,
            `.externalEnd = ${hex(EXTERNAL_PAGES_END)}`,
          ]
        : []),
      ...(isExternal && http.upload ? ['.upload = &flyportHttpUpload'] : []),
    ]),
  ]);
}

/** An entry holds only letters, digits and a few harmless marks, so it can stand in C as it is. */
function statementOf(entry: string): string {
  const variable = parseEntry(entry);
  if (variable?.kind === 'include') return `HTTPIncFile((ROM BYTE *)"${variable.path}")`;
  if (variable?.kind !== 'callback') return 'HTTPPrint_()';
  // Pages may call one function with different numbers of arguments, so each call has its own type.
  const types = variable.arguments.map(() => 'WORD').join(', ');
  const callee = types ? `((void (*)(${types}))${variable.callback})` : variable.callback;
  return `${callee}(${variable.arguments.join(', ')})`;
}

function dispatcherSource({ variables, retired }: SiteContent, http: HttpSettings): string {
  const cases = [...variables, ...(http.storage === 'external' ? retired : [])].sort(
    (a, b) => a.id - b.id,
  );
  const callbacks = cases.flatMap(({ entry }) => {
    const variable = parseEntry(entry);
    return variable?.kind === 'callback' ? [variable.callback] : [];
  });
  return generatedFile('Calls the callback of each variable of the web pages.', [
    '#include "TCPIP Stack/TCPIP.h"',
    ...[...new Set(callbacks)].map((name) => `void ${name}(void);`),
    `const char flyportHttpVariableMarks[] = "${variableMarks(cases)}";`,
    'void HTTPPrint(DWORD callbackID)',
    '{',
    '    switch (callbackID) {',
    ...cases.map(({ entry, id }) => `    case ${id}: ${statementOf(entry)}; break;`),
    '    default: TCPPutString(sktHTTP, (BYTE *)"!DEF");',
    '    }',
    '}',
  ]);
}

/** The id of the variable that a line of the dispatcher serves. */
export function idAtLine(dispatcher: Uint8Array, line: number): number | undefined {
  const match = /^ +case (\d+):/.exec(Buffer.from(dispatcher).toString().split('\n')[line - 1]);
  return match ? Number(match[1]) : undefined;
}

const IMAGE_SOURCE = generatedFile('The web pages, three bytes to a word of program memory.', [
  '    .section .prog.webPages, code',
  '    .global _flyportLinkedPages',
  '_flyportLinkedPages:',
  `    .pincbin "${LINKED_IMAGE}"`,
]);

export function siteSources(site: SiteContent, settings: Settings): Map<string, Uint8Array> {
  const { http } = settings;
  const sources = new Map<string, Uint8Array>([
    ['flyport-http.c', Buffer.from(settingsSource(settings))],
    [DISPATCHER_SOURCE, Buffer.from(dispatcherSource(site, http))],
  ]);
  if (http.storage === 'program') {
    // The server has no use for the files' times, and without them equal pages give equal firmware.
    sources.set(LINKED_IMAGE, writeImage(site.imageFiles.map((file) => ({ ...file, time: 0 }))));
    sources.set('flyport-pages.s', Buffer.from(IMAGE_SOURCE));
  }
  return sources;
}
