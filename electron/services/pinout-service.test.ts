import { expect, test } from 'vitest';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { connectServices } from '../../tests/support/services.ts';

async function open() {
  const { api } = await connectServices({
    projectDirectory: temporaryFolder({ 'taskFlyport.c': '' }),
  });
  return { api, settings: async () => (await api.project.current()).settings };
}

test('undo takes back its own step alone, with the buffer that it added', async () => {
  const { api, settings } = await open();
  await Promise.all([
    api.pinout.edit([{ pin: 'p19', label: 'LED' }]),
    api.pinout.edit([{ place: 'UART3' }]),
  ]);
  const placed = await settings();
  expect(placed.uart.ports).toBe(3);
  const fromElsewhere = { p4: { function: 'PWM1' } };
  await api.project.changeSettings({ pins: { ...placed.pins, ...fromElsewhere } });

  await api.pinout.undo();
  expect((await settings()).pins).toEqual({ p19: { label: 'LED' }, ...fromElsewhere });
  expect((await settings()).uart.ports).toBe(1);
  await api.pinout.redo();
  expect(await settings()).toEqual({ ...placed, pins: { ...placed.pins, ...fromElsewhere } });
  expect(await api.pinout.history()).toEqual({ canUndo: true, canRedo: false });
});

test('a UART is placed even if its buffer would not fit beside those of UDP', async () => {
  const { api, settings } = await open();
  await api.project.changeSettings({ 'uart.bufferSize': 3000 });
  await api.pinout.edit([{ place: 'UART2' }]);
  expect(await settings()).toMatchObject({ pins: { p7: {} }, uart: { ports: 1 } });
});

test("the framework's names are refused as labels, and its parameters' names are not", async () => {
  const { api, settings } = await open();
  for (const label of [
    'pressed',
    'p5',
    'IOPut',
    'BYTE',
    'TRISB',
    'printf',
    'hFlyTask',
    'FLYPORTETH',
  ]) {
    await expect(api.pinout.edit([{ place: 'SPI' }, { pin: 'p5', label }]), label).rejects.toThrow(
      'already a name in the framework',
    );
  }
  expect((await settings()).pins).toEqual({});
  await api.pinout.edit([{ pin: 'p5', label: 'destination' }]);
  expect((await api.pinout.sources())[1][1]).toContain('destination = 5,');
});
