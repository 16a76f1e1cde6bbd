/** Recognises a project of the vendor's IDE, and reads it without changing a file. */
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { BOARD_TITLES, type BoardId } from '../../../shared/boards/board-id.ts';
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import type { OldProjectReport } from '../../../shared/project.ts';
import { BENCH_FILE, SETTINGS_FILE } from '../../../shared/settings/settings.ts';
import { PAGES_FOLDER } from '../../../shared/web-pages.ts';
import { findPath, readBytes, readTextFile } from '../files.ts';
import { isOldProject, VENDORED_FILES, VENDORED_FOLDERS } from '../layout.ts';
import { toCompilerBytes } from '../text-encoding.ts';
import { type Conf, parseConf, refuseOtherModules } from './conf-file.ts';
import { HeaderMacros } from './header-macros.ts';
import { readStackBytes, STACK_PATHS } from './task-stack.ts';
import { LACKING_SERVICES } from './wizard-macros.ts';
import {
  type WizardHeader,
  HEADER_PATHS,
  type Headers,
  readWizardSettings,
  type WizardSettings,
} from './wizard-settings.ts';

/** The wizard's largest header has 40 KB. */
const MAX_HEADER_BYTES = 512 * 1024;
const BOARD_HEADER = 'Libs/Flyport libs/Include/HWmap.h';
const MODEM_INCLUDE = /^\s?#\s*include\s*"(hilo|hilolib|smslib|gsmdata)\.h"/im;
const BOARD_MACROS: [string, BoardId][] = [
  ['FLYPORT_G', 'wifi-g'],
  ['FLYPORT_ETH', 'ethernet'],
  ['FLYPORTETH', 'ethernet'],
];

export interface OldProject {
  directory: string;
  names: readonly string[];
  conf?: Conf;
  board: BoardId;
  warnings: Diagnostic[];
}

async function readHeader(directory: string, path: string): Promise<WizardHeader | undefined> {
  const file = await findPath(directory, path);
  if (!file) return undefined;
  const bytes = await readBytes(join(directory, file), file, MAX_HEADER_BYTES);
  return { file, source: Buffer.from(toCompilerBytes(bytes, file)).toString('latin1') };
}

async function readConfs(directory: string, names: readonly string[]): Promise<Conf[]> {
  const confs: Conf[] = [];
  for (const name of names.filter((other) => /^[^.].*\.conf$/i.test(other)).sort()) {
    const path = join(directory, name);
    // Other programs use the ending too, also for folders.
    if ((await stat(path).catch(() => undefined))?.isDirectory()) continue;
    const { text } = await readTextFile(path, name);
    const conf = parseConf(text, name);
    if (conf) confs.push(conf);
  }
  return confs;
}

function boardOfHeader({ source, file }: WizardHeader): BoardId {
  const macros = new HeaderMacros([]);
  macros.read(source, file);
  const other = ['FLYPORT_PRO', 'FLYPORTGPRS'].filter((name) => macros.find(name));
  refuseOtherModules(other.join(' '), { file });
  return BOARD_MACROS.find(([name]) => macros.find(name))?.[1] ?? 'wifi';
}

/** Gives nothing for a project of ours, and throws for one of a module that we lack. */
export async function findOldProject(
  directory: string,
  names: readonly string[],
): Promise<OldProject | undefined> {
  const [conf, ...others] = await readConfs(directory, names);
  if (conf) {
    const warnings = others
      .filter(({ board }) => board !== conf.board)
      .map(({ file }): Diagnostic => ({
        file,
        severity: 'warning',
        message: `this names another board than ${conf.file}, which is the one that is read`,
      }));
    return { directory, names, conf, board: conf.board, warnings };
  }
  const template = await readHeader(directory, 'taskFlyport.h');
  if (template && MODEM_INCLUDE.test(template.source)) {
    refuseOtherModules('GPRS', { file: template.file });
  }
  const header = await readHeader(directory, BOARD_HEADER);
  if (!header && !isOldProject(names)) return undefined;
  const board = header ? boardOfHeader(header) : 'wifi';
  const message = `no .conf file names the board, so it is taken to be the ${BOARD_TITLES[board]}`;
  return { directory, names, board, warnings: [{ severity: 'warning', message }] };
}

/** Whether Main.c and its like are the vendor's. Where little says so, only its spelling counts. */
export async function hasVendoredFiles(
  directory: string,
  names: readonly string[],
): Promise<boolean> {
  if (isOldProject(names)) return true;
  if (!names.includes('Main.c')) return false;
  return (await findOldProject(directory, names).catch(() => undefined)) !== undefined;
}

/** `lacking` are those of the diagnostics that stay true when flyport.json holds the settings. */
export async function readOldSettings(
  project: OldProject,
): Promise<WizardSettings & { lacking: Diagnostic[] }> {
  const { directory, board } = project;
  const headers: Headers = {};
  for (const [name, path] of Object.entries(HEADER_PATHS)) {
    headers[name as keyof Headers] = await readHeader(directory, path);
  }
  const hasPages = (await findPath(directory, PAGES_FOLDER)) !== undefined;
  const stackFiles = await Promise.all(
    STACK_PATHS.map((path) => readHeader(directory, path).catch(() => undefined)),
  );
  const wizard = readWizardSettings(board, headers, {
    'services.http': hasPages,
    'task.stackBytes': readStackBytes(stackFiles.filter((file) => file !== undefined)),
  });
  const lacking = Object.entries(LACKING_SERVICES).flatMap(([name, service]): Diagnostic[] => {
    const place = wizard.macros.find(name)?.place;
    const message = `${name} has no effect, as Flyport IDE lacks ${service}`;
    return place ? [{ ...place, severity: 'warning', message }] : [];
  });
  return {
    ...wizard,
    lacking,
    diagnostics: [...project.warnings, ...wizard.diagnostics, ...lacking],
  };
}

export async function reportOn(
  { directory, names, conf, board }: OldProject,
  hasSettingsFile: boolean,
): Promise<OldProjectReport> {
  const files = (await hasVendoredFiles(directory, names)) ? VENDORED_FILES : [];
  const paths = [...files, ...VENDORED_FOLDERS].map((path) => findPath(directory, path));
  const vendored = (await Promise.all(paths)).filter((path) => path !== undefined);
  const ide = `the openPicus IDE${conf?.version ? ` ${conf.version}` : ''}`;
  const subject = conf?.name ? `"${conf.name}"` : 'This';
  return {
    found: `${subject} is a project of ${ide} for the ${BOARD_TITLES[board]}.`,
    settings: hasSettingsFile
      ? `Its settings are in ${SETTINGS_FILE}; those in its headers no longer count.`
      : `Its settings are read from its headers. The first change of one writes ${SETTINGS_FILE}; until then, the bench is kept in ${BENCH_FILE}.`,
    vendored,
  };
}
