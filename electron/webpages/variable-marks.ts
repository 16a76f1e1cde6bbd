/**
 * When firmware has taken an upload, it says which variables it can print: two characters for each
 * callback id, made from the variable's text. So an id that meant something else when the firmware
 * was built shows up too.
 */
import { createHash } from 'node:crypto';
import { listWords } from '../../shared/list-words.ts';

interface NumberedVariable {
  entry: string;
  id: number;
}

const MARK_LENGTH = 2;
/** The marks take room among the program's constants. Ids past this one are not checked. */
const MAX_MARKED_IDS = 500;
const UNUSED_ID = '.'.repeat(MARK_LENGTH);
/** So that firmware without any variable has something to say. */
const END = ';';
const MAX_NAMED = 10;

const markOf = (entry: string): string =>
  createHash('sha256').update(entry).digest('base64url').slice(0, MARK_LENGTH);

export function variableMarks(variables: readonly NumberedVariable[]): string {
  const marks: string[] = [];
  for (const { entry, id } of variables) if (id < MAX_MARKED_IDS) marks[id] = markOf(entry);
  return Array.from(marks, (mark) => mark ?? UNUSED_ID).join('') + END;
}

/** A warning, unless the firmware has all the variables. Older firmware sends no marks. */
export function checkVariables(
  variables: readonly NumberedVariable[],
  marks: string | undefined,
): string | undefined {
  if (variables.length === 0) return undefined;
  if (marks === undefined) {
    return "The board's firmware does not say which variables it has. Any that it lacks show as !DEF.";
  }
  const lacking = variables
    .filter(({ id }) => id < MAX_MARKED_IDS)
    .filter(({ entry, id }) => !marks.startsWith(markOf(entry), id * MARK_LENGTH))
    .map(({ entry }) => `~${entry}~`);
  if (lacking.length === 0) return undefined;
  const more = lacking.length > MAX_NAMED ? [`${lacking.length - MAX_NAMED} more`] : [];
  const names = listWords([...lacking.slice(0, MAX_NAMED), ...more]);
  return `The board's firmware lacks ${names}. Give it a new build of the project.`;
}
