import { formatPlace, InputError } from '../../shared/diagnostic.ts';
import { createStore } from '../state/create-store.ts';

const MAX_MESSAGES = 4;

/** Failures that have no better place to be shown. They stay until dismissed. */
export const useMessages = createStore<{ messages: string[] }>({ messages: [] });

export function dismissMessage(message: string): void {
  useMessages.setState(({ messages }) => ({ messages: messages.filter((m) => m !== message) }));
}

export function reportError(error: unknown): void {
  const place = error instanceof InputError && error.place ? `${formatPlace(error.place)}: ` : '';
  const message = place + (error instanceof Error ? error.message : String(error));
  dismissMessage(message);
  useMessages.setState(({ messages }) => ({
    messages: [...messages, message].slice(-MAX_MESSAGES),
  }));
}

/** Starts something on the user's behalf and tells them if it fails. */
export function attempt(action: () => unknown): void {
  (async () => action())().catch(reportError);
}
