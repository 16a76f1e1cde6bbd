import { mkdir, open, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { type TranscriptChunk, clockTime } from '../../shared/terminals/terminal.ts';
import { errorCode } from '../error-code.ts';
import { fileError } from '../project/files.ts';

/** With this much waiting for the disk, the source is asked to wait too. */
const BACKLOG_BYTES = 4 * 1024 * 1024;
/** UDP cannot wait, so past this the log ends, and says so. */
const MAX_BACKLOG_BYTES = 64 * 1024 * 1024;

/** The bytes received, exactly; or with `timestamps`, with the time before each line. */
export class LogFile {
  private isAtLineStart = true;
  private drained?: Promise<void>;

  constructor(
    readonly path: string,
    private readonly stream: Writable,
    readonly timestamps: boolean,
    private readonly inode?: bigint,
  ) {}

  /** Never writes over a file: a name that is taken gets a number. */
  static async create(folder: string, title: string, timestamps: boolean): Promise<LogFile> {
    const when = new Date().toLocaleString('sv').replace(' ', '_').replaceAll(':', '');
    const stem = `${title.replace(/[^\w.]+/g, '-').slice(0, 60)}_${when}`;
    // Not its parents too: a project that has been moved must not come back as an empty folder.
    await mkdir(folder).catch((error: unknown) => {
      if (errorCode(error) !== 'EEXIST') throw fileError(error, 'make the folder for logs', folder);
    });
    for (let copy = 1; ; copy++) {
      const path = join(folder, `${stem}${copy > 1 ? `-${copy}` : ''}.log`);
      try {
        const file = await open(path, 'wx');
        const { ino } = await stat(path, { bigint: true });
        const stream = file.createWriteStream({ highWaterMark: BACKLOG_BYTES });
        return new LogFile(path, stream, timestamps, ino);
      } catch (error) {
        if (errorCode(error) !== 'EEXIST') throw fileError(error, 'create the log', path);
      }
    }
  }

  /** Whether `path` still names the file that is being written. */
  async isInPlace(): Promise<boolean> {
    const found = await stat(this.path, { bigint: true }).catch(() => undefined);
    return found?.ino === this.inode;
  }

  onFailure(listener: (reason: string) => void): void {
    this.stream.on('error', (error) =>
      listener((fileError(error, 'write', this.path) as Error).message),
    );
  }

  /** Gives a promise while the disk is behind. */
  write({ kind, timeMs, bytes }: TranscriptChunk): Promise<void> | undefined {
    const { stream } = this;
    if (kind !== 'received' || bytes.length === 0 || !stream.writable) return undefined;
    if (stream.writableLength > MAX_BACKLOG_BYTES) {
      stream.destroy(new Error('the disk does not keep up'));
      return undefined;
    }
    if (stream.write(this.timestamps ? this.stamp(bytes, timeMs) : bytes)) return undefined;
    return (this.drained ??= new Promise((resolve) => {
      const resume = (): void => {
        stream.off('drain', resume).off('close', resume);
        this.drained = undefined;
        resolve();
      };
      stream.on('drain', resume).on('close', resume);
    }));
  }

  /** A failure goes to `onFailure`. */
  async close(): Promise<void> {
    await finished(this.stream.end()).catch(() => undefined);
  }

  private stamp(bytes: Uint8Array, timeMs: number): Uint8Array {
    const prefix = `${clockTime(timeMs)} `;
    const text = Buffer.from(bytes).toString('latin1');
    const stamped = (this.isAtLineStart ? prefix : '') + text.replace(/\n(?!$)/g, `\n${prefix}`);
    this.isAtLineStart = text.endsWith('\n');
    return Buffer.from(stamped, 'latin1');
  }
}
