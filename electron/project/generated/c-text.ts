/** Small pieces shared by the writers of generated C. */

export function hex(value: number): string {
  return `0x${value.toString(16).toUpperCase().padStart(4, '0')}`;
}

export function generatedFile(purpose: string, lines: readonly string[]): string {
  return [`/* ${purpose} Generated at each build; edits are lost. */`, ...lines, ''].join('\n');
}

export function guardedHeader(purpose: string, guard: string, lines: readonly string[]): string {
  return generatedFile(purpose, [`#ifndef ${guard}`, `#define ${guard}`, ...lines, '#endif']);
}

/** `declaration = { ... };` with a row on each line. */
export function table(declaration: string, rows: readonly (string | number)[]): string {
  return `${declaration} = {\n${rows.map((row) => `    ${row},\n`).join('')}};`;
}
