/** The pin plan of flyport.json, and what makes one valid. */
import { BOARD_TITLES, type BoardId } from '../boards/board-id.ts';
import { CONNECTOR_PINS, type IoPin, ioPins } from '../boards/pins.ts';
import { listWords } from '../list-words.ts';
import { labelProblem } from './labels.ts';
import { findFunction, whyUnsupported, type PinFunction, pinsFor } from './pin-functions.ts';

export interface Assignment {
  function?: string;
  label?: string;
}

/** By the pin's name. */
export type PinPlan = Readonly<Record<string, Assignment>>;

export interface PlanProblem {
  pin: string;
  message: string;
}

export interface PlannedPin {
  pin: IoPin;
  function?: PinFunction;
  label?: string;
}

/** Its pins can do all that those of the other boards can, and it has more of them. */
const LARGEST_BOARD: BoardId = 'ethernet';

export function pinOf(plan: PinPlan, functionName: string): string | undefined {
  return Object.keys(plan).find((pin) => plan[pin].function === functionName);
}

export function describeAssignment({ function: name, label }: Assignment): string {
  return [findFunction(name)?.title, label && `"${label}"`].filter(Boolean).join(' ') || 'nothing';
}

/** Why the board has no such pin to plan, or why that cannot take the function. */
export function fitProblem(board: BoardId, name: string, wanted?: PinFunction): string | undefined {
  const pin = CONNECTOR_PINS[board].find((candidate) => candidate.name === name);
  let reason: string | undefined;
  if (!pin) reason = `the ${BOARD_TITLES[board]} has no pin ${name}`;
  else if (pin.kind !== 'io') reason = `${name} is the ${pin.label} pin and no I/O`;
  else if (wanted && whyUnsupported(pin, wanted)) {
    reason = `${name} cannot take ${wanted.name}, as ${whyUnsupported(pin, wanted)}`;
  }
  if (!reason || !wanted) return reason;
  const able = pinsFor(board, wanted).map((other) => other.name);
  return `${reason}. ${wanted.name} works on ${listWords(able, 'or')}`;
}

/** What would be wrong on any board. */
export function planProblems(plan: PinPlan, takenNames?: ReadonlySet<string>): PlanProblem[] {
  return Object.entries(plan).flatMap(([pin, { function: name, label }]) => {
    const wanted = findFunction(name);
    const sameFunction = wanted?.signal ? pinOf(plan, wanted.name) : pin;
    const sameLabel = label ? Object.keys(plan).find((other) => plan[other].label === label) : pin;
    const message = [
      fitProblem(LARGEST_BOARD, pin, wanted),
      sameFunction !== pin && `${name} is already on ${sameFunction}, and it can have only one pin`,
      label !== undefined && labelProblem(label, takenNames),
      sameLabel !== pin && `the label "${label}" already names ${sameLabel}`,
    ].find(Boolean);
    return message ? [{ pin, message }] : [];
  });
}

/** Assignments that were made for another board. They stay in the plan and have no effect. */
export function misfits(board: BoardId, plan: PinPlan): PlanProblem[] {
  return Object.entries(plan).flatMap(([pin, assignment]) => {
    const problem = fitProblem(board, pin);
    const message = `${pin} (${describeAssignment(assignment)}) does not fit: ${problem}`;
    return problem ? [{ pin, message }] : [];
  });
}

/** Every I/O pin of the board with what the plan gives it. */
export function plannedPins(board: BoardId, plan: PinPlan): PlannedPin[] {
  return ioPins(board).map((pin) => ({
    pin,
    function: findFunction(plan[pin.name]?.function),
    label: plan[pin.name]?.label,
  }));
}
