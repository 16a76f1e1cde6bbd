import { expect, it } from 'vitest';
import { changeSettings, openProject } from '../../electron/project/project.ts';
import { readSources } from '../../electron/project/read-sources.ts';
import { buildFirmware, startBoard } from '../support/firmware.ts';
import { temporaryFolder } from '../support/folders.ts';
import { OLD_PROJECT } from '../support/old-project.ts';

const FILES = {
  ...OLD_PROJECT,
  'taskFlyport.h': `#include "INTlib.h"
    #include "NETlib.h"
    #include "SMTPlib.h"
    #include "SPIFlash.h"
    #include "TCPIP Stack/DNS.h"
    #define WFStatus WFGetStat()
    extern xQueueHandle xQueue;
    extern SMTP_POINTERS SMTPClient;
    extern NODE_INFO xNode;
    extern APP_CONFIG AppConfig;
    extern BOOL DHCPAssigned;`,
  'taskFlyport.c': `#include "taskFlyport.h"
    #include "WF_Config.h"
    #include <uart.h>
    void PowerLed(int state) { printf("own %d ", state); }
    void FlyportTask() {
      TCP_SOCKET socket = TCPClientOpen("10.0.0.9", "443");
      int started = TCPSSLStart(socket);
      PowerLed(WFStatus);
    #if defined(STACK_USE_SNTP_CLIENT)
      printf("sntp ");
    #endif
    #if defined(STACK_USE_SSL_CLIENT) || !defined(STACK_USE_SMTP_CLIENT)
      printf("ssl ");
    #endif
      printf("%s %s %lu %d %d %d %d %d.", MY_DEFAULT_HOST_NAME, MY_DEFAULT_SSID_NAME,
        MY_DEFAULT_IP_ADDR_BYTE4, UART_PORTS, library(), beside(), started, TCPSSLStatus(socket));
      StackDebug("done");
    }`,
  'Libs/ExternalLib/library.c': String.raw`#include "..\Flyport libs\Include\HWLib.h"
    int library(void) { TCP_SOCKET unused; return OWNERS_CONSTANT; }`,
  // As libraries have it that carry a copy of one of C30's headers.
  'Libs/ExternalLib/copied.c': `#define _TIME
    #include <yvals.h>
    _C_STD_BEGIN
    typedef _Sizet size_t;
    typedef long clock_t;
    struct tm { int tm_sec; };
    _C_LIB_DECL clock_t clock(void); _END_C_LIB_DECL
    _C_STD_END
    #include <time.h>
    long seconds(void) { return clock() / _CPS; }`,
  'Libs/Flyport libs/HWlib.c': '#error this is never built',
  'Libs/Flyport libs/beside.c': 'int beside(void) { return 5; }',
  'backup/taskFlyport.c': 'void FlyportTask() {}',
};

async function outputOf(directory: string) {
  const { settings } = await openProject(directory);
  const files = Object.fromEntries(await readSources(directory));
  const firmware = await buildFirmware({ files, settings });
  expect(firmware.diagnostics.filter(({ message }) => message.includes('redefined'))).toEqual([]);
  return startBoard(firmware).runUntil('done');
}

it("builds an old project with its own headers, whose macros follow the project's settings", async () => {
  const directory = temporaryFolder(FILES);
  expect(await outputOf(directory)).toContain(
    'SSL is not available\r\nown 0 sntp GREENHOUSE shed // "two" 7 2 41 5 2 0.',
  );
  await changeSettings(directory, { 'services.sntp': false, 'network.ip': '10.0.0.8' });
  expect(await outputOf(directory)).toContain('own 0 GREENHOUSE shed // "two" 8 2 41 5 2 0.');
});
