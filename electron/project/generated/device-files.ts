/** The device's headers for C and assembly, from the tables that the emulator also uses. */
import { RADIO_PINS } from '../../../shared/boards/wiring.ts';
import { IRQ } from '../../../shared/pic24/interrupts.ts';
import {
  addressOf,
  maskOfField,
  type Register,
  type RegisterField,
  REGISTERS,
} from '../../../shared/pic24/registers.ts';
import { REMAP_INPUTS, REMAP_OUTPUTS } from '../../../shared/pic24/remap.ts';
import { guardedHeader, hex } from './c-text.ts';
import { PERIPHERAL_HEADERS } from './peripheral-library/headers.ts';

const DEVICE = 'p24FJ256GA106';

/** Deals overlapping fields into layers, each of which can be one struct of a union. */
function layersOf(fields: readonly RegisterField[]): RegisterField[][] {
  const layers: RegisterField[][] = [];
  for (const field of fields) {
    const fitting = layers.find((layer) => endOf(layer[layer.length - 1]) <= field.bit);
    if (fitting) fitting.push(field);
    else layers.push([field]);
  }
  return layers;
}

function endOf(field: RegisterField | undefined): number {
  return field ? field.bit + field.width : 0;
}

function members(layer: readonly RegisterField[]): string {
  const declarators = layer.flatMap((field, index) => {
    const gap = field.bit - endOf(layer[index - 1]);
    return [...(gap > 0 ? [`:${gap}`] : []), `${field.name}:${field.width}`];
  });
  return `unsigned ${declarators.join(', ')};`;
}

function declare({ name, sizeBytes, fields }: Register): string[] {
  const word = `extern volatile unsigned ${sizeBytes === 1 ? 'char' : 'int'} ${name} __SFR;`;
  if (fields.length === 0) return [word];
  const layers = layersOf(fields).map(members);
  const body =
    layers.length === 1
      ? layers[0]
      : `union { ${layers.map((layer) => `struct { ${layer} };`).join(' ')} };`;
  return [
    word,
    `typedef struct tag${name}BITS { ${body} } ${name}BITS;`,
    `extern volatile ${name}BITS ${name}bits __SFR;`,
  ];
}

/** `_T4IF` for `IFS1bits.T4IF`. A name that several registers have means the first of them. */
function shortNames(): string[] {
  const owners = new Map<string, string>();
  for (const { name, fields } of REGISTERS) {
    for (const field of fields) if (!owners.has(field.name)) owners.set(field.name, name);
  }
  return [...owners].map(([field, owner]) => `#define _${field} ${owner}bits.${field}`);
}

function deviceHeader(): string {
  return guardedHeader('The registers of the PIC24FJ256GA106.', '__24FJ256GA106_H', [
    '#include "flyport/device-macros.h"',
    '#define __SFR __attribute__((__sfr__))',
    ...REGISTERS.flatMap(declare),
    '#undef __SFR',
    ...shortNames(),
  ]);
}

/** Register names need no lines: the linker defines them. A bit's name gives its number. */
function deviceInclude(): string {
  const registerNames = new Set(REGISTERS.map(({ name }) => name));
  const positions = new Map<string, Set<number>>();
  for (const { name, bit, width } of REGISTERS.flatMap(({ fields }) => fields)) {
    if (width > 1 || registerNames.has(name)) continue;
    positions.set(name, (positions.get(name) ?? new Set<number>()).add(bit));
  }
  return [
    '; The bit numbers of the PIC24FJ256GA106. Generated at each build; edits are lost.',
    ...[...positions]
      .filter(([, bits]) => bits.size === 1)
      .map(([name, [bit]]) => `        .equ ${name}, ${bit}`),
    '',
  ].join('\n');
}

/** Numbers for the framework's drivers, which reach registers through pointers. */
function numbersHeader(): string {
  const masks = ['U1MODE', 'U1STA', 'I2C1CON'].flatMap((name) => {
    const unit = name.replace(/1(?=\D+$)/, 'x');
    const { fields = [] } = REGISTERS.find((register) => register.name === name) ?? {};
    return fields.map((field) => `#define ${unit}_${field.name} ${hex(maskOfField(field))}u`);
  });
  return guardedHeader('Framework internals: numbers of the device.', 'FLYPORT_DEVICE_NUMBERS_H', [
    ...Object.entries(IRQ).map(([name, irq]) => `#define IRQ_${name} ${irq}`),
    '/* The address of the byte that selects the pin of each input. */',
    ...REMAP_INPUTS.map(
      ({ name, register, bit }) => `#define REMAP_IN_${name} ${hex(addressOf(register) + bit / 8)}`,
    ),
    ...REMAP_OUTPUTS.map(({ name, code }) => `#define REMAP_OUT_${name} ${code}`),
    ...masks,
  ]);
}

/** Macros, not linked data, as the driver works these pins around every few bytes. */
function radioPinsHeader(): string {
  const outputs = (['select', 'reset', 'hibernate'] as const).flatMap((wire) =>
    ['LAT', 'TRIS'].map(
      (kind) => `#define RADIO_${wire.toUpperCase()}_${kind} _${kind}${RADIO_PINS[wire].slice(1)}`,
    ),
  );
  return guardedHeader("Framework internals: the radio's pins.", 'FLYPORT_RADIO_PINS_H', [
    ...outputs,
    `#define RADIO_INTERRUPT_PORT _${RADIO_PINS.interrupt}`,
  ]);
}

/** By path within the framework's include folder. */
export function generateDeviceFiles(): Map<string, string> {
  return new Map([
    [`${DEVICE}.h`, deviceHeader()],
    [`${DEVICE}.inc`, deviceInclude()],
    ['flyport/device-numbers.h', numbersHeader()],
    ['flyport/radio-pins.h', radioPinsHeader()],
    ...PERIPHERAL_HEADERS,
  ]);
}
