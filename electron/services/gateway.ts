import { z } from 'zod';
import { InputError } from '../../shared/diagnostic.ts';
import { contract, type Contract } from '../../shared/ipc/contract.ts';
import type { Handlers, ServiceContract } from '../../shared/ipc/define.ts';
import type { Failure, Reply } from '../../shared/ipc/messages.ts';
import { fileError } from '../project/files.ts';

export type AllHandlers = { [Name in keyof Contract]: Handlers<Contract[Name]> };
type UntypedHandlers = Record<string, Record<string, (input: unknown) => unknown>>;

const requestSchema = z.object({
  id: z.number(),
  service: z.string().max(100),
  call: z.string().max(100),
  input: z.unknown().optional(),
});

/**
 * Turns an error into a message for the user. Errors that bad input did not cause are also logged.
 */
export function toFailure(thrown: unknown): Failure {
  const { path } = thrown as NodeJS.ErrnoException;
  const error = path === undefined ? thrown : fileError(thrown, 'use this path', path);
  if (error instanceof InputError) return { message: error.message, place: error.place };
  console.error(error);
  return { message: error instanceof Error ? error.message : String(error) };
}

function ownEntry<Value>(record: Record<string, Value>, key: string): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Checks and dispatches a request from any host. A message that is not a request gets no reply. */
export async function answer(handlers: AllHandlers, message: unknown): Promise<Reply | undefined> {
  const request = requestSchema.safeParse(message);
  if (!request.success) return undefined;
  const { id, service, call, input } = request.data;
  try {
    const declared = ownEntry(ownEntry<ServiceContract>(contract, service)?.calls ?? {}, call);
    if (!declared) throw new InputError(`There is no call named ${service}.${call}.`);
    const checked = declared.input.safeParse(input);
    if (!checked.success) {
      throw new InputError(`Bad input for ${service}.${call}: ${z.prettifyError(checked.error)}`);
    }
    return {
      id,
      result: await (handlers as unknown as UntypedHandlers)[service][call](checked.data),
    };
  } catch (error) {
    return { id, failure: toFailure(error) };
  }
}
