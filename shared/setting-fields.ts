import { z } from 'zod';

/** Field types whose messages complete the sentence "KEY ...". */

export function switchField(fallback: boolean, description: string): z.ZodDefault<z.ZodBoolean> {
  return z.boolean('must be true or false').default(fallback).describe(description);
}

export function integerField(
  { min, max, fallback }: { min: number; max: number; fallback: number },
  description: string,
): z.ZodDefault<z.ZodInt> {
  const message = `must be a whole number from ${min} to ${max}`;
  return z.int(message).min(min, message).max(max, message).default(fallback).describe(description);
}

export const NOT_A_GROUP = 'must be a group of settings in { }';

export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> {
  return z.object(shape, NOT_A_GROUP);
}

/** `problemWith` gives the end of the sentence, or nothing if the text will do. */
export function textField(
  fallback: string,
  description: string,
  problemWith: (text: string) => string | undefined,
): z.ZodDefault<z.ZodString> {
  return z
    .string('must be text in double quotes')
    .superRefine((text, context) => {
      const message = problemWith(text);
      if (message) context.addIssue({ code: 'custom', message, continue: false });
    })
    .default(fallback)
    .describe(description);
}

/** The first choice is the default. */
export function choiceField<const Choice extends string>(
  choices: readonly [Choice, ...Choice[]],
  description: string,
): z.ZodDefault<z.ZodEnum<{ [Name in Choice]: Name }>> {
  return z
    .enum(choices, `must be one of ${choices.join(', ')}`)
    .default(choices[0] as never)
    .describe(description);
}

/** A fault that takes several settings to see. `message` completes "KEY ...". */
export interface SettingProblem {
  key: string;
  message: string;
}

export const describeProblem = ({ key, message }: SettingProblem): string => `${key} ${message}`;
