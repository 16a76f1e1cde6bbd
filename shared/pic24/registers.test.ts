import { expect, test } from 'vitest';
import { VECTOR_NAMES, vectorOfIrq } from './interrupts.ts';
import { fieldOf, masksOf, register, registerAt, REGISTERS } from './registers.ts';

test('names are unique and fields fit their register', () => {
  expect(new Set(REGISTERS.map(({ name }) => name)).size).toBe(REGISTERS.length);
  const faulty = REGISTERS.filter(
    ({ fields, mask, reset }) =>
      mask > 0xffff ||
      reset & ~mask ||
      new Set(fields.map(({ name }) => name)).size < fields.length,
  );
  expect(faulty).toEqual([]);
});

test('the notation gives ranges, single bits of a field and aliases', () => {
  expect(fieldOf('PMD1', 'T3MD')).toMatchObject({ bit: 13, width: 1 });
  expect(fieldOf('T2CON', 'TCKPS')).toMatchObject({ bit: 4, width: 2 });
  expect(masksOf('T2CON').TCKPS1).toBe(0x20);
  expect(masksOf('OSCCON').LPOSCEN).toBe(masksOf('OSCCON').SOSCEN);
  expect(() => masksOf('T1CON').T32).toThrow('T1CON has no field T32.');
  expect(registerAt(0x743)?.name).toBe('OSCCON');
});

test('interrupt and remap registers follow from their tables', () => {
  expect([masksOf('IFS1').T4IF, masksOf('IPC6').T4IP]).toEqual([0x0800, 0x7000]);
  expect(VECTOR_NAMES[vectorOfIrq(27)]).toBe('T4Interrupt');
  expect(register('IPC6')).toMatchObject({ address: 0xb0, reset: 0x4440 });
  expect(register('RPINR18')).toMatchObject({ address: 0x6a4, reset: 0x3f3f });
  expect(register('RPOR7')).toMatchObject({ address: 0x6ce, mask: 0x003f });
});
