import { join } from 'node:path';
import { expect, it } from 'vitest';
import { buildHex } from '../support/build-firmware.ts';
import { flyport, useBundledCommand } from '../support/command.ts';
import { temporaryFolder } from '../support/folders.ts';
import { OLD_PROJECT } from '../support/old-project.ts';

useBundledCommand();

it('imports a library into an old project, and runs it by its .conf with a report', async () => {
  const program = '#include "dial/dial.h"\nvoid FlyportTask() { dial(); }';
  const conf = join(
    temporaryFolder({ ...OLD_PROJECT, 'taskFlyport.c': program }),
    'green house.conf',
  );
  const library = temporaryFolder({
    'include/dial/dial.h': 'void dial(void);',
    'name.h': '#define NAME MY_DEFAULT_HOST_NAME',
    'src/dial.c':
      '#include "HWlib.h"\n#include "../name.h"\nvoid dial(void) { UARTWrite(1, NAME); }',
    'test.c': 'int main(void) { return 0; }',
    'dial.cpp': '',
  });
  expect(await flyport(['import', conf, library])).toMatchObject({
    status: 0,
    stdout: ['Include/dial/dial.h', 'name.h', 'src/dial.c']
      .map((name) => `Libs/ExternalLib/${name}\n`)
      .join(''),
    stderr: expect.stringMatching(/Left out: test.c .*\nLeft out: dial.cpp/),
  });
  await buildHex(conf);
  const { status, stderr } = await flyport([
    'run',
    conf,
    '--fast',
    '--for',
    '5s',
    '--until',
    'GREEN',
  ]);
  expect(stderr).toMatch(/IDE 2.7 for the Flyport Wi-Fi G[^]*no effect: Main.c[^]*lacks SSL/);
  expect(status).toBe(0);

  expect((await flyport(['config', conf, 'uart.ports', '3'])).stderr).toMatch(
    /wrote flyport.json, flyport.secrets.json and .gitignore. .* no longer count[^]*lacks SSL/,
  );
});
