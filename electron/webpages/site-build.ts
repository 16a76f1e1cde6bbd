/** The site's part in a build. */
import { join } from 'node:path';
import { type Diagnostic, hasErrors } from '../../shared/diagnostic.ts';
import { BUILD_FOLDER, GENERATED_FOLDER, type Project } from '../../shared/project.ts';
import type { Settings } from '../../shared/settings/settings.ts';
import {
  ASSEMBLY_IMAGE_FILE,
  CALLBACKS_FILE,
  IMAGE_FILE,
  STORAGE_BYTES,
} from '../../shared/web-pages.ts';
import { writeBytes } from '../project/files.ts';
import type { ProgramResult } from '../toolchain/build/build-program.ts';
import type { Files } from '../toolchain/build/source-set.ts';
import { readProjectSite } from './project-site.ts';
import { missingCallbackError, overflowError, unservedVariableWarning } from './site-checks.ts';
import {
  DISPATCHER_SOURCE,
  idAtLine,
  NO_PAGES,
  type SiteContent,
  siteSources,
} from './site-sources.ts';
import type { Site } from './site.ts';
import { parseEntry } from './variables.ts';

const DISPATCHER_PATH = `${GENERATED_FOLDER}/${DISPATCHER_SOURCE}`;

/** A stored image is read as pages, never assembled, and callbacks need a server. */
export function withoutUnusedWebSources(files: Files, { services }: Settings): Files {
  const unused = [ASSEMBLY_IMAGE_FILE, ...(services.http ? [] : [CALLBACKS_FILE])].map((name) =>
    name.toLowerCase(),
  );
  return new Map([...files].filter(([path]) => !unused.includes(path.toLowerCase())));
}

export function webSources(settings: Settings, site: SiteContent = NO_PAGES): Files {
  return settings.services.http ? siteSources(site, settings) : new Map();
}

/** Imports the pages as they are now. There is no site while the web server is off. */
export async function prepareSite(project: Project, sources: Files): Promise<Site | undefined> {
  if (!project.settings.services.http) return undefined;
  const site = await readProjectSite(project, sources);
  await site.saveIndex('build');
  return site;
}

function undefinedInDispatcher({ file, message }: Diagnostic): string | undefined {
  return file === DISPATCHER_PATH ? /^undefined symbol '(\w+)'/.exec(message)?.[1] : undefined;
}

/**
 * The site without the callbacks that a build found missing and that it can do without: those that
 * no page uses now, and those that an old project's own dispatcher never called.
 */
function withoutSpareCallbacks(site: Site, diagnostics: Diagnostic[]): Site | undefined {
  const missing = new Set(diagnostics.flatMap((one) => undefinedInDispatcher(one) ?? []));
  const retired = site.retired.filter(({ entry }) => {
    const variable = parseEntry(entry);
    return variable?.kind !== 'callback' || !missing.has(variable.callback);
  });
  const unserved = site.variables.filter(
    ({ callback = '' }) => missing.has(callback) && site.formerCallbacks?.has(callback) === false,
  );
  if (retired.length === site.retired.length && unserved.length === 0) return undefined;
  return {
    ...site,
    retired,
    variables: site.variables.filter((variable) => !unserved.includes(variable)),
    diagnostics: [...site.diagnostics, ...unserved.map(unservedVariableWarning)],
  };
}

/** Moves what the compiler or the linker found in the dispatcher to the page that caused it. */
function blamePages(diagnostics: Diagnostic[], site: Site, settings: Settings): Diagnostic[] {
  const dispatcher = webSources(settings, site).get(DISPATCHER_SOURCE) ?? new Uint8Array();
  return diagnostics.map((diagnostic) => {
    const { file, line, severity, message } = diagnostic;
    if (file !== DISPATCHER_PATH) return diagnostic;
    const undefinedName = undefinedInDispatcher(diagnostic);
    const missing =
      undefinedName && site.variables.find(({ callback }) => callback === undefinedName);
    if (missing) return missingCallbackError(missing);
    const id = line && idAtLine(dispatcher, line);
    const variable = site.variables.find((other) => other.id === id);
    return variable
      ? { ...variable.uses[0], severity, message: `in ~${variable.entry}~: ${message}` }
      : diagnostic;
  });
}

/** `build` compiles and links the project with the given content. */
export async function buildWithSite(
  site: Site | undefined,
  settings: Settings,
  build: (content?: SiteContent) => Promise<ProgramResult>,
): Promise<ProgramResult & { programBytes?: number }> {
  if (!site) return build();
  const { storage } = settings.http;
  const capacity = STORAGE_BYTES[storage];
  const isTooBig = site.imageBytes > capacity;
  const withoutImage = { ...site, imageFiles: [] };
  const result = await build(isTooBig ? withoutImage : site);
  const smaller = withoutSpareCallbacks(site, result.diagnostics);
  if (smaller) return buildWithSite(smaller, settings, build);
  let diagnostics = [...site.diagnostics, ...blamePages(result.diagnostics, site, settings)];
  const isLinkedIn = storage === 'program' && !isTooBig;
  let programBytes = result.linked && result.linked.flashBytes - (isLinkedIn ? site.imageBytes : 0);

  const overflow = diagnostics.find(({ message }) => message.includes('too big for flash'));
  // Only the program without its pages shows how much room it leaves.
  if (overflow && isLinkedIn) programBytes = (await build(withoutImage)).linked?.flashBytes;
  const roomBytes = capacity - (storage === 'program' ? (programBytes ?? 0) : 0);
  if ((isTooBig || overflow) && site.imageBytes > roomBytes) {
    if (isLinkedIn) diagnostics = diagnostics.filter((other) => other !== overflow);
    diagnostics.push(overflowError(site, storage, roomBytes));
  }
  const linked = hasErrors(diagnostics) ? undefined : result.linked;
  return { ...result, diagnostics, linked, programBytes };
}

/** After a build: writes out and gives an image that belongs in external flash. */
export async function writeExternalPages(
  site: Site | undefined,
  { directory, settings }: Project,
): Promise<Uint8Array | undefined> {
  if (!site || settings.http.storage === 'program') return undefined;
  await writeBytes(join(directory, BUILD_FOLDER, IMAGE_FILE), site.image);
  return site.image;
}
