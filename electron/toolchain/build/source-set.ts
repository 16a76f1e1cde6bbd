import { posix } from 'node:path';
import { asCharacters } from '../clang/source-text.ts';
import { cacheKey, hashContent } from './build-cache.ts';

export type Files = ReadonlyMap<string, Uint8Array>;

export function placedUnder(folder: string, files: Files): [string, Uint8Array][] {
  return [...files].map(([path, bytes]) => [`${folder}/${path}`, bytes]);
}

export function encodeFiles(files: Iterable<[string, string]>): Map<string, Uint8Array> {
  return new Map([...files].map(([path, text]) => [path, new TextEncoder().encode(text)]));
}

function nameOf(path: string): string {
  return posix.basename(path).toLowerCase();
}

/** All the files that a compilation can see, by virtual path, with what cache keys need of them. */
export class SourceSet {
  readonly paths: readonly string[];
  private readonly pathsByName = new Map<string, string[]>();
  private readonly stamps = new Map<string, string>();

  constructor(readonly files: Files) {
    this.paths = [...files.keys()].sort();
    for (const path of this.paths) {
      this.pathsByName.set(nameOf(path), [...(this.pathsByName.get(nameOf(path)) ?? []), path]);
    }
  }

  /** The C and assembly files in a top folder. */
  unitsIn(folder: string): string[] {
    return this.paths.filter((path) => path.startsWith(`${folder}/`) && /\.[cs]$/i.test(path));
  }

  /** One character for each byte, as the assembler takes it. */
  text(path: string): string | undefined {
    const bytes = this.files.get(path);
    return bytes && asCharacters(bytes);
  }

  /**
   * Changes whenever including `path` could give something else: when its content changes, when a
   * file of the same name appears that may be found first, or, if it asks whether other headers
   * exist, when any file appears or goes.
   */
  stamp(path: string): string {
    let stamp = this.stamps.get(path);
    if (stamp === undefined) {
      const bytes = this.files.get(path);
      const probes = bytes && Buffer.from(bytes).includes('__has_include');
      const rivals = probes ? this.paths : this.pathsByName.get(nameOf(path));
      stamp = cacheKey(path, bytes && hashContent(bytes), rivals);
      this.stamps.set(path, stamp);
    }
    return stamp;
  }

  stampOf(paths: readonly string[]): string {
    return cacheKey(paths.map((path) => this.stamp(path)));
  }
}
