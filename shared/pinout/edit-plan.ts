/** Changes to a plan. Each gives a valid plan or throws an InputError that says why not. */
import type { BoardId } from '../boards/board-id.ts';
import { type IoPin, ioPins, isProgrammerPin } from '../boards/pins.ts';
import { InputError } from '../diagnostic.ts';
import { listWords } from '../list-words.ts';
import { labelProblem } from './labels.ts';
import { findFunction, PIN_FUNCTIONS, type PinFunction, pinsFor } from './pin-functions.ts';
import { type Assignment, fitProblem, type PinPlan, pinOf } from './plan.ts';

/** What is left out stays as it is, and `null` removes. */
export interface PinEdit {
  pin: string;
  function?: string | null;
  label?: string | null;
}

export type PlanEdit = PinEdit | { place: string } | { remove: string };

interface Member extends Assignment {
  function: string;
  /** The `customaryUse` of the pin that it would rather have. */
  custom?: string;
}

const uart = (n: number): Member[] => [{ function: `UART${n}TX` }, { function: `UART${n}RX` }];

/** What one click places. UART1 has the programmer's line from the start. */
export const GROUPS: Readonly<Record<string, readonly Member[]>> = {
  UART2: uart(2),
  UART3: uart(3),
  UART4: uart(4),
  SPI: [
    { function: 'SPICLKOUT', custom: 'SPI clock' },
    { function: 'SPI_OUT', custom: 'SPI out' },
    // A master's SS output only makes frame pulses, so chips are selected by a plain output.
    { function: 'outhigh', label: 'SPI_SELECT', custom: 'SPI select' },
    { function: 'SPI_IN', custom: 'SPI in' },
  ],
  I2C: [{ function: 'I2C_SCL' }, { function: 'I2C_SDA' }],
};

function requireName(kind: string, typed: string, names: readonly string[]): string {
  const name = names.find((candidate) => candidate.toLowerCase() === typed.toLowerCase());
  if (name) return name;
  throw new InputError(`there is no ${kind} "${typed}" (known: ${names.join(', ')})`);
}

function requireFunction(typed: string): PinFunction {
  const names = PIN_FUNCTIONS.map(({ name }) => name);
  return findFunction(requireName('pin function', typed, names)) as PinFunction;
}

/** Keeps the pins in order, and leaves out what is empty. */
export function withAssignments(plan: PinPlan, changes: PinPlan): PinPlan {
  return Object.fromEntries(
    Object.entries({ ...plan, ...changes })
      .map(([pin, { function: name, label }]): [string, Assignment] => [
        pin,
        { ...(name && { function: name }), ...(label && { label }) },
      ])
      .filter(([, assignment]) => Object.keys(assignment).length > 0)
      .sort(([a], [b]) => Number(a.slice(1)) - Number(b.slice(1))),
  );
}

function pinLabelled(plan: PinPlan, label: string): string | undefined {
  return Object.keys(plan).find((pin) => plan[pin].label === label);
}

function editPin(
  board: BoardId,
  plan: PinPlan,
  edit: PinEdit,
  taken: ReadonlySet<string>,
): PinPlan {
  const pin = edit.pin.toLowerCase();
  const present = Object.hasOwn(plan, pin) ? plan[pin] : undefined;
  const wanted = typeof edit.function === 'string' ? requireFunction(edit.function) : undefined;
  const isRemoval = !wanted && typeof edit.label !== 'string';
  const problem = isRemoval && present ? undefined : fitProblem(board, pin, wanted);
  if (problem) throw new InputError(problem);

  const next = { ...present };
  const changes = { [pin]: next };
  if (edit.function !== undefined) next.function = wanted?.name;
  if (edit.label !== undefined) next.label = edit.label ?? undefined;
  if (typeof edit.label === 'string') {
    const holder = pinLabelled(plan, edit.label) ?? pin;
    const fault =
      holder === pin
        ? labelProblem(edit.label, taken)
        : `the label "${edit.label}" already names ${holder}`;
    if (fault) throw new InputError(fault);
  }

  const left = wanted?.signal && pinOf(plan, wanted.name);
  if (left && left !== pin) {
    // The label goes along, since the code that uses it means the signal.
    const takesLabel = !next.label && edit.label === undefined;
    if (takesLabel) next.label = plan[left].label;
    changes[left] = { label: takesLabel ? undefined : plan[left].label };
  }
  return withAssignments(plan, changes);
}

function signalPins(plan: PinPlan, group: string): (string | undefined)[] {
  return GROUPS[group].filter(({ label }) => !label).map((member) => pinOf(plan, member.function));
}

/** A plain output is known by its label or, once that has been changed, by its customary pin. */
function pinOfMember(
  board: BoardId,
  plan: PinPlan,
  group: string,
  member: Member,
): string | undefined {
  if (!member.label) return pinOf(plan, member.function);
  const customary = ioPins(board).find(
    ({ name, customaryUse }) =>
      customaryUse === member.custom && plan[name]?.function === member.function,
  );
  const isInUse = signalPins(plan, group).some(Boolean);
  return pinLabelled(plan, member.label) ?? (isInUse ? customary?.name : undefined);
}

/** The group's pins, if all its signals are placed. Any output can be the SPI's chip select. */
export function groupPins(board: BoardId, plan: PinPlan, group: string): string[] | undefined {
  if (!signalPins(plan, group).every(Boolean)) return undefined;
  return GROUPS[group].flatMap((member) => pinOfMember(board, plan, group, member) ?? []);
}

/** Pins that something else would miss cost more. */
function cost(pin: IoPin, { custom }: Member, wiredPins: readonly string[]): number {
  if (wiredPins.includes(pin.name)) return 7;
  if (custom && pin.customaryUse === custom) return 0;
  if (pin.led) return 6;
  if (pin.adcChannel) return 5;
  if (pin.start === 'unset') return 4;
  if (pin.start === 'output') return 3;
  return pin.port.remapsOutput ? 2 : 1;
}

function place(
  board: BoardId,
  plan: PinPlan,
  group: string,
  wiredPins: readonly string[],
): PinPlan {
  const isPlaced = groupPins(board, plan, group) !== undefined;
  let placed = plan;
  for (const member of GROUPS[group]) {
    if (pinOfMember(board, plan, group, member) || (isPlaced && pinOf(plan, member.function)))
      continue;
    const able = pinsFor(board, requireFunction(member.function)).filter(
      (pin) => !isProgrammerPin(pin),
    );
    const [best] = able
      .filter(({ name }) => !placed[name])
      .sort((a, b) => cost(a, member, wiredPins) - cost(b, member, wiredPins));
    if (!best) {
      const names = able.map(({ name }) => name);
      throw new InputError(
        `${group} cannot be placed, as no pin is free for ${member.function}. Clear ${listWords(names, 'or')}`,
      );
    }
    placed = withAssignments(placed, { [best.name]: member });
  }
  return placed;
}

/** A label that the user gave stays on its pin, as their code uses it. */
function remove(board: BoardId, plan: PinPlan, group: string): PinPlan {
  const changes = GROUPS[group].flatMap((member) => {
    const pin = pinOfMember(board, plan, group, member);
    if (!pin) return [];
    const { label } = plan[pin];
    return [[pin, label === member.label ? {} : { label }]];
  });
  return withAssignments(plan, Object.fromEntries(changes));
}

/** A group avoids `wiredPins`, which have parts of the bench on them, while others are free. */
export function editPlan(
  board: BoardId,
  plan: PinPlan,
  edit: PlanEdit,
  takenNames: ReadonlySet<string>,
  wiredPins: readonly string[] = [],
): PinPlan {
  if ('pin' in edit) return editPin(board, plan, edit, takenNames);
  const group = requireName(
    'group',
    'place' in edit ? edit.place : edit.remove,
    Object.keys(GROUPS),
  );
  return 'place' in edit ? place(board, plan, group, wiredPins) : remove(board, plan, group);
}
