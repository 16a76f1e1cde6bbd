/** A project's pin plan on disk, for the window and the command alike. */
import { pinsOf } from '../../shared/bench/part.ts';
import { InputError } from '../../shared/diagnostic.ts';
import { editPlan, type PlanEdit } from '../../shared/pinout/edit-plan.ts';
import { type PinPlan, planProblems } from '../../shared/pinout/plan.ts';
import { SETTINGS_FILE, type Settings } from '../../shared/settings/settings.ts';
import { buffersFor } from '../../shared/settings/uart-buffers.ts';
import { frameworkNames } from './framework-names.ts';
import { type ChangedProject, changeSettings } from './project.ts';

/** A UART that is newly given a pin to receive on gets its buffer too, if there is room. */
function portsFor(plan: PinPlan, before: Settings): number {
  const { ports, bufferSize } = buffersFor(plan, before);
  const isNew = ports > buffersFor(before.pins, before).ports;
  return isNew && bufferSize === before.uart.bufferSize ? ports : before.uart.ports;
}

/** Makes all the edits or none. */
export async function editPins(
  directory: string,
  edits: readonly PlanEdit[],
): Promise<{ before: Settings; project: ChangedProject }> {
  const taken = await frameworkNames();
  let before!: Settings;
  const project = await changeSettings(directory, (settings) => {
    before = settings;
    const wiredPins = settings.bench.parts.flatMap(pinsOf);
    const pins = edits.reduce<PinPlan>(
      (plan, edit) => editPlan(settings.board, plan, edit, taken, wiredPins),
      settings.pins,
    );
    const ports = portsFor(pins, settings);
    return ports === settings.uart.ports ? { pins } : { pins, 'uart.ports': ports };
  });
  return { before, project };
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
