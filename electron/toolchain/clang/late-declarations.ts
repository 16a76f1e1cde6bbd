/**
 * C30 let a program call a function before declaring it, and then define it as `void`. Clang calls
 * that a conflict. We give the early calls a stand-in name that leads to the same symbol, and
 * compile again.
 */
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { SOURCE_TOKEN } from './dialect.ts';
import { offsetsIn } from './source-text.ts';

const CONFLICT = /^(?:conflicting types for|static declaration of) '([\w$]+)'/;
const RETURNS_NOTHING_OR_INT = /(?<!long\s+)\b(void|int)\s*$/;

export interface LateDeclarations {
  /** The source, one character for each byte, with its early calls renamed. */
  source: string;
  /** To be compiled ahead of it. */
  prelude: string;
  warnings: Diagnostic[];
}

/** Undefined unless that is what some error in the file at `path` comes from. */
export function fixLateDeclarations(
  path: string,
  source: string,
  diagnostics: readonly Diagnostic[],
): LateDeclarations | undefined {
  const offsetOf = offsetsIn(source);
  const standIns = new Map<string, { name: string; until: number }>();
  const warnings: Diagnostic[] = [];
  diagnostics.forEach(({ file, line, message }, index) => {
    const [name, call] = [CONFLICT.exec(message)?.[1], diagnostics[index + 1]];
    if (!name || file !== path || !call?.message.startsWith('previous implicit')) return;
    const until = offsetOf(diagnostics[index]);
    // With any other result, the early calls would read it wrongly: that stays an error.
    if (!RETURNS_NOTHING_OR_INT.test(source.slice(Math.max(until - 200, 0), until))) return;
    standIns.set(name, { name: `$${standIns.size.toString(36)}`.padEnd(name.length, '_'), until });
    const advice = `'${name}' is called before it is declared on line ${line}, so its arguments are not checked`;
    warnings.push({ ...call, severity: 'warning', message: advice });
  });
  if (standIns.size === 0) return undefined;
  return {
    source: source.replace(SOURCE_TOKEN, (token: string, offset: number) => {
      const standIn = standIns.get(token);
      const isMember = /(\.|->)\s*$/.test(
        standIn ? source.slice(Math.max(offset - 8, 0), offset) : '',
      );
      return standIn && offset < standIn.until && !isMember ? standIn.name : token;
    }),
    prelude: [...standIns]
      .map(([real, { name }]) => `int ${name}() __asm__("${real}");\n`)
      .join(''),
    warnings,
  };
}
