export interface StreamListener {
  onData(bytes: Buffer): void;
  /** After a `write` that gave false: there is room again. */
  onDrain(): void;
  /** The other end has no more to send. */
  onEnd(): void;
  /** Nothing follows. `problem` is set unless both ends closed in good order. */
  onClose(problem?: string): void;
}

/** One end of a TCP connection, on the virtual LAN or on the host. */
export interface Stream {
  /** Nothing is read before this. */
  start(listener: StreamListener): void;
  /** Always takes the bytes. False asks the writer to wait for `onDrain`. */
  write(bytes: Buffer): boolean;
  /** Stops or resumes reading, which the other end feels through its window. */
  setPaused(paused: boolean): void;
  /** Closes this direction, after what has been written. */
  end(): void;
  /** Resets the connection. The listener hears no more. */
  abort(): void;
}
