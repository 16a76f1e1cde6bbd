import { choiceField, section } from '../setting-fields.ts';

/** The first is the default, as projects without the key were written for the original compiler. */
export const C_STANDARDS = ['c30', 'c17'] as const;
export type CStandard = (typeof C_STANDARDS)[number];

export const NEW_PROJECT_STANDARD: CStandard = 'c17';

export const buildSchema = section({
  standard: choiceField(
    C_STANDARDS,
    "The version of C. c17 is today's C. c30 accepts that too, but keeps the original compiler's meaning of inline and of large constants.",
  ),
}).prefault({});
