import { expect, it } from 'vitest';
import { maskOfField, REGISTERS } from '../../shared/pic24/registers.ts';
import { runProgram } from '../support/firmware.ts';

it('puts every field of the C header at its bits, and the include file agrees', async () => {
  const checks = REGISTERS.flatMap(({ name, fields }) =>
    fields.map(
      (field) =>
        `{{.${name}_ = {.${field.name} = ${2 ** field.width - 1}u}}, ${maskOfField(field)}u}`,
    ),
  );
  const views = REGISTERS.filter(({ fields }) => fields.length > 0).map(
    ({ name }) => `${name}BITS ${name}_;`,
  );
  const { output } = await runProgram(
    `#include <stdio.h>
    #include "p24FJ256GA106.h"
    static const struct { union { ${views.join(' ')} unsigned word; } field; unsigned mask; } checks[] = {
      ${checks.join(',\n')}
    };
    void startTimer4(void);
    int main(void)
    {
        unsigned index, right = 0;
        for (index = 0; index < sizeof checks / sizeof *checks; index++)
            right += checks[index].field.word == checks[index].mask;
        startTimer4();
        _T4IP = 3;
        printf("%u %x %x", right, T4CON, IPC6 >> 12);
        return 0;
    }`,
    {
      files: {
        'timer.s': `.include "p24FJ256GA106.inc"
          .text
          .global _startTimer4
          _startTimer4: bset T4CON, #TON
          return
        `,
      },
    },
  );
  expect(output).toBe(`${checks.length} 8000 3`);
});
