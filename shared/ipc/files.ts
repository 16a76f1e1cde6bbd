import { z } from 'zod';
import type { SourcePlace } from '../diagnostic.ts';
import { call, event, type ServiceContract } from './define.ts';

/** Relative to the open project, with `/` on every system. */
export const projectPath = z.string().min(1).max(1024);
const path = projectPath;

/** The editor's texts that differ from their files, by path. */
export const unsavedTexts = z.record(path, z.string());

/** How long the IDE's own trash keeps what was deleted. */
export const TRASH_DAYS = 30;

export interface TreeEntry {
  name: string;
  path: string;
  /** Folders have these; files do not. */
  children?: TreeEntry[];
}

export function filePathsIn(entries: readonly TreeEntry[]): string[] {
  return entries.flatMap((entry) => (entry.children ? filePathsIn(entry.children) : entry.path));
}

export interface TextFile {
  text: string;
  /** Changes whenever the file's bytes do. */
  version: string;
  /** A file of the framework, which a diagnostic or a trap may point into. */
  isReadOnly: boolean;
}

/** A character that a file's encoding lacks. */
export interface UnencodableCharacter {
  character: string;
  line: number;
}

/** Without `unencodable`, a file that is not saved has changed on disk. */
export type SaveResult =
  { isSaved: true; version: string } | { isSaved: false; unencodable?: UnencodableCharacter };

const searchQuery = z.object({
  text: z.string().min(1).max(1000),
  isRegex: z.boolean(),
  isCaseSensitive: z.boolean(),
  isWholeWord: z.boolean(),
});
export type SearchQuery = z.infer<typeof searchQuery>;

export interface SearchMatch extends Required<SourcePlace> {
  text: string;
  /** Some of the line on either side. */
  before: string;
  after: string;
}

export interface SearchResult {
  /** The first ones, if there are very many. */
  matches: SearchMatch[];
  /** Every file that has matches, with their number. */
  counts: [path: string, count: number][];
}

export const files = {
  calls: {
    tree: call(z.void()).returns<{ entries: TreeEntry[]; isComplete: boolean }>(),
    read: call(z.object({ path })).returns<TextFile>(),
    /** With a `version`, it leaves alone a file that has changed since that was read. */
    save: call(
      z.object({
        path,
        text: z.string(),
        version: z.string().max(100).optional(),
        convertsToUtf8: z.boolean().optional(),
      }),
    ).returns<SaveResult>(),
    /** Makes an empty file or folder, and the folders that lead to it. */
    create: call(z.object({ path, isFolder: z.boolean().optional() })),
    /** Renames or moves a file or folder. It never replaces another. */
    move: call(z.object({ from: path, to: path })),
    /** Into the system's trash, or else into the IDE's own, from which `restore` takes it back. */
    remove: call(z.object({ path })).returns<{ canRestore: boolean }>(),
    /** Undoes the latest deletion of this path since the project was opened. */
    restore: call(z.object({ path })),
    /** In every text file but the output of builds and logs. */
    search: call(z.object({ query: searchQuery, unsaved: unsavedTexts })).returns<SearchResult>(),
    /** Gives the text with every match replaced, and their number. It writes nothing. */
    replaceIn: call(
      z.object({ query: searchQuery, replacement: z.string(), path, text: z.string() }),
    ).returns<{ text: string; count: number }>(),
  },
  events: {
    /** Something has changed in the project's folder. */
    changed: event<undefined>(),
  },
} satisfies ServiceContract;
