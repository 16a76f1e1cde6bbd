/** What is wrong with a site, or is likely to surprise its author. */
import type { Diagnostic } from '../../shared/diagnostic.ts';
import type { HttpSettings } from '../../shared/settings/http.ts';
import { CALLBACKS_FILE, type SiteVariable, STORAGE_NAMES } from '../../shared/web-pages.ts';
import { formatBytes } from '../toolchain/linker/overflow.ts';
import { callbackSignature, type WebCode } from './callbacks.ts';
import { type WebPage, pagePath, type Site } from './site.ts';
import {
  findMalformedVariables,
  findVariables,
  isScanned,
  parseEntry,
  SCANNED_KINDS,
} from './variables.ts';

const LARGEST_FILES_SHOWN = 5;
/** The server tries this for a folder that lacks http.defaultFile. */
const SECOND_DEFAULT_FILE = 'index.html';
/** Any other text, scripts above all, may hold tildes for reasons of its own. */
const PAGE_LIKE = /\.(html?|cgi|xml|inc|json)$/i;
const TEXT = /\.(html?|cgi|xml|inc|json|js|css|txt|svg)$/i;

export function missingCallbackError({ entry, uses }: SiteVariable): Diagnostic {
  return {
    ...uses[0],
    severity: 'error',
    message: `~${entry}~ has no callback: define ${callbackSignature(entry)} in ${CALLBACKS_FILE}`,
  };
}

export function unservedVariableWarning(variable: SiteVariable): Diagnostic {
  const { message, ...place } = missingCallbackError(variable);
  const outcome = 'HTTPPrint.h left it out too, so the page shows !DEF there, as it did before';
  return { ...place, severity: 'warning', message: `${message}. ${outcome}` };
}

export function overflowError(
  site: Site,
  storage: HttpSettings['storage'],
  roomBytes: number,
): Diagnostic {
  const largest = [...site.files]
    .sort((a, b) => b.storedBytes - a.storedBytes)
    .slice(0, LARGEST_FILES_SHOWN)
    .map(({ name, storedBytes }) => `${name} ${formatBytes(storedBytes)}`);
  return {
    file: site.origin?.path,
    severity: 'error',
    message:
      `the web pages are too big for ${STORAGE_NAMES[storage]} by ` +
      `${formatBytes(site.imageBytes - roomBytes)}: they take ${formatBytes(site.imageBytes)}, ` +
      `and there is room for ${formatBytes(roomBytes)}. Largest files: ${largest.join(', ')}`,
  };
}

function* checkVariable(
  { entry, uses, isMissing }: SiteVariable,
  site: Site,
  code: WebCode,
): Generator<Diagnostic> {
  const variable = parseEntry(entry);
  if (variable?.kind === 'include' && isMissing) {
    const meant = site.files.find(({ name }) =>
      name.toLowerCase().endsWith(variable.path.toLowerCase()),
    );
    const hint = meant ? `; did you mean ${meant.name}?` : '';
    const message = `~${entry}~ names a file that is not among the pages${hint}`;
    // A stored image cannot be fixed, and its page was served without the file before.
    const severity = site.origin?.kind === 'image' ? 'warning' : 'error';
    for (const place of uses) yield { ...place, severity, message };
  } else if (variable?.kind === 'include') {
    if (site.files.some(({ name, form }) => name === variable.path && form === 'dynamic')) {
      const message = `${variable.path} is included as it stands: its own variables are not replaced here`;
      yield { ...uses[0], severity: 'warning', message };
    }
  } else if (variable?.kind === 'callback') {
    const wanted = code.callbacks.get(variable.callback)?.parameterCount ?? 0;
    if (wanted > variable.arguments.length) {
      const message = `~${entry}~ has too few arguments: ${variable.callback} takes ${wanted}`;
      yield { ...uses[0], severity: 'warning', message };
    }
  }
}

function* checkPage(
  { name, bytes }: WebPage,
  file: string,
  http: HttpSettings,
  code: WebCode,
): Generator<Diagnostic> {
  if (Buffer.byteLength(name) >= http.dataBytes) {
    const message = `the path is too long to be asked for: shorten it, or raise http.dataBytes (${http.dataBytes})`;
    yield { file, severity: 'warning', message };
  }
  if (!TEXT.test(name)) return;
  if (isScanned(name)) {
    yield* findMalformedVariables(bytes, file);
    const narrowed = bytes.includes(0) ? bytes.filter((byte) => byte !== 0) : undefined;
    if (narrowed && findVariables(narrowed, file).length > findVariables(bytes, file).length) {
      const message = 'variables are not replaced in a UTF-16 page: save it as UTF-8';
      yield { file, severity: 'warning', message };
    }
    return;
  }
  const meant = findVariables(bytes, file).find(({ entry }) => {
    const variable = parseEntry(entry);
    if (variable?.kind !== 'callback') return variable?.kind === 'include';
    return PAGE_LIKE.test(name) || code.callbacks.has(variable.callback);
  });
  if (meant) {
    const message = `~${meant.entry}~ is sent as it stands: only ${SCANNED_KINDS} files, spelt in lower case, have variables`;
    yield { ...meant.place, severity: 'warning', message };
  }
}

function* checkFrontPage({ files, origin }: Site, http: HttpSettings): Generator<Diagnostic> {
  const names = [http.defaultFile.toLowerCase(), SECOND_DEFAULT_FILE];
  if (files.length === 0 || files.some(({ name }) => names.includes(name.toLowerCase()))) return;
  const message =
    `the site has no front page, so the board's address alone gives "404 Not Found": ` +
    `add ${http.defaultFile} beside the other pages, or set http.defaultFile`;
  yield { file: origin?.path, severity: 'warning', message };
}

/** Missing callbacks are left to the caller, as only a build knows them for certain. */
export function checkSite(site: Site, http: HttpSettings, code: WebCode): Diagnostic[] {
  const editable = site.origin?.kind === 'image' ? [] : site.pages;
  return [
    ...checkFrontPage(site, http),
    ...site.variables.flatMap((variable) => [...checkVariable(variable, site, code)]),
    ...editable.flatMap((page) => [
      ...checkPage(page, pagePath(site.origin, page.name), http, code),
    ]),
  ];
}
