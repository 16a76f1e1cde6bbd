import type { Tree } from '@yowasp/clang';

export interface ClangRun {
  succeeded: boolean;
  /** What Clang printed. */
  messages: string;
  /** Reads a file that Clang wrote to its root folder. */
  output(name: string): string | undefined;
}

/** A source that makes Clang print without end must not fill our memory too. */
const MAX_MESSAGE_BYTES = 1 << 20;

function toTree(files: ReadonlyMap<string, Uint8Array>): Tree {
  const root: Tree = Object.create(null);
  for (const [path, bytes] of files) {
    const names = path.split('/');
    const folder = names
      .slice(0, -1)
      .reduce((parent, name) => (parent[name] ??= Object.create(null)) as Tree, root);
    folder[names[names.length - 1]] = bytes;
  }
  return root;
}

/** Runs Clang's compiler proper, without its driver, on files held in memory. */
export async function runClang(
  options: readonly string[],
  files: ReadonlyMap<string, Uint8Array>,
): Promise<ClangRun> {
  // Loaded on demand: a build that finds everything in the cache never needs it.
  const { runLLVM, Exit } = await import('@yowasp/clang');
  const printed: Buffer[] = [];
  let printedBytes = 0;
  const collect = (bytes: Uint8Array | null): void => {
    if (!bytes || printedBytes > MAX_MESSAGE_BYTES) return;
    printed.push(Buffer.from(bytes));
    printedBytes += bytes.length;
  };
  let written: Tree | undefined;
  let succeeded = false;
  try {
    written = await runLLVM(['clang', '-cc1', ...options], toTree(files), {
      stdout: collect,
      stderr: collect,
      decodeASCII: false,
      fetchProgress: () => undefined,
    });
    succeeded = true;
  } catch (error) {
    if (error instanceof Exit) written = error.files;
    else collect(Buffer.from(`\n${String(error)}\n`));
  }
  return {
    succeeded,
    messages: Buffer.concat(printed).toString('utf8'),
    output(name) {
      const file = written?.[name];
      return file instanceof Uint8Array ? new TextDecoder().decode(file) : undefined;
    },
  };
}
