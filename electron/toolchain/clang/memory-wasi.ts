/**
 * The system calls (WASI, preview 1) that Clang makes, over files in memory. Clang writes its
 * output a few bytes at a time, and the package's own runtime copies the whole file for each write.
 */
import { posix } from 'node:path';

const [SUCCESS, BAD_DESCRIPTOR, INVALID, NO_SUCH_FILE, NO_SPACE, UNSUPPORTED] = [
  0, 8, 28, 44, 51, 52,
];
const [DIRECTORY, REGULAR_FILE] = [3, 4];
const OPEN_CREATE = 1;
const ROOT_DESCRIPTOR = 3;

/** The name under which `textOf` gives it. */
export const STANDARD_OUTPUT = '<stdout>';

const MAX_MESSAGE_BYTES = 1 << 20;
const MAX_OUTPUT_BYTES = 64 << 20;

export interface SourceFiles {
  paths: ReadonlySet<string>;
  /** Called at most once for each path, and only for those that Clang looks at. */
  read(path: string): Uint8Array;
}

class MemoryFile {
  size: number;

  constructor(
    readonly id: number,
    readonly type: number,
    public data: Uint8Array = new Uint8Array(),
    private readonly maxBytes = MAX_OUTPUT_BYTES,
  ) {
    this.size = data.length;
  }

  text(encoding?: BufferEncoding): string {
    return Buffer.from(this.data.buffer, this.data.byteOffset, this.size).toString(encoding);
  }

  append(memory: Uint8Array, start: number, length: number): boolean {
    const end = this.size + length;
    if (end > this.maxBytes) return false;
    if (end > this.data.length) {
      const larger = new Uint8Array(end * 2);
      larger.set(this.data);
      this.data = larger;
    }
    for (let index = 0; index < length; index++)
      this.data[this.size + index] = memory[start + index];
    this.size = end;
    return true;
  }
}

interface OpenFile {
  file: MemoryFile;
  position: number;
}

class ProgramExit extends Error {
  constructor(readonly status: number) {
    super(`exit status ${status}`);
  }
}

/** One run of a program, which can be loaded before its arguments and files are known. */
export class MemoryWasi {
  private readonly messages = new MemoryFile(1, REGULAR_FILE, undefined, MAX_MESSAGE_BYTES);
  private readonly files = new Map<string, MemoryFile>();
  private readonly folders = new Set(['.']);
  private readonly descriptors = [
    new MemoryFile(0, REGULAR_FILE),
    this.add(STANDARD_OUTPUT, REGULAR_FILE),
    this.messages,
    this.add('.', DIRECTORY),
  ].map((file): OpenFile | undefined => ({ file, position: 0 }));
  private args: Buffer[] = [];
  private sources?: SourceFiles;
  private exports?: WebAssembly.Exports;
  private bytes = Buffer.alloc(0);

  static async load(program: WebAssembly.Module): Promise<MemoryWasi> {
    const system = new MemoryWasi();
    const calls = system.systemCalls();
    const imports = WebAssembly.Module.imports(program).map(({ name }) => [
      name,
      calls[name] ?? (() => UNSUPPORTED),
    ]);
    const instance = await WebAssembly.instantiate(program, {
      wasi_snapshot_preview1: Object.fromEntries(imports),
    });
    system.exports = instance.exports;
    return system;
  }

  /** What the program printed on its standard error. */
  get printed(): string {
    return this.messages.text();
  }

  textOf(path: string, encoding?: BufferEncoding): string | undefined {
    return this.files.get(path)?.text(encoding);
  }

  /** Gives the exit status. Throws if the program crashes. */
  run(args: readonly string[], sources: SourceFiles): number {
    this.args = args.map((argument) => Buffer.from(`${argument}\0`));
    this.sources = sources;
    for (const path of sources.paths) {
      for (let folder = posix.dirname(path); !this.folders.has(folder);) {
        this.folders.add(folder);
        folder = posix.dirname(folder);
      }
    }
    try {
      (this.exports?._start as () => void)();
      return 0;
    } catch (error) {
      if (error instanceof ProgramExit) return error.status;
      throw error;
    }
  }

  /** The view goes empty whenever the program's memory grows. */
  private get view(): Buffer {
    if (this.bytes.length === 0)
      this.bytes = Buffer.from((this.exports?.memory as WebAssembly.Memory).buffer);
    return this.bytes;
  }

  private pathAt(start: number, length: number): string {
    return posix.resolve('/', this.view.toString('utf8', start, start + length)).slice(1) || '.';
  }

  private find(path: string): MemoryFile | undefined {
    if (this.files.has(path)) return this.files.get(path);
    if (this.folders.has(path)) return this.add(path, DIRECTORY);
    return this.sources?.paths.has(path)
      ? this.add(path, REGULAR_FILE, this.sources.read(path))
      : undefined;
  }

  private add(path: string, type: number, data?: Uint8Array): MemoryFile {
    const file = new MemoryFile(this.files.size + 2, type, data);
    this.files.set(path, file);
    return file;
  }

  private put(address: number, ...words: number[]): number {
    words.forEach((word, index) => this.view.writeUInt32LE(word, address + index * 4));
    return SUCCESS;
  }

  private describe(file: MemoryFile | undefined, result: number): number {
    if (!file) return NO_SUCH_FILE;
    this.view.fill(0, result, result + 64);
    return this.put(result, 1, 0, file.id, 0, file.type, 0, 1, 0, file.size);
  }

  /** Fills the first of the program's buffers; it asks again for the rest. */
  private read(descriptor: number, buffers: number, result: number, at?: number): number {
    const open = this.descriptors[descriptor];
    if (!open) return BAD_DESCRIPTOR;
    const start = at ?? open.position;
    const end = Math.min(start + this.view.readUInt32LE(buffers + 4), open.file.size);
    const part = open.file.data.subarray(start, end);
    this.view.set(part, this.view.readUInt32LE(buffers));
    if (at === undefined) open.position += part.length;
    return this.put(result, part.length);
  }

  private write(descriptor: number, buffers: number, count: number, result: number): number {
    const { view } = this;
    const file = this.descriptors[descriptor]?.file;
    if (!file) return BAD_DESCRIPTOR;
    let total = 0;
    for (let entry = buffers; entry < buffers + count * 8; entry += 8) {
      const length = view.readUInt32LE(entry + 4);
      const fits = file.append(view, view.readUInt32LE(entry), length);
      // Messages past the limit are dropped: the first ones say what is wrong.
      if (!fits && file !== this.messages) return NO_SPACE;
      total += length;
    }
    view.writeUInt32LE(total, result);
    return SUCCESS;
  }

  /** 64-bit arguments arrive as big integers, of which only `fd_pread`'s is needed. */
  private systemCalls(): Record<string, (...args: number[]) => number> {
    return {
      args_sizes_get: (count, size) =>
        this.put(count, this.args.length) | this.put(size, Buffer.concat(this.args).length),
      args_get: (pointers, text) => {
        this.args.forEach((argument, index) => {
          this.put(pointers + index * 4, text);
          text += argument.copy(this.view, text);
        });
        return SUCCESS;
      },
      environ_sizes_get: (count, size) => this.put(count, 0) | this.put(size, 0),
      environ_get: () => SUCCESS,
      clock_time_get: (_clock, _precision, result) => {
        this.view.writeBigUInt64LE(BigInt(Date.now()) * 1_000_000n, result);
        return SUCCESS;
      },
      random_get: () => SUCCESS,
      proc_exit: (status) => {
        throw new ProgramExit(status);
      },
      fd_prestat_get: (descriptor, result) =>
        descriptor === ROOT_DESCRIPTOR ? this.put(result, 0, 1) : BAD_DESCRIPTOR,
      fd_prestat_dir_name: (_, name) => (this.view.write('/', name), SUCCESS),
      fd_fdstat_get: (descriptor, result) => {
        const file = this.descriptors[descriptor]?.file;
        return file ? this.put(result, file.type, 0, 0xffffffff, 0, 0xffffffff, 0) : BAD_DESCRIPTOR;
      },
      fd_filestat_get: (descriptor, result) =>
        this.describe(this.descriptors[descriptor]?.file, result),
      path_filestat_get: (_, _flags, path, length, result) =>
        this.describe(this.find(this.pathAt(path, length)), result),
      path_readlink: () => INVALID,
      path_open: (_, _lookup, start, length, flags, _rights, _inherited, _mode, result) => {
        const path = this.pathAt(start, length);
        const file = flags & OPEN_CREATE ? this.add(path, REGULAR_FILE) : this.find(path);
        return file
          ? this.put(result, this.descriptors.push({ file, position: 0 }) - 1)
          : NO_SUCH_FILE;
      },
      fd_close: (descriptor) => ((this.descriptors[descriptor] = undefined), SUCCESS),
      fd_read: (descriptor, buffers, _count, result) => this.read(descriptor, buffers, result),
      fd_pread: (descriptor, buffers, _count, at, result) =>
        this.read(descriptor, buffers, result, Number(at)),
      fd_write: (descriptor, buffers, count, result) =>
        this.write(descriptor, buffers, count, result),
    };
  }
}
