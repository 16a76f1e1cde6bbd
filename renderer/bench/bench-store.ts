import {
  type Part,
  type PartKind,
  factsOf,
  pinsOf,
  savedValueOf,
} from '../../shared/bench/part.ts';
import { proposePart } from '../../shared/bench/wiring.ts';
import { InputError } from '../../shared/diagnostic.ts';
import type { BenchSettings } from '../../shared/settings/bench.ts';
import type { Settings } from '../../shared/settings/settings.ts';
import { takeTurns } from '../../shared/take-turns.ts';
import { api } from '../host/api.ts';
import { attempt } from '../messages/messages-store.ts';
import { useProject } from '../project/project-store.ts';
import { createStore } from '../state/create-store.ts';

/** A knob is saved once it has rested this long. */
const SAVE_DELAY_MS = 400;
const WIRE_COLORS = ['#f2707a', '#5aa9ff', '#ffb340', '#c58bff', '#6ad06a', '#ff8ad1', '#4fd6e0'];
const NO_PARTS: Part[] = [];

/** By id, what the user has set and flyport.json does not hold: not yet, or as a press never. */
export const useUnsavedValues = createStore<Record<string, number | undefined>>({});

export function useParts(): Part[] {
  return useProject(({ project }) => project?.settings?.bench.parts ?? NO_PARTS);
}

/** A colour for each pin that has a part, shared by the part's tag and the pin in the drawing. */
export function wireColors(parts: readonly Part[]): Map<string, string> {
  const pins = [...new Set(parts.flatMap(pinsOf))];
  return new Map(pins.map((pin, index) => [pin, WIRE_COLORS[index % WIRE_COLORS.length]]));
}

const inTurn = takeTurns();

/** One at a time, each on top of the last, and never in another project than it was meant for. */
export function changeBench<Key extends keyof BenchSettings>(
  key: Key,
  change: (current: BenchSettings[Key], settings: Settings) => BenchSettings[Key],
): Promise<void> {
  const directory = useProject.getState().project?.directory;
  return inTurn(async () => {
    const project = await api.project.current();
    if (!project?.settings || project.directory !== directory) return;
    const value: unknown = JSON.parse(
      JSON.stringify(change(project.settings.bench[key], project.settings)),
    );
    await api.project.changeSettings({ [`bench.${key}`]: value as never });
  });
}

export function addPart(kind: PartKind): Promise<void> {
  return changeBench('parts', (parts, { board }) => {
    const part = proposePart(kind, board, parts);
    if (part) return [...parts, part];
    const { title, addresses } = factsOf(kind);
    throw new InputError(
      `${title}: every ${addresses ? 'address' : 'pin'} that it can take is in use.`,
    );
  });
}

export function changePart(id: string, changes: object): Promise<void> {
  return changeBench('parts', (parts) =>
    parts.map((part) => (part.id === id ? { ...part, ...changes } : part)),
  );
}

export function removePart(id: string): Promise<void> {
  return changeBench('parts', (parts) => parts.filter((part) => part.id !== id));
}

const saveTimers = new Map<string, ReturnType<typeof setTimeout>>();

export function operatePart(part: Part, value: number): void {
  const { id } = part;
  useUnsavedValues.setState({ [id]: value });
  attempt(() => api.run.operatePart({ id, value }));
  if (savedValueOf(part) === undefined) return;

  async function save(): Promise<void> {
    await changePart(id, { value });
    if (useUnsavedValues.getState()[id] === value) useUnsavedValues.setState({ [id]: undefined });
  }
  clearTimeout(saveTimers.get(id));
  saveTimers.set(
    id,
    setTimeout(() => attempt(save), SAVE_DELAY_MS),
  );
}

export function forgetUnsavedValues(): void {
  saveTimers.forEach((timer) => clearTimeout(timer));
  useUnsavedValues.setState({}, true);
}

/** A button that was held before the board had power is held when it has. */
export function resendUnsavedValues(): void {
  const parts = useProject.getState().project?.settings?.bench.parts ?? [];
  for (const { id } of parts) {
    const value = useUnsavedValues.getState()[id];
    if (value) attempt(() => api.run.operatePart({ id, value }));
  }
}
