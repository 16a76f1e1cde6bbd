import { InputError } from '../diagnostic.ts';
import type { Api } from './contract.ts';
import type { Reply, Transport } from './messages.ts';

type Listener = (payload: unknown) => void;

export interface Client {
  api: Api;
  /** Fails the calls that still wait, for when the line to the host has dropped. */
  abandonCalls(reason: string): void;
}

/**
 * Creates each member at its first use, so that the page needs the contract's types but not its
 * code.
 */
function byName<Member>(create: (name: string) => Member): Record<string, Member> {
  return new Proxy<Record<string, Member>>(
    {},
    { get: (members, name) => (members[String(name)] ??= create(String(name))) },
  );
}

export function createClient(transport: Transport): Client {
  const waiting = new Map<number, (reply: Reply) => void>();
  const listeners = byName(() => new Set<Listener>());
  // After a reload, Electron may still deliver replies that were meant for the previous page.
  let nextId = Date.now();

  transport.listen((message) => {
    if ('id' in message) {
      waiting.get(message.id)?.(message);
      waiting.delete(message.id);
    } else {
      listeners[`${message.service}.${message.event}`].forEach((listen) => listen(message.payload));
    }
  });

  const caller = (service: string, call: string) => (input: unknown) =>
    new Promise((resolve, reject) => {
      const id = nextId++;
      transport.send({ id, service, call, input });
      waiting.set(id, ({ result, failure }) =>
        failure ? reject(new InputError(failure.message, failure.place)) : resolve(result),
      );
    });

  const subscriber = (service: string) => (event: string, listener: Listener) => {
    listeners[`${service}.${event}`].add(listener);
    return () => void listeners[`${service}.${event}`].delete(listener);
  };

  const api = byName((service) =>
    byName((name) => (name === 'on' ? subscriber(service) : caller(service, name))),
  );
  return {
    api: api as unknown as Api,
    abandonCalls(message) {
      waiting.forEach((settle, id) => settle({ id, failure: { message } }));
      waiting.clear();
    },
  };
}
