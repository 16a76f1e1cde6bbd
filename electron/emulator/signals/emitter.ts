export type Unsubscribe = () => void;

/** A list of listeners. Its owner can leave out work that nobody would see. */
export class Emitter<Value = void> {
  // Replaced, never changed in place, so that a listener may subscribe or leave during `emit`.
  private listeners: readonly ((value: Value) => void)[] = [];

  /** `onDemandChange` is called when the first listener has come and when the last has gone. */
  constructor(private readonly onDemandChange?: () => void) {}

  get watched(): boolean {
    return this.listeners.length > 0;
  }

  listen(listener: (value: Value) => void): Unsubscribe {
    this.listeners = [...this.listeners, listener];
    if (this.listeners.length === 1) this.onDemandChange?.();
    return () => {
      if (!this.listeners.includes(listener)) return;
      this.listeners = this.listeners.filter((other) => other !== listener);
      if (!this.watched) this.onDemandChange?.();
    };
  }

  emit(value: Value): void {
    this.listeners.forEach((listener) => listener(value));
  }
}
