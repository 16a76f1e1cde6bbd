import { expect, it, onTestFinished } from 'vitest';
import { ACCEPTING, startUploadServer } from '../../tests/support/upload-server.ts';
import { uploadImage, uploadUrl } from './upload.ts';
import { checkVariables, variableMarks } from './variable-marks.ts';

it.each(['plain', '12/3', 'a#b?c', 'a\\b', 'a@b', 'x://y'])(
  'takes the password %s as typed',
  (password) => {
    for (const scheme of ['', 'http://']) {
      const url = uploadUrl(`${scheme}admin:${password}@picus:8080`);
      expect([url.host, url.username]).toEqual(['picus:8080', 'admin']);
      expect(decodeURIComponent(url.password)).toBe(password);
    }
  },
);

async function uploadTo(path: string, answer) {
  const server = await startUploadServer(answer);
  onTestFinished(server.close);
  await uploadImage(Buffer.from('MPFS'), uploadUrl(server.address + path));
  return server.paths;
}

it.each([
  ['', '/mpfsupload'],
  ['/index.htm', '/mpfsupload'],
  ['/admin/leds.cgi?led=1#top', '/mpfsupload'],
  ['/admin', '/mpfsupload'],
  ['/proxied/mpfsupload', '/proxied/mpfsupload'],
])('sends what is meant for %j to %s', async (typed, path) => {
  expect(await uploadTo(typed, ACCEPTING)).toEqual([path]);
});

it('finds a form of another name in old firmware, and never posts to a page', async () => {
  const oldFirmware = (response, path) =>
    path === '/mpfsupload'
      ? response.writeHead(404).end()
      : response.end('<b>MPFS Update Successful');
  expect(await uploadTo('/renamed', oldFirmware)).toEqual(['/mpfsupload', '/renamed']);
  await expect(uploadTo('/index.htm', oldFirmware)).rejects.toThrow('has no /mpfsupload');
});

it.each([
  ['any page', (response) => response.end('<h1>My router</h1>'), 'did not say that it took'],
  ['a page without end', (response) => response.write('x'.repeat(9000)), 'did not say'],
  ['a reset', (response) => response.socket.resetAndDestroy(), 'may have no pages now'],
])('does not take %s for success', async (_, answer, reason) => {
  await expect(uploadTo('', answer)).rejects.toThrow(reason);
});

it('names the variables that the firmware lacks or numbers otherwise', () => {
  const numbered = (...entries: string[]) => entries.map((entry, id) => ({ entry, id }));
  const marks = variableMarks(numbered('a', 'b', 'led(1)', 'c').filter(({ id }) => id !== 1));
  expect(checkVariables(numbered('a'), marks)).toBeUndefined();
  expect(checkVariables(numbered('a', 'b', 'led(2)', 'c', 'inc:x.inc'), marks)).toContain(
    'lacks ~b~, ~led(2)~ and ~inc:x.inc~.',
  );
  expect(checkVariables(numbered(...'abcdefghijkl'), variableMarks([]))).toContain(
    '~j~ and 2 more',
  );
  expect(checkVariables(numbered('a'), undefined)).toContain('does not say');
  expect(checkVariables([], undefined)).toBeUndefined();
});
