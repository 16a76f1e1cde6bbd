import { create, type StoreApi, type UseBoundStore } from 'zustand';

const listeners = new Set<() => void>();

/** A small store for one concern. */
export function createStore<State>(initial: State): UseBoundStore<StoreApi<State>> {
  const store = create(() => initial);
  store.subscribe(() => listeners.forEach((listener) => listener()));
  return store;
}

/** Lets a command say when it is enabled without listing the stores that this depends on. */
export function subscribeToAllStores(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
