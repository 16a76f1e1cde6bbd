/** Timers, input capture and output compare. */
import {
  call,
  configInterruptCall,
  type HeaderEntry,
  type FieldOptions,
  heading,
  interruptMacros,
  interruptOptions,
  type LibraryHeader,
  macro,
  numbered,
  range,
  registerOptions,
} from './entries.ts';

/** A unit, or two that work as one of 32 bits. */
interface Unit {
  /** `3`, or `34` for a pair. */
  id: string;
  low: number;
  high: number;
  isPair: boolean;
  /** The C type of its counts. */
  type: string;
}

function unitsOf(count: number, pairStarts: number[]): Unit[] {
  const unit = (low: number, high: number): Unit => {
    const isPair = low !== high;
    const type = isPair ? 'unsigned long' : 'unsigned int';
    return { id: isPair ? `${low}${high}` : `${low}`, low, high, isPair, type };
  };
  return [...range(1, count).map((n) => unit(n, n)), ...pairStarts.map((n) => unit(n, n + 1))];
}

const TIMER_OPTIONS: FieldOptions = {
  TON: ['OFF ON', 'OFF_ON_MASK'],
  TSIDL: ['IDLE_CON IDLE_STOP', 'IDLE_MASK'],
  TGATE: ['GATE_OFF GATE_ON', 'GATE_MASK'],
  TCKPS: ['PS_1_1 PS_1_8 PS_1_64 PS_1_256', 'PS_MASK'],
  TCS: ['SOURCE_INT SOURCE_EXT', 'SOURCE_MASK'],
};
const WIDTH_OPTIONS: FieldOptions = { T32: ['32BIT_MODE_OFF 32BIT_MODE_ON', '32BIT_MODE_MASK'] };
const EXTRA_TIMER_OPTIONS: Record<string, FieldOptions> = {
  1: { TSYNC: ['SYNC_EXT_OFF SYNC_EXT_ON', 'SYNC_EXT_MASK'] },
  2: WIDTH_OPTIONS,
  4: WIDTH_OPTIONS,
};
const TIMER_OWNERS: Record<number, string> = {
  1: ' The framework needs Timer1 for TickGet and the network.',
  5: ' The framework needs Timer5 for vTaskDelay and task switches.',
};

function timer({ id, low, high, isPair, type }: Unit): HeaderEntry[] {
  const name = `Timer${id}`;
  return [
    heading(isPair ? `Timer${low} and Timer${high}, as one timer of 32 bits` : name),
    ...registerOptions(`T${low}CON`, `T${id}_`, { ...TIMER_OPTIONS, ...EXTRA_TIMER_OPTIONS[id] }),
    ...interruptOptions(`T${id}_INT_PRIOR_#`, `T${id}_INT_OFF T${id}_INT_ON`, `T${id}_INT_MASK`),
    ...interruptMacros(`T${id}`, `T${high}`),
    ...(isPair ? [macro(`_T${id}Interrupt`, `_T${high}Interrupt`)] : []),
    call(
      `void Open${name}(unsigned int config, ${type} period)`,
      `Sets the timer up by the T${id}_ options. It counts from 0 to \`period\`, again and again.` +
        (TIMER_OWNERS[high] ?? ''),
    ),
    call(`void Close${name}(void)`, 'Stops the timer and turns its interrupt off.'),
    call(`${type} Read${name}(void)`, 'Gives the count.'),
    call(`void Write${name}(${type} count)`, 'Sets the count.'),
    configInterruptCall(`ConfigInt${name}`, `T${id}_INT_PRIOR_n and T${id}_INT_ON`),
  ];
}

export const TIMER_HEADER: LibraryHeader = {
  file: 'timer.h',
  purpose: 'Timers.',
  entries: unitsOf(5, [2, 4]).flatMap(timer),
};

const CAPTURE_COMPARE_UNITS = unitsOf(9, [1, 3, 5, 7]);

/** The second control registers of both kinds of unit have these. */
function syncOptions(maskName: string, lastSource = '-'): FieldOptions {
  const sources = `DISABLE ${numbered('OC#', 1, 9)} IC5 ${numbered('TMR#', 1, 5)} - - IC7 IC8
    ${numbered('IC#', 1, 4)} ${numbered('CMP#', 1, 3)} AD CTMU IC6 IC9 ${lastSource}`;
  return {
    SYNCSEL: [sources.replace(/\w+/g, 'SYNC_TRIG_IN_$&'), maskName],
    TRIGSTAT: ['UNTRIGGER_TIMER TRIGGER_TIMER', 'TRIGGER_BIT_MASK'],
  };
}
const CASCADE: FieldOptions[string] = ['CASCADE_DISABLE CASCADE_ENABLE', 'CASCADE_MASK'];
const TRIGGER: FieldOptions[string] = ['SYNC_ENABLE TRIGGER_ENABLE', 'TRIGGER_EANABLE_MASK'];

function unitInterrupt(kind: string, { id, low, isPair }: Unit): HeaderEntry[] {
  return [
    ...interruptMacros(`${kind}${id}`, `${kind}${low}`),
    ...(isPair ? [macro(`_${kind}${id}Interrupt`, `_${kind}${low}Interrupt`)] : []),
  ];
}

function unitHeading(kind: string, { low, high, isPair }: Unit): HeaderEntry {
  return heading(isPair ? `${kind} ${low} and ${high}, as one unit of 32 bits` : `${kind} ${low}`);
}

function capture(unit: Unit): HeaderEntry[] {
  const name = `Capture${unit.id}`;
  return [
    unitHeading('Input capture', unit),
    ...unitInterrupt('IC', unit),
    call(
      `void Open${name}(unsigned int config1, unsigned int config2)`,
      'Starts the unit afresh, with the IC_ options for its two control registers.',
    ),
    macro(`Open${name}_GB`, `Open${name}`),
    call(`void Close${name}(void)`, 'Turns the unit and its interrupt off.'),
    call(
      `void Read${name}(${unit.type} *buffer)`,
      'Moves the waiting captures into `buffer`, the oldest first. Up to four can be waiting.',
    ),
    configInterruptCall(`ConfigInt${name}`, 'IC_INT_PRIOR_n and IC_INT_ON'),
  ];
}

export const CAPTURE_HEADER: LibraryHeader = {
  file: 'incap.h',
  purpose: 'Input capture.',
  entries: [
    heading('For config1 of OpenCapture1 and its like'),
    ...registerOptions('IC1CON1', 'IC_', {
      ICSIDL: ['IDLE_CON IDLE_STOP', 'IDLE_MASK'],
      ICTSEL: [
        'TIMER3_SRC TIMER2_SRC TIMER4_SRC TIMER5_SRC TIMER1_SRC - - SYSCLK_SRC',
        'TIMER_SRC_MASK',
      ],
      ICI: [numbered('INT_#CAPTURE', 1, 4), 'INT_CAPTURE_MASK'],
      ICM: [
        `INPUTCAP_OFF EVERY_EDGE EVERY_FALL_EDGE EVERY_RISE_EDGE EVERY_4_RISE_EDGE
          EVERY_16_RISE_EDGE - INTERRUPT`,
        'CAPTURE_MODE_MASK',
      ],
    }),
    heading('For config2 of OpenCapture1 and its like'),
    ...registerOptions('IC1CON2', 'IC_', {
      IC32: CASCADE,
      ICTRIG: TRIGGER,
      ...syncOptions('SYNC_TRIG_MASK'),
    }),
    heading('For ConfigIntCapture1 and its like'),
    ...interruptOptions('IC_INT_PRIOR_#', 'IC_INT_OFF IC_INT_ON', 'IC_INT_MASK'),
    ...CAPTURE_COMPARE_UNITS.flatMap(capture),
  ],
};

function compare(unit: Unit): HeaderEntry[] {
  const { low, high, isPair, type } = unit;
  const name = `OC${unit.id}`;
  const triggers = [...new Set([low, high])].map((n) => `OC${n}CON2bits.TRIGSTAT`);
  return [
    unitHeading('Output compare', unit),
    ...unitInterrupt('OC', unit),
    ...(isPair ? [] : [macro(`${name}PWMFaultStatus`, `(${name}CON1bits.OCFLT0)`)]),
    macro(`${name}TimerTrigStatus`, `(${triggers[0]})`),
    macro(`${name}TimerTrigSet`, `(${triggers.map((bit) => `${bit} = 1`).join(', ')})`),
    macro(`${name}TimerTrigClear`, `(${triggers.map((bit) => `${bit} = 0`).join(', ')})`),
    call(
      `void Open${name}(unsigned int config1, unsigned int config2, ${type} secondary, ${type} primary)`,
      'Starts the unit afresh, with the OC_ options for its two control registers. For PWM, ' +
        '`secondary` (OCxRS) is the period less one and `primary` (OCxR) the high time, in counts.',
    ),
    macro(`Open${name}_GB`, `Open${name}`),
    call(`void Close${name}(void)`, 'Turns the unit and its interrupt off.'),
    call(
      `char SetDC${name}PWM(${type} highTime, ${type} period)`,
      'Sets OCxR and OCxRS, and gives 1. Outside the PWM modes it only gives -1.',
    ),
    macro(`SetDC${name}PWM_GB`, `SetDC${name}PWM`),
    call(
      `char SetPulse${name}(${type} start, ${type} stop)`,
      'Sets OCxR and OCxRS, and gives 1. In the PWM modes it only gives -1.',
    ),
    call(`${type} ReadDC${name}PWM(void)`, 'Gives the high time, OCxR.'),
    call(`${type} ReadPeriod${name}PWM(void)`, 'Gives the period, OCxRS.'),
    call(`${type} ReadReg${name}(char primary)`, 'Gives OCxR for 1, and OCxRS for 0.'),
    configInterruptCall(`ConfigInt${name}`, 'OC_INT_PRIOR_n and OC_INT_ON'),
  ];
}

export const COMPARE_HEADER: LibraryHeader = {
  file: 'outcompare.h',
  purpose: 'Output compare and PWM.',
  entries: [
    heading('For config1 of OpenOC1 and its like'),
    ...registerOptions('OC1CON1', 'OC_', {
      OCSIDL: ['IDLE_CON IDLE_STOP', 'IDLE_MASK'],
      OCTSEL: [`${numbered('TIMER#_SRC', 2, 5)} TIMER1_SRC - - SYSCLK_SRC`, 'TIMER_SRC_MASK'],
      ENFLT0: ['FAULT0_IN_DISABLE FAULT0_IN_ENABLE', 'FAULT0_IN_MASK'],
      OCFLT0: ['PWM_FAULT_CLEAR'],
      TRIGMODE: ['TRIG_CLEAR_SW TRIG_CLEAR_SYNC', 'TRIG_CLEAR_MASK'],
      OCM: [
        'OFF LOW_HIGH HIGH_LOW TOGGLE_PULSE SINGLE_PULSE CONTINUE_PULSE PWM_EDGE_ALIGN PWM_CENTRE_ALIGN',
        'PWM_MODE_MASK',
      ],
    }),
    heading('For config2 of OpenOC1 and its like'),
    ...registerOptions('OC1CON2', 'OC_', {
      FLTMD: ['FAULT_MODE_PWM_CYCLE FAULT_MODE_CLEAR_SW', 'FAULT_MODE_MASK'],
      FLTOUT: ['PWM_FAULT_OUT_LOW PWM_FAULT_OUT_HIGH', 'FAULT_OUT_MASK'],
      FLTTRIEN: ['FAULT_PIN_UNCHANGE FAULT_PIN_OUT', 'FAULT_TRISTATE_MASK'],
      OCINV: ['OUT_NOT_INVERT OUT_INVERT', 'OUT_INVERT_MASK'],
      OC32: CASCADE,
      OCTRIG: TRIGGER,
      OCTRIS: ['DIRN_OUTPUT DIRN_TRIS', 'DIRN_MASK'],
      ...syncOptions('SYNC_TRIG_IN_MASK', 'CURR_OC'),
    }),
    heading('For ConfigIntOC1 and its like'),
    ...interruptOptions('OC_INT_PRIOR_#', 'OC_INT_OFF OC_INT_ON', 'OC_INT_MASK'),
    ...CAPTURE_COMPARE_UNITS.flatMap(compare),
  ],
};
