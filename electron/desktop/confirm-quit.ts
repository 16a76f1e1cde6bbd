import { type BrowserWindow, dialog } from 'electron';
import { warnOfStopping } from '../../shared/ipc/jobs.ts';
import type { RunningJobs } from '../services/jobs-service.ts';

const [WAIT, STOP, STAY] = [0, 1, 2];

/** Closing the window quits the app, so it asks first while a flash or an upload is under way. */
export function confirmQuitDuringJobs(window: BrowserWindow, jobs: RunningJobs): void {
  let isAsking = false;
  let answer = STAY;

  async function ask(): Promise<void> {
    const ended = jobs.finish();
    isAsking = true;
    // Never the synchronous box: the job would stand still behind it, and the board would give up.
    ({ response: answer } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: 'The board is still being written.',
      detail: warnOfStopping(jobs.running()),
      buttons: ['Quit when it is done', 'Stop it and quit', 'Cancel'],
      defaultId: WAIT,
      cancelId: STAY,
    }));
    isAsking = false;
    if (answer === STOP) jobs.cancelAll();
    // After a failure the window stays, to show it.
    const isAllWell = (await ended).every(({ status }) => status === 'done');
    const mayClose = answer === STOP || (answer === WAIT && isAllWell);
    if (mayClose && !isAsking && !window.isDestroyed()) {
      answer = STAY;
      window.close();
    }
  }

  window.on('close', (event) => {
    if (jobs.running().length === 0) return;
    event.preventDefault();
    if (!isAsking) void ask();
  });
}
