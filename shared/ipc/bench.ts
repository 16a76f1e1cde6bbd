import { z } from 'zod';
import { PART_KINDS } from '../bench/part.ts';
import { boardInput, type OfBoard } from '../boards/board-name.ts';
import { call, event, type ServiceContract } from './define.ts';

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
    addPart: call(boardInput.extend({ kind: z.enum(PART_KINDS) })),
    /** `null` gives a setting its default. The settings schema checks the values. */
    changePart: call(boardInput.extend({ id: name, changes: z.record(name, z.json()) })),
    removePart: call(boardInput.extend({ id: name })),
    setTraced: call(boardInput.extend({ pin: name, isTraced: z.boolean() })),
    /** Presses, turns or sets a part, whether or not firmware runs. */
    operatePart: call(boardInput.extend({ id: name, value: z.number() })),
    controls: call(boardInput).returns<BenchControls>(),
  },
  events: {
    controlsChanged: event<OfBoard<BenchControls>>(),
  },
} satisfies ServiceContract;
