/** Other emulators, running the same workload built for an ATmega328P. */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import avr8js from 'avr8js';
import { cpuSeconds } from './report.ts';
import { WORKLOAD_SOURCE, workloadChecksum } from './workload.ts';

const CHIP = 'atmega328p';
const RAM_BYTES = 2048;
const UDR0 = 0xc6;
const UCSR0A = 0xc0;
const UDRE0 = 0x20;

// simavr exits when the chip sleeps with interrupts off.
const program = (rounds: number) => `#include <avr/io.h>
#include <stdlib.h>
${WORKLOAD_SOURCE}
static void put(char letter)
{
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = letter;
}
int main(void)
{
    char text[12], *next = ultoa(runWorkload(${rounds}), text, 10);
    UCSR0B = _BV(TXEN0);
    while (*next) put(*next++);
    put('\\n');
    SMCR = _BV(SE);
    __asm__("cli\\nsleep");
}`;

const isInstalled = (command: string) => !spawnSync(command, ['--help']).error;

function runAvr8js(binary: Uint8Array, checksum: number) {
  const flash = new Uint16Array(0x4000);
  new Uint8Array(flash.buffer).set(binary);
  const cpu = new avr8js.CPU(flash, RAM_BYTES);
  const { avrInstruction } = avr8js;
  let output = '';
  let isDone = false;
  cpu.readHooks[UCSR0A] = () => UDRE0;
  cpu.writeHooks[UDR0] = (byte) => {
    output += String.fromCharCode(byte);
    isDone = byte === 10;
  };
  let instructions = 0;
  const start = cpuSeconds();
  for (; !isDone; instructions++) {
    avrInstruction(cpu);
    cpu.tick();
  }
  const seconds = cpuSeconds() - start;
  assert.equal(output, `${checksum}\n`, 'avr8js did not print the right checksum.');
  return { instructions, seconds };
}

/** Node cannot ask for a child's processor time, so the shell's `times` tells it. */
function runSimavr(elf: string, checksum: number) {
  const script = `simavr -m ${CHIP} -f 16000000 "$0" 2>&1; times`;
  const output = execFileSync('sh', ['-c', script, elf], { encoding: 'utf8' });
  assert.ok(output.includes(String(checksum)), 'simavr did not print the right checksum.');
  const childTimes = [...output.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return childTimes.reduce((sum, [, minutes, seconds]) => sum + 60 * +minutes + +seconds, 0);
}

/** For each peer, its instructions a second of processor time, or why it could not be run. */
export function measurePeers(rounds: number): Record<'avr8js' | 'simavr', number | string> {
  if (!isInstalled('avr-gcc')) {
    const reason = 'avr-gcc is not installed (Debian: gcc-avr and avr-libc)';
    return { avr8js: reason, simavr: reason };
  }
  const folder = mkdtempSync(join(tmpdir(), 'flyport-peers-'));
  try {
    const [source, elf, binary] = ['c', 'elf', 'bin'].map((end) => join(folder, `workload.${end}`));
    writeFileSync(source, program(rounds));
    execFileSync('avr-gcc', [`-mmcu=${CHIP}`, '-Os', '-o', elf, source]);
    execFileSync('avr-objcopy', ['-O', 'binary', elf, binary]);
    const checksum = workloadChecksum(rounds);
    // simavr counts no instructions, but it runs the same ones.
    const { instructions, seconds } = runAvr8js(readFileSync(binary), checksum);
    return {
      avr8js: instructions / seconds,
      simavr: isInstalled('simavr')
        ? instructions / runSimavr(elf, checksum)
        : 'simavr is not installed (Debian: simavr)',
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
