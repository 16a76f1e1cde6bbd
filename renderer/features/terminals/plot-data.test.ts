import { expect, test } from 'vitest';
import { MAX_SAMPLES, MAX_SERIES, PlotData, readFields } from './plot-data.ts';

test.each([
  ['1 -2.5,3e2;\t.5', { 'Value 1': 1, 'Value 2': -2.5, 'Value 3': 300, 'Value 4': 0.5 }],
  ['temp:21.5 hum=40', { temp: 21.5, hum: 40 }],
  ['ADC 1: 512 mV, Température = 20°C', { 'ADC 1': 512, Température: 20 }],
  ['x: 1 y : 2', { x: 1, y: 2 }],
  ['reg=0xFF', { reg: 255 }],
  ['0X1e5 -0x10 0b101', { 'Value 1': 485, 'Value 2': -16, 'Value 3': 5 }],
  ['a: 0xABCDEF b=0xC mV c=0 V', { a: 0xabcdef, b: 12, c: 0 }],
  ['reg=0xFG', {}],
  ['reg=0x', {}],
  ['IP: 192.168.1.5', {}],
  ['12:30:01', {}],
  ['took 5 tries', {}],
  ['1e999', {}],
])('%j', (line, fields) => {
  expect(Object.fromEntries(readFields(line))).toEqual(fields);
});

test('lines may come in pieces, and a series may begin late', () => {
  const data = new PlotData();
  for (const text of ['a:1', '0\r\nhello\nb:', '2\r', 'a:3']) data.add(Buffer.from(text));
  data.skipLine();
  data.add(Buffer.from('77\n'));
  expect(Object.fromEntries(data.series)).toEqual({ a: [10, null], b: [null, 2] });
});

test('the history is long and bounded', () => {
  const data = new PlotData();
  data.add(Buffer.from(`${'1 '.repeat(20)}\n${'7\n'.repeat(MAX_SAMPLES)}`));
  expect(data.series.size).toBe(MAX_SERIES);
  expect(data.samples).toHaveLength(MAX_SAMPLES * 0.9 + 1);
  expect(data.samples.at(-1)).toBe(MAX_SAMPLES + 1);
});
