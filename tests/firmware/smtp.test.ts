import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { describe, expect, it, onTestFinished } from 'vitest';
import { type Client, CLIENT_BOARDS, serveLines, startClient } from './clients.ts';

const SERVER_FIELDS = ['name', 'user', 'password', 'port'];
const MESSAGE_FIELDS = ['to', 'cc', 'bcc', 'from', 'subject', 'body'];
const [RESOLVE_ERROR, CONNECT_ERROR, NOT_CLAIMED] = [0x8000, 0x8001, 0xffff];
const PLAIN = { name: 'mail.test', from: 'board@home.test', to: 'ann@home.test', body: 'Hello' };

async function startMailServer() {
  const mails: { user?: string; from: string; to: string[]; text: string }[] = [];
  const refusal = (responseCode: number) => Object.assign(new Error('No'), { responseCode });
  const server = new SMTPServer({
    authOptional: true,
    allowInsecureAuth: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth: ({ username, password }, _, done) =>
      password === 'sésame' ? done(null, { user: username }) : done(refusal(535)),
    onRcptTo: ({ address }, _, done) => done(address.startsWith('nobody') ? refusal(550) : null),
    async onData(stream, { user, envelope: { mailFrom, rcptTo } }, done) {
      const to = rcptTo.map(({ address }) => address);
      mails.push({ user, from: mailFrom.address, to, text: await text(stream) });
      done();
    },
  });
  server.on('error', () => undefined);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return { mails, hosts: { 'mail.test:25': `127.0.0.1:${server.server.address().port}` } };
}

async function beginMail({ call }: Client, fields: Record<string, string>) {
  expect(await call('SMTPStart')).toBe(1);
  for (const [field, value] of Object.entries(fields)) {
    if (SERVER_FIELDS.includes(field))
      await call('SMTPSetServer', SERVER_FIELDS.indexOf(field), value);
    else await call('SMTPSetMsg', MESSAGE_FIELDS.indexOf(field), value);
  }
  expect(await call('SMTPSend')).toBe(1);
}

async function sendMail(client: Client, fields: Record<string, string>) {
  await beginMail(client, fields);
  return client.call('finishMail');
}

describe.each(CLIENT_BOARDS)('mail from the %s board', (board) => {
  it('logs in, reaches every recipient, and keeps its text apart from the protocol', async () => {
    const { mails, hosts } = await startMailServer();
    const client = await startClient(board, { hosts });
    const result = await sendMail(client, {
      name: 'mail.test',
      user: 'board',
      password: 'sésame',
      from: 'The board <board@home.test>',
      to: '"Lee, Ann" <ann@home.test>; bob@home.test ,',
      cc: 'cy@home.test',
      bcc: 'hidden@home.test',
      subject: 'Two\nBcc: lines',
      body: '.\r\n..two\nbare\rlast.',
    });
    expect(result).toBe(0);
    expect(mails).toEqual([
      {
        user: 'board',
        from: 'board@home.test',
        to: ['ann', 'bob', 'cy', 'hidden'].map((name) => `${name}@home.test`),
        text: [
          'From: The board <board@home.test>',
          'To: "Lee, Ann" <ann@home.test>,\r\n bob@home.test ',
          'Cc: cy@home.test',
          'Subject: Two Bcc: lines',
          '\r\n.\r\n..two\r\nbare\r\nlast.\r\n',
        ].join('\r\n'),
      },
    ]);
  });

  it('sends in the background, in UTF-8, and more than its socket holds', async () => {
    const { mails, hosts } = await startMailServer();
    const client = await startClient(board, { hosts });
    const [subject, body] = [`a${'€'.repeat(20)}`, 'é'.repeat(600)];
    await beginMail(client, { ...PLAIN, subject, body });
    expect(await client.call('SMTPStart')).toBe(0);
    await client.net.until(() => mails.length > 0);
    const [head, sent] = mails[0].text.split('\r\n\r\n');
    const words = [...head.matchAll(/=\?UTF-8\?B\?(.*?)\?=/g)];
    expect(words.map(([, word]) => Buffer.from(word, 'base64').toString()).join('')).toBe(subject);
    expect(head).toContain('charset=UTF-8');
    expect(sent).toBe(`${body.slice(0, 498)}\r\n${body.slice(498)}\r\n`);
    while (await client.call('SMTPBusy'));
    expect(await client.call('SMTPStop')).toBe(1);
    expect(await client.call('SMTPReport')).toBe(NOT_CLAIMED);
    expect(await client.call('SMTPSend')).toBe(0);
  });

  it('gives each failure its code, and sends the next mail all the same', async () => {
    const { mails, hosts } = await startMailServer();
    const client = await startClient(board, { hosts });
    expect(await sendMail(client, { ...PLAIN, user: 'board', password: 'wrong' })).toBe(535);
    expect(await sendMail(client, { ...PLAIN, cc: 'nobody@home.test' })).toBe(550);
    expect(await sendMail(client, { ...PLAIN, name: 'mail.invalid' })).toBe(RESOLVE_ERROR);
    expect(await sendMail(client, { ...PLAIN, name: 'closed.test', port: '26' })).toBe(
      CONNECT_ERROR,
    );
    expect(mails).toEqual([]);
    expect(await sendMail(client, { from: PLAIN.from, to: 'Ann <ann@mail.test>' })).toBe(0);
    expect(mails).toHaveLength(1);
  });

  it('copes with an old server, one that hangs up, being stopped, and a dropped link', async () => {
    const heard: string[] = [];
    const port = await serveLines('220-Old\r\n220-\r\n220 server', (line, socket) => {
      heard.push(line);
      if (line.includes('rude')) socket.destroy();
      else if (line.startsWith('EHLO')) return '502 What?';
      else if (!line.includes('slow')) return line === 'DATA' ? '451-Not\r\n451 now' : '250 Fine';
    });
    const client = await startClient(board, { hosts: { 'mail.test:25': `127.0.0.1:${port}` } });
    expect(await sendMail(client, PLAIN)).toBe(451);
    expect(heard).toContain('HELO [192.168.1.100]');
    expect(await sendMail(client, { ...PLAIN, to: 'rude@home.test' })).toBe(CONNECT_ERROR);

    const stall = async (to: string) => {
      await beginMail(client, { ...PLAIN, to });
      await client.net.until(() => heard.includes(`RCPT TO:<${to}>`));
    };
    await stall('slow@home.test');
    expect(await client.call('SMTPStop')).toBe(0);
    await stall('slower@home.test');
    client.dropLink();
    expect(await client.call('finishMail')).toBe(CONNECT_ERROR);
  });
});
