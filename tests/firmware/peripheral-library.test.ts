import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { SUPPLY_VOLTS } from '../../shared/boards/pins.ts';
import { buildFirmware, START_UP_TEXT, startBoard } from '../support/firmware.ts';
import { OLD_PROJECT } from '../support/old-project.ts';

const PROGRAM = readFileSync(new URL('programs/peripheral-library.c', import.meta.url), 'utf8');

it.each([
  ['&', PROGRAM],
  ['|', `#define USE_AND_OR\n#line 1\n${PROGRAM.replace(/(?<!Read\(\)) &(?=\s|T##)/g, ' |')}`],
])('works every unit, with options joined by %s', async (_, source) => {
  const firmware = await buildFirmware({ files: { 'main.c': source } });
  expect(firmware.diagnostics).toEqual([]);
  const board = startBoard(firmware);
  board.setAdcVolts(1, SUPPLY_VOLTS / 4);
  const heard = [
    [1, 3],
    [4, 2],
  ].map(([scl, sda]) => {
    const bytes: number[] = [];
    let next = 1;
    const device = {
      start: (address: number) => address === 0x50,
      write: (byte: number) => bytes.push(byte) > 0,
      read: () => next++,
      stop: () => {},
    };
    board.attachI2cDevice(device, board.net(scl), board.net(sda));
    return bytes;
  });
  expect(board.runUntil('done')).toBe('done');
  expect(heard.map((bytes) => String.fromCharCode(...bytes))).toEqual(['abcd', 'abcd']);
});

async function outputOf(files: Record<string, string>) {
  const firmware = await buildFirmware({ files });
  expect(firmware.diagnostics).toEqual([]);
  return startBoard(firmware).runUntil('done').replace(START_UP_TEXT, '');
}

it("runs beside the framework, takes | without USE_AND_OR, and gives way to the project's own", async () => {
  const output = await outputOf({
    'drivers/uart.h': 'enum { UART_EN = 5 };',
    'drivers/own.c': 'unsigned ReadTimer3(void) { return 33; }\nint OpenTimer2 = 22;',
    'taskFlyport.c': `#include "taskFlyport.h"
      #include <TIMER.H>
      #include <pps.h>
      #include <i2c.h>
      #include <uart.h>
      extern int OpenTimer2;
      static int SPI_ENABLE = 6, ticks;
      static int I2C2Start(int value) { return value; }
      void _ISR _T4Interrupt(void) { T4_Clear_Intr_Status_Bit; ticks++; }
      void FlyportTask() {
        unsigned config = T4_ON | T4_PS_1_256;
        CloseI2C3();
        OpenTimer4(config, 625 - 1);
        ConfigIntTimer4(T4_INT_ON | T4_INT_PRIOR_2);
        vTaskDelay(5);
        while (ticks < 5);
        printf("%d %d %d %d %d %d done", ticks, UART_EN, SPI_ENABLE, ReadTimer3(), OpenTimer2, I2C2Start(7));
      }`,
  });
  expect(output).toBe('5 5 6 33 22 7 done');
});

it('gives an old project that has its own use for its names the registers alone', async () => {
  const output = await outputOf({
    'TCPIPConfig.h': OLD_PROJECT['TCPIPConfig.h'],
    'taskFlyport.c': `#include <timer.h>
      enum { T1_OFF, T1_ON };
      void FlyportTask() { printf("%d %d done", T1_ON | T1_OFF, T1CONbits.TON); }`,
  });
  expect(output).toBe('1 1 done');
});
