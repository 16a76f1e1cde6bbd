/** For reading C with patterns, where a build would take too long. */

const COMMENT_OR_LITERAL = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?/g;

/** Comments, strings and characters become spaces, so all else keeps its place. */
export function bareCode(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (skipped) => skipped.replace(/./g, ' '));
}
