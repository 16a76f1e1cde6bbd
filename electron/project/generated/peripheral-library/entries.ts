/** The kinds of name that the peripheral library's headers are made of. */
import { masksOf, REGISTERS } from '../../../../shared/pic24/registers.ts';
import { hex } from '../c-text.ts';

export interface HeaderEntry {
  /** What it declares. */
  names: string[];
  /** It is a constant that programs join with others, by `&` or by `|`. */
  isOption?: boolean;
  text: string;
}

export interface LibraryHeader {
  /** As Microchip spelt it. */
  file: string;
  purpose: string;
  entries: HeaderEntry[];
}

/** Takes an option's value for `|` and its value for `&`, and gives the one in force. */
export const OPTION_MACRO = '__PLIB_OPTION';

export function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** `PRI_0`, `PRI_1` and so on, as the list that `options` takes. */
export function numbered(pattern: string, first: number, last: number): string {
  return range(first, last)
    .map((number) => pattern.replace('#', `${number}`))
    .join(' ');
}

export function heading(text: string): HeaderEntry {
  return { names: [], text: `\n/* ${text} */` };
}

const commented = (text: string, doc?: string): string => (doc ? `/** ${doc} */\n${text}` : text);

/** `head` is a name, with its parameters if it has any. */
export function macro(head: string, body: string | number, doc?: string): HeaderEntry {
  return { names: [head.split('(')[0]], text: commented(`#define ${head} ${body}`, doc) };
}

/** Its definition is in resources/framework/peripheral-library. */
export function call(prototype: string, doc: string): HeaderEntry {
  return { names: [/(\w+)\(/.exec(prototype)?.[1] ?? ''], text: commented(`${prototype};`, doc) };
}

/** `members` are names, each with `= VALUE` where it does not follow the one before. */
export function enumeration(name: string, members: string[], doc?: string): HeaderEntry {
  const text = `typedef enum {\n${members.map((member) => `    ${member}`).join(',\n')}\n} ${name};`;
  return {
    names: [name, ...members.map((member) => member.split(' ')[0])],
    text: commented(text, doc),
  };
}

/** For `|` it sets its value. For `&` it clears the rest of its field, and keeps all other bits. */
export function option(name: string, mask: number, value: number): HeaderEntry {
  const body = `${OPTION_MACRO}(${hex(value)}, ${hex((value | ~mask) & 0xffff)})`;
  return { ...macro(name, body), isOption: true };
}

/**
 * The names of a field's values, from 0 up: `-` skips a value, and `A|B` gives it two names.
 * `maskNames` are for the constant that clears the field.
 */
export function options(mask: number, valueNames: string, maskNames = ''): HeaderEntry[] {
  const lowestBit = mask & -mask;
  const each = (names: string): string[] => names.split('|').filter((name) => /\w/.test(name));
  return [
    ...valueNames
      .split(/\s+/)
      .flatMap((names, value) => each(names).map((name) => option(name, mask, value * lowestBit))),
    ...each(maskNames).map((name) => macro(name, `(~${hex(mask)})`)),
  ];
}

export type FieldOptions = Record<string, [valueNames: string, maskNames?: string]>;

/** The options for a register's fields, each name after `prefix`. */
export function registerOptions(
  register: string,
  prefix: string,
  fields: FieldOptions,
): HeaderEntry[] {
  const masks = masksOf(register);
  const prefixed = (names = ''): string => names.replace(/\w+/g, (name) => prefix + name);
  return Object.entries(fields).flatMap(([field, [valueNames, maskNames]]) =>
    options(masks[field], prefixed(valueNames), prefixed(maskNames)),
  );
}

/**
 * What the ConfigInt calls take: a priority in three bits, and above them the bit that enables.
 * `#` in `priorities` stands for the priority, and `switches` are the names for off and on.
 */
export function interruptOptions(
  priorities: string,
  switches: string,
  switchMask: string,
  shift = 0,
): HeaderEntry[] {
  return [
    ...options(7 << shift, numbered(priorities, 0, 7), priorities.replace(/_?#/, '_MASK')),
    ...options(8 << shift, switches, switchMask),
  ];
}

const REGISTER_OF_FIELD = new Map(
  REGISTERS.toReversed().flatMap(({ name, fields }) => fields.map((field) => [field.name, name])),
);

/** `IEC0bits.T1IE` for `T1IE`. */
export function bits(field: string): string {
  const register = REGISTER_OF_FIELD.get(field);
  if (!register) throw new Error(`The PIC24FJ256GA106 has no bit ${field}.`);
  return `${register}bits.${field}`;
}

/** `EnableIntT1` and its like. `stem` begins the names of the interrupt's bits. */
export function interruptMacros(unit: string, stem = unit): HeaderEntry[] {
  return [
    macro(`EnableInt${unit}`, `(${bits(`${stem}IE`)} = 1)`),
    macro(`DisableInt${unit}`, `(${bits(`${stem}IE`)} = 0)`),
    macro(`SetPriorityInt${unit}(priority)`, `(${bits(`${stem}IP`)} = (priority))`),
    macro(`${unit}_Clear_Intr_Status_Bit`, `(${bits(`${stem}IF`)} = 0)`),
  ];
}

export function configInterruptCall(name: string, choices: string): HeaderEntry {
  return call(
    `void ${name}(unsigned int config)`,
    `Clears the interrupt's flag, sets its priority and turns it on or off, by ${choices}.`,
  );
}
