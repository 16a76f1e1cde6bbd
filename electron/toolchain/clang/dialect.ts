/**
 * Translates what C30 accepts and Clang's MSP430 target does not. Every replacement is as long as
 * the text that it replaces, so diagnostics keep the user's lines and columns.
 */

/** C30's attributes, with what each becomes when written without and with arguments. */
const ATTRIBUTES: Record<string, { bare?: string; withArguments?: string }> = {
  interrupt: {
    bare: 'used, annotate("interrupt")',
    withArguments: 'used, annotate("interrupt"), annotate("interrupt:" #__VA_ARGS__)',
  },
  no_auto_psv: { bare: 'annotate("no_auto_psv")' },
  persistent: { bare: 'annotate("persistent")' },
  space: { withArguments: 'annotate("space:" #__VA_ARGS__)' },
  address: { withArguments: 'annotate("address", (unsigned long)(__VA_ARGS__))' },
  keep: { bare: 'used, annotate("keep")' },
  noload: { bare: 'annotate("noload")' },
  // Clang's largest alignment is 16 bytes, and C30's was 2.
  aligned: { bare: 'aligned(2)' },
  // These only choose between ways of doing the same thing, which our code generator does itself.
  auto_psv: { bare: '' },
  shadow: { bare: '' },
  near: { bare: '' },
  far: { bare: '' },
  eds: { bare: '' },
  page: { bare: '' },
  unordered: { bare: '' },
  unsafe: { bare: '' },
  sfr: { bare: '', withArguments: '' },
};

/** A macro name that no program uses, as long as the attribute's own name. */
function standIn(spelling: string, hasArguments: boolean): string {
  const index = Object.keys(ATTRIBUTES).indexOf(spelling.replace(/^__|__$/g, ''));
  return `$${hasArguments ? 'f' : 'o'}${index.toString(36)}`.padEnd(spelling.length);
}

/** Clang options that define the stand-ins. */
export const DIALECT_DEFINES = Object.entries(ATTRIBUTES).flatMap(([name, forms]) => [
  ...(forms.bare === undefined ? [] : [`-D${standIn(name, false).trim()}=${forms.bare}`]),
  ...(forms.withArguments === undefined
    ? []
    : [`-D${standIn(name, true).trim()}(...)=${forms.withArguments}`]),
]);

/** Comments, literals, words and the punctuation that the translations look at. */
export const SOURCE_TOKEN =
  /\/\*[^]*?\*\/|\/\/.*|"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[\w$]+|[():]/g;
const OPENS_ARGUMENTS = /\s*\(/y;

function translateAttribute(spelling: string, source: string, end: number): string {
  const name = spelling.replace(/^__(.*)__$/, '$1');
  if (!Object.hasOwn(ATTRIBUTES, name)) return spelling;
  OPENS_ARGUMENTS.lastIndex = end;
  const hasArguments = OPENS_ARGUMENTS.test(source);
  const form = ATTRIBUTES[name][hasArguments ? 'withArguments' : 'bare'];
  return form === undefined ? spelling : standIn(spelling, hasArguments);
}

/** Clang knows the registers as r0 to r15, and only the general constraint letters. */
function translateAssemblyString(quoted: string, isConstraint: boolean): string {
  if (/^"[wW]\d+"$/.test(quoted)) return `"r${quoted.slice(2)}`;
  return isConstraint ? quoted.replace(/[QRSTU]/g, 'm').replace(/[bcde]/g, 'r') : quoted;
}

export function translateDialect(source: string): string {
  if (!/__attribute|asm/.test(source)) return source;
  let inside: 'attribute' | 'assembly' | undefined;
  let depth = 0;
  let colons = 0;
  let previous = '';
  return source.replace(SOURCE_TOKEN, (token: string, offset: number) => {
    if (token[0] === '/') return token;
    const follows = previous;
    previous = token;
    if (/^(__attribute(__)?|asm|__asm(__)?)$/.test(token)) {
      inside = token.includes('asm') ? 'assembly' : 'attribute';
      depth = colons = 0;
    } else if (token === '(') depth++;
    else if (token === ')') {
      if (--depth <= 0) inside = undefined;
    } else if (inside === 'attribute' && depth === 2) {
      return translateAttribute(token, source, offset + token.length);
    } else if (inside === 'assembly' && depth === 1) {
      if (token === ':') colons++;
      // Straight after the parenthesis, a lone register name binds a variable to that register.
      else if (token[0] === '"' && (colons > 0 || follows === '(')) {
        return translateAssemblyString(token, colons === 1 || colons === 2);
      }
    }
    return token;
  });
}
