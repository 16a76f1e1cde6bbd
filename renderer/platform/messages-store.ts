import { describeError } from '../ui/describe-error.ts';
import { createStore } from './create-store.ts';

const MAX_MESSAGES = 4;

/** Failures that have no better place to be shown. They stay until dismissed, or their project closes. */
export const useMessages = createStore<{ messages: string[] }>({ messages: [] });

export function dismissMessage(message: string): void {
  useMessages.setState(({ messages }) => ({ messages: messages.filter((m) => m !== message) }));
}

export function showError(error: unknown): void {
  const message = describeError(error);
  dismissMessage(message);
  useMessages.setState(({ messages }) => ({
    messages: [...messages, message].slice(-MAX_MESSAGES),
  }));
}

/** Starts something on the user's behalf and tells them if it fails. */
export function attempt(action: () => unknown): void {
  (async () => action())().catch(showError);
}
