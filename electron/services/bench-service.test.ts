import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAIN_BOARD } from '../../shared/boards/board-name.ts';
import { temporaryFolder, writeFiles } from '../../tests/support/folders.ts';
import { connectServices } from '../../tests/support/services.ts';

const PATIENT = { timeout: 100_000 };
const SETTINGS = `{ "bench": { "parts": [
  { "kind": "button", "id": "start", "pin": "p5" },
  { "kind": "potentiometer", "id": "knob", "pin": "p23", "value": 50 }
] } }`;

async function open() {
  const directory = temporaryFolder({
    'flyport.json': SETTINGS,
    'taskFlyport.c': 'void FlyportTask(void) {}',
  });
  const { api, services } = await connectServices({ projectDirectory: directory });
  const stored = () => readFileSync(join(directory, 'flyport.json'), 'utf8');
  return { api, services, directory, stored };
}

test('the board has what the host says, from the start of a run and after rewiring', async () => {
  const { api } = await open();
  const readings = async () =>
    (await api.run.state({ boardName: MAIN_BOARD })).view?.bench.readings;
  await api.bench.operatePart({ boardName: MAIN_BOARD, id: 'start', value: 1 });
  await api.bench.operatePart({ boardName: MAIN_BOARD, id: 'knob', value: 80 });
  await api.run.start();
  await expect.poll(readings, PATIENT).toEqual({ start: { value: 1 }, knob: { value: 80 } });

  await api.bench.changePart({ boardName: MAIN_BOARD, id: 'start', changes: { pin: 'p9' } });
  await api.bench.operatePart({ boardName: MAIN_BOARD, id: 'knob', value: 10 });
  await expect.poll(readings, PATIENT).toEqual({ start: { value: 1 }, knob: { value: 10 } });
  expect(await api.bench.controls({ boardName: MAIN_BOARD })).toEqual({
    values: { start: 1, knob: 10 },
  });
  await expect(
    api.bench.operatePart({ boardName: MAIN_BOARD, id: 'knob', value: 101 }),
  ).rejects.toThrow('cannot be set');
});

test('a knob is saved when its project closes, and when the IDE does', async () => {
  const { api, services, directory, stored } = await open();
  await api.bench.operatePart({ boardName: MAIN_BOARD, id: 'knob', value: 80 });
  await api.project.close();
  expect(await api.bench.controls({ boardName: MAIN_BOARD })).toEqual({ values: {} });
  await expect.poll(stored, PATIENT).toBe(SETTINGS.replace('50', '80'));

  await api.project.open({ directory });
  await api.bench.operatePart({ boardName: MAIN_BOARD, id: 'knob', value: 20 });
  await services.dispose();
  expect(stored()).toBe(SETTINGS.replace('50', '20'));
});

test('a knob that cannot be saved says so, and is saved once the file is corrected', async () => {
  const { api, directory, stored } = await open();
  await api.bench.operatePart({ boardName: MAIN_BOARD, id: 'start', value: 0 });
  writeFiles(directory, { 'flyport.json': '{ "bench' });
  await api.bench.operatePart({ boardName: MAIN_BOARD, id: 'knob', value: 80 });
  const failure = async () => (await api.bench.controls({ boardName: MAIN_BOARD })).saveFailure;
  await expect.poll(failure, PATIENT).toContain('not valid JSON');
  await api.files.save({ path: 'flyport.json', text: SETTINGS });
  await expect.poll(failure, PATIENT).toBeUndefined();
  expect(stored()).toContain('80');

  await api.files.save({ path: 'flyport.json', text: SETTINGS });
  await expect
    .poll(async () => (await api.bench.controls({ boardName: MAIN_BOARD })).values.knob, PATIENT)
    .toBe(50);
});

test('changes from several panels at once are all kept', async () => {
  const { api } = await open();
  await Promise.all([
    api.pinout.edit([{ pin: 'p19', label: 'LED' }]),
    api.bench.addPart({ boardName: MAIN_BOARD, kind: 'led' }),
    api.bench.removePart({ boardName: MAIN_BOARD, id: 'start' }),
    api.bench.setTraced({ boardName: MAIN_BOARD, pin: 'p4', isTraced: true }),
    api.project.changeSettings({ 'uart.ports': 2 }),
  ]);
  expect((await api.project.current()).settings).toMatchObject({
    pins: { p19: { label: 'LED' } },
    bench: { parts: [{ id: 'knob' }, { id: 'led1' }], trace: ['p4'] },
    uart: { ports: 2 },
  });
  await expect(
    api.bench.changePart({ boardName: MAIN_BOARD, id: 'start', changes: {} }),
  ).rejects.toThrow('no longer');
});
