/** A pin's label becomes a name in every C file of the project. */
import { KEYWORDS } from '../c-keywords.ts';

export const MAX_LABEL_LENGTH = 31;

/** Why the text cannot be a label. `takenNames` are those that the framework declares. */
export function labelProblem(label: string, takenNames?: ReadonlySet<string>): string | undefined {
  if (label.length > MAX_LABEL_LENGTH) {
    return `a label has at most ${MAX_LABEL_LENGTH} characters, and this one has ${label.length}`;
  }
  const quoted = JSON.stringify(label);
  if (!/^[A-Za-z_]\w*$/.test(label)) {
    return `the label ${quoted} is no C name: use the letters A to Z, digits and _, and begin with a letter`;
  }
  if (label.startsWith('_')) {
    return `the label ${quoted} begins with _, and such names belong to the compiler`;
  }
  if (KEYWORDS.has(label)) return `the label ${quoted} is a keyword of C`;
  if (label === 'main' || takenNames?.has(label)) {
    return `the label ${quoted} is already a name in the framework; try ${label.toUpperCase()}_PIN`;
  }
  return undefined;
}
