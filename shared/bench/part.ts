/** The kinds of part that can be attached to the pins. */
import { z } from 'zod';
import { listWords } from '../list-words.ts';
import type { PartFacts } from './part-fields.ts';
import { buttonFacts, buttonSchema } from './parts/button.ts';
import { eepromFacts, eepromSchema } from './parts/eeprom.ts';
import { ledFacts, ledSchema } from './parts/led.ts';
import { potentiometerFacts, potentiometerSchema } from './parts/potentiometer.ts';
import { servoFacts, servoSchema } from './parts/servo.ts';
import { switchFacts, switchSchema } from './parts/switch.ts';
import { thermometerFacts, thermometerSchema } from './parts/thermometer.ts';

const SCHEMAS = [
  ledSchema,
  buttonSchema,
  switchSchema,
  potentiometerSchema,
  servoSchema,
  eepromSchema,
  thermometerSchema,
] as const;

export const PART_KINDS = SCHEMAS.map(({ shape }) => shape.kind.value);
export const partSchema = z.discriminatedUnion('kind', SCHEMAS, {
  error: ({ code }) =>
    code === 'invalid_union' ? `must be ${listWords(PART_KINDS, 'or')}` : 'must be a part in { }',
});

export type Part = z.output<typeof partSchema>;
export type PartKind = Part['kind'];
export type PartOf<Kind extends PartKind> = Extract<Part, { kind: Kind }>;

const FACTS: { [Kind in PartKind]: PartFacts<PartOf<Kind>> } = {
  led: ledFacts,
  button: buttonFacts,
  switch: switchFacts,
  potentiometer: potentiometerFacts,
  servo: servoFacts,
  eeprom: eepromFacts,
  thermometer: thermometerFacts,
};

export const factsOf = (kind: PartKind): PartFacts<Record<string, unknown>> =>
  FACTS[kind] as PartFacts<Record<string, unknown>>;

export const titleOf = (part: Part): string => part.label || factsOf(part.kind).title;

export const settingOf = (part: Part, key: string): unknown =>
  (part as Record<string, unknown>)[key];

/** By name, in the order of its leads. */
export const pinsOf = (part: Part): string[] =>
  factsOf(part.kind).leads.map(({ key }) => settingOf(part, key) as string);

/** Where the user left it. A part without one springs back to 0. */
export const savedValueOf = (part: Part): number | undefined =>
  'value' in part ? part.value : undefined;
