import { MemoryWasi } from './memory-wasi.ts';

export interface ClangRun {
  succeeded: boolean;
  /** What Clang printed. */
  messages: string;
  /** Reads a file that Clang wrote. */
  output(path: string, encoding?: BufferEncoding): string | undefined;
}

/** The front end and the optimiser. */
const RUNS_PER_FILE = 2;

/** Runs Clang's compiler proper, without its driver, on files held in memory. */
export class Clang {
  private binary?: Promise<WebAssembly.Module>;
  private readonly loadedAhead: MemoryWasi[] = [];

  /** `loadBinary` is called on first use: a build that finds everything in the cache needs no Clang. */
  constructor(private readonly loadBinary: () => Promise<WebAssembly.Module>) {}

  /** Each run needs a new instance of Clang. Making those while idle takes it off the next build. */
  async loadAhead(): Promise<void> {
    while (this.loadedAhead.length < RUNS_PER_FILE) this.loadedAhead.push(await this.load());
  }

  /** `translate` sees each file that Clang opens. */
  async run(
    options: readonly string[],
    files: ReadonlyMap<string, Uint8Array>,
    translate = (_path: string, bytes: Uint8Array): Uint8Array => bytes,
  ): Promise<ClangRun> {
    const system = this.loadedAhead.pop() ?? (await this.load());
    const output = system.textOf.bind(system);
    try {
      const status = system.run(['llvm', 'clang', '-cc1', '-fno-temp-file', ...options], {
        paths: new Set(files.keys()),
        read: (path) => translate(path, files.get(path) ?? new Uint8Array()),
      });
      return { succeeded: status === 0, messages: system.printed, output };
    } catch (crash) {
      return { succeeded: false, messages: `${system.printed}\n${String(crash)}`, output };
    }
  }

  private async load(): Promise<MemoryWasi> {
    return MemoryWasi.load(await (this.binary ??= this.loadBinary()));
  }
}
