import { InputError } from '../../shared/diagnostic.ts';

export const STYLE_FILE = '.clang-format';

/** As the examples are written. The order of includes matters in old projects. */
const DEFAULT_STYLE = JSON.stringify({
  BasedOnStyle: 'LLVM',
  IndentWidth: 4,
  ColumnLimit: 100,
  BreakBeforeBraces: 'Linux',
  AllowShortFunctionsOnASingleLine: 'None',
  SortIncludes: 'Never',
});

/** `style` is the text of a .clang-format file. */
export async function formatSource(text: string, style = DEFAULT_STYLE): Promise<string> {
  const { format } = await import('@wasm-fmt/clang-format');
  try {
    return format(text, 'main.c', style);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new InputError(`cannot format with this style: ${reason}`, { file: STYLE_FILE });
  }
}
