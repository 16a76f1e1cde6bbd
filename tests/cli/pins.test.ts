import { expect, test } from 'vitest';
import { buildFolder } from '../support/build-firmware.ts';
import { flyport, useBundledCommand } from '../support/command.ts';
import { temporaryFolder } from '../support/folders.ts';

useBundledCommand();

test('edits the plan, all or nothing, and keeps it through a change of board', async () => {
  const project = temporaryFolder({ 'flyport.json': '{ "board": "ethernet" }' });
  const pins = (options) => flyport(['pins', project, ...options.split(' ')]);

  const made = await pins(
    '--place uart2 --set p9=UART2TX --set p30=out --label p30=FAN --set p23=in',
  );
  expect(made.stdout).toMatch(/^p9 +RD9 +UART2TX +- +UART2 transmit$/m);
  expect(made.stdout).toMatch(/^p2 +RF4 +- +- +Input \(default\)$/m);
  expect(made.stderr).toMatch(/uart\.ports is now 2[^]*warning: p23 is an analog pin/);

  const refused = await pins('--clear p30 --set p1=PWM1');
  expect(refused.status).toBe(1);
  expect(refused.stderr).toMatch(
    /p1 cannot take PWM1, as it is not remappable\. PWM1 works on p2,/,
  );
  expect((await pins('--code')).stdout).toMatch(/IOInit\(p9, UART2TX\);[^]*FAN = 30,/);

  const changed = await flyport(['config', project, 'board', 'wifi']);
  expect(changed.stderr).toMatch(
    /^flyport\.json:\d+:\d+: warning: p30 \(Output "FAN"\) does not fit/,
  );
  const json = JSON.parse((await pins('--json --clear UART2')).stdout);
  expect(json.misfits.map(({ pin }) => pin)).toEqual(['p30']);
  expect(json.pins.filter((pin) => pin.function).map(({ pin }) => pin)).toEqual(['p23']);
});

test("a label written by hand that is one of the framework's names stops the build", async () => {
  const project = temporaryFolder({
    'flyport.json': '{ "pins": { "p5": { "label": "toggle" } } }',
  });
  const { status, messages } = await buildFolder(project);
  expect(status).toBe('failed');
  expect(messages[0]).toContain(
    'flyport.json: error: pins.p5 is refused: the label "toggle" is already',
  );
});
