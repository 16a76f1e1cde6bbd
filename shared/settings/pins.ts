import { z } from 'zod';
import { PIN_FUNCTIONS } from '../pinout/pin-functions.ts';
import { planProblems } from '../pinout/plan.ts';

const NAMES = PIN_FUNCTIONS.map(({ name }) => name);

const assignment = z.strictObject(
  {
    function: z
      .enum(NAMES, `must be one of ${NAMES.join(', ')}`)
      .optional()
      .describe('What start-up makes of the pin.'),
    label: z.string('must be text').optional().describe('A name for the pin in C.'),
  },
  'must hold only "function" and "label", in { }',
);

export const pinsSchema = z
  .record(z.string(), assignment, 'must list pins in { }')
  .superRefine((plan, context) => {
    for (const { pin, message } of planProblems(plan)) {
      context.addIssue({ code: 'custom', path: [pin], message: `is refused: ${message}` });
    }
  })
  .default({})
  .describe('The pin plan, by pin: "p5": { "function": "UART2RX", "label": "GPS" }.');
