import { expect, test } from './ide.ts';

/** Many of its lines end in a name that resembles one of the framework's. */
const PROGRAM = String.raw`/*
 * A pump's controller (it runs for 5 s at most). :(
 */
#ifndef CONFIG_H
#define CONFIG_H

#include "taskFlyport.h"
#include <string.h>

#define LED p19
#define TIMEOUT 500
#define LIMIT(value, top) ((value) > (top) ? (top) : (value))
#ifdef DEBUG
#define RATE TIMEOUT
#else
#define RATE 10
#endif

typedef enum
{
    IDLE,
    RUN
} State;

struct pump {
    State state;
    int levels[4];
    const char *name;
};

static struct pump pump = {
    IDLE,
    { 1, 2, 3, 4 },
    "C:\\pumps\\"
};

// Sums the levels up, which can't overflow.
static int
total(
    const struct pump *one
)
{
    int i, sum = 0;
    for (i = 0; i < 4; i++) {
        sum += one->levels[i];
    }
    return LIMIT(sum, TIMEOUT);
}

void FlyportTask()
{
    char text[40];
    while (1)
    {
        if (total(&pump) > RATE && pump.name[2] == '\\') {
            pump.state = RUN;
        }
        else
        {
            pump.state = IDLE;
        }
        sprintf(text, "{\"%s\": %d}\r\n", pump.name, pump.state);
        UARTWrite(1, text); /* To the terminal. */
        vTaskDelay(RATE);
    }
}

#endif
`;

test('a program that is typed key by key is what was typed', async ({ startIde }) => {
  const ide = await startIde({ 'taskFlyport.c': '' });
  const { keyboard } = ide.page;
  const suggestion = ide.page.locator('.suggest-widget.visible .monaco-list-row.focused');
  await expect(ide.editor.getByRole('textbox')).toBeFocused();

  // Enter takes a name that begins as typed, and a loose match only once it has been chosen.
  for (const [typed, offered, keys, result] of [
    ['IOGe', 'IOGet', ['Enter'], 'IOGet()'],
    ['RUN', 'R', ['Enter'], 'RUN\n'],
    ['vTDelay', 'vTaskDelay', ['ArrowDown', 'ArrowUp', 'Enter'], 'vTaskDelay()'],
    ['BYTE', 'BYTE', ['Tab'], 'BYTE    '],
  ] as const) {
    await keyboard.type(typed);
    await expect(suggestion).toContainText(offered);
    await ide.press(...keys, 'ControlOrMeta+S');
    await expect.poll(() => ide.read('taskFlyport.c')).toBe(result);
    await ide.press('Escape', 'Escape', 'ControlOrMeta+A', 'Delete');
  }

  // As a person types: the editor indents, and Enter comes when suggestions have had time to show.
  for (const line of PROGRAM.split('\n').slice(0, -1)) {
    await keyboard.type(line.replace(/^( {4})+/, '').replace(/^ (?=\*\/)/, ''));
    if (/\w$/.test(line)) await suggestion.waitFor({ timeout: 300 }).catch(() => undefined);
    await keyboard.press('Enter');
    if (line === ' */') await keyboard.press('Backspace');
  }
  await keyboard.press('ControlOrMeta+S');
  await expect.poll(() => ide.read('taskFlyport.c')).not.toBe('BYTE    ');
  expect(ide.read('taskFlyport.c')).toBe(PROGRAM);
});
