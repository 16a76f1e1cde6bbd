import type { z } from 'zod';

/** A request from the page. Its input is checked against the schema when it arrives. */
export interface IpcCall<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  input: Schema;
  /** Never set: it carries the type. */
  result?: Result;
}

/** A message from the host, which the page trusts and so does not check. */
export interface IpcEvent<Payload = unknown> {
  /** Never set: it carries the type. */
  payload?: Payload;
}

/** The calls and events of one service in electron/services. */
export interface ServiceContract {
  calls: Record<string, IpcCall>;
  events: Record<string, IpcEvent>;
}

export function call<Schema extends z.ZodType>(
  input: Schema,
): IpcCall<Schema, void> & { returns<Result>(): IpcCall<Schema, Result> } {
  return { input, returns: () => ({ input }) };
}

export function event<Payload>(): IpcEvent<Payload> {
  return {};
}

type ResultOf<C> = C extends { returns: unknown }
  ? // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- only used as a return type
    void
  : C extends IpcCall<z.ZodType, infer Result>
    ? Result
    : never;
type PayloadOf<E> = E extends IpcEvent<infer Payload> ? Payload : never;

/** What a service implements. */
export type Handlers<S extends ServiceContract> = {
  [Name in keyof S['calls']]: (
    input: z.output<S['calls'][Name]['input']>,
  ) => ResultOf<S['calls'][Name]> | Promise<ResultOf<S['calls'][Name]>>;
};

/** How a service raises its events. */
export type Emit<S extends ServiceContract> = <Name extends keyof S['events'] & string>(
  name: Name,
  payload: PayloadOf<S['events'][Name]>,
) => void;

/** What the page sees. `on` returns the function that ends the subscription. */
export type ServiceClient<S extends ServiceContract> = {
  [Name in keyof S['calls']]: (
    input: z.input<S['calls'][Name]['input']>,
  ) => Promise<ResultOf<S['calls'][Name]>>;
} & {
  on<Name extends keyof S['events']>(
    name: Name,
    listener: (payload: PayloadOf<S['events'][Name]>) => void,
  ): () => void;
};
