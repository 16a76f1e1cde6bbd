import { z } from 'zod';
import { section } from '../setting-fields.ts';
import { benchSchema } from './bench.ts';
import { boardSchema } from './board.ts';
import { budgetErrors } from './budgets.ts';
import { buildSchema } from './build.ts';
import { httpSchema } from './http.ts';
import { networkErrors, networkSchema } from './network.ts';
import { pinsSchema } from './pins.ts';
import { servicesSchema } from './services.ts';
import { tcpSchema, udpSchema } from './sockets.ts';
import { taskSchema } from './task.ts';
import { uartSchema } from './uart.ts';
import { wifiErrors, wifiSchema } from './wifi.ts';

export const SETTINGS_FILE = 'flyport.json';
/** Beside flyport.json and in the same form, for what must not be published with a project. */
export const SECRETS_FILE = 'flyport.secrets.json';
/** Holds the bench of an old project, for as long as its headers hold its settings. */
export const BENCH_FILE = 'flyport.bench.json';
export const SETTINGS_FILES: readonly string[] = [SETTINGS_FILE, SECRETS_FILE, BENCH_FILE];
export const SECRET_KEYS: readonly string[] = ['wifi.key'];
export const SETTINGS_VERSION = 1;

/** flyport.json. Each section has a file of its own, and every key has a default. */
export const settingsSchema = section({
  version: z
    .literal(SETTINGS_VERSION, `must be ${SETTINGS_VERSION}`)
    .default(SETTINGS_VERSION)
    .describe('The version of this file format.'),
  board: boardSchema,
  services: servicesSchema,
  http: httpSchema,
  network: networkSchema,
  wifi: wifiSchema,
  tcp: tcpSchema,
  udp: udpSchema,
  uart: uartSchema,
  task: taskSchema,
  build: buildSchema,
  pins: pinsSchema,
  bench: benchSchema,
}).superRefine((settings, context) => {
  // A value that is wrong by itself would only add confusing errors here.
  if (context.issues.length > 0) return;
  for (const { key, message } of [
    ...networkErrors(settings.network),
    ...wifiErrors(settings.wifi, settings.board),
    ...budgetErrors(settings),
  ]) {
    context.addIssue({ code: 'custom', path: key.split('.'), message });
  }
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
