import { expect, it } from 'vitest';
import { record, startScriptedBoard } from '../../../../tests/support/scripted-board.ts';
import { MAX_MAIL_BYTES } from './smtp.ts';

async function converse(lines: string[]) {
  const { net, board } = startScriptedBoard();
  const connection = board.connect('10.0.0.5', 587);
  const seen = record(connection);
  connection.write(Buffer.from([...lines, 'QUIT', ''].join('\r\n')));
  await net.until(() => seen.hasEnded);
  return { net, codes: `${seen.data}`.match(/^\d{3}(?= )/gm)!.join(' ') };
}

it('keeps mail for a host that is not mapped, with any login', async () => {
  const { net, codes } = await converse([
    ...['EHLO board', 'AUTH LOGIN', 'dXNlcg==', 'QUIT', 'auth plain AGEAYg=='],
    ...['MAIL FROM:<board@a.test> SIZE=9', 'RCPT TO:<one@b.test>', 'rcpt to: two@b.test', 'DATA'],
    ...['Subject: It is', ' 21 °C', '', '..dot', 'Subject: not this', '.'],
  ]);
  expect(codes).toBe('220 250 334 334 235 235 250 250 250 354 250 221');
  expect(net.mail).toMatchObject([
    {
      server: '10.0.0.5:587',
      from: 'board@a.test',
      to: ['one@b.test', 'two@b.test'],
      subject: 'It is 21 °C',
      text: 'Subject: It is\n 21 °C\n\n.dot\nSubject: not this\n',
    },
  ]);
  expect(net.status.refusals).toEqual([]);
});

it.each([
  ['=?UTF-8?B?VMO8ciA=?=\r\n =?UTF-8?B?b2ZmZW4=?=', 'Tür offen'],
  ['Re: =?iso-8859-1?q?T=FCr_2?= is open', 'Re: Tür 2 is open'],
  ['=?utf-8?Q?T=C3?= =?UTF-8?Q?=BCr=0A=0Azu?=', 'Tür  zu'],
  ['=?unknown?B?VMO8cg==?=', '=?unknown?B?VMO8cg==?='],
])('reads the subject %j', async (sent, subject) => {
  const body = '=?UTF-8?Q?body?=';
  const { net } = await converse([
    ...['MAIL FROM:<>', 'RCPT TO:<a@b.test>', 'DATA', `Subject: ${sent}`, '', body, '.'],
  ]);
  expect(net.mail).toMatchObject([{ subject, text: `Subject: ${subject}\n\n${body}\n` }]);
});

it('refuses commands out of order and a message that is too long, and goes on', async () => {
  const mail = (text: string) => ['MAIL FROM:<>', 'RCPT TO:<a@b.test>', 'DATA', text, '.'];
  const { net, codes } = await converse([
    ...['RCPT TO:<a@b.test>', 'DATA', 'STARTTLS'],
    ...mail('x'.repeat(MAX_MAIL_BYTES + 5000)),
    ...mail('short'),
  ]);
  expect(codes).toBe('220 503 503 500 250 250 354 552 250 250 354 250 221');
  expect(net.mail.map(({ text }) => text)).toEqual(['short\n']);
});
