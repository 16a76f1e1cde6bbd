import { directiveName, type TokenizedSource } from './tokens.ts';

/** Nothing stands for "cannot tell". */
type Truth = boolean | undefined;

/** For each macro that is known: whether it is defined (and not 0). */
export type KnownMacros = (name: string) => Truth;

const SIMPLE_CONDITION = /^#\s*(?:el)?if(n?)(?:def)?\s*(!?)\s*(?:defined)?\s*\(?\s*(\w+)\s*\)?\s*$/;

const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);
const all = (truths: Truth[]): Truth =>
  !truths.includes(false) && (truths.includes(undefined) ? undefined : true);

function evaluate(directive: string, known: KnownMacros): Truth {
  const [, ifNot, negation, name] = SIMPLE_CONDITION.exec(directive) ?? [];
  if (!name) return undefined;
  const truth = /^\d+$/.test(name) ? Number(name) !== 0 : known(name);
  return truth === undefined ? undefined : truth !== Boolean(ifNot || negation);
}

/** Tells whether the code at an offset is compiled. */
export function compiledParts(
  { directives }: TokenizedSource,
  known: KnownMacros,
): (offset: number) => Truth {
  const levels: { isTaken: Truth; isDone: Truth }[] = [];
  const changes: { start: number; isCompiled: Truth }[] = [];
  for (const directive of directives) {
    const name = directiveName(directive);
    if (!/^(if|ifn?def|elif|else|endif)$/.test(name)) continue;
    const earlier = name.startsWith('if') ? false : levels.pop()?.isDone;
    if (name !== 'endif') {
      const truth = name === 'else' || evaluate(directive.text, known);
      levels.push({
        isTaken: all([not(earlier), truth]),
        isDone: not(all([not(earlier), not(truth)])),
      });
    }
    changes.push({ start: directive.start, isCompiled: all(levels.map(({ isTaken }) => isTaken)) });
  }
  return (offset) =>
    (changes.findLast(({ start }) => start < offset) ?? { isCompiled: true }).isCompiled;
}
