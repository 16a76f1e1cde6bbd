import { posix } from 'node:path';

const INCLUDE = /^((?:\xEF\xBB\xBF)?[ \t]*#[ \t]*(?:include|import)[ \t]*)(["<])([^">\r\n]+)/gm;

/**
 * Finds headers as Windows did for the original compiler: in any letter case, with either slash.
 */
export class IncludeNames {
  private readonly byLowerCase = new Map<string, string>();

  constructor(
    private readonly files: ReadonlyMap<string, unknown>,
    private readonly includeDirs: readonly string[],
  ) {
    for (const path of files.keys()) this.byLowerCase.set(path.toLowerCase(), path);
  }

  /** Respells the includes of a source, given as one character per byte, as the files are named. */
  respell(path: string, source: string): string {
    return source.replace(INCLUDE, (whole, directive: string, quote: string, bytes: string) => {
      const folders = quote === '"' ? [posix.dirname(path), ...this.includeDirs] : this.includeDirs;
      const asUtf8 = Buffer.from(bytes, 'latin1').toString('utf8');
      const name = this.spell(asUtf8, folders) ?? this.spell(bytes, folders);
      return name ? directive + quote + Buffer.from(name).toString('latin1') : whole;
    });
  }

  private spell(written: string, folders: readonly string[]): string | undefined {
    const name = posix.normalize(written.replace(/\\+/g, '/'));
    for (const folder of folders) {
      const wanted = posix.join(folder, name);
      const found = this.files.has(wanted) ? wanted : this.byLowerCase.get(wanted.toLowerCase());
      if (!found) continue;
      // Clang would carry `..` into the names of its line tables.
      const spelt = posix.relative(`/${folder}`, `/${found}`);
      return spelt.startsWith('../') ? `/${found}` : spelt;
    }
    return undefined;
  }
}
