import { expect, it } from 'vitest';
import {
  declaredFunctions,
  publicFunctions,
  readCallLog,
  unexercisedFunctions,
} from '../../build/exercised-functions.ts';
import { calledFunctions } from '../support/call-log.ts';
import { runProgram } from '../support/firmware.ts';

it('finds the functions that a header declares, and nothing else', () => {
  const header = String.raw`
    /* void inComment(void); */
    #define MACRO(x) \
        int inMacro(x);
    typedef void (*Handler)(int);
    typedef struct { int (*member)(void); } Record;
    extern void (*pointer)(void);
    static inline int inlined(void) { return other(1); }
    char *first(Handler handler, void (*callback)(void));
    __attribute__((deprecated("no"))) unsigned long
    second();`;
  expect(declaredFunctions(header)).toEqual(['first', 'second']);
  expect([...publicFunctions().values()].flat()).toEqual(
    expect.arrayContaining(['IOPut', 'vTaskDelay', 'TCPPutArray', 'SNTPGetUTCSeconds']),
  );
});

it('counts a function as exercised once it has run, and not for being linked', async () => {
  // Other files in this process have run functions too. The log on disk keeps those.
  calledFunctions.clear();
  await runProgram(`#include "taskFlyport.h"
    int never;
    int main(void) { return never ? swapl(1) : swaps(0); }`);
  const gaps = unexercisedFunctions(calledFunctions);
  expect(gaps).toContainEqual(expect.stringMatching(/Helpers\.h: swapl$/));
  expect(gaps).not.toContainEqual(expect.stringMatching(/: swaps$/));
  expect(readCallLog()).toContain('swaps');
});
