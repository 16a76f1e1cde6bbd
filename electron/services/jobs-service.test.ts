import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { usedFlash } from '../../tests/flasher/boards.ts';
import { plugInBoard } from '../../tests/support/board-on-port.ts';
import { temporaryFolder, writeFiles } from '../../tests/support/folders.ts';
import { connectServices } from '../../tests/support/services.ts';
import { HAS_PSEUDO_TERMINALS } from '../../tests/support/system.ts';
import { ACCEPTING, startUploadServer } from '../../tests/support/upload-server.ts';

const PATIENT = { timeout: 100_000 };

async function start(files = {}) {
  const projectDirectory = temporaryFolder({
    'taskFlyport.c': 'void FlyportTask(void) {}\n',
    'Web pages/index.htm': 'first',
    ...files,
  });
  const { api, services } = await connectServices({ projectDirectory });
  const server = await startUploadServer();
  onTestFinished(server.close);
  const upload = () => api.web.upload({ address: server.address, user: '', password: '' });
  return {
    api,
    services,
    upload,
    async beginUpload() {
      const arrival = server.nextUpload();
      const ended = upload();
      return { response: await arrival, ended };
    },
    async edit(changed) {
      writeFiles(projectDirectory, changed);
      await api.project.changeSettings({});
    },
    becomes: (job) => expect.poll(() => api.jobs.list(), PATIENT).toMatchObject([job]),
  };
}

test('an upload replaces the last outcome, and its failure is kept until it is dismissed', async () => {
  const { api, upload, beginUpload, becomes } = await start();
  ACCEPTING((await beginUpload()).response);
  await becomes({ kind: 'upload', status: 'done' });

  const { response, ended } = await beginUpload();
  await becomes({ status: 'running', progress: { text: 'Sending 1 KB' } });
  await expect(upload()).rejects.toThrow('already under way');
  const [{ id }] = await api.jobs.list();
  await api.jobs.dismiss({ id });
  await api.project.close();
  response.socket!.resetAndDestroy();
  await ended;
  await becomes({ id, status: 'failed', message: expect.stringContaining('upload them again') });
  await api.jobs.dismiss({ id });
  expect(await api.jobs.list()).toEqual([]);
});

test('a success is outdated while the pages differ from those that were sent', async () => {
  const { beginUpload, becomes, edit } = await start();
  const { response } = await beginUpload();
  await edit({ 'Web pages/index.htm': 'second' });
  ACCEPTING(response);
  await becomes({ status: 'done', isOutdated: true });
  await edit({ 'Web pages/index.htm': 'first', 'other.c': '' });
  await becomes({ status: 'done', isOutdated: false });
});

test('a job is cancelled by the user, and by the end of the host', async () => {
  const { api, services, beginUpload } = await start();
  await beginUpload();
  await api.jobs.cancel({ id: services.jobs.running()[0].id });
  expect(await api.jobs.list()).toMatchObject([{ status: 'cancelled' }]);
  await beginUpload();
  await services.dispose();
  expect(await api.jobs.list()).toMatchObject([{ status: 'cancelled' }]);
});

test.runIf(HAS_PSEUDO_TERMINALS)(
  'a flash says that it left the pages out, and is outdated by an edit of the program',
  async () => {
    const settings = { board: 'ethernet', services: { http: true }, http: { storage: 'external' } };
    const { api, becomes, edit } = await start({ 'flyport.json': JSON.stringify(settings) });
    const board = await plugInBoard(join(temporaryFolder(), 'tty'), usedFlash());
    onTestFinished(board.unplug);
    await api.flash.start({ port: board.path, autoReset: false });
    const [job] = await api.jobs.list();
    expect(job).toMatchObject({ status: 'done', warning: expect.stringContaining('upload them') });
    expect(job).not.toHaveProperty('isOutdated');
    await edit({ 'other.h': '' });
    await becomes({ status: 'done', isOutdated: true });
  },
);
