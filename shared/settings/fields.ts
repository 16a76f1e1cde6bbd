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

export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> {
  return z.object(shape, 'must be a group of settings in { }');
}
