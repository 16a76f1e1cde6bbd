import { expect, test } from 'vitest';
import { findMistakes } from './mistakes.ts';

function mistakesIn(text: string, header = '') {
  const sources = new Map([
    ['a.c', text],
    ['a.h', header],
  ]);
  const settings = {
    board: 'wifi',
    pins: { p7: { label: 'DOOR' } },
    defined: ['FLYPORT'],
  } as const;
  return findMistakes(sources, settings).map(({ line, message }) => `${line}: ${message}`);
}

test('a function on a pin that cannot take it, however the pin is named', () => {
  const found = mistakesIn(
    `void f(void) {
      IOInit(p1, UART2RX);
      IOInit(DOOR, UART2TX);
      PWMOn(MOTOR, 2);
      IOPut(p27, on);
      ioget(22);
      ADCVal(7);
      IOInit(d2in, SPI_OUT);
      IOInit(DOOR, UART2RX); IOInit(p1, out); PWMOn(p4, n); IOPut(p1 + 26, on); IOGet(either);
    }`,
    '#define MOTOR (p21)\n#if A\n#define either p27\n#else\n#define either p5\n#endif',
  );
  expect(found).toEqual([
    expect.stringMatching(/^2: p1 cannot take UART2RX, as it is not remappable. .* works on p2,/),
    expect.stringMatching(/^3: p7 cannot take UART2TX/),
    expect.stringMatching(/^4: p21 cannot take PWM2/),
    expect.stringMatching(/^5: .* has no pin p27$/),
    '6: p22 is the GND pin and no I/O',
    expect.stringMatching(/^7: there is no analog channel 7/),
    expect.stringMatching(/^8: p7 cannot take SPI_OUT/),
  ]);
});

test('code that may not be compiled is left alone', () => {
  const found = mistakesIn(`void f(void) {
    #ifdef FLYPORTETH
      IOPut(p27, on);
    #elif defined(FLYPORT)
      IOPut(p28, on);
    #else
      IOPut(p29, on);
    #endif
    #if VERSION > 2
      IOPut(p30, on);
    #else
      IOPut(p31, on);
    #endif
    // IOPut(p32, on);
    puts("IOPut(p33, on)");
  }`);
  expect(found).toEqual([expect.stringContaining('p28')]);
});

test('waiting in a callback or an interrupt, also by way of other functions', () => {
  const found = mistakesIn(`void pause(void) { vTaskDelay(5); pause(); }
    HTTP_IO_RESULT HTTPExecuteGet(void) { pause(); xQueueSend(q, &x, 0); DelayMs(1); }
    void pressed(void) { DelayMs(50); }
    void _ISR _T4Interrupt(void) { xSemaphoreTake(s, portMAX_DELAY); }
    void FlyportTask(void) { INTInit(2, pressed, 0); vTaskDelay(5); DelayMs(50); }`);
  expect(found.toSorted()).toEqual([
    expect.stringMatching(/^1: vTaskDelay waits, and pause is called from HTTPExecuteGet, a web/),
    expect.stringMatching(/^3: DelayMs waits, and pressed is an interrupt handler/),
    expect.stringMatching(/^4: xSemaphoreTake waits, and _T4Interrupt is an interrupt handler/),
  ]);
});
