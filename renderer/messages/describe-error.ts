import { formatPlace, InputError } from '../../shared/diagnostic.ts';

export function describeError(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof InputError && error.place) return `${formatPlace(error.place)}: ${message}`;
  return message.charAt(0).toUpperCase() + message.slice(1);
}
