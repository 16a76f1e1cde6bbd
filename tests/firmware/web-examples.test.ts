import { expect, it, onTestFinished } from 'vitest';
import { readExample } from '../../electron/project/examples.ts';
import { buildFirmware } from '../support/firmware.ts';
import { basicLogin, WebClient } from '../support/web-client.ts';

// tests/e2e/web-pages.spec.ts runs the other web example in a browser.
it('the example web-form takes a message only after a login, and shows it as text', async () => {
  const { files, settings } = await readExample('web-form');
  const web = await WebClient.start(
    await buildFirmware({ files: Object.fromEntries(files), settings, board: 'ethernet' }),
  );
  onTestFinished(() => web.network.close());

  expect((await web.post('/admin/', 'message=no')).status).toBe(401);
  expect((await web.post('/', 'message=no')).text).toContain('Hello from Flyport');
  const reply = await web.post(
    '/admin/',
    'a=&message=%3Cb%3Ecaf%C3%A9',
    basicLogin('admin:flyport'),
  );
  expect(reply).toMatchObject({ status: 302, headers: { location: '/' } });
  expect((await web.get('/')).text).toMatch(/<title>Message board[^]*>&#60;b&#62;café</);
  await web.network.until('New message: <b>caf');
});
