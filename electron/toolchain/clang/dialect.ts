/**
 * Translates what C30 accepts and Clang's MSP430 target does not. Every replacement is as long as
 * the text that it replaces, so diagnostics keep the user's lines and columns.
 */

/** Comments, literals, words and the punctuation that the translations look at. */
export const SOURCE_TOKEN =
  /\/\*[^]*?\*\/|\/\/.*|"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[\w$]+|[():]/g;

const CONTROL_Z = '\x1a';

/** DOS editors end a file with Ctrl+Z, and programs for Windows stop reading there. */
function untilEndMark(source: string): string {
  if (!source.includes(CONTROL_Z)) return source;
  const code = source.replace(SOURCE_TOKEN, (token) => ' '.repeat(token.length));
  return code.includes(CONTROL_Z) ? source.slice(0, code.indexOf(CONTROL_Z)) : source;
}

/** Clang knows the registers as r0 to r15, and only the general constraint letters. */
function translateAssemblyString(quoted: string, isConstraint: boolean): string {
  if (/^"[wW]\d+"$/.test(quoted)) return `"r${quoted.slice(2)}`;
  return isConstraint ? quoted.replace(/[QRSTU]/g, 'm').replace(/[bcde]/g, 'r') : quoted;
}

function translateAssembly(source: string): string {
  if (!source.includes('asm')) return source;
  let isInside = false;
  let depth = 0;
  let colons = 0;
  let previous = '';
  return source.replace(SOURCE_TOKEN, (token: string) => {
    if (token[0] === '/') return token;
    const follows = previous;
    previous = token;
    if (/^(asm|__asm(__)?)$/.test(token)) {
      isInside = true;
      depth = colons = 0;
    } else if (token === '(') depth++;
    else if (token === ')') {
      if (--depth <= 0) isInside = false;
    } else if (isInside && depth === 1) {
      if (token === ':') colons++;
      // Straight after the parenthesis, a lone register name binds a variable to that register.
      else if (token[0] === '"' && (colons > 0 || follows === '(')) {
        return translateAssemblyString(token, colons === 1 || colons === 2);
      }
    }
    return token;
  });
}

export function translateDialect(source: string): string {
  return translateAssembly(untilEndMark(source));
}
