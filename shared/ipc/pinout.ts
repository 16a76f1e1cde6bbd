import { z } from 'zod';
import { call, event, type ServiceContract } from './define.ts';

export interface PlanHistory {
  canUndo: boolean;
  canRedo: boolean;
}

const word = z.string().max(1000);
const edit = z.union([
  z.object({ pin: word, function: word.nullish(), label: word.nullish() }),
  z.object({ place: word }),
  z.object({ remove: word }),
]);

/** The plan itself comes with the project's settings. */
export const pinout = {
  calls: {
    /** Makes all the edits or none, as one step to undo. */
    edit: call(z.array(edit).max(100)),
    undo: call(z.void()),
    redo: call(z.void()),
    history: call(z.void()).returns<PlanHistory>(),
    /** What the next build generates from the plan. */
    sources: call(z.void()).returns<[name: string, text: string][]>(),
  },
  events: {
    historyChanged: event<PlanHistory>(),
  },
} satisfies ServiceContract;
