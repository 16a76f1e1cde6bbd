import { directiveName, type TokenizedSource } from './tokens.ts';

/** Nothing stands for "cannot tell". */
type Truth = boolean | undefined;

/** For each macro that is known: whether it is defined (and not 0). */
export type KnownMacros = (name: string) => Truth;

const SIMPLE_CONDITION = /^#\s*(?:el)?if(n?)(?:def)?\s*(!?)\s*(?:defined)?\s*\(?\s*(\w+)\s*\)?\s*$/;

function evaluate(directive: string, known: KnownMacros): Truth {
  const [, ifNot, not, name] = SIMPLE_CONDITION.exec(directive) ?? [];
  if (!name) return undefined;
  const truth = /^\d+$/.test(name) ? Number(name) !== 0 : known(name);
  return truth === undefined ? undefined : truth !== Boolean(ifNot || not);
}

/** Tells whether the code at an offset is certain to be compiled. */
export function compiledParts(
  { directives }: TokenizedSource,
  known: KnownMacros,
): (offset: number) => boolean {
  const levels: { isTaken: boolean; mayBeDone: boolean }[] = [];
  const changes: { start: number; isCompiled: boolean }[] = [];
  for (const directive of directives) {
    const name = directiveName(directive);
    if (!/^(if|ifn?def|elif|else|endif)$/.test(name)) continue;
    const earlier = name.startsWith('if') ? false : levels.pop()?.mayBeDone;
    if (name !== 'endif') {
      const truth = name === 'else' || evaluate(directive.text, known);
      levels.push({ isTaken: !earlier && truth === true, mayBeDone: earlier || truth !== false });
    }
    changes.push({ start: directive.start, isCompiled: levels.every(({ isTaken }) => isTaken) });
  }
  return (offset) => changes.findLast(({ start }) => start < offset)?.isCompiled ?? true;
}
