/**
 * The headers of Microchip's peripheral library for the PIC24F, under its names. They are mostly
 * the same few lines for each unit, so they are written from tables.
 */
import { PERIPHERAL_FOLDER } from '../../../../shared/build.ts';
import { guardedHeader } from '../c-text.ts';
import { type LibraryHeader, macro, OPTION_MACRO } from './entries.ts';
import { ADC_HEADER, PIN_SELECT_HEADER, PORTS_HEADER } from './pins.ts';
import { I2C_HEADER, SPI_HEADER, UART_HEADER } from './serial.ts';
import { CALENDAR_HEADER, POWER_HEADER, WATCHDOG_HEADER } from './system.ts';
import { CAPTURE_HEADER, COMPARE_HEADER, TIMER_HEADER } from './timing.ts';

/** Has the effect of USE_AND_OR, and leaves that name for the project to define. */
export const JOINED_BY_OR = '__PLIB_JOINED_BY_OR';

const UNIT_HEADERS = [
  ...[TIMER_HEADER, CAPTURE_HEADER, COMPARE_HEADER, UART_HEADER, SPI_HEADER, I2C_HEADER],
  ...[PORTS_HEADER, PIN_SELECT_HEADER, ADC_HEADER, POWER_HEADER, WATCHDOG_HEADER, CALENDAR_HEADER],
];

const COMMON_HEADER: LibraryHeader = {
  file: 'PIC24F_periph_features.h',
  purpose: 'What every header of the peripheral library brings.',
  entries: [
    macro('mSET_CPU_IP(priority)', 'SET_CPU_IPL(priority)'),
    macro('mSET_AND_SAVE_CPU_IP(saved, priority)', 'SET_AND_SAVE_CPU_IPL(saved, priority)'),
    macro('mRESTORE_CPU_IP(saved)', 'RESTORE_CPU_IPL(saved)'),
  ],
};
const WHOLE_LIBRARY = { file: 'PIC24F_plib.h', purpose: 'The peripheral library.', entries: [] };
export const WHOLE_LIBRARY_PATH = `${PERIPHERAL_FOLDER}/${WHOLE_LIBRARY.file}`;

/** Each header chooses for itself, as USE_AND_OR may be defined between two of them. */
function optionForm(name: string): string[] {
  return [
    `#if defined USE_AND_OR || defined ${JOINED_BY_OR}`,
    `#define ${name}(joinedByOr, joinedByAnd) joinedByOr`,
    '#else',
    `#define ${name}(joinedByOr, joinedByAnd) joinedByAnd`,
    '#endif',
  ];
}

function headerFile(
  { file, purpose, entries }: LibraryHeader,
  includes: string[],
): [string, string] {
  const stem = `__PLIB_${file.slice(0, -'.h'.length).toUpperCase()}`;
  const text = guardedHeader(purpose, `${stem}_H`, [
    ...includes.map((name) => `#include "${name}"`),
    ...(entries.some(({ isOption }) => isOption) ? optionForm(stem) : []),
    ...entries.map((entry) => entry.text.replace(OPTION_MACRO, stem)),
  ]);
  return [`${PERIPHERAL_FOLDER}/${file}`, text];
}

/** By path within the framework's include folder. */
export const PERIPHERAL_HEADERS: ReadonlyMap<string, string> = new Map([
  headerFile(COMMON_HEADER, ['../GenericTypeDefs.h', '../Compiler.h']),
  ...UNIT_HEADERS.map((header) => headerFile(header, [COMMON_HEADER.file])),
  headerFile(
    WHOLE_LIBRARY,
    UNIT_HEADERS.map(({ file }) => file),
  ),
]);

const ENTRIES = [COMMON_HEADER, ...UNIT_HEADERS].flatMap(({ entries }) => entries);

export const PERIPHERAL_NAMES: ReadonlySet<string> = new Set(ENTRIES.flatMap(({ names }) => names));
export const PERIPHERAL_OPTIONS: ReadonlySet<string> = new Set(
  ENTRIES.flatMap(({ names, isOption }) => (isOption ? names : [])),
);
