/**
 * HTTPPrint.idx: one entry a line, whose number from 0 is its callback id. Lines are never removed
 * or moved, so that new pages still fit firmware that was built earlier. `+` marks those in use.
 */
export class CallbackIndex {
  readonly entries: string[];
  private readonly ids = new Map<string, number>();
  private readonly used = new Set<number>();

  /** Takes text whose lines end in `\n`. */
  constructor(text = '') {
    const lines = text.split('\n');
    if (lines.at(-1) === '') lines.pop();
    this.entries = lines.map((line) => line.trim().replace(/^\+/, ''));
    this.entries.forEach((entry, id) => {
      if (!this.ids.has(entry)) this.ids.set(entry, id);
    });
  }

  /** Marks the entry as in use, and appends it if it is new. */
  use(written: string): number {
    // As it will be read back, or a path that ends in a space would be new at each build.
    const entry = written.trim();
    const id = this.ids.get(entry) ?? this.entries.push(entry) - 1;
    this.ids.set(entry, id);
    this.used.add(id);
    return id;
  }

  /** Whether every id of `other` means the same here. */
  continues(other: CallbackIndex): boolean {
    return other.entries.every((entry, id) => this.entries[id] === entry);
  }

  format(): string {
    return this.entries.map((entry, id) => `${this.used.has(id) ? '+' : ''}${entry}\n`).join('');
  }
}
