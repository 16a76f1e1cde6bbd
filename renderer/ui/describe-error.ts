import { formatPlace, InputError } from '../../shared/diagnostic.ts';
import { capitalised } from './wording.ts';

export function describeError(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof InputError && error.place) return `${formatPlace(error.place)}: ${message}`;
  return capitalised(message);
}
