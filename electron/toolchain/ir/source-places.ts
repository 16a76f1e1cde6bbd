import { InputError, type SourcePlace } from '../../../shared/diagnostic.ts';
import { quotedText } from './tokens.ts';

/** Scopes and inlined calls nest far less deeply; damaged metadata could loop. */
const MAX_CHAIN = 1000;

/** Looks up `!dbg` references in a module's debug metadata. */
export class SourcePlaces {
  private readonly nodes = new Map<string, string>();
  private readonly known = new Map<string, SourcePlace | undefined>();

  constructor(lines: readonly string[]) {
    for (const line of lines) {
      if (line[0] === '!') this.nodes.set(line.slice(0, line.indexOf(' ')), line);
    }
  }

  /** The place of the statement with this text. */
  of(statement: string): SourcePlace | undefined {
    const id = /!dbg (!\d+)/.exec(statement)?.[1];
    if (id === undefined) return undefined;
    if (!this.known.has(id)) this.known.set(id, this.resolve(id));
    return this.known.get(id);
  }

  private field(id: string, name: string): string | undefined {
    return new RegExp(`[( ]${name}: ("[^"]*"|[!\\d]+)`).exec(this.nodes.get(id) ?? '')?.[1];
  }

  private fileOf(id: string): string | undefined {
    let scope: string | undefined = id;
    for (let step = 0; scope && step < MAX_CHAIN; step++) {
      const name = this.field(this.field(scope, 'file') ?? '', 'filename');
      if (name) return quotedText(name).replace(/^\.?\//, '');
      scope = this.field(scope, 'scope');
    }
    return undefined;
  }

  private resolve(start: string): SourcePlace | undefined {
    let id = start;
    // Code inlined from a header belongs, for the user, to the line that called it.
    for (let step = 0; step < MAX_CHAIN && this.fileOf(id)?.endsWith('.h'); step++) {
      const caller = this.field(id, 'inlinedAt');
      if (!caller) break;
      id = caller;
    }
    const file = this.fileOf(id);
    const line = Number(this.field(id, 'line'));
    if (!file || !line) return undefined;
    return { file, line, column: Number(this.field(id, 'column')) || undefined };
  }
}

/** Gives a place to any `InputError` from `work` that has none yet. */
export function atPlace<T>(place: SourcePlace | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError && !error.place
      ? new InputError(error.message, place)
      : error;
  }
}
