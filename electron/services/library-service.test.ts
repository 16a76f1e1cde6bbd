import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { connectServices } from '../../tests/support/services.ts';

it('shows the Doc folder in a sandbox, and nothing beside it', async () => {
  const projectDirectory = temporaryFolder({
    'taskFlyport.c': 'private',
    'doc/index.HTML': '<p>café',
    'doc/My Images/a.PNG': 'image',
  });
  symlinkSync(projectDirectory, join(projectDirectory, 'doc', 'up'), 'junction');
  const { api } = await connectServices({ projectDirectory });
  const url = (await api.library.docPage())!;
  const page = await fetch(url);
  expect(await page.text()).toBe('<p>café');
  expect(page.headers.get('content-security-policy')).toMatch(/^default-src 'self'.*; sandbox$/);
  const statusOf = async (path: string) => (await fetch(new URL(path, url))).status;
  expect(await statusOf('my images/a.png')).toBe(200);
  for (const path of ['..%2FtaskFlyport.c', 'up/taskFlyport.c', '%', 'My Images']) {
    expect(await statusOf(path), path).toBe(404);
  }
  expect(await statusOf('/index.html')).toBe(503);
});

it('imports only what the user has picked', async () => {
  const { api } = await connectServices({
    projectDirectory: temporaryFolder({ 'taskFlyport.c': '' }),
  });
  const request = { source: temporaryFolder({ 'a.c': '' }), replace: false };
  await expect(api.library.import(request)).rejects.toThrow('not been picked');
  await api.folders.confirm({ path: request.source });
  expect(await api.library.import(request)).toMatchObject({ written: ['Libs/ExternalLib/a.c'] });
});
