/** A project's pin plan on disk, for the window and the command alike. */
import { InputError } from '../../shared/diagnostic.ts';
import { editPlan, type PlanEdit } from '../../shared/pinout/edit-plan.ts';
import { receivingUart } from '../../shared/pinout/notes.ts';
import { type PinPlan, planProblems } from '../../shared/pinout/plan.ts';
import type { Project } from '../../shared/project.ts';
import { SETTINGS_FILE, type Settings } from '../../shared/settings/settings.ts';
import { BUFFER_BUDGET_BYTES } from '../../shared/settings/uart.ts';
import { frameworkNames } from './framework-names.ts';
import { changeSettings, openProject } from './project.ts';

/** A UART that is newly given a pin to receive on gets its buffer too, if there is room. */
function portsFor(plan: PinPlan, { pins, uart }: Settings): number {
  const highest = (of: PinPlan): number =>
    Math.max(0, ...Object.values(of).map((given) => receivingUart(given.function) ?? 0));
  const needed = highest(plan);
  const isPossible = needed > highest(pins) && needed * uart.bufferSize <= BUFFER_BUDGET_BYTES;
  return isPossible ? Math.max(needed, uart.ports) : uart.ports;
}

/** Makes all the edits or none. */
export async function editPins(
  directory: string,
  edits: readonly PlanEdit[],
): Promise<{ before: Settings; project: Project }> {
  const taken = await frameworkNames();
  const { settings: before } = await openProject(directory);
  const pins = edits.reduce<PinPlan>(
    (plan, edit) => editPlan(before.board, plan, edit, taken),
    before.pins,
  );
  const ports = portsFor(pins, before);
  const changes = ports === before.uart.ports ? { pins } : { pins, 'uart.ports': ports };
  return { before, project: await changeSettings(directory, changes) };
}

/** For labels that were written into the file by hand: the schema cannot read the framework. */
export async function checkPinLabels(plan: PinPlan): Promise<void> {
  if (!Object.values(plan).some(({ label }) => label)) return;
  const [problem] = planProblems(plan, await frameworkNames());
  if (!problem) return;
  throw new InputError(`pins.${problem.pin} is refused: ${problem.message}`, {
    file: SETTINGS_FILE,
  });
}
