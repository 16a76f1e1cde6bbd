export const NO_ANSWER = 'it does not answer';

const REASONS: Record<string, string | undefined> = {
  EACCES: 'the system does not allow it',
  EADDRINUSE: 'the port is in use',
  EAI_AGAIN: 'the name could not be looked up',
  ECONNREFUSED: 'nothing listens there',
  ECONNRESET: 'the other end reset the connection',
  EHOSTUNREACH: 'there is no route to it',
  EMSGSIZE: 'that is too long for one datagram',
  ENETUNREACH: 'there is no route to it',
  ENOTFOUND: 'there is no such host',
  EPIPE: 'the other end has closed the connection',
  ETIMEDOUT: NO_ANSWER,
};

export function describeSocketError({ code = '', message }: Error & { code?: string }): string {
  return REASONS[code] ?? message;
}
