import type { MemoryOverflow } from '../../../shared/build.ts';
import { InputError } from '../../../shared/diagnostic.ts';
import type { Piece } from './units.ts';

const LARGEST_USERS_SHOWN = 5;

export function formatBytes(count: number): string {
  return `${count.toLocaleString('en')} ${count === 1 ? 'byte' : 'bytes'}`;
}

function userOf(piece: Piece): string {
  const { kind, relax } = piece.section;
  const { path } = piece.unit.object;
  if (kind === 'heap') return `the heap (${path})`;
  const isNameless = kind === 'psv' && relax && piece.labels.length === 0;
  return `${isNameless ? 'string literals' : piece.title} (${path})`;
}

export interface Overflow {
  memory: string;
  excess: number;
  /** A sentence on what there is room for, or on what to do. */
  note: string;
  pieces: Piece[];
  bytesOf: (piece: Piece) => number;
}

export class OverflowError extends InputError {
  constructor(
    message: string,
    readonly memory: MemoryOverflow['memory'],
  ) {
    super(message);
  }
}

export function overflowError({ memory, excess, note, pieces, bytesOf }: Overflow): InputError {
  const users = new Map<string, number>();
  for (const piece of pieces) {
    const user = userOf(piece);
    users.set(user, (users.get(user) ?? 0) + bytesOf(piece));
  }
  const largest = [...users]
    .filter(([, bytes]) => bytes > 0)
    .sort((a, b) => b[1] - a[1])
    .slice(0, LARGEST_USERS_SHOWN)
    .map(([user, bytes]) => `${user} ${formatBytes(bytes)}`);
  const excessText = `the program is too big for ${memory} by ${formatBytes(excess)}`;
  const message = `${excessText}. ${note} Largest users: ${largest.join(', ')}`;
  return new OverflowError(message, memory.endsWith('RAM') ? 'ramBytes' : 'flashBytes');
}
