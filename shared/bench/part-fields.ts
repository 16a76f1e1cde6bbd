/** What the schemas of the parts are made of. Messages complete the sentence "KEY ...". */
import { z } from 'zod';
import { BOARD_IDS } from '../boards/board-id.ts';
import { type IoPin, ioPins } from '../boards/pins.ts';
import { listWords } from '../list-words.ts';

export const MAX_LABEL_LENGTH = 24;

/** What the bench must know of a kind of part, apart from its looks and its behaviour. */
export interface PartDescriptor<Part> {
  title: string;
  /** The keys that hold a pin, with the name of that lead where there are several. */
  leads: { key: keyof Part & string; name?: string; isAnalog?: boolean }[];
  /** `always`: it holds its pin at a voltage. `sometimes`: it only switches the pin to a rail. */
  drives?: 'always' | 'sometimes';
  /** Matches the functions of the pin plan that are meant for such a part. */
  intendedFunctions?: RegExp;
  /** What the user can set it to while firmware runs. */
  range?: { min: number; max: number; isWhole?: boolean };
  /** The I2C addresses that it answers. */
  addresses?(part: Part): number[];
}

export const pinNumber = (name: string): number => Number(name.slice(1));

export const formatHex = (value: number, digits = 2): string =>
  `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;

function pinField(what: string, fits: (pin: IoPin) => boolean): z.ZodType<string, string> {
  const names = [
    ...new Set(
      BOARD_IDS.flatMap(ioPins)
        .filter(fits)
        .map(({ name }) => name),
    ),
  ];
  return z.enum(names, `must be ${what} (${listWords(names, 'or')})`);
}

/** Of any board, so that a change of board keeps the part. */
export const ioPinField = pinField('an I/O pin', () => true);
export const analogPinField = pinField('an analog pin', (pin) => pin.adcChannel !== undefined);

export function choiceField<const Value extends string | number>(
  values: readonly Value[],
  description: string,
): z.ZodDefault<z.ZodLiteral<Value>> {
  return z
    .literal(values, `must be ${listWords(values, 'or')}`)
    .default(values[0] as z.util.NoUndefined<Value>)
    .describe(description);
}

export function numberField(
  { min, max }: { min: number; max: number },
  fallback: number,
  description: string,
): z.ZodDefault<z.ZodNumber> {
  const message = `must be a number from ${min} to ${max}`;
  return z
    .number(message)
    .min(min, message)
    .max(max, message)
    .default(fallback)
    .describe(description);
}

const ID_MESSAGE = 'must be a short name of letters, digits and -, such as led1';
const LABEL_MESSAGE = `must be text of at most ${MAX_LABEL_LENGTH} characters`;

const commonFields = {
  id: z
    .string(ID_MESSAGE)
    .regex(/^[A-Za-z][\w-]{0,31}$/, ID_MESSAGE)
    .describe('Names the part, as for `flyport run --part`.'),
  label: z
    .string(LABEL_MESSAGE)
    .max(MAX_LABEL_LENGTH, LABEL_MESSAGE)
    .optional()
    .describe('Its title on the bench.'),
};

export function partObject<Kind extends string, Shape extends z.ZodRawShape>(
  kind: Kind,
  shape: Shape,
): z.ZodObject<{ kind: z.ZodLiteral<Kind> } & typeof commonFields & Shape, z.core.$strict> {
  const known = ['kind', ...Object.keys(commonFields), ...Object.keys(shape)].join(', ');
  return z.strictObject(
    { kind: z.literal(kind), ...commonFields, ...shape },
    {
      error: (issue) =>
        issue.code === 'unrecognized_keys'
          ? `has no setting "${issue.keys[0].slice(0, 60)}" (known: ${known})`
          : undefined,
    },
  );
}

/** The pins of I2C1, unless firmware works a bus on others through the ports. */
export const i2cFields = {
  scl: ioPinField.default('p1').describe('The pin of the clock line.'),
  sda: ioPinField.default('p3').describe('The pin of the data line.'),
};

export const I2C_LEADS = [
  { key: 'scl', name: 'SCL' } as const,
  { key: 'sda', name: 'SDA' } as const,
];

/** The addresses that a chip's three address pins choose among. */
export const eightAddressesFrom = (first: number): number[] =>
  Array.from({ length: 8 }, (_, index) => first + index);
