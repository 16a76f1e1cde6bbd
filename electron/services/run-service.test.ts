import { expect, test } from 'vitest';
import { forMainBoard, MAIN_BOARD } from '../../shared/boards/board-name.ts';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { connectServices, terminalText } from '../../tests/support/services.ts';

const PATIENT = { timeout: 100_000 };
const GREETER = `#include "taskFlyport.h"
void FlyportTask() { UARTWrite(1, "greetings"); while (1); }`;

test('the latest request wins, and closing the project ends its run', async () => {
  const projectDirectory = temporaryFolder({ 'taskFlyport.c': GREETER });
  const { api } = await connectServices({ projectDirectory });
  const statuses = [];
  api.run.on(
    'changed',
    forMainBoard(({ status }) => statuses.push(status)),
  );
  const output = () => terminalText(api, 'programmer');

  const stoppedWhileBuilding = api.run.start();
  await new Promise((building) => api.build.on('changed', building));
  await Promise.all([stoppedWhileBuilding, api.run.stop()]);
  expect(statuses.at(-1)).toBe('stopped');
  expect((await api.build.state()).report.status).toBe('cancelled');

  await Promise.all([api.run.start(), api.run.start(), api.run.start()]);
  await expect.poll(output, PATIENT).toContain('greetings');
  expect(statuses.filter((status) => status === 'running')).toHaveLength(1);
  expect((await api.build.state()).report).not.toHaveProperty('firmware');

  await api.project.close();
  await expect
    .poll(() => api.run.state({ boardName: MAIN_BOARD }), PATIENT)
    .toEqual({ state: { status: 'stopped', notices: [] } });
  expect(await output()).toBe('');
});
