import { describe, expect, it } from 'vitest';
import { Toolchain } from '../../electron/builder/toolchain.ts';
import { formatDiagnostic } from '../../shared/diagnostic.ts';
import type { PartialSettings } from '../../shared/settings/settings.ts';
import { buildFirmware, runProgram, START_UP_TEXT, startBoard } from '../support/firmware.ts';

async function startProject(source: string, settings?: PartialSettings) {
  const files = { 'taskFlyport.c': `#include "taskFlyport.h"\n${source}` };
  return startBoard(await buildFirmware({ files, settings }));
}

it('the framework builds without a warning', async () => {
  const { diagnostics } = await new Toolchain().framework();
  expect(diagnostics.map(formatDiagnostic)).toEqual([]);
});

describe('a project', () => {
  it('gets its pin plan, the banner and its task, which may return', async () => {
    const board = await startProject(`
      void flyportApplyPinPlan(void) { IOInit(p4, inup); }
      static void outlive(void *unused)
      {
          vTaskDelay(1);
          printf("%u tasks, %d.", uxTaskGetNumberOfTasks(), hFlyTask == NULL);
      }
      void FlyportTask()
      {
          printf("p4=%d ", IOGet(p4));
          xTaskCreate(outlive, "other", 300, NULL, 1, NULL);
      }`);
    board.runFor(100);
    expect(board.output).toBe(`${START_UP_TEXT}p4=1 3 tasks, 1.`);
    expect(board.processor.powerState).toBe('idle');
  });

  it('is silent with debug output off, but for its own printf', async () => {
    const board = await startProject(
      `void FlyportTask()
      {
          char word[8];
          _dbgwrite("hidden");
          UARTWrite(1, "lost, as the port is off");
          scanf("%7s", word);
          _dbgwrite("hidden");
          printf("got %s", word);
      }`,
      { services: { debugUart: false } },
    );
    board.send('this\n');
    board.runFor(100);
    expect(board.output).toBe('got this');
  });

  it('sends printf to __C30_UART once that port is on', async () => {
    const board = await startProject(`
      int __C30_UART = 2;
      void FlyportTask()
      {
          printf("first");
          IOInit(p4, UART2TX);
          UARTInit(2, 115200);
          UARTOn(2);
          printf("second");
      }`);
    let second = '';
    board.lines.uart2.onByte((byte) => (second += String.fromCharCode(byte)));
    board.runFor(100);
    expect([board.output, second]).toEqual([`${START_UP_TEXT}first`, 'second']);
  });

  it('may use the names of the RTCC and of the tables for its own things', async () => {
    const board = await startProject(`
      int an = 5, EVERY_SEC = 1;
      int RTCCGet(int twice) { return 2 * twice; }
      void _ISR _RTCCInterrupt(void) { _RTCIF = 0; printf("%d.", RTCCGet(an) + ADCVal(1)); }
      void FlyportTask() { _RTCIE = 1; _RTCIF = 1; }`);
    board.setAdcVolts(1, 0.201);
    board.runFor(100);
    expect(board.output).toMatch(/\n110\.$/);
  });

  it('has 7 KB for variables, and still room for tasks', async () => {
    const board = await startProject(`
      char mine[7168];
      void FlyportTask() { mine[7167] = 1; printf("%u free", xPortGetFreeHeapSize()); }`);
    expect(Number(/(\d+) free/.exec(board.runUntil('free'))![1])).toBeGreaterThan(2500);
  });

  it('sees the names and values that old programs use', async () => {
    const facts = [
      'off == 0 && On == 1 && TOGGLE == 2 && Out == 0 && in == 1 && INup == 2 && INDown == 3',
      'released == 1 && Pressed == 2 && intRising == 0 && intFalling == 1 && norm_priority == 6',
      'i1 == 5 && I5 == 2 && d3in == 9 && o4 == 19 && D5Out == 21 && P34 == 34 && p26 == 26',
      'UART1RX == 5 && TIM_4_CLK == 19 && UART1TX == 31 && SPI_SS_OUT == 41 && RESET_PPS == 50',
      'THURSADY == 4 && DECEMBER == 11 && EVERY_YEAR == 9 && REPEAT_INFINITE == 256',
      'TICK_SECOND == 62500 && TICK_HOUR == 225000000 && sizeof TICK_MINUTE == 8',
      'portTICK_RATE_MS == 1 && sizeof(portTickType) == 4 && GetInstructionClock() == 16000000',
      'sizeof(BOOL) == 2 && sizeof(DWORD_VAL) == 4 && sizeof(QWORD) == 8 && (CHAR)-1 < 0',
      'UART_PORTS == 2 && UART_BUFFER_SIZE_2 == 64 && UART_DBG_DEF_BAUD == 19200',
      'sizeof IFS1bits == 2 && sizeof T4CONbits == 2',
    ];
    const headers = ['HWmap.h', 'Tick.h', 'TCPIP Stack/Delay.h', 'TCPIP Stack/TCPIP.h', 'xc.h'];
    const board = await startProject(
      `${headers.map((name) => `#include "${name}"`).join('\n')}
      ${facts.map((fact) => `_Static_assert(${fact}, "");`).join('\n')}
      #if FLYPORTETH && FLYPORT_ETH && !defined FLYPORT && defined STACK_USE_UART
      void FlyportTask() { ioinit(o4, out); ioput(d4out, on); uartwrite(1, "old"); }
      #endif`,
      { board: 'ethernet', services: { rtcc: true }, uart: { ports: 2, bufferSize: 64 } },
    );
    board.runUntil('old');
    expect([board.pinLevel(19), board.firmware.diagnostics]).toEqual([1, []]);
  });
});

describe('a program with its own main', () => {
  it('gets its variables, stdio and the hardware calls, and halts with its status', async () => {
    const { output, status, board } = await runProgram(
      `#include "HWlib.h"
      char one[] = "a", two[] = "bcd", three[] = "efghi";
      long cleared[3];
      int main(void)
      {
          PWMInit(1, 50, 50);
          PWMOn(p4, 1);
          vTaskDelay(3);
          printf("%s%s%s %ld %d %c", one, two, three, cleared[2], ADCVal(1), getchar());
          return 42 + xTaskGetSchedulerState();
      }`,
      { input: 'z' },
    );
    expect([output, status]).toEqual(['abcdefghi 0 0 z', 42]);
    expect(board.nowMs).toBeGreaterThan(30);
    expect(board.net(4).highCycles / 16_000).toBeGreaterThan(15);
    board.send('wake up');
    board.runFor(100);
    expect(board.processor.powerState).toBe('sleep');
  });

  it('may start the scheduler, and its locals stay valid', async () => {
    const { output, status } = await runProgram(`
      #include "HWlib.h"
      static void task(void *text) { vTaskDelay(1); printf("%s", (char *)text); exit(3); }
      int main(void)
      {
          char text[] = "from main";
          xTaskCreate(task, (signed char *)"T", 300, text, tskIDLE_PRIORITY, NULL);
          vTaskStartScheduler();
          return 1;
      }`);
    expect([output, status]).toEqual(['from main', 3]);
  });
});
