/**
 * Earlier versions of files, as plain copies. A file's versions lie in a folder that has the file's
 * path, below a folder for its project. Their names say all that is known of them, so there is no
 * index that a crash or a second host could damage.
 */
import { mkdir, readdir, rename, rm, rmdir, stat } from 'node:fs/promises';
import { basename, dirname, join, posix, sep } from 'node:path';
import { InputError } from '../../shared/diagnostic.ts';
import {
  type FileVersion,
  HISTORY_DAYS,
  HISTORY_REASONS,
  type HistoryReason,
} from '../../shared/ipc/history.ts';
import { fileError, readBytes, writeBytes } from '../project/files.ts';
import { hashContent } from '../toolchain/build/build-cache.ts';

export const HISTORY_LIMITS = {
  /** For each file and each reason, so that many saves do not push out a conflict or a deletion. */
  versions: 20,
  ageMs: HISTORY_DAYS * 24 * 60 * 60 * 1000,
  /** Of all projects together. */
  totalBytes: 200 * 2 ** 20,
};

/** The whole history is measured again when this share of its limit has been added. */
const SWEEP_SHARE = 0.05;
const VERSION_NAME = new RegExp(`^(\\d{13})-(${Object.keys(HISTORY_REASONS).join('|')})-\\w+$`);

const shortHash = (content: string | Uint8Array): string => hashContent(content).slice(0, 16);

/** The newest comes first. Paths are relative to `folder`. */
async function versionsBelow(folder: string): Promise<FileVersion[]> {
  const names = await readdir(folder, { recursive: true }).catch(() => []);
  return names
    .flatMap((name) => {
      const [id, time, reason] = VERSION_NAME.exec(basename(name)) ?? [];
      const path = dirname(name).replaceAll(sep, '/');
      return id ? { path, id, timeMs: Number(time), reason: reason as HistoryReason } : [];
    })
    .sort((a, b) => b.timeMs - a.timeMs);
}

/** `project` is a project's folder. The caller checks that `path` stays inside it. */
export class VersionStore {
  private bytesSinceSweep = Infinity;

  constructor(
    private readonly folder: string,
    private readonly limits = HISTORY_LIMITS,
  ) {}

  list(project: string): Promise<FileVersion[]> {
    return versionsBelow(this.folderOf(project));
  }

  async read(project: string, path: string, id: string): Promise<Uint8Array> {
    const versions = await this.versionsOf(project, path);
    if (!versions.some((version) => version.id === id)) {
      throw new InputError('this version is no longer in the history', { file: path });
    }
    return readBytes(join(this.folderOf(project, path), id), path, Infinity);
  }

  async add(
    project: string,
    path: string,
    reason: HistoryReason,
    bytes: Uint8Array,
  ): Promise<void> {
    const folder = this.folderOf(project, path);
    const versions = await this.versionsOf(project, path);
    const hash = shortHash(bytes);
    // The editor treats a panel's change as another program's, and may report a text that is
    // already stored.
    const compared = reason === 'outside' ? versions : versions.slice(0, 1);
    if (bytes.length === 0 || compared.some(({ id }) => id.endsWith(hash))) return;
    // It holds copies of the Wi-Fi key too.
    await mkdir(this.folder, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
      throw fileError(error, 'write', this.folder);
    });
    const timeMs = Math.max(Date.now(), (versions.at(0)?.timeMs ?? 0) + 1);
    await writeBytes(join(folder, `${timeMs}-${reason}-${hash}`), bytes, this.folder);
    const alike = versions.filter((version) => version.reason === reason);
    for (const { id } of alike.slice(this.limits.versions - 1)) await this.drop(join(folder, id));
    this.bytesSinceSweep += bytes.length;
    if (this.bytesSinceSweep > SWEEP_SHARE * this.limits.totalBytes) await this.sweep();
  }

  /** The versions follow a file or folder that has been renamed. */
  async move(project: string, from: string, to: string): Promise<void> {
    for (const { path, id } of await versionsBelow(this.folderOf(project, from))) {
      const source = join(this.folderOf(project, posix.join(from, path)), id);
      const target = this.folderOf(project, posix.join(to, path));
      await mkdir(target, { recursive: true });
      await rename(source, join(target, id));
      await this.dropIfEmpty(dirname(source));
    }
  }

  private folderOf(project: string, path = ''): string {
    return join(this.folder, shortHash(project), path);
  }

  private async versionsOf(project: string, path: string): Promise<FileVersion[]> {
    const versions = await versionsBelow(this.folderOf(project, path));
    return versions.filter((version) => version.path === '.');
  }

  /** Drops what is too old, and then the oldest until the rest fits. */
  private async sweep(): Promise<void> {
    this.bytesSinceSweep = 0;
    let totalBytes = 0;
    for (const { path, id, timeMs } of await versionsBelow(this.folder)) {
      const file = join(this.folder, path, id);
      totalBytes += (await stat(file).catch(() => undefined))?.size ?? 0;
      const isOld = Date.now() - timeMs > this.limits.ageMs;
      if (isOld || totalBytes > this.limits.totalBytes) await this.drop(file);
    }
  }

  private async drop(file: string): Promise<void> {
    await rm(file, { force: true });
    await this.dropIfEmpty(dirname(file));
  }

  private async dropIfEmpty(folder: string): Promise<void> {
    if (folder === this.folder) return;
    await rmdir(folder).then(
      () => this.dropIfEmpty(dirname(folder)),
      () => undefined,
    );
  }
}
