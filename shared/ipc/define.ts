import type { z } from 'zod';

/** A request from the page. Its input is checked against the schema when it arrives. */
export interface Call<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  input: Schema;
  /** Never set: it carries the type. */
  result?: Result;
}

/** News from the host, which the page trusts and so does not check. */
export interface Event<Payload = unknown> {
  /** Never set: it carries the type. */
  payload?: Payload;
}

/** One concern of the contract. It has one file here and one service in electron/services. */
export interface Part {
  calls: Record<string, Call>;
  events: Record<string, Event>;
}

export function call<Schema extends z.ZodType>(
  input: Schema,
): Call<Schema, void> & { returns<Result>(): Call<Schema, Result> } {
  return { input, returns: () => ({ input }) };
}

export function event<Payload>(): Event<Payload> {
  return {};
}

type ResultOf<C> = C extends { returns: unknown }
  ? // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- only used as a return type
    void
  : C extends Call<z.ZodType, infer Result>
    ? Result
    : never;
type PayloadOf<E> = E extends Event<infer Payload> ? Payload : never;

/** What a service implements. */
export type Handlers<P extends Part> = {
  [Name in keyof P['calls']]: (
    input: z.output<P['calls'][Name]['input']>,
  ) => ResultOf<P['calls'][Name]> | Promise<ResultOf<P['calls'][Name]>>;
};

/** How a service raises its events. */
export type Emit<P extends Part> = <Name extends keyof P['events'] & string>(
  name: Name,
  payload: PayloadOf<P['events'][Name]>,
) => void;

/** What the page sees. `on` returns the function that ends the subscription. */
export type PartClient<P extends Part> = {
  [Name in keyof P['calls']]: (
    input: z.input<P['calls'][Name]['input']>,
  ) => Promise<ResultOf<P['calls'][Name]>>;
} & {
  on<Name extends keyof P['events']>(
    name: Name,
    listener: (payload: PayloadOf<P['events'][Name]>) => void,
  ): () => void;
};
