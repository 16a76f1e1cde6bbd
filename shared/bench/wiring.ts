/** Which parts can go on which pins, and the reasons in words. */
import { BOARD_TITLES, type BoardId } from '../boards/board-id.ts';
import { findIoPin, type IoPin, ioPins } from '../boards/pins.ts';
import { describeAssignment, type PinPlan } from '../pinout/plan.ts';
import { eightAddressesFrom, formatHex, pinNumber } from './part-fields.ts';
import { descriptorOf, type Part, partSchema, type PartKind, pinsOf, partTitle } from './part.ts';

function clash(part: Part, other: Part): string | undefined {
  if (part.id === other.id) return `another part has the id ${part.id}`;
  const shared = pinsOf(part).find((pin) => pinsOf(other).includes(pin));
  if (!shared) return undefined;

  const [descriptor, otherDescriptor] = [descriptorOf(part.kind), descriptorOf(other.kind)];
  const otherAddresses = otherDescriptor.addresses?.(other);
  const address = descriptor.addresses?.(part).find((one) => otherAddresses?.includes(one));
  if (address !== undefined) return `${other.id} already answers ${formatHex(address)} on that bus`;

  const both = [descriptor, otherDescriptor];
  const areShorted =
    both.some(({ drives }) => drives === 'always') &&
    both.every(({ drives, addresses }) => drives ?? addresses);
  return areShorted ? `${other.id} also drives ${shared}, and the two would be shorted` : undefined;
}

/** Why the part cannot join the others, on whatever board. */
export function wiringProblem(part: Part, others: readonly Part[]): string | undefined {
  const pins = pinsOf(part);
  if (new Set(pins).size < pins.length) return `both of its leads are on ${pins[0]}`;
  return others.map((other) => clash(part, other)).find(Boolean);
}

/** Why the part is left unconnected on this board. */
export function boardProblem(part: Part, board: BoardId): string | undefined {
  const missing = pinsOf(part).find((pin) => !findIoPin(board, pinNumber(pin)));
  return missing && `the ${BOARD_TITLES[board]} has no pin ${missing}`;
}

/** One sentence for each part that stays on the bench, but unconnected. */
export function describeUnconnectedParts(parts: readonly Part[], board: BoardId): string[] {
  return parts.flatMap((part) => {
    const problem = boardProblem(part, board);
    return problem ? [`the bench's ${part.id} is not connected: ${problem}`] : [];
  });
}

export function pinsForLead(board: BoardId, { isAnalog }: { isAnalog?: boolean }): IoPin[] {
  return ioPins(board).filter(({ adcChannel }) => !isAnalog || adcChannel !== undefined);
}

/** For a list of pins: what the plan and the bench have on one, or else what it is known for. */
export function describePinUse(
  pin: IoPin,
  plan: PinPlan,
  parts: readonly Part[],
): string | undefined {
  const titles = parts.filter((part) => pinsOf(part).includes(pin.name)).map(partTitle);
  const uses = [
    plan[pin.name] && `planned: ${describeAssignment(plan[pin.name])}`,
    titles.length > 0 && `has ${titles.join(', ')}`,
  ].filter(Boolean);
  return uses.join(' · ') || (pin.adcChannel ? `ADC channel ${pin.adcChannel}` : pin.customaryUse);
}

/**
 * Pins that the plan means for such a part come first, then those that start-up leaves ready for it.
 * The programmer's line, and pins that the plan uses for something else, are not free.
 */
function freePins(
  kind: PartKind,
  board: BoardId,
  others: readonly Part[],
  plan: PinPlan,
): string[] {
  const { leads, drives, intendedFunctions } = descriptorOf(kind);
  const ready = leads[0].isAnalog ? 'analog' : drives ? 'input' : 'output';
  function rank({ name, start, led, adcChannel = 0, customaryUse = '' }: IoPin): number {
    // A pin with only a label may be meant for anything.
    if (plan[name]) return plan[name].function ? -1 : 20;
    if (start === ready && !led) return adcChannel;
    return 10 + +(start !== 'unset') + +/I2C/.test(customaryUse) * 2;
  }
  const isSuited = (planned?: string): boolean => !planned || !!intendedFunctions?.test(planned);
  const taken = others.flatMap(pinsOf);
  return pinsForLead(board, leads[0])
    .filter(({ name, start }) => !taken.includes(name) && !start.startsWith('U1'))
    .filter(({ name }) => isSuited(plan[name]?.function))
    .sort((a, b) => rank(a) - rank(b))
    .map(({ name }) => name);
}

/** A new part on a free pin or at a free address, if one is left. */
export function proposePart(
  kind: PartKind,
  board: BoardId,
  others: readonly Part[],
  plan: PinPlan = {},
): Part | undefined {
  let count = 1;
  while (others.some(({ id }) => id === `${kind}${count}`)) count++;
  const base = { kind, id: `${kind}${count}` };
  const { addresses } = descriptorOf(kind);
  const [firstAddress] = addresses?.(partSchema.parse(base)) ?? [];
  const places = addresses
    ? eightAddressesFrom(firstAddress).map((address) => ({ address }))
    : freePins(kind, board, others, plan).map((pin) => ({ pin }));
  return places
    .map((place) => partSchema.parse({ ...base, ...place }))
    .find((part) => !wiringProblem(part, others));
}
