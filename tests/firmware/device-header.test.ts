import { expect, it } from 'vitest';
import { maskOfField, REGISTERS } from '../../shared/pic24/registers.ts';
import { runProgram } from '../support/firmware.ts';

/** Between them: gaps, wide fields, two names for a bit, and three layers of overlap. */
const SAMPLES = [
  'SR',
  'IPC21',
  'T4CON',
  'OC1CON2',
  'U2STA',
  'PMADDR',
  'NVMCON',
  'RPINR18',
  'CNPU6',
];

it('the C header puts fields at their bits, and the include file agrees', async () => {
  const fields = REGISTERS.filter(({ name }) => SAMPLES.includes(name)).flatMap((register) =>
    register.fields.map((field) => ({ register: register.name, field })),
  );
  const { output } = await runProgram(
    `#include <stdio.h>
    #include "p24FJ256GA106.h"
    #define SHOW(type, field) \\
        { union { unsigned word; type bits; } u = {0}; u.bits.field--; printf("%x ", u.word); }
    void startTimer4(void);
    int main(void)
    {
        ${fields.map(({ register, field }) => `SHOW(${register}BITS, ${field.name})`).join('\n')}
        startTimer4();
        _T4IP = 3;
        printf("%x %x", T4CON, IPC6 >> 12);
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
  const masks = fields.map(({ field }) => maskOfField(field).toString(16));
  expect(output.split(' ')).toEqual([...masks, '8000', '3']);
});
