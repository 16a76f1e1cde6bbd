/**
 * The optimiser knows what `strlen` or `sprintf` does, and would move, merge or drop their calls, or
 * put its own code in place of a function that the project defines. In users' files, each stays a call.
 */

/** A `printf` of plain text still becomes a `puts`, as under C30, which spares flash and stack. */
const LEFT_KNOWN = /^declare [^@]*@(llvm\.|printf\()/;

export function keepLibraryCalls(line: string): string {
  if (line.startsWith('attributes #')) {
    // A group may not be empty.
    return line.replace(/ (memory\([^)]*\)|willreturn)/g, '').replace('{ }', '{ nounwind }');
  }
  if (!/^de(clare|fine) /.test(line) || LEFT_KNOWN.test(line)) return line;
  return line.replace(/ (?=#\d+[^#]*$)/, ' nobuiltin ');
}
