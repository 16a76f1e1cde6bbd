/** Runs pieces of C again and again, with an interrupt that comes one cycle later each time. */
import { runProgram } from '../support/firmware.ts';

export interface Section {
  name: string;
  /** Declarations and statements that run before the timer starts. */
  before: string;
  section: string;
  /** A condition, tested when both the section and the handler have run. */
  holds: string;
  /** For a section that waits for the interrupt. Others are swept until it comes after their end. */
  cycles?: number;
}

/** The section starts later than the earliest interrupt can come. */
const LEAD_IN = 'Nop(); Nop(); Nop(); Nop(); Nop(); Nop();';

export function sweepSource(handler: string, sections: Section[]) {
  const functions = sections.map(
    ({ name, before, section, holds, cycles }, index) => `
static void sweep${index}(void)
{
    for (unsigned cycle = 1, isPastEnd = 0; !isPastEnd; cycle++) {
        ${before}
        fired = TMR4 = 0; PR4 = cycle; _T4IF = 0; _T4IE = 1; T4CON = 0x8000;
        ${LEAD_IN}
        ${section}
        isPastEnd = ${cycles ? `cycle == ${cycles}` : '!fired'};
        while (!fired);
        if (!(${holds})) { printf("%s fails at cycle %u\\n", ${JSON.stringify(name)}, cycle); break; }
    }
}`,
  );
  return `int fired;
void __attribute__((interrupt, auto_psv)) _T4Interrupt(void)
{
    T4CON = 0; _T4IF = 0;
    ${handler}
    fired = 1;
}
${functions.join('\n')}
static void sweep(void) { ${sections.map((_, index) => `sweep${index}();`).join(' ')} }`;
}

export const SWEEP_HEADERS = ['stdint', 'stdio', 'stdlib', 'string', 'xc']
  .map((name) => `#include <${name}.h>`)
  .join('\n');

/** Gives a line for each section that failed. */
export async function sweepInterrupts(declarations: string, handler: string, sections: Section[]) {
  const main = 'int main(void) { sweep(); }';
  const source = [SWEEP_HEADERS, declarations, sweepSource(handler, sections), main].join('\n');
  return (await runProgram(source)).output;
}
