import { z } from 'zod';
import { PART_KINDS } from '../bench/part.ts';
import { call, event, type Part } from './define.ts';

export interface BenchControls {
  /** By the id of the part: what its button, switch or knob is set to. */
  values: Record<string, number>;
  /** Why the latest values are not in the project's settings. */
  saveFailure?: string;
}

const name = z.string().max(100);

/** The parts and the traced pins come with the project's settings. */
export const bench = {
  calls: {
    addPart: call(z.object({ kind: z.enum(PART_KINDS) })),
    /** `null` gives a setting its default. The settings schema checks the values. */
    changePart: call(z.object({ id: name, changes: z.record(name, z.json()) })),
    removePart: call(z.object({ id: name })),
    setTraced: call(z.object({ pin: name, isTraced: z.boolean() })),
    /** Presses, turns or sets a part, whether or not firmware runs. */
    operatePart: call(z.object({ id: name, value: z.number() })),
    controls: call(z.void()).returns<BenchControls>(),
  },
  events: {
    controlsChanged: event<BenchControls>(),
  },
} satisfies Part;
