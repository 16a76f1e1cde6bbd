import type { z } from 'zod';
import { switchField } from '../../setting-fields.ts';
import { choiceField, ioPinField, type PartDescriptor, partObject } from '../part-fields.ts';

export const buttonSchema = partObject('button', {
  pin: ioPinField,
  to: choiceField(['ground', 'supply'], 'What it connects the pin to while it is pressed.'),
  resistor: switchField(false, 'A 10 kΩ resistor pulls the pin the other way.'),
  bounce: switchField(false, 'The contact bounces for about a millisecond, as real ones do.'),
});

export type Button = z.output<typeof buttonSchema>;

export const buttonDescriptor: PartDescriptor<Button> = {
  title: 'Push button',
  leads: [{ key: 'pin' }],
  drives: 'sometimes',
  intendedFunctions: /^in(up|down)?$/,
  range: { min: 0, max: 1, isWhole: true },
};
