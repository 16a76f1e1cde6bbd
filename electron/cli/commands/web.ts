import { stat } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import type { Command } from 'commander';
import { formatPlace, hasErrors, InputError } from '../../../shared/diagnostic.ts';
import { BUILD_FOLDER, ENTRY_FILE, type Project } from '../../../shared/project.ts';
import { completeSettings, SETTINGS_FILE } from '../../../shared/settings/settings.ts';
import {
  IMAGE_FILE,
  missingCallbacks,
  PAGES_FOLDER,
  STORAGE_BYTES,
  STORAGE_NAMES,
} from '../../../shared/web-pages.ts';
import { writeBytes } from '../../project/files.ts';
import { openProject } from '../../project/project.ts';
import { CallbackIndex } from '../../webpages/callback-index.ts';
import { readWebCode } from '../../webpages/callbacks.ts';
import { readPageFolder, writePageFolder } from '../../webpages/page-folder.ts';
import { addMissingCallbacks, SiteRoot, readProjectSite } from '../../webpages/project-site.ts';
import { importPages, recoverPages } from '../../webpages/replace-pages.ts';
import { checkSite, missingCallbackError, overflowError } from '../../webpages/site-checks.ts';
import { pagesOfImage, type Site, siteOfPages } from '../../webpages/site.ts';
import { readStoredImage } from '../../webpages/stored-image.ts';
import { uploadImage, uploadUrl } from '../../webpages/upload.ts';
import { checkVariables } from '../../webpages/variable-marks.ts';
import { watchInterruption } from '../interruption.ts';
import { parseOutputPath } from '../option-values.ts';
import { EXIT, printDiagnostics, printMessage, printResult } from '../output.ts';

interface WebOptions {
  out?: string;
  upload?: string;
  import?: string;
  recover?: boolean;
  addCallbacks?: boolean;
}

function printSite({ files, variables }: Site): void {
  const width = Math.max(0, ...files.map(({ name }) => name.length));
  for (const { name, bytes, storedBytes, form } of files) {
    const sizes = `${String(bytes).padStart(8)} bytes ${String(storedBytes).padStart(8)} stored`;
    printResult(`${name.padEnd(width)} ${sizes}  ${form}`);
  }
  for (const { entry, id, uses, definition, isMissing } of variables) {
    const target = isMissing ? ' -> missing' : definition ? ` -> ${formatPlace(definition)}` : '';
    const more = uses.length > 1 ? ` and ${uses.length - 1} more` : '';
    printResult(`~${entry}~ (id ${id}) at ${formatPlace(uses[0])}${more}${target}`);
  }
}

async function recoverImageFile(path: string, { out }: WebOptions): Promise<void> {
  const directory = out ?? join(path, '..', PAGES_FOLDER);
  const pages = pagesOfImage(await readStoredImage(path), path);
  await writePageFolder(directory, pages);
  printResult(`Recovered ${pages.length} files to ${directory}`);
}

/** Pages that belong to no project: ids count from 0, and there is no code to check them against. */
async function readStandaloneSite(directory: string): Promise<Site> {
  const { pages, diagnostics } = await readPageFolder(directory, directory);
  const code = readWebCode(new Map());
  const site = siteOfPages(pages, {
    origin: { kind: 'folder', path: directory },
    index: new CallbackIndex(),
    code,
  });
  return {
    ...site,
    variables: site.variables.map((variable) =>
      variable.callback ? { ...variable, isMissing: false } : variable,
    ),
    diagnostics: [...diagnostics, ...checkSite(site, completeSettings().http, code)],
  };
}

async function changeProject(project: Project, options: WebOptions): Promise<void> {
  if (options.recover) {
    printMessage(`Recovered ${await recoverPages(project)} files to ${PAGES_FOLDER}`);
  }
  if (options.import !== undefined) {
    const { pages, diagnostics } = await readPageFolder(options.import, options.import);
    printDiagnostics(diagnostics);
    const backup = await importPages(project.directory, pages);
    if (backup) printMessage(`The earlier pages are now in ${backup}`);
  }
  if (options.addCallbacks) {
    const { added, file } = await addMissingCallbacks(project);
    for (const { callback } of added) printMessage(`Added ${callback} to ${file}`);
  }
}

async function readSite(project: Project): Promise<Site> {
  const site = await readProjectSite(project);
  await site.saveIndex('import');
  const warnings = missingCallbacks(site.variables).map(missingCallbackError);
  // The image itself is sound. It is the build that will fail.
  site.diagnostics.push(
    ...warnings.map((warning) => ({ ...warning, severity: 'warning' as const })),
  );
  if (!project.settings.services.http) {
    site.diagnostics.push({
      severity: 'warning',
      message: 'the web server is off: set services.http to true',
    });
  }
  return site;
}

/** The project that `directory` is, or whose folder of pages it is. */
async function projectAt(directory: string): Promise<Project | undefined> {
  const isProject = (folder: SiteRoot): boolean =>
    !!(folder.find(SETTINGS_FILE) ?? folder.find(ENTRY_FILE));
  if (isProject(await SiteRoot.read(directory))) return openProject(directory);
  const parent = resolve(directory, '..');
  const isPages = relative(parent, directory).toLowerCase() === PAGES_FOLDER.toLowerCase();
  return isPages && isProject(await SiteRoot.read(parent)) ? openProject(parent) : undefined;
}

async function web(path: string, options: WebOptions, command: Command): Promise<void> {
  const url = options.upload === undefined ? undefined : uploadUrl(options.upload);
  if ((await stat(path).catch(() => undefined))?.isFile()) {
    if (!options.recover)
      command.error('error: DIR must be a folder; an image goes with --recover');
    return recoverImageFile(path, options);
  }
  const project = await projectAt(path);
  if (project) await changeProject(project, options);
  else if (options.recover || options.addCallbacks || options.import !== undefined)
    await openProject(path);

  const site = project ? await readSite(project) : await readStandaloneSite(path);
  if (site.files.length === 0) {
    throw new InputError(`there are no pages${project ? `: put them in "${PAGES_FOLDER}"` : ''}`, {
      file: path,
    });
  }
  const storage = project && !url ? project.settings.http.storage : 'external';
  if (site.imageBytes > STORAGE_BYTES[storage])
    site.diagnostics.push(overflowError(site, storage, STORAGE_BYTES[storage]));
  printSite(site);
  printDiagnostics(site.diagnostics);
  if (hasErrors(site.diagnostics)) {
    process.exitCode = EXIT.failed;
    return;
  }
  const sharedNote = storage === 'program' ? ', which the program shares' : '';
  printResult(
    `The image takes ${site.imageBytes} of the ${STORAGE_BYTES[storage]} bytes of ${STORAGE_NAMES[storage]}${sharedNote}`,
  );
  const out = options.out ?? (project && join(project.directory, BUILD_FOLDER, IMAGE_FILE));
  if (out) {
    await writeBytes(out, site.image);
    printResult(`Wrote ${out}`);
  }
  if (url) {
    const { variableMarks } = await uploadImage(site.image, url, watchInterruption());
    printResult(`Uploaded to ${url.host}`);
    const message = checkVariables(site.variables, variableMarks);
    if (message) printDiagnostics([{ severity: 'warning', message }]);
  }
}

export function addWebCommand(program: Command): void {
  program
    .command('web')
    .description("list a project's web pages and variables, and write or upload their image")
    .argument(
      '<DIR>',
      'the project, or any folder of pages; with --recover also an MPFSImg2.s or .bin',
    )
    .option(
      '--out <file>',
      `the image to write (default: ${BUILD_FOLDER}/${IMAGE_FILE})`,
      parseOutputPath,
    )
    .option('--upload <url>', 'send the image to a board: [http://][USER:PASSWORD@]HOST[:PORT]')
    .option('--import <folder>', `first copy this folder to "${PAGES_FOLDER}"`)
    .option(
      '--recover',
      `first unpack the stored image to "${PAGES_FOLDER}" (for a file: or to --out)`,
    )
    .option('--add-callbacks', 'first add the missing callbacks to HTTPApp.c')
    .action(web);
}
