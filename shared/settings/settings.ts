import { z } from 'zod';
import { benchSchema } from './bench.ts';
import { boardSchema } from './board.ts';
import { section } from './fields.ts';
import { pinsSchema } from './pins.ts';
import { servicesSchema } from './services.ts';
import { uartSchema } from './uart.ts';

export const SETTINGS_FILE = 'flyport.json';
export const SETTINGS_VERSION = 1;

/** flyport.json. Each section has a file of its own, and every key has a default. */
export const settingsSchema = section({
  version: z
    .literal(SETTINGS_VERSION, `must be ${SETTINGS_VERSION}`)
    .default(SETTINGS_VERSION)
    .describe('The version of this file format.'),
  board: boardSchema,
  services: servicesSchema,
  uart: uartSchema,
  pins: pinsSchema,
  bench: benchSchema,
});

export type Settings = z.output<typeof settingsSchema>;
/** Settings as a file holds them: any key may be absent. */
export type PartialSettings = z.input<typeof settingsSchema>;

/** Fills in the defaults. For values from code; a user's text goes through `parseSettings`. */
export function completeSettings(partial: PartialSettings = {}): Settings {
  return settingsSchema.parse(partial);
}

export function settingsJsonSchema(): Record<string, unknown> {
  return { ...z.toJSONSchema(settingsSchema, { io: 'input' }), title: 'Flyport IDE project' };
}
