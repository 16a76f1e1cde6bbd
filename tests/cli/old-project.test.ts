import { join } from 'node:path';
import { expect, it } from 'vitest';
import { buildHex } from '../support/build-firmware.ts';
import { flyport, useBundledCommand } from '../support/command.ts';
import { temporaryFolder } from '../support/folders.ts';
import { OLD_PROJECT } from '../support/old-project.ts';

useBundledCommand();

it('imports a library into an old project, and runs it by its .conf with a report', async () => {
  const program = '#include "dial.h"\nvoid FlyportTask() { dial(); }';
  const conf = join(
    temporaryFolder({ ...OLD_PROJECT, 'taskFlyport.c': program }),
    'green house.conf',
  );
  const library = temporaryFolder({
    'dial.h': 'void dial(void);',
    'dial.c': '#include "HWlib.h"\nvoid dial(void) { UARTWrite(1, MY_DEFAULT_HOST_NAME); }',
  });
  expect(await flyport(['import', conf, library])).toMatchObject({
    status: 0,
    stdout: 'Libs/ExternalLib/dial.c\nLibs/ExternalLib/Include/dial.h\n',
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
});
