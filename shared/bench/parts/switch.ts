import type { z } from 'zod';
import { choiceField, ioPinField, type PartDescriptor, partObject } from '../part-fields.ts';

export const switchSchema = partObject('switch', {
  pin: ioPinField,
  value: choiceField([0, 1], 'Its position: 0 ties the pin to ground, and 1 to 3.3 V.'),
});

export type Switch = z.output<typeof switchSchema>;

export const switchDescriptor: PartDescriptor<Switch> = {
  title: 'Switch',
  leads: [{ key: 'pin' }],
  drives: 'always',
  intendedFunctions: /^in(up|down)?$/,
  range: { min: 0, max: 1, isWhole: true },
};
