/** What an old project is told of the code and pages that its owner left half done or misplaced. */
import { expect, it } from 'vitest';
import { buildFolder } from '../support/build-firmware.ts';
import { temporaryFolder, writeFiles } from '../support/folders.ts';
import { CONF } from '../support/old-project.ts';

async function build(directory: string) {
  const { status, messages } = await buildFolder(directory);
  // The projects here lack the wizard's headers.
  return [status, ...messages.filter((message) => !message.includes('this file is missing'))];
}

it('names the definitions in replaced files that the program needs, or would lose', async () => {
  const directory = temporaryFolder({
    'a.conf': CONF,
    'Main.c': `int startCount = 7, xErr;
      void __attribute__((interrupt)) _T4Interrupt(void) {}
      int main(void) {
        xTaskCreate(TCPIPTask, "TCP", 575, NULL, 1, NULL);
        xTaskCreate(Blink, "LED", 100, NULL, 1, NULL);
      }`,
    'Libs/Flyport libs/ISRs.c': 'void _U1RXInterrupt(void) {}\nint edges(void) { return 1; }',
    'taskFlyport.c': `extern int startCount, xErr; int edges(void);
      void FlyportTask() { startCount = edges() + xErr; }`,
  });
  expect((await build(directory)).sort()).toEqual(
    [
      /^Main.c:2:\d+: warning: _T4Interrupt never runs/,
      /^Main.c:5:9: warning: Blink is never started/,
      /^failed$/,
      /^taskFlyport.c:2:\d+: error: undefined symbol 'startCount': Main.c:1 defines it, .* Move/,
      /^taskFlyport.c:2:\d+: error: undefined symbol 'edges': Libs\/Flyport libs\/ISRs.c:2 defines/,
      /^taskFlyport.c:2:\d+: error: undefined symbol 'xErr'(?!.*Move)/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );

  writeFiles(directory, {
    'taskFlyport.c': `#include "taskFlyport.h"
      void _ISR _T4Interrupt(void) {}
      void Blink(void *unused) {}
      void FlyportTask() { xTaskCreate(Blink, "LED", 100, NULL, 1, NULL); }`,
  });
  expect(await build(directory)).toEqual(['built']);
});

it('does without a callback that the old dispatcher left out, or that no page uses', async () => {
  const directory = temporaryFolder({
    'flyport.json': JSON.stringify({
      board: 'ethernet',
      services: { http: true },
      http: { storage: 'external' },
    }),
    'taskFlyport.c': 'void FlyportTask() {}',
    'HTTPApp.c': `void HTTPPrint_kept(void) {}
      #if UART_PORTS > 3
      void HTTPPrint_retired(void) {}
      #endif`,
    'HTTPPrint.idx': '+kept\nretired\n',
    'HTTPPrint.h': 'HTTPPrint_kept(); HTTPPrint_lost(); // HTTPPrint_dropped();',
    'Web pages/index.htm': '~kept~ ~dropped~',
  });
  expect(await build(directory)).toEqual([
    'built',
    expect.stringMatching(/^Web pages\/index.htm:1:8: warning: ~dropped~ has no callback.*!DEF/),
  ]);
  writeFiles(directory, { 'Web pages/index.htm': '~lost~' });
  expect(await build(directory)).toEqual([
    'failed',
    expect.stringContaining('error: ~lost~ has no callback'),
  ]);
});
