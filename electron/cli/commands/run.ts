import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { BoardId } from '../../../shared/boards/board-id.ts';
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import type { RunEnd, TimedStimulus } from '../../../shared/emulation.ts';
import { EmulatorClient } from '../../emulator/host/emulator-client.ts';
import { pcapHeader } from '../../emulator/network/pcap.ts';
import type { RunRequest } from '../../emulator/run/run-request.ts';
import { readBytes } from '../../project/files.ts';
import { watchInterruption } from '../interruption.ts';
import { addBootloader, type LoadedFirmware, loadFirmware } from '../load-firmware.ts';
import {
  addNetworkOptions,
  type NetworkOptions,
  networkRequestFor,
  reportNetwork,
} from '../network-options.ts';
import {
  boardOption,
  parseAdcStimulus,
  parseDurationMs,
  parseOutputPath,
  parsePartStimulus,
  parsePinStimulus,
  parseSeed,
  parseText,
  repeatable,
} from '../option-values.ts';
import { EXIT, printDiagnostics, printMessage } from '../output.ts';
import { PendingFile } from '../pending-file.ts';
import { StandardLine } from '../standard-line.ts';

interface RunOptions extends NetworkOptions {
  board?: BoardId;
  for?: number;
  until?: string;
  fast?: boolean;
  seed?: number;
  pin?: TimedStimulus[];
  adc?: TimedStimulus[];
  part?: TimedStimulus[];
  bench: boolean;
  vcd?: string;
  state?: string;
  bootloader?: boolean;
  stats?: boolean;
}

const MAX_STATE_BYTES = 16 * 1024 * 1024;

async function requestFor(firmware: LoadedFirmware, options: RunOptions): Promise<RunRequest> {
  const { state: fileName } = options;
  const state =
    fileName && existsSync(fileName)
      ? await readBytes(fileName, fileName, MAX_STATE_BYTES)
      : undefined;
  return {
    ...firmware,
    speed: options.fast ? 'unpaced' : 1,
    seed: options.seed,
    durationMs: options.for,
    untilText: options.until,
    stimuli: [...(options.pin ?? []), ...(options.adc ?? []), ...(options.part ?? [])],
    bench: options.bench ? firmware.bench : undefined,
    network: networkRequestFor(options),
    // An empty file, as `mktemp` makes, is a first run.
    keepState: fileName ? { fileName, state: state?.length ? state : undefined } : undefined,
  };
}

async function emulate(
  emulator: EmulatorClient,
  request: RunRequest,
  options: RunOptions,
  signal: AbortSignal,
): Promise<RunEnd> {
  const line = new StandardLine(emulator);
  let trace: PendingFile | undefined;
  let state: PendingFile | undefined;
  let capture: PendingFile | undefined;
  const onNotice = (notice: Diagnostic): void => {
    line.breakLine();
    printDiagnostics([notice]);
  };
  try {
    if (options.vcd) trace = await PendingFile.open(options.vcd);
    if (options.state) state = await PendingFile.open(options.state);
    if (options.pcap) capture = await PendingFile.open(options.pcap);
    await capture?.append(pcapHeader());
    const ended = emulator.run(request, {
      onStart: () => void line.forwardInput(),
      onOutput: (_name, bytes) => line.write(bytes),
      onTrace: trace?.append.bind(trace),
      onCapture: capture?.append.bind(capture),
      onNotice,
      ...reportNetwork(onNotice),
    });
    if (signal.aborted) void emulator.stop();
    signal.addEventListener('abort', () => void emulator.stop());
    const result = await ended;
    if (result.state) {
      await state?.append(result.state);
      await state?.commit();
    }
    await trace?.commit();
    await capture?.commit();
    return result;
  } finally {
    line.close();
    await trace?.discard();
    await capture?.discard();
    await state?.discard();
  }
}

function conclude({ reason, diagnostics, stats }: RunEnd, { until }: RunOptions): number {
  printDiagnostics(diagnostics);
  if (reason === 'trap') return EXIT.trapped;
  if (reason === 'crash') return EXIT.failed;
  if (reason === 'matched' || until === undefined) return EXIT.done;
  const seconds = +stats.emulatedSeconds.toFixed(3);
  const message = `the firmware did not print ${JSON.stringify(until)} in ${seconds} s`;
  printDiagnostics([{ severity: 'error', message }]);
  return reason === 'time' ? EXIT.notMatched : EXIT.failed;
}

/** Equal for two names of one file. A device, such as /dev/null, can take several outputs. */
function identityOf(path: string): string | undefined {
  if (!existsSync(path)) return resolve(path);
  const info = statSync(path, { bigint: true });
  if (!info.isFile()) return undefined;
  // Some network drives number no file.
  return info.ino ? `${info.dev}:${info.ino}` : resolve(path);
}

/** A file that the run would write over after reading it, or would write twice. */
function findFileGivenTwice(path: string, { state, vcd, pcap }: RunOptions): string | undefined {
  const paths = [path, state, vcd, pcap].filter((given) => given !== undefined);
  const identities = paths.map(identityOf);
  return paths.find((_, at) => identities[at] && identities.indexOf(identities[at]) < at);
}

async function run(path: string, options: RunOptions, command: Command): Promise<void> {
  const twice = findFileGivenTwice(path, options);
  if (twice) command.error(`error: ${twice} is given twice, and one use would destroy the other`);
  const signal = watchInterruption();
  const emulator = new EmulatorClient();
  emulator.warmUp();
  try {
    const loaded = await loadFirmware(path, options.board, signal);
    if (!loaded) {
      process.exitCode = EXIT.failed;
      return;
    }
    const firmware = options.bootloader ? await addBootloader(loaded, path) : loaded;
    const end = await emulate(emulator, await requestFor(firmware, options), options, signal);
    const exitCode = conclude(end, options);
    // A failure to write stdout has set it already.
    process.exitCode ??= exitCode;
    if (options.stats) printMessage(JSON.stringify(end.stats));
  } finally {
    await emulator.dispose();
  }
}

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description("run on the emulator, with the programmer's line on stdin and stdout")
    .argument('<DIR|FILE.hex>', 'a project, which is built if needed, or a hex file')
    .addOption(boardOption("the module to emulate (default: the project's, or wifi)"))
    .option('--for <time>', 'stop after this much emulated time: 250ms, 5s, 2m', parseDurationMs)
    .option('--until <text>', 'stop once the firmware has printed this', parseText)
    .option('--fast', 'do not pace to real time')
    .option('--pin <pN=LEVEL[@time]>', 'drive a pin: p5=1@1.5s', repeatable(parsePinStimulus))
    .option('--adc <N=VOLTS[@time]>', 'set a channel: 1=1.024@2s', repeatable(parseAdcStimulus))
    .option('--part <ID=VALUE[@time]>', 'work a part: button1=1@2s', repeatable(parsePartStimulus))
    .option('--no-bench', "leave off the parts of the project's bench")
    .option('--vcd <file>', 'write a trace of the pins', parseOutputPath)
    .option('--state <file>', 'keep flash between runs in this file', parseOutputPath)
    .option('--seed <number>', 'decides what RAM holds at power-on (default: 1)', parseSeed)
    .option('--bootloader', 'start in the bootloader, as a board does')
    .option('--stats', 'end stderr with a line of JSON: instructions, cycles and times')
    .action(run);
  addNetworkOptions(command);
}
