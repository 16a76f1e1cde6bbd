/** From pages, or from a stored image, to what a board needs of them. No file is touched here. */
import { type Diagnostic, InputError, type SourcePlace } from '../../shared/diagnostic.ts';
import type { SiteReport, SiteVariable } from '../../shared/web-pages.ts';
import type { CallbackIndex } from './callback-index.ts';
import type { WebCode } from './callbacks.ts';
import { bytesInImage, compress, type ImageFile, unpack, writeImage } from './mpfs.ts';
import { findVariables, isScanned, type Occurrence, parseEntry } from './variables.ts';

export interface WebPage {
  /** Below the folder of pages, with `/`. */
  name: string;
  bytes: Uint8Array;
  /** Unix seconds. */
  time: number;
}

export interface Site extends SiteReport {
  pages: readonly WebPage[];
  imageFiles: readonly ImageFile[];
  image: Uint8Array;
  /** Entries that no page uses now, but whose callbacks exist: pages on a board may be older. */
  retired: { entry: string; id: number }[];
  formerCallbacks: WebCode['formerCallbacks'];
}

export interface SiteContext {
  origin?: SiteReport['origin'];
  index: CallbackIndex;
  code: WebCode;
}

type Use = Occurrence & { id: number };

/** Eight bytes each in the image, and a row each in the window. */
const MAX_USES = 20_000;

/** How diagnostics name a page. One that exists only in a stored image has that as its place. */
export function pagePath(origin: SiteReport['origin'], name: string): string {
  return origin?.kind === 'image' ? origin.path : [origin?.path, name].filter(Boolean).join('/');
}

function variablesOf(uses: Use[], pages: readonly WebPage[], context: SiteContext): SiteVariable[] {
  const variables = new Map<number, SiteVariable>();
  const meaningOf = (entry: string): Omit<SiteVariable, 'entry' | 'id' | 'uses'> => {
    const variable = parseEntry(entry);
    if (variable?.kind === 'callback') {
      const definition = context.code.callbacks.get(variable.callback)?.place;
      return { callback: variable.callback, definition, isMissing: !definition };
    }
    if (variable?.kind !== 'include') return { isMissing: false };
    if (!pages.some(({ name }) => name === variable.path)) return { isMissing: true };
    return { definition: { file: pagePath(context.origin, variable.path) }, isMissing: false };
  };
  for (const { entry, id, place } of uses) {
    const variable = variables.get(id) ?? { entry, id, uses: [], ...meaningOf(entry) };
    variables.set(id, variable);
    variable.uses.push(place);
  }
  return [...variables.values()];
}

function describe(
  pages: readonly WebPage[],
  files: ImageFile[],
  uses: Use[],
  context: SiteContext,
): Site {
  const variables = variablesOf(uses, pages, context);
  const usedIds = new Set(variables.map(({ id }) => id));
  const image = writeImage(files);
  return {
    origin: context.origin,
    pages,
    imageFiles: files,
    image,
    imageBytes: image.length,
    files: files.map((file, position) => ({
      name: file.name,
      bytes: pages[position].bytes.length,
      storedBytes: bytesInImage(file),
      form: file.index.length > 0 ? 'dynamic' : file.isGzipped ? 'gzip' : 'plain',
    })),
    variables,
    retired: context.index.entries.flatMap((entry, id) => {
      const variable = parseEntry(entry);
      const isCallable =
        variable?.kind === 'callback' &&
        context.code.callbacks.has(variable.callback) &&
        variable.arguments.every((argument) => /^(0|[1-9]\d{0,3})$/.test(argument));
      return isCallable && !usedIds.has(id) ? [{ entry, id }] : [];
    }),
    formerCallbacks: context.code.formerCallbacks,
    diagnostics: [],
  };
}

function checkUseCount(count: number, place: SourcePlace): void {
  if (count > MAX_USES)
    throw new InputError(`the pages use variables more than ${MAX_USES} times`, place);
}

/** Gives new variables their ids in `context.index`. */
export function siteOfPages(pages: readonly WebPage[], context: SiteContext): Site {
  let useCount = 0;
  const usesByPage = pages.map(({ name, bytes }) => {
    const file = pagePath(context.origin, name);
    const found = isScanned(name) ? findVariables(bytes, file) : [];
    checkUseCount((useCount += found.length), { file });
    return found.map((occurrence) => ({ ...occurrence, id: context.index.use(occurrence.entry) }));
  });
  const uses = usesByPage.flat();
  // An included file goes into the middle of a page as it is stored.
  const included = new Set(context.code.includedFiles);
  for (const { entry } of uses) {
    const variable = parseEntry(entry);
    if (variable?.kind === 'include') included.add(variable.path);
  }
  const files = pages.map(({ name, bytes, time }, position): ImageFile => {
    const index = usesByPage[position].map(({ offset, id }) => ({ offset, id }));
    const staysPlain = index.length > 0 || included.has(name) || /\.inc$/i.test(name);
    const packed = staysPlain ? bytes : compress(bytes);
    const isGzipped = packed.length < bytes.length;
    return { name, time, stored: isGzipped ? packed : bytes, isGzipped, index };
  });
  return describe(pages, files, uses, context);
}

export function pagesOfImage(files: readonly ImageFile[], path: string): WebPage[] {
  return unpack(files, path).map((bytes, position) => {
    const { name, time } = files[position];
    return { name, bytes, time };
  });
}

/** The image keeps its own ids. What each means is read from the pages, where it is spelt out. */
export function siteOfImage(files: ImageFile[], path: string, context: SiteContext): Site {
  const diagnostics: Diagnostic[] = [];
  const uses = files.flatMap(({ name, stored, index }) => {
    if (index.length === 0) return [];
    const found = new Map(findVariables(stored, path).map((use) => [use.offset, use.entry]));
    return index.flatMap(({ offset, id }) => {
      const entry = found.get(offset) ?? context.index.entries.at(id);
      if (entry !== undefined && parseEntry(entry))
        return [{ offset, id, entry, place: { file: path } }];
      const message = `the variable at byte ${offset} of ${name} cannot be read, and will show as !DEF`;
      diagnostics.push({ file: path, severity: 'warning', message });
      return [];
    });
  });
  checkUseCount(uses.length, { file: path });
  const origin = { kind: 'image', path } as const;
  return {
    ...describe(pagesOfImage(files, path), files, uses, { ...context, origin }),
    diagnostics,
  };
}
