import type { BoardId } from './boards/board-id.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { Settings } from './settings/settings.ts';

export const ENTRY_FILE = 'taskFlyport.c';
export const BUILD_FOLDER = 'build';
export const GENERATED_FOLDER = `${BUILD_FOLDER}/generated`;
export const LOGS_FOLDER = 'logs';
export const DEFAULT_EXAMPLE = 'blank';

export interface Project {
  /** Absolute. */
  directory: string;
  name: string;
  settings: Settings;
  warnings: Diagnostic[];
}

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
