import * as fs from 'node:fs';
import { join } from 'node:path';
import { writeFileSync } from 'atomically';
import { errorCode } from '../../error-code.ts';
import { type BuildCache, hashContent } from '../build/build-cache.ts';

const DEFAULT_MAX_BYTES = 256 * 1024 * 1024;
const BLOCK_BYTES = 4096;
/** Longer than any file takes; after that a lock counts as left behind, whatever its process id. */
const LOCK_LIFETIME_MS = 60_000;
const CHECKSUM_LENGTH = 64;
/** Entries, their locks and their unfinished writes. Nothing else in the folder is ever removed. */
const OWN_FILE = /^[0-9a-f]{64}(\.|$)/;

/** The cache only saves time, so a full, read-only or vanishing folder must not fail a build. */
function quietly<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return undefined;
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

function isHeld(lockFile: string): boolean {
  const ageMs = Date.now() - fs.statSync(lockFile).mtimeMs;
  const pid = Number(fs.readFileSync(lockFile, 'latin1'));
  // Its owner writes the id just after creating it.
  if (!(pid > 0)) return Math.abs(ageMs) < 1000;
  // One with our own id was left by a worker that was cancelled.
  return Math.abs(ageMs) < LOCK_LIFETIME_MS && pid !== process.pid && isRunning(pid);
}

/**
 * One checksummed file for each entry, shared by any number of processes. Locks only prevent
 * double work: two writers of one key write the same, and each write is atomic.
 */
export class DiskCache implements BuildCache {
  constructor(
    private readonly directory: string,
    private readonly maxBytes = DEFAULT_MAX_BYTES,
  ) {}

  get<Value>(key: string): Value | undefined {
    const file = join(this.directory, key);
    const content = quietly(() => fs.readFileSync(file, 'utf8'));
    if (content === undefined) return undefined;
    const json = content.slice(CHECKSUM_LENGTH);
    if (!content.startsWith(hashContent(key + json))) return undefined;
    quietly(() => fs.utimesSync(file, new Date(), new Date()));
    return JSON.parse(json);
  }

  set(key: string, value: unknown): void {
    const json = JSON.stringify(value);
    quietly(() => {
      const content = hashContent(key + json) + json;
      writeFileSync(join(this.directory, key), content, { fsync: false, timeout: 100 });
      this.noteGrowth(content.length);
    });
  }

  tryLock(key: string): (() => void) | undefined {
    const file = join(this.directory, `${key}.lock`);
    const release = (): void => quietly(() => fs.rmSync(file, { force: true }));
    quietly(() => fs.mkdirSync(this.directory, { recursive: true }));
    try {
      fs.writeFileSync(file, String(process.pid), { flag: 'wx' });
    } catch (error) {
      if (errorCode(error) === 'EEXIST' && quietly(() => isHeld(file))) return undefined;
      quietly(() => fs.writeFileSync(file, String(process.pid)));
    }
    return release;
  }

  /** A tally file gains a byte for each block written, so the folder is seldom scanned. */
  private noteGrowth(bytes: number): void {
    const tally = join(this.directory, 'tally');
    fs.appendFileSync(tally, '.'.repeat(Math.ceil(bytes / BLOCK_BYTES)));
    const allowance = this.maxBytes / 4;
    if (fs.statSync(tally).size * BLOCK_BYTES < allowance) return;
    fs.truncateSync(tally);
    this.shrinkTo(this.maxBytes - allowance);
  }

  /** Keeps what was used last. */
  private shrinkTo(bytes: number): void {
    const entries = fs
      .readdirSync(this.directory)
      .filter((name) => OWN_FILE.test(name))
      .map((name) => join(this.directory, name))
      .flatMap((file) => quietly(() => ({ file, info: fs.statSync(file) })) ?? [])
      .sort((a, b) => b.info.mtimeMs - a.info.mtimeMs);
    let kept = 0;
    for (const { file, info } of entries) {
      kept += Math.ceil(info.size / BLOCK_BYTES) * BLOCK_BYTES;
      if (kept > bytes) quietly(() => fs.rmSync(file));
    }
  }
}
