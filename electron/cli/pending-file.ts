import { constants } from 'node:fs';
import { access, type FileHandle, mkdir, open, realpath, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { fileError, renameWithRetries } from '../project/files.ts';

/**
 * An output that is opened before a run, so that a bad path shows at once, and takes the old
 * file's place only when it is complete. A pipe or a device is written directly.
 */
export class PendingFile {
  private lastWrite: Promise<void> = Promise.resolve();

  private constructor(
    private readonly name: string,
    private readonly handle: FileHandle,
    private readonly swap?: { draft: string; target: string },
  ) {}

  static async open(path: string): Promise<PendingFile> {
    try {
      const existing = await stat(path).catch(() => undefined);
      if (existing && !existing.isFile()) return new PendingFile(path, await open(path, 'w'));
      // Replacing by rename would ignore a read-only flag.
      if (existing) await access(path, constants.W_OK);
      const target = existing ? await realpath(path) : path;
      const draft = `${target}.${process.pid}.tmp`;
      await mkdir(dirname(target), { recursive: true });
      return new PendingFile(path, await open(draft, 'w', existing?.mode), { draft, target });
    } catch (error) {
      throw fileError(error, 'write', path);
    }
  }

  append(data: string | Uint8Array): Promise<void> {
    return this.enqueue(() => this.handle.writeFile(data));
  }

  commit(): Promise<void> {
    return this.enqueue(async () => {
      if (this.swap) await this.handle.sync();
      await this.handle.close();
      if (this.swap) await renameWithRetries(this.swap.draft, this.swap.target);
    });
  }

  /** Harmless after `commit`. */
  async discard(): Promise<void> {
    await this.lastWrite.catch(() => undefined);
    await this.handle.close();
    if (this.swap) await rm(this.swap.draft, { force: true });
  }

  private enqueue(action: () => Promise<void>): Promise<void> {
    return (this.lastWrite = this.lastWrite.then(action).catch((error: unknown) => {
      throw fileError(error, 'write', this.name);
    }));
  }
}
