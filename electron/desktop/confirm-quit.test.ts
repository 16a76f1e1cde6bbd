import { EventEmitter } from 'node:events';
import { dialog } from 'electron';
import { expect, onTestFinished, test, vi } from 'vitest';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { connectServices } from '../../tests/support/services.ts';
import { ACCEPTING, startUploadServer } from '../../tests/support/upload-server.ts';
import { confirmQuitDuringJobs } from './confirm-quit.ts';

vi.mock('electron', () => ({ dialog: { showMessageBox: vi.fn() } }));

const breakOff = (response) => response.socket.resetAndDestroy();

test.each([
  ['Quit when it is done', ACCEPTING, 'done', true],
  ['Quit when it is done', breakOff, 'failed', false],
  ['Stop it and quit', () => undefined, 'cancelled', true],
  ['Cancel', ACCEPTING, 'done', false],
])('closing asks about a job; after "%s" (%#)', async (choice, answer, status, closes) => {
  const projectDirectory = temporaryFolder({ 'taskFlyport.c': '', 'Web pages/index.htm': 'a' });
  const { api, services } = await connectServices({ projectDirectory });
  const server = await startUploadServer();
  onTestFinished(server.close);
  let isClosed = false;
  const window = Object.assign(new EventEmitter(), {
    isDestroyed: () => isClosed,
    close() {
      const event = new Event('close', { cancelable: true });
      window.emit('close', event);
      isClosed = !event.defaultPrevented;
    },
  });
  confirmQuitDuringJobs(window, services.jobs);
  const ask = vi.mocked(dialog.showMessageBox).mockReset();
  ask.mockImplementation(async (_, { buttons }) => ({ response: buttons.indexOf(choice) }));

  const arrival = server.nextUpload();
  const ended = api.web.upload({ address: server.address, user: '', password: '' });
  const response = await arrival;
  window.close();
  window.close();
  expect(isClosed).toBe(false);
  expect(ask).toHaveBeenCalledOnce();
  expect(ask.mock.calls[0][1].detail).toContain(`to ${server.address} is under way`);
  answer(response);
  await ended;
  expect([(await api.jobs.list())[0].status, isClosed]).toEqual([status, closes]);
});
