const REASONS: Record<string, string | undefined> = {
  EACCES: 'the system does not allow it',
  EADDRINUSE: 'the port is in use',
  EAI_AGAIN: 'the name could not be looked up',
  ECONNREFUSED: 'nothing listens there',
  ECONNRESET: 'the other end reset the connection',
  EHOSTUNREACH: 'there is no route to it',
  ENETUNREACH: 'there is no route to it',
  ENOTFOUND: 'there is no such host',
  EPIPE: 'the other end has closed the connection',
  ETIMEDOUT: 'it does not answer',
};

export function describeSocketError({ code = '', message }: NodeJS.ErrnoException): string {
  return REASONS[code] ?? message;
}
