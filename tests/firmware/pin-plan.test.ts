import { expect, test } from 'vitest';
import { pinPlanSources } from '../../electron/project/generated/pin-plan-source.ts';
import { PIN_FUNCTIONS } from '../../shared/pinout/pin-functions.ts';
import { plannedPins } from '../../shared/pinout/plan.ts';
import { liveUse } from '../../shared/pinout/routing.ts';
import { completeSettings } from '../../shared/settings/settings.ts';
import { buildFirmware, startBoard } from '../support/firmware.ts';

const PLAN = {
  p1: { function: 'I2C_SCL' },
  p2: { function: 'UART2TX' },
  p4: { function: 'EXT_INT2' },
  p5: { function: 'PWM3', label: 'port' },
  p6: { function: 'inup', label: 'BUTTON' },
  p7: { function: 'UART2RX' },
  p8: { function: 'outhigh' },
  p9: { function: 'IC4' },
  p18: { function: 'out', label: 'RELAY' },
  p20: { function: 'analog' },
  p25: { function: 'SPI_OUT' },
  p30: { function: 'indown' },
};

const FILES = {
  'relay.c': 'int relayPin(void) { return RELAY; }',
  'taskFlyport.c': String.raw`#include "taskFlyport.h"
int relayPin(void);
void FlyportTask(void)
{
    char heard[3] = "";
    printf("planned\n");
    vTaskDelay(2);
    IOPut(relayPin(), on);
    PWMInit(3, 1000, 25);
    PWMOn(port, 3);
    I2CInit(HIGH_SPEED);
    UARTInit(2, 115200);
    UARTOn(2);
    UARTWrite(2, "hi");
    vTaskDelay(2);
    UARTRead(2, heard, 2);
    IOInit(p10, UART3TX);
    IOInit(p11, inup);
    IOInit(p12, EXT_INT2);
    printf("%s %d done\n", heard, IOGet(BUTTON));
}`,
};

function setByCode(board, plan) {
  const states = board.samplePins();
  return plannedPins(board.id, plan).flatMap((planned, index) => {
    const { title, origin } = liveUse(planned, plan, states[index]);
    return origin === 'code' ? [`${planned.pin.name} ${title}`] : [];
  });
}

test("start-up applies the plan, every file has the labels, and the code's own changes stand out", async () => {
  const firmware = await buildFirmware({
    files: FILES,
    board: 'ethernet',
    settings: { pins: PLAN, uart: { ports: 2 } },
  });
  expect(firmware.diagnostics).toEqual([]);
  const board = startBoard(firmware);
  board.wire(2, 7);
  board.runUntil('planned');
  expect(setByCode(board, PLAN)).toEqual([]);
  expect([2, 8, 18].map((pin) => board.pinLevel(pin))).toEqual([1, 1, 0]);

  board.runUntil('hi 1 done');
  expect(board.pinLevel(18)).toBe(1);
  expect(setByCode(board, PLAN)).toEqual([
    'p3 I2C data',
    'p4 Input',
    'p10 UART3 transmit',
    'p11 Input, pull-up',
    'p12 Interrupt 2',
  ]);
  board.runFor(4);
  expect(board.samplePins().find(({ pin }) => pin === 5).duty).toBeCloseTo(0.25, 1);
});

test("the programmer's pins can be given away, and a pin of another board is left out", async () => {
  const plan = {
    p5: { function: 'UART1RX' },
    p13: { function: 'UART2RX' },
    p15: { function: 'inup' },
    p30: PLAN.p18,
  };
  const files = { 'taskFlyport.c': 'int RELAY;\nvoid FlyportTask(void) {}' };
  const board = startBoard(await buildFirmware({ files, settings: { pins: plan } }));
  board.runFor(15);
  expect(setByCode(board, plan)).toEqual([]);
  expect(board.output).toBe('');
});

test('the call that is generated for each function routes its signal', async () => {
  const routed = PIN_FUNCTIONS.filter(({ kind }) => kind.startsWith('routed'));
  const steps = routed.map(({ name }) => {
    const [[, source]] = pinPlanSources(completeSettings({ pins: { p5: { function: name } } }));
    return `${source.slice(source.indexOf('{'))} printf("${name}."); vTaskDelay(2);`;
  });
  const headers = ['taskFlyport.h', 'flyport/board.h', 'flyport/device-numbers.h'];
  const source = `${headers.map((name) => `#include "${name}"\n`).join('')}void FlyportTask(void) {${steps.join('\n')}}`;
  const board = startBoard(await buildFirmware({ files: { 'taskFlyport.c': source } }));
  for (const { name, signal } of routed) {
    board.runUntil(`${name}.`);
    expect(board.samplePins().find(({ pin }) => pin === 5).functions).toContain(signal);
  }
});
