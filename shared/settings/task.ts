import { integerField, section } from '../setting-fields.ts';

/**
 * The default is about twice what the original framework gave. There, a task that overran its stack
 * ran on into free memory, and programs with large local buffers came to rely on it.
 */
export const STACK_BYTES = { min: 512, max: 12_288, fallback: 2048 };

export const taskSchema = section({
  stackBytes: integerField(
    STACK_BYTES,
    'The RAM for the local variables and calls of FlyportTask. Raise it after a stack error.',
  ),
}).prefault({});
