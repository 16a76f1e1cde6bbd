import type { z } from 'zod';
import { choiceField, ioPinField, type PartDescriptor, partObject } from '../part-fields.ts';

export const LED_COLORS = ['red', 'green', 'yellow', 'blue', 'white'] as const;

export const ledSchema = partObject('led', {
  pin: ioPinField,
  color: choiceField(LED_COLORS, 'The colour of its light.'),
  to: choiceField(['ground', 'supply'], 'Where its other lead goes: to ground, it is lit by high.'),
});

export type Led = z.output<typeof ledSchema>;

export const ledDescriptor: PartDescriptor<Led> = {
  title: 'LED',
  leads: [{ key: 'pin' }],
  intendedFunctions: /^out$/,
};
