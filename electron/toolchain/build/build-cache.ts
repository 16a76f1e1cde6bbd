import { createHash } from 'node:crypto';

/** A content-addressed store of JSON data. It may forget anything at any time. */
export interface BuildCache {
  get<Value>(key: string): Value | undefined;
  set(key: string, value: unknown): void;
  /** Gives the function that releases the key, or nothing while another process works on it. */
  tryLock(key: string): (() => void) | undefined;
}

/** Hashes of the toolchain's own code, so that a change to it outdates what it made. */
export interface Fingerprints {
  frontEnd: string;
  backEnd: string;
}

/** Raised when the shape of a cached value changes. */
const CACHE_FORMAT = 1;

export function hashContent(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}

export function cacheKey(...parts: unknown[]): string {
  return hashContent(JSON.stringify([CACHE_FORMAT, ...parts]));
}
