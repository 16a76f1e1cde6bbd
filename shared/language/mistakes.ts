/** Code that compiles and cannot work on a Flyport. Only what is certain is reported. */
import type { BoardId } from '../boards/board-id.ts';
import { findAdcPin, ioPins } from '../boards/pins.ts';
import type { Diagnostic } from '../diagnostic.ts';
import { findFunction } from '../pinout/pin-functions.ts';
import { fitProblem, type PinPlan } from '../pinout/plan.ts';
import { type Call, readCalls } from './calls.ts';
import { readHeader } from './header-reader.ts';
import { tokenize } from './tokens.ts';

export interface MistakeSettings {
  board: BoardId;
  pins: PinPlan;
  /** The macros that the settings define. */
  defined: readonly string[];
}

type PlacedCall = Call & { file: string };
/** Follows a word through the project's macros. */
type Resolve = (word: string | undefined) => string;

const MAX_MACRO_HOPS = 8;
/** A shorter pause holds nothing up for long, and drivers need them. */
const LONG_DELAY_MS = 10;

const TAKES_A_PIN = /^(ioinit|ioput|ioget|iobuttonstate|pwmon)$/i;
const TAKES_A_CHANNEL = /^ADC(Val|Attach|Detach)$/;
const ALWAYS_WAITS =
  /^(vTaskDelay(Until)?|FTP(Connect|SendCmd|File\w+|Store|Append|Stream(Open|Write|Read|Close)|ClientPasv|Answer|Rx(Flush|Read))|getchar|gets|scanf)$/;
/** Their last argument is how long. */
const MAY_WAIT = /^(xSemaphoreTake(Recursive)?|xQueue(Send(ToBack|ToFront)?|Receive|Peek))$/;
/** By the position of the handler among the arguments. */
const SETS_A_HANDLER = new Map([
  ['INTInit', 1],
  ['INTAttach', 1],
  ['RTCCAlarmConf', 3],
]);

const INTERRUPT = 'an interrupt handler: every task stands still until it returns';
const CALLBACKS: [name: RegExp, role: string][] = [
  [/^_\w+Interrupt$/, INTERRUPT],
  [
    /^HTTP(Execute(Get|Post)|NeedsAuth|CheckAuth|Print(_\w*)?)$/,
    'a web callback: the network and every task stand still until it returns',
  ],
  [
    /^On(Connection(Successful|Failed|TempLost|PermLost|Reestablished)|ScanResult)$/,
    'a Wi-Fi event: the network and every task stand still until it returns',
  ],
];

function numberOf(word: string): number | undefined {
  return /^(\d+|0x[\da-f]+)[ul]*$/i.test(word) ? Number(word.replace(/[ul]+$/i, '')) : undefined;
}

function pinNameOf(word: string, { board, pins }: MistakeSettings): string | undefined {
  if (/^p\d+$/i.test(word)) return word.toLowerCase();
  if (numberOf(word) !== undefined) return `p${numberOf(word)}`;
  const oldName = word.toLowerCase().replace(/^d(\d)(i|o)(?:n|ut)$/, '$2$1');
  return (
    Object.keys(pins).find((pin) => pins[pin].label === word) ??
    ioPins(board).find((pin) => pin.oldName === oldName)?.name
  );
}

function pinProblem(call: Call, resolve: Resolve, settings: MistakeSettings): string | undefined {
  const [first, second] = [0, 1].map((index) => resolve(call.arguments[index]));
  const channel = TAKES_A_CHANNEL.test(call.name) ? numberOf(first) : undefined;
  if (channel !== undefined && !findAdcPin(settings.board, channel)) {
    return `there is no analog channel ${channel}: ${call.name} takes 1 to 4`;
  }
  if (/^ADCVal$/.test(call.name) && /^p\d+$/i.test(first)) {
    return `ADCVal takes a channel from 1 to 4, not a pin such as ${first}`;
  }
  const pin = TAKES_A_PIN.test(call.name) && pinNameOf(first, settings);
  if (!pin) return undefined;
  if (call.name === 'PWMOn') {
    return fitProblem(settings.board, pin, findFunction(`PWM${numberOf(second) ?? 1}`));
  }
  const wanted = /^ioinit$/i.test(call.name) ? findFunction(second) : undefined;
  return fitProblem(settings.board, pin, wanted?.signal ? wanted : undefined);
}

function waits({ name, arguments: words }: Call, resolve: Resolve): boolean {
  const last = resolve(words.at(-1));
  if (name === 'DelayMs') return (numberOf(last) ?? 0) >= LONG_DELAY_MS;
  if (MAY_WAIT.test(name)) return last === 'portMAX_DELAY' || (numberOf(last) ?? 0) > 0;
  return ALWAYS_WAITS.test(name);
}

/** Calls that wait, in a callback or in any of the project's functions that one leads to. */
function* waitingCalls(calls: PlacedCall[], resolve: Resolve): Generator<[PlacedCall, string]> {
  const byCaller = new Map<string, PlacedCall[]>();
  const roles = new Map<string, string>();
  for (const call of calls) {
    if (!byCaller.has(call.caller)) byCaller.set(call.caller, []);
    byCaller.get(call.caller)?.push(call);
    const role = CALLBACKS.find(([name]) => name.test(call.caller))?.[1];
    if (role) roles.set(call.caller, role);
    const position = SETS_A_HANDLER.get(call.name);
    if (position !== undefined) roles.set(call.arguments[position], INTERRUPT);
  }
  const reported = new Set<PlacedCall>();
  for (const [callback, role] of roles) {
    const reached = new Set(byCaller.get(callback));
    for (const call of reached) {
      const inCallee = byCaller.get(call.name) ?? [];
      // Several files may each have a static function of that name.
      const nearby = inCallee.filter(({ file }) => file === call.file);
      for (const next of nearby.length > 0 ? nearby : inCallee) reached.add(next);
      if (inCallee.length > 0 || reported.has(call) || !waits(call, resolve)) continue;
      reported.add(call);
      const route = call.caller === callback ? '' : `${call.caller} is called from `;
      yield [
        call,
        `${call.name} waits, and ${route}${callback}${route ? ',' : ' is'} ${role}. ` +
          'Set a flag here, and do the waiting in FlyportTask',
      ];
    }
  }
}

/** `sources` are the project's C files and headers, by path. */
export function findMistakes(
  sources: ReadonlyMap<string, string>,
  settings: MistakeSettings,
): Diagnostic[] {
  const files = [...sources].map(([file, text]) => {
    const source = tokenize(text);
    return { file, source, declarations: readHeader(source).declarations };
  });
  /** A name with several meanings, or one that is no macro, has none here. */
  const values = new Map<string, string>();
  for (const { name, value = '' } of files.flatMap(({ declarations }) => declarations)) {
    const word = /^[( ]*(\w+)[) ]*$/.exec(value)?.[1] ?? '';
    values.set(name, (values.get(name) ?? word) === word ? word : '');
  }
  const resolve: Resolve = (word = '') => {
    let meaning = word;
    for (let hops = 0; hops < MAX_MACRO_HOPS; hops++) meaning = values.get(meaning) ?? meaning;
    return meaning;
  };
  // Whether a macro of the project or the framework is defined depends on what a file includes.
  const known = (name: string): boolean | undefined =>
    settings.defined.includes(name) ||
    (/^(FLYPORT|STACK_USE_|HTTP_USE_)/.test(name) && !values.has(name) ? false : undefined);

  const calls = files.flatMap(({ file, source, declarations }) =>
    readCalls(source, declarations, known).map((call) => ({ ...call, file })),
  );
  return [
    ...calls.map((call) => [call, pinProblem(call, resolve, settings)] as const),
    ...waitingCalls(calls, resolve),
  ].flatMap(([{ file, line, column }, message]): Diagnostic[] =>
    message ? [{ severity: 'warning', file, line, column, message }] : [],
  );
}
