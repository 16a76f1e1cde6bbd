import { join } from 'node:path';
import { expect, it } from 'vitest';
import { compileExample } from '../support/build-firmware.ts';
import { flyport, useBundledCommand } from '../support/command.ts';
import { temporaryFolder } from '../support/folders.ts';

useBundledCommand();

it("runs with the project's bench, under --part, --adc and --no-bench", async () => {
  const project = join(temporaryFolder(), 'meter');
  await compileExample(project, 'analog-input');
  const run = (...options: string[]) =>
    flyport(['run', project, '--fast', '--for', '1s', ...options]);

  const { stdout, stderr } = await run('--part', 'knob=75@200ms', '--adc', '1=3@450ms');
  expect(stdout).toMatch(/ 512 mV.* 1536 mV.* 2046 mV/s);
  expect(stderr).toContain("warning: p23 is at 3 V, above the ADC's full scale");
  expect((await run('--no-bench')).stderr).toContain('p23 is being measured, but nothing is');
  expect(await run('--part', 'led=1@900ms')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('no part "led" that can be set. Try knob.'),
  });
});

it('keeps an EEPROM with --state, also through a run without the bench', async () => {
  const project = join(temporaryFolder(), 'counter');
  await compileExample(project, 'i2c-eeprom');
  const command = ['run', project, '--fast', '--for', '100ms', '--state', `${project}.state`];
  expect((await flyport(command)).stdout).toContain('Start number 1.');
  expect((await flyport([...command, '--no-bench'])).stdout).toContain('does not answer');
  expect((await flyport(command)).stdout).toContain('Start number 2.');
});
