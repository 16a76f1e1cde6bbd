import { type Command, InvalidArgumentError } from 'commander';
import { BOARD_TITLES } from '../../../shared/boards/board-id.ts';
import { CONNECTOR_PINS } from '../../../shared/boards/pins.ts';
import { GROUPS, type PlanEdit } from '../../../shared/pinout/edit-plan.ts';
import { functionsOf, PIN_FUNCTIONS, pinsFor } from '../../../shared/pinout/pin-functions.ts';
import { misfits, plannedPins } from '../../../shared/pinout/plan.ts';
import { plannedUse } from '../../../shared/pinout/routing.ts';
import { notesOn } from '../../../shared/settings/pin-notes.ts';
import type { Settings } from '../../../shared/settings/settings.ts';
import { pinPlanSources } from '../../project/generated/pin-plan-source.ts';
import { editPins } from '../../project/pin-plan.ts';
import { openProject } from '../../project/project.ts';
import { reportTakeover } from '../old-project-report.ts';
import { printDiagnostics, printMessage, printResult } from '../output.ts';

interface PinsOptions {
  json?: boolean;
  code?: boolean;
  functions?: boolean;
}

function columns(rows: string[][]): string {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column].length));
  const line = (row: string[]): string =>
    row.map((cell, column) => cell.padEnd(width(column))).join('  ');
  return rows.map((row) => line(row).trimEnd()).join('\n');
}

function planTable({ board, pins }: Settings): string {
  const planned = plannedPins(board, pins);
  const rows = CONNECTOR_PINS[board].map((pin) => {
    const entry = planned.find((candidate) => candidate.pin === pin);
    if (!entry) return [pin.name, '', '', '', pin.kind === 'io' ? '' : pin.label];
    const { title, origin } = plannedUse(entry, pins);
    const use = origin === 'plan' ? title : `${title} (default)`;
    return [pin.name, entry.pin.port.name, entry.function?.name ?? '-', entry.label ?? '-', use];
  });
  const heading = ['Pin', 'Port', 'Function', 'Label', 'After start-up'];
  return `${BOARD_TITLES[board]}\n${columns([heading, ...rows])}`;
}

function functionTable({ board }: Settings): string {
  return columns(
    PIN_FUNCTIONS.map((wanted) => [
      wanted.name,
      wanted.title,
      pinsFor(board, wanted)
        .map(({ name }) => name)
        .join(' '),
    ]),
  );
}

function planJson(settings: Settings): string {
  const { board, pins: plan } = settings;
  const pins = plannedPins(board, plan).map((planned) => ({
    pin: planned.pin.name,
    port: planned.pin.port.name,
    function: planned.function?.name ?? null,
    label: planned.label ?? null,
    afterStartUp: plannedUse(planned, plan).title,
    can: functionsOf(planned.pin).map(({ name }) => name),
    notes: notesOn(planned, settings),
  }));
  return JSON.stringify({ board, pins, misfits: misfits(board, plan) }, null, 2);
}

function describe(settings: Settings, { json, code, functions }: PinsOptions): string {
  if (json) return planJson(settings);
  if (functions) return functionTable(settings);
  if (!code) return planTable(settings);
  const sources = pinPlanSources(settings).map(([name, text]) => `/* ${name} */\n${text}`);
  return sources.join('\n').trimEnd() || '/* The plan is empty, so no code is generated. */';
}

async function pins(directory: string, edits: PlanEdit[], options: PinsOptions): Promise<void> {
  const edited = edits.length > 0 ? await editPins(directory, edits) : undefined;
  const { settings, warnings } = edited?.project ?? (await openProject(directory));
  printResult(describe(settings, options));
  if (edited) reportTakeover(edited.project);
  printDiagnostics(warnings);
  if (edited && edited.before.uart.ports !== settings.uart.ports) {
    printMessage(`note: uart.ports is now ${settings.uart.ports}, so that the UART can receive`);
  }
  if (options.json) return;
  const notes = plannedPins(settings.board, settings.pins).flatMap((planned) =>
    notesOn(planned, settings),
  );
  const isNew = (note: string): boolean =>
    !warnings.some(({ message }) => note.startsWith(message));
  printDiagnostics(
    notes.filter(({ severity, message }) => severity === 'warning' && isNew(message)),
  );
}

function splitPair(text: string): [pin: string, value: string] {
  const match = /^([^=]+)=(.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError('Write the pin, then =, then the value.');
  return [match[1], match[2]];
}

function clearing(target: string): PlanEdit {
  return /^p\d/i.test(target) ? { pin: target, function: null, label: null } : { remove: target };
}

export function addPinsCommand(program: Command): void {
  // One list for all the options, as edits are made in the order given.
  const edits: PlanEdit[] = [];
  const groups = Object.keys(GROUPS).join(', ');
  program
    .command('pins')
    .description('print the pin plan, or change it')
    .argument('<DIR>', 'the project')
    .option('--set <PIN=FUNCTION>', 'give a pin a function: p5=UART2RX', (text) => {
      const [pin, name] = splitPair(text);
      edits.push({ pin, function: name || null });
    })
    .option('--label <PIN=NAME>', 'give a pin a name in C: p19=LED', (text) => {
      const [pin, label] = splitPair(text);
      edits.push({ pin, label: label || null });
    })
    .option('--place <GROUP>', `put one of ${groups} on free pins`, (place) => {
      edits.push({ place });
    })
    .option('--clear <PIN|GROUP>', 'take a pin or a group out of the plan', (target) => {
      edits.push(clearing(target));
    })
    .option('--functions', 'list the functions, with the pins that can take each')
    .option('--code', 'print the generated C')
    .option('--json', 'print JSON: board, pins, misfits')
    .action((directory: string, options: PinsOptions) => pins(directory, edits, options));
}
