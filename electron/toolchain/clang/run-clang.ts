import { clangBinary } from '../host/clang-binary.ts';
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
const loadedAhead: MemoryWasi[] = [];

/** Each run needs a new instance of Clang. Making those while idle takes it off the next build. */
export async function loadClangAhead(): Promise<void> {
  while (loadedAhead.length < RUNS_PER_FILE) {
    loadedAhead.push(await MemoryWasi.load(await clangBinary()));
  }
}

/**
 * Runs Clang's compiler proper, without its driver, on files held in memory. `translate` sees each
 * file that Clang opens.
 */
export async function runClang(
  options: readonly string[],
  files: ReadonlyMap<string, Uint8Array>,
  translate = (_path: string, bytes: Uint8Array): Uint8Array => bytes,
): Promise<ClangRun> {
  const system = loadedAhead.pop() ?? (await MemoryWasi.load(await clangBinary()));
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
