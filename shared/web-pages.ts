import type { Diagnostic, SourcePlace } from './diagnostic.ts';
import { FLASH_CAPACITY_BYTES } from './pic24/memory-map.ts';
import type { HttpSettings } from './settings/http.ts';

/** Projects may spell these names in any letter case. */
export const PAGES_FOLDER = 'Web pages';
export const CALLBACKS_FILE = 'HTTPApp.c';
export const INDEX_FILE = 'HTTPPrint.idx';
export const IMAGE_FILE = 'MPFSImg2.bin';
export const ASSEMBLY_IMAGE_FILE = 'MPFSImg2.s';

/** In external flash, pages lie between the reserved first sector and the firmware-update area. */
export const EXTERNAL_PAGES_START = 0x1000;
export const EXTERNAL_PAGES_END = 0x1c0000;

/** In program memory, the program takes its share of this. */
export const STORAGE_BYTES: Record<HttpSettings['storage'], number> = {
  program: FLASH_CAPACITY_BYTES,
  external: EXTERNAL_PAGES_END - EXTERNAL_PAGES_START,
};
export const STORAGE_NAMES: Record<HttpSettings['storage'], string> = {
  program: 'program memory',
  external: 'external flash',
};

/** Before compression. Far more than a board holds: they stop a walk through a whole disk. */
export const SITE_LIMITS = { files: 2000, totalBytes: 12 * 1024 * 1024 };

export interface SiteFile {
  /** Below the folder of pages, with `/`. */
  name: string;
  bytes: number;
  storedBytes: number;
  form: 'plain' | 'gzip' | 'dynamic';
}

export interface SiteVariable {
  /** As HTTPPrint.idx has it: `led(0)`, `inc:footer.inc`, or empty for `~~`. */
  entry: string;
  id: number;
  uses: SourcePlace[];
  /** The function that the project must define. Includes and `~~` have none. */
  callback?: string;
  /** Where the callback, or the included file, is. */
  definition?: SourcePlace;
  isMissing: boolean;
}

export interface SiteReport {
  /** The folder of pages, or the stored image that stands in for it, as the disk spells it. */
  origin?: { kind: 'folder' | 'image'; path: string };
  files: SiteFile[];
  variables: SiteVariable[];
  imageBytes: number;
  diagnostics: Diagnostic[];
}

export function missingCallbacks(variables: readonly SiteVariable[]): SiteVariable[] {
  const missing = variables.filter(({ callback, isMissing }) => callback && isMissing);
  return missing.filter(
    ({ callback }, index) => missing.findIndex((other) => other.callback === callback) === index,
  );
}
