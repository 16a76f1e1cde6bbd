import { z } from 'zod';
import { ioPinField } from '../bench/part-fields.ts';
import { partSchema } from '../bench/part.ts';
import { wiringProblem } from '../bench/wiring.ts';
import { section } from '../setting-fields.ts';

const MAX_PARTS = 48;
export const MAX_TRACED_PINS = 8;

export const benchSchema = section({
  parts: z
    .array(partSchema, 'must be a list of parts in [ ]')
    .max(MAX_PARTS, { error: `must be at most ${MAX_PARTS} parts`, abort: true })
    .superRefine((parts, context) =>
      parts.forEach((part, index) => {
        const problem = wiringProblem(part, parts.slice(0, index));
        if (!problem) return;
        context.addIssue({ code: 'custom', path: [index], message: `cannot be wired: ${problem}` });
      }),
    )
    .default([])
    .describe('What is attached to the pins of the emulated board.'),
  trace: z
    .array(ioPinField, 'must be a list of pins in [ ]')
    .max(MAX_TRACED_PINS, `must be at most ${MAX_TRACED_PINS} pins`)
    .refine((pins) => new Set(pins).size === pins.length, 'must name each pin once')
    .default([])
    .describe('The pins that the Trace panel shows.'),
}).prefault({});

export type BenchSettings = z.output<typeof benchSchema>;
