import type { CaughtMail } from '../../../../shared/network/lan-status.ts';
import type { Stream, StreamListener } from '../stream.ts';
import { decodeWords } from './encoded-words.ts';

export const MAIL_PORTS: readonly number[] = [25, 587, 2525];
export const MAX_MAIL_BYTES = 128 * 1024;
const MAX_RECIPIENTS = 100;
const QUIT_REPLY = '221 Bye';
const SERVER_NAME = 'virtual-lan';

export type Message = Pick<CaughtMail, 'from' | 'to' | 'subject' | 'text'>;

/** Bytes are handled as Latin-1 until here, since a line may end within a character. */
function decode(bytes: string): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Buffer.from(bytes, 'latin1'));
  } catch {
    return bytes;
  }
}

function withReadableHeaders(text: string): string {
  const { length } = `\n${text}`.split('\n\n', 1)[0];
  return decodeWords(text.slice(0, length)) + text.slice(length);
}

function subjectOf(text: string): string {
  const [headers] = `\n${text}`.split('\n\n', 1);
  const folded = /^subject:(.*(?:\n[ \t].*)*)/im.exec(headers)?.[1] ?? '';
  return folded.replace(/\n/g, '').trim();
}

function mailboxIn(argument: string): string {
  const path = argument.slice(argument.indexOf(':') + 1).trim();
  return decode(path.startsWith('<') ? path.slice(1).split('>', 1)[0] : path).slice(0, 256);
}

/** One session of a mail server (RFC 5321) that takes any login and any recipient. */
export class SmtpSession implements StreamListener {
  private pending = '';
  private from?: string;
  private to: string[] = [];
  /** Set between DATA and the closing dot. */
  private body?: string;
  /** The replies that the next lines of a login get, whatever they say. */
  private loginReplies: string[] = [];

  constructor(
    private readonly stream: Stream,
    private readonly deliver: (message: Message) => void,
    readonly onClose: (problem?: string) => void,
  ) {
    stream.start(this);
    this.reply(`220 ${SERVER_NAME} ESMTP: mail sent here is kept, not delivered`);
  }

  onData(bytes: Buffer): void {
    const lines = (this.pending + bytes.toString('latin1')).split('\n');
    this.pending = (lines.pop() ?? '').slice(0, MAX_MAIL_BYTES + 1);
    for (const line of lines) this.take(line.replace(/\r$/, ''));
  }

  onDrain(): void {
    this.stream.setPaused(false);
  }

  onEnd(): void {
    this.stream.end();
  }

  private take(line: string): void {
    if (this.body !== undefined) return this.takeText(this.body, line);
    const [, verb = '', argument = ''] = /^(\S*)\s*(.*)/.exec(line) ?? [];
    const reply = this.loginReplies.shift() ?? this.command(verb.toUpperCase(), argument);
    this.reply(reply);
    if (reply === QUIT_REPLY) this.stream.end();
  }

  private takeText(body: string, line: string): void {
    const isTooLong = body.length > MAX_MAIL_BYTES;
    if (line !== '.') {
      if (!isTooLong) this.body = `${body}${line.replace(/^\./, '')}\n`;
      return;
    }
    if (!isTooLong) {
      const text = withReadableHeaders(decode(body));
      this.deliver({ from: this.from ?? '', to: this.to, subject: subjectOf(text), text });
    }
    this.reply(isTooLong ? `552 A message holds at most ${MAX_MAIL_BYTES} bytes` : '250 Kept');
    this.begin(undefined);
  }

  private command(verb: string, argument: string): string {
    switch (verb) {
      case 'EHLO':
        this.begin(undefined);
        return `250-${SERVER_NAME}\r\n250 AUTH LOGIN PLAIN`;
      case 'HELO':
      case 'RSET':
        this.begin(undefined);
        return `250 ${SERVER_NAME}`;
      case 'AUTH':
        return this.logIn(argument.toUpperCase().split(' '));
      case 'MAIL':
        this.begin(mailboxIn(argument));
        return '250 OK';
      case 'RCPT':
        if (this.from === undefined) return '503 MAIL comes first';
        if (this.to.length >= MAX_RECIPIENTS) return '452 Too many recipients';
        this.to.push(mailboxIn(argument));
        return '250 OK';
      case 'DATA':
        if (this.to.length === 0) return '503 RCPT comes first';
        this.body = '';
        return '354 End with a dot on a line of its own';
      case 'NOOP':
        return '250 OK';
      case 'QUIT':
        return QUIT_REPLY;
      default:
        return '500 Unknown command';
    }
  }

  private logIn([mechanism, initialResponse]: string[]): string {
    if (mechanism !== 'LOGIN' && mechanism !== 'PLAIN') return '504 Use LOGIN or PLAIN';
    const prompts = mechanism === 'LOGIN' ? ['Username:', 'Password:'] : [''];
    const replies = [...prompts.map((prompt) => `334 ${btoa(prompt)}`), '235 Logged in'];
    const [first, ...rest] = replies.slice(initialResponse ? 1 : 0);
    this.loginReplies = rest;
    return first;
  }

  private begin(from: string | undefined): void {
    this.from = from;
    this.to = [];
    this.body = undefined;
  }

  private reply(text: string): void {
    if (!this.stream.write(Buffer.from(`${text}\r\n`))) this.stream.setPaused(true);
  }
}
