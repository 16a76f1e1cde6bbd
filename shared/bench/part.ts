/** The kinds of part that can be attached to the pins. */
import { z } from 'zod';
import { listWords } from '../list-words.ts';
import type { PartDescriptor } from './part-fields.ts';
import { buttonDescriptor, buttonSchema } from './parts/button.ts';
import { eepromDescriptor, eepromSchema } from './parts/eeprom.ts';
import { ledDescriptor, ledSchema } from './parts/led.ts';
import { potentiometerDescriptor, potentiometerSchema } from './parts/potentiometer.ts';
import { servoDescriptor, servoSchema } from './parts/servo.ts';
import { switchDescriptor, switchSchema } from './parts/switch.ts';
import { thermometerDescriptor, thermometerSchema } from './parts/thermometer.ts';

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

const DESCRIPTORS: { [Kind in PartKind]: PartDescriptor<PartOf<Kind>> } = {
  led: ledDescriptor,
  button: buttonDescriptor,
  switch: switchDescriptor,
  potentiometer: potentiometerDescriptor,
  servo: servoDescriptor,
  eeprom: eepromDescriptor,
  thermometer: thermometerDescriptor,
};

export const descriptorOf = (kind: PartKind): PartDescriptor<Record<string, unknown>> =>
  DESCRIPTORS[kind] as PartDescriptor<Record<string, unknown>>;

export const partTitle = (part: Part): string => part.label || descriptorOf(part.kind).title;

export const settingOf = (part: Part, key: string): unknown =>
  (part as Record<string, unknown>)[key];

/** By name, in the order of its leads. */
export const pinsOf = (part: Part): string[] =>
  descriptorOf(part.kind).leads.map(({ key }) => settingOf(part, key) as string);

/** Where the user left it. A part without one springs back to 0. */
export const savedValueOf = (part: Part): number | undefined =>
  'value' in part ? part.value : undefined;
