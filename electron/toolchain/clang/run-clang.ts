import { clangBinary } from '../host/clang-binary.ts';
import { MemoryWasi } from './memory-wasi.ts';

export interface ClangRun {
  succeeded: boolean;
  /** What Clang printed. */
  messages: string;
  /** Reads a file that Clang wrote. */
  output(path: string, encoding?: BufferEncoding): string | undefined;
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
  const system = new MemoryWasi(['llvm', 'clang', '-cc1', '-fno-temp-file', ...options], {
    paths: files.keys(),
    read: (path) => translate(path, files.get(path) ?? new Uint8Array()),
  });
  const output = system.textOf.bind(system);
  const binary = await clangBinary();
  try {
    return { succeeded: (await system.run(binary)) === 0, messages: system.printed, output };
  } catch (crash) {
    return { succeeded: false, messages: `${system.printed}\n${String(crash)}`, output };
  }
}
