/** The pin plan as C: the calls that apply it at start-up, and a header with its labels. */
import type { IoPin } from '../../../shared/boards/pins.ts';
import type { PinFunction } from '../../../shared/pinout/pin-functions.ts';
import { plannedPins } from '../../../shared/pinout/plan.ts';
import type { Settings } from '../../../shared/settings/settings.ts';
import { generatedFile, guardedHeader } from './c-text.ts';

export const PIN_LABELS_HEADER = 'flyport-pins.h';
const PIN_PLAN_SOURCE = 'flyport-pins.c';

function routingCall(pin: IoPin, given: PinFunction): string {
  if (!given.isBeyondIoInit) return `IOInit(${pin.name}, ${given.name});`;
  const remap = `flyportFindPin(${pin.name})->remap`;
  return given.kind === 'routedInput'
    ? `flyportRouteInput(${remap}, REMAP_IN_${given.signal});`
    : `flyportRouteOutput(${remap}, REMAP_OUT_${given.signal});`;
}

function* callsFor(pin: IoPin, given: PinFunction): Generator<string> {
  if (given.kind === 'analog') yield `ADCAttach(${pin.adcChannel});`;
  if (given.kind === 'fixed') yield '/* I2CInit takes it over. */';
  if (!given.mode) return;
  if (pin.adcChannel) yield `ADCDetach(${pin.adcChannel});`;
  // The level comes before the direction, so that the pin never dips.
  if (given.startsHigh) yield `IOPut(${pin.name}, on);`;
  yield `IOInit(${pin.name}, ${given.mode});`;
  if (pin.start === 'U1TX' && given.kind !== 'routedOutput')
    yield `IOInit(${pin.name}, RESET_PPS);`;
  if (given.signal) yield routingCall(pin, given);
}

function planSource({ board, pins }: Settings): string {
  const blocks = plannedPins(board, pins).flatMap(({ pin, function: given, label }) => {
    if (!given) return [];
    const heading = `/* ${pin.name}${label ? ` (${label})` : ''}: ${given.title} */`;
    return [[heading, ...callsFor(pin, given)].map((line) => `    ${line}`).join('\n')];
  });
  return generatedFile('The pin plan of flyport.json.', [
    ...['HWlib.h', 'flyport/board.h', 'flyport/device-numbers.h', 'flyport/project.h'].map(
      (name) => `#include "${name}"`,
    ),
    '',
    'void flyportApplyPinPlan(void)',
    '{',
    ...(blocks.length > 0 ? [blocks.join('\n\n')] : []),
    '}',
  ]);
}

/** Not macros, which would also replace parameters and members that share a label's name. */
function labelsHeader({ board, pins }: Settings): string {
  const labels = plannedPins(board, pins).flatMap(({ pin, label }) =>
    label ? [`    ${label} = ${pin.number},`] : [],
  );
  return guardedHeader(
    'The pin labels, which every C file sees.',
    '__FLYPORT_PINS_H',
    labels.length > 0 ? ['enum {', ...labels, '};'] : [],
  );
}

/** Nothing without a plan, so that such a project has nothing more to compile. */
export function pinPlanSources(settings: Settings): [name: string, text: string][] {
  if (Object.keys(settings.pins).length === 0) return [];
  return [
    [PIN_PLAN_SOURCE, planSource(settings)],
    [PIN_LABELS_HEADER, labelsHeader(settings)],
  ];
}
