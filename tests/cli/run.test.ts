import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { buildHex } from '../support/build-firmware.ts';
import { flyport, startFlyport, useBundledCommand } from '../support/command.ts';
import { temporaryFolder } from '../support/folders.ts';
import { HAS_SIGNALS } from '../support/system.ts';

useBundledCommand();

/** One firmware for all tests: the first byte that it receives picks what it does. */
const SOURCE = String.raw`#include "taskFlyport.h"

static char receive(void)
{
    char byte;
    while (UARTBufferSize(1) == 0)
        ;
    UARTRead(1, &byte, 1);
    return byte;
}

static void countRun(void)
{
    unsigned runs = 0;
    TBLPAG = 2;
    while (__builtin_tblrdl(runs * 2) != 0xffff)
        runs++;
    NVMCON = 0x4003;
    __builtin_tblwtl(runs * 2, 0);
    __builtin_tblwth(runs * 2, 0);
    __builtin_write_NVM();
    printf("earlier runs: %u\n", runs);
}

long unset __attribute__((persistent));
int *odd = (int *)0x901;

void FlyportTask()
{
    switch (receive()) {
    case 'e':
        for (;;)
            UARTWriteCh(1, receive());
    case 'i':
        for (;;) {
            printf("[%d %d]", IOGet(p5), ADCVal(1));
            IOPut(p4, toggle);
            vTaskDelay(10);
        }
    case 'c':
        countRun();
        __builtin_disi(0x3fff);
        for (;;)
            ;
    case 'u':
        printf("unset=%lx;", unset);
        break;
    case 't':
        *odd = 1;
    }
}
`;
const GREETING = 'Flyport starting...';

const newProject = () => temporaryFolder({ 'taskFlyport.c': SOURCE });
const newHex = () => buildHex(newProject());
const run = async (input: string | Buffer, ...options: string[]) =>
  flyport(['run', await newHex(), '--fast', ...options], { input });

it('carries every byte both ways, and goes on after the end of stdin', async () => {
  const bytes = Buffer.from([...Array(256).keys(), ...Buffer.from('end')]);
  const result = await run(
    Buffer.concat([Buffer.from('e'), bytes]),
    '--until',
    'end',
    '--for',
    '5s',
  );
  expect(result).toMatchObject({ status: 0, stderr: '' });
  expect(result.stdout.startsWith(GREETING)).toBe(true);
  expect(result.bytes.subarray(-bytes.length)).toEqual(bytes);
});

it('drives pins and channels on time, traces pins and gives statistics', async () => {
  const vcd = join(temporaryFolder(), 'pins.vcd');
  const options = '--for 1s --pin p5=0 --pin p5=1@0.5s --adc 1=1.024 --adc 1=0.512@750ms --stats';
  const { status, stdout, stderr } = await run('i', ...options.split(' '), '--vcd', vcd);
  expect(status).toBe(0);
  expect([...new Set(stdout.match(/\[\d \d+\]/g))]).toEqual(['[0 512]', '[1 512]', '[1 256]']);
  const stats = JSON.parse(stderr.trimEnd().split('\n').at(-1)!);
  expect(stats.emulatedSeconds).toBeCloseTo(1);
  expect(stats.instructions).toBeGreaterThan(0);
  expect(stats.cycles).toBeGreaterThan(stats.instructions);
  expect(stats.wallSeconds).toBeGreaterThan(0);

  const trace = readFileSync(vcd, 'utf8');
  const [, p4] = /\$var wire 1 (\S+) p4 /.exec(trace)!;
  expect(trace.split('\n').filter((line) => line === `1${p4}`).length).toBeGreaterThan(3);
});

it('starts with other bytes in RAM for another --seed', async () => {
  const unset = async (...options: string[]) =>
    /unset=(\w+);/.exec((await run('u', '--until', ';', '--for', '1s', ...options)).stdout)![1];
  expect(new Set(['0', await unset(), await unset('--seed', '2')]).size).toBe(3);
});

it('never runs ahead of real time without --fast, and exits with 4 when the text does not come', async () => {
  const options = '--until never --for 500ms --stats'.split(' ');
  const { status, stderr } = await flyport(['run', await newHex(), ...options]);
  const [message, stats] = stderr.split('\n');
  expect([status, message]).toEqual([4, 'error: the firmware did not print "never" in 0.5 s']);
  expect(JSON.parse(stats).wallSeconds).toBeGreaterThan(0.4);
});

it('names the kind and the line of a trap, from a project or from its hex file', async () => {
  const directory = newProject();
  const line = SOURCE.split('\n').findIndex((text) => text.includes('*odd = 1')) + 1;
  const place = new RegExp(`^taskFlyport.c:${line}:\\d+: error: .*address error`, 'i');
  const trap = (path: string) => flyport(['run', path, '--fast', '--for', '5s'], { input: 't' });
  const fromProject = await trap(directory);
  expect(fromProject).toMatchObject({ status: 3, stderr: expect.stringMatching(place) });
  const hex = join(directory, 'build', 'my_café.hex');
  expect(await trap(hex)).toEqual(fromProject);

  // Debug info that belongs to another build must not be believed.
  const debugFile = hex.replace('.hex', '.debug.json');
  writeFileSync(debugFile, readFileSync(debugFile, 'utf8').replace('FlyportTask', 'OtherTask'));
  const { status, stderr } = await trap(hex);
  expect(status).toBe(3);
  expect(stderr).not.toContain('taskFlyport.c');
});

it('runs a hex file on the Wi-Fi board unless told otherwise', async () => {
  const cwd = temporaryFolder({ 'idle.hex': ':04000000FFFF3700C7\n:00000001FF\n' });
  const args = ['run', 'idle.hex', '--for', '1ms', '--pin', 'p30=1'];
  expect(await flyport(args, { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Wi-Fi has no pin p30'),
  });
  expect(await flyport([...args, '--board', 'ethernet'], { cwd })).toMatchObject({ status: 0 });
});

it('names the line of a damaged hex file', async () => {
  const cwd = temporaryFolder({ 'a.hex': ':020000040000FA\n:0400000000020400F7\n:00000001FF\n' });
  expect(await flyport(['run', 'a.hex'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^a.hex:2:.*checksum/),
  });
});

describe('ending early', () => {
  const FILES = ['--vcd', 'pins.vcd', '--state', 'board.state'];

  it.runIf(HAS_SIGNALS)(
    'stops an endless loop on Ctrl-C, and keeps flash for the next run',
    async () => {
      const cwd = temporaryFolder();
      for (const runs of [0, 1]) {
        const command = startFlyport(['run', await newHex(), '--fast', ...FILES], { cwd });
        command.child.stdin.write('c');
        await command.printed(`earlier runs: ${runs}`);
        command.child.kill('SIGINT');
        expect(await command.ended).toMatchObject({ status: 0, stderr: '' });
        expect(readdirSync(cwd).sort()).toEqual(['board.state', 'pins.vcd']);
      }
    },
  );

  it('stops when stdout is closed', async () => {
    const cwd = temporaryFolder();
    const args = ['run', await newHex(), '--fast', '--pin', 'p5=0', '--adc', '1=0', ...FILES];
    const command = startFlyport(args, { cwd, input: 'i' });
    await command.printed(']');
    command.child.stdout.destroy();
    expect(await command.ended).toMatchObject({ status: 0, stderr: '' });
    expect(readdirSync(cwd).sort()).toEqual(['board.state', 'pins.vcd']);
  });

  it('leaves alone a state file that is none', async () => {
    const cwd = temporaryFolder();
    writeFileSync(join(cwd, 'board.state'), 'my notes');
    expect(await flyport(['run', await newHex(), '--for', '1ms', ...FILES], { cwd })).toMatchObject(
      {
        status: 1,
        stderr: expect.stringMatching(/^board.state: error:/),
      },
    );
    expect(readdirSync(cwd)).toEqual(['board.state']);
    expect(readFileSync(join(cwd, 'board.state'), 'utf8')).toBe('my notes');
  });
});
