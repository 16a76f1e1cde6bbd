import type { z } from 'zod';
import { choiceField, ioPinField, type PartDescriptor, partObject } from '../part-fields.ts';

export const SERVO_TRAVEL_DEGREES = 180;

/** The pulses that send it to the two ends of its travel. */
export const SERVO_PULSES_MS = { standard: [1, 2], wide: [0.5, 2.5] } as const;

export const servoSchema = partObject('servo', {
  pin: ioPinField,
  pulses: choiceField(['standard', 'wide'], 'For 0° to 180°: 1 to 2 ms, or 0.5 to 2.5 ms.'),
});

export type Servo = z.output<typeof servoSchema>;

export const servoDescriptor: PartDescriptor<Servo> = {
  title: 'Servo',
  leads: [{ key: 'pin' }],
  intendedFunctions: /^PWM/,
};
