import { type Part, pinsOf, savedValueOf } from '../../../shared/bench/part.ts';
import { MAIN_BOARD } from '../../../shared/boards/board-name.ts';
import type { BenchControls } from '../../../shared/ipc/bench.ts';
import { createStore } from '../../platform/create-store.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { useProject } from '../../workspace/project/project-store.ts';

const WIRE_COLORS = ['#f2707a', '#5aa9ff', '#ffb340', '#c58bff', '#6ad06a', '#ff8ad1', '#4fd6e0'];
const NO_PARTS: Part[] = [];

/** The host's, as it last told them. */
export const useControls = createStore<BenchControls>({ values: {} });

/** By id, the latest value that is on its way to the host, so that a knob follows the hand at once. */
const useSent = createStore<{ sent: ReadonlyMap<string, { value: number }> }>({ sent: new Map() });

export function useParts(): Part[] {
  return useProject(({ project }) => project?.settings?.bench.parts ?? NO_PARTS);
}

export function usePartValue(part: Part): number {
  const { id } = part;
  const known = useControls(({ values }) => (Object.hasOwn(values, id) ? values[id] : undefined));
  return useSent(({ sent }) => sent.get(id)?.value) ?? known ?? savedValueOf(part) ?? 0;
}

/** A colour for each pin that has a part, shared by the part's tag and the pin in the drawing. */
export function wireColors(parts: readonly Part[]): Map<string, string> {
  const pins = [...new Set(parts.flatMap(pinsOf))];
  return new Map(pins.map((pin, index) => [pin, WIRE_COLORS[index % WIRE_COLORS.length]]));
}

export function operatePart(id: string, value: number): void {
  const mine = { value };
  useSent.setState(({ sent }) => ({ sent: new Map(sent).set(id, mine) }));
  const forget = (): void =>
    useSent.setState(({ sent }) => ({
      sent: new Map([...sent].filter(([, one]) => one !== mine)),
    }));
  attempt(() => api.bench.operatePart({ boardName: MAIN_BOARD, id, value }).finally(forget));
}
