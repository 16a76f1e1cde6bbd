import type { z } from 'zod';
import { ADC_REFERENCE_VOLTS, SUPPLY_VOLTS } from '../../boards/pins.ts';
import {
  analogPinField,
  choiceField,
  numberField,
  type PartDescriptor,
  partObject,
} from '../part-fields.ts';

export const TRAVEL_PERCENT = { min: 0, max: 100 };
export const TOP_VOLTS = [ADC_REFERENCE_VOLTS, SUPPLY_VOLTS, 5];

export const potentiometerSchema = partObject('potentiometer', {
  pin: analogPinField,
  volts: choiceField(TOP_VOLTS, 'The voltage at the top of its travel.'),
  value: numberField(TRAVEL_PERCENT, 50, 'Its position, in percent of its travel.'),
});

export type Potentiometer = z.output<typeof potentiometerSchema>;

export const potentiometerDescriptor: PartDescriptor<Potentiometer> = {
  title: 'Potentiometer',
  leads: [{ key: 'pin', isAnalog: true }],
  drives: 'always',
  intendedFunctions: /^analog$/,
  range: TRAVEL_PERCENT,
};

export const wiperVolts = ({ volts }: Potentiometer, percent: number): number =>
  (volts * percent) / TRAVEL_PERCENT.max;
