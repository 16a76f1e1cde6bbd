import type { BoardId } from './boards/board-id.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { Settings } from './settings/settings.ts';

export const ENTRY_FILE = 'taskFlyport.c';
export const BUILD_FOLDER = 'build';
export const GENERATED_FOLDER = `${BUILD_FOLDER}/generated`;
export const LIBRARY_FOLDER = 'Libs/ExternalLib';
export const DOC_PAGE = 'Doc/Index.html';
export const LOGS_FOLDER = 'logs';
export const DEFAULT_EXAMPLE = 'blank';

/** Whether a path of the project lies in a folder that the IDE fills by itself. */
export const isOutputPath = (path: string): boolean =>
  [BUILD_FOLDER, LOGS_FOLDER].includes(path.split('/')[0]);

/** What to tell the owner of a project of the vendor's IDE, besides its warnings. */
export interface OldProjectReport {
  found: string;
  settings: string;
  /** Its copy of the vendor's framework. */
  vendored: string[];
}

export const VENDORED_NOTE = 'Our framework replaces these, so edits to them have no effect';

export interface Project {
  /** Absolute. */
  directory: string;
  name: string;
  settings: Settings;
  warnings: Diagnostic[];
  /** The secret keys that flyport.json itself holds, if there are any. */
  exposedSecrets?: string[];
  old?: OldProjectReport;
}

/** C++, compiled libraries and other assemblers' sources, none of which a build can use. */
export const UNBUILDABLE_NAME = /\.(cpp|cc|cxx|c\+\+|hpp|hh|hxx|ino|pde|a|lib|asm)$/i;

/** What an import has left out, under the reason for it. */
export function groupLeftOut(leftOut: readonly string[]): [reason: string, paths: string[]][] {
  const unbuildable = leftOut.filter((path) => UNBUILDABLE_NAME.test(path));
  const groups: [string, string[]][] = [
    ['samples, programs or framework files', leftOut.filter((path) => !unbuildable.includes(path))],
    ['only .c and .s files can be built', unbuildable],
  ];
  return groups.filter(([, paths]) => paths.length > 0);
}

/** Paths are the project's, except in `leftOut`, where they are the library's. */
export type LibraryImport =
  | { status: 'imported'; written: string[]; kept: string[]; leftOut: string[]; backup?: string }
  | { status: 'conflict'; conflicts: string[] };

/** The groups of the welcome screen, in their order, with their headings. */
export const EXAMPLE_AREAS = {
  basics: 'First steps',
  pins: 'Pins and parts',
  buses: 'Serial buses',
  network: 'Network',
  other: 'More',
};
export type ExampleArea = keyof typeof EXAMPLE_AREAS;

export interface Example {
  /** The folder's name, as `flyport new --example` takes it. */
  name: string;
  title: string;
  description: string;
  area: ExampleArea;
  boards: BoardId[];
}
