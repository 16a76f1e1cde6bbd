/** Power and resets, the watchdog and the calendar. */
import { masksOf } from '../../../../shared/pic24/registers.ts';
import { hex } from '../c-text.ts';
import {
  bits,
  call,
  type HeaderEntry,
  enumeration,
  heading,
  type LibraryHeader,
  macro,
} from './entries.ts';

/** Unlike options, these are always joined with `|`. `-` skips a value. */
function values(mask: number, names: string[], maskName: string): HeaderEntry[] {
  return [
    ...names.flatMap((name, value) =>
      name === '-' ? [] : macro(name, hex(value * (mask & -mask))),
    ),
    macro(maskName, `(~${hex(mask)})`),
  ];
}

const getter = (name: string, field: string): HeaderEntry => macro(`${name}()`, `(${bits(field)})`);
const setter = (name: string, field: string, value?: number): HeaderEntry =>
  value === undefined
    ? macro(`${name}(value)`, `(${bits(field)} = (value))`)
    : macro(`${name}()`, `(${bits(field)} = ${value})`);

const { ROI, DOZE, DOZEN, RCDIV } = masksOf('CLKDIV');
const OSCILLATORS = `FRC_OSC FRC_OSC_WITH_POSTSCALER_PLL PRIMARY_OSC PRIMARY_OSC_WITH_PLL
  SECONDRY_OSC LOW_POWER_RC - FRC_OSC_WITH_POSTSCALER`.split(/\s+/);
const RESETS = 'POWER_ON BURN_OUT WATCHDOG SOFTWARE EXTERNAL CFG_WORD_MISMATCH ILLEGAL_INSTR TRAP';

export const POWER_HEADER: LibraryHeader = {
  file: 'PwrMgnt.h',
  purpose: 'Power saving, clocks and resets.',
  entries: [
    heading('For PwrMgnt_OscSel'),
    ...values(7, OSCILLATORS, 'FRC_OSC_MASK'),
    heading('For PwrMgnt_ClkDiv_Sel, joined with |'),
    ...values(ROI, ['INTR_NO_EFFECT_DOZEN', 'INTR_CLEAR_DOZEN_BIT'], 'INTR_EFFECT_MASK'),
    ...values(
      DOZE,
      [1, 2, 4, 8, 16, 32, 64, 128].map((ratio) => `PERI_CLK_RATIO_${ratio}`),
      'PERI_CLK_RATIO_MASK',
    ),
    ...values(
      DOZEN,
      ['PERI_CLK_RATIO_SET_1', 'PERI_CLK_RATIO_ENABLE'],
      'PERI_CLK_RATIO_ENBL_SET_MASK',
    ),
    ...values(
      RCDIV,
      [1, 2, 4, 8, 16, 32, 64, 256].map((ratio) => `FRC_POSTSCALER_SEL_${ratio}`),
      'FRC_POSTSCALER_SEL_MASK',
    ),
    heading('Clocks'),
    setter('mPWRMGNT_RecoverOnInterrupt', 'ROI'),
    setter('mPWRMGNT_PeriClkRatioSelect', 'DOZE'),
    setter('mPWRMGNT_FRCPostScalerSelect', 'RCDIV'),
    macro('mPWRMGNT_FRCOscTuningBits(value)', '(OSCTUN = (value))'),
    getter('mPWRMGNT_GetPLL_LockStatus', 'LOCK'),
    getter('mPWRMGNT_GetClkFailDetectBit', 'CF'),
    call('void PwrMgnt_ClkDiv_Sel(UINT16 config)', 'Sets Doze mode and the divider of the FRC.'),
    call(
      'BOOL PwrMgnt_OscSel(UINT16 oscillator)',
      'Changes the oscillator. It gives FALSE if that one is in use already, or if the switch ' +
        "fails or is forbidden. The framework's times and baud rates are right at 32 MHz only.",
    ),
    heading('Sleep'),
    macro('mPWRMGNT_GotoSleepMode()', 'Sleep()'),
    macro('mPWRMGNT_GotoIdleMode()', 'Idle()'),
    setter('mPWRMGNT_Regulator_ActiveInSleep', 'VREGS', 1),
    setter('mPWRMGNT_Regulator_StandbyInSleep', 'VREGS', 0),
    enumeration('WAKEUP_SOURCE', ['WAKEUP_SLEEP', 'WAKEUP_IDLE']),
    call(
      'WAKEUP_SOURCE PwrMgnt_WakeupSource(void)',
      'Gives WAKEUP_SLEEP if the chip has slept since the last call, and otherwise WAKEUP_IDLE.',
    ),
    heading('Resets'),
    ...['POR', 'BOR', 'WDTO', 'SWR', 'EXTR', 'CM', 'IOPUWR', 'TRAPR'].map((flag) =>
      setter(`mPWRMGNT_Clear_${flag}bit`, flag, 0),
    ),
    enumeration(
      'RESET_SOURCE',
      RESETS.split(' ').map((name) => `${name}_Reset`),
    ),
    call(
      'RESET_SOURCE PwrMgnt_ResetSource(void)',
      'Gives the first cause in RESET_SOURCE whose flag is set. The flags stay until the program ' +
        'clears them, as with mPWRMGNT_Clear_PORbit().',
    ),
  ],
};

export const WATCHDOG_HEADER: LibraryHeader = {
  file: 'wdt.h',
  purpose: 'The watchdog.',
  entries: [
    enumeration('WDT_STATE', ['WDT_DISABLE', 'WDT_ENABLE']),
    call('void EnableWDT(WDT_STATE state)', 'Turns the watchdog on or off. ClrWdt() restarts it.'),
    getter('WDT_TimeOut_Occourred', 'WDTO'),
  ],
};

function fieldMasks(register: string, fields: string): HeaderEntry {
  const masks = masksOf(register);
  const members = fields.split(' ').map((name) => `${register}_MASK_${name} = ${hex(masks[name])}`);
  return enumeration(`${register}_MASK`, members);
}

/** The members are bytes in BCD, which `b`, `w` and `l` reach in larger units. */
function calendarType(name: string, members: string[]): HeaderEntry {
  const size = members.length;
  const text = `/** Each member of \`f\` is in BCD: 0x59 for 59. */
typedef union {
    struct {
        BYTE ${members.join(', ')};
    } f;
    BYTE b[${size}];
    UINT16 w[${size / 2}];
    UINT32 l${size > 4 ? `[${size / 4}]` : ''};
} ${name};`;
  return { names: [name], text };
}

const REPEATS = 'HALF_SEC SEC TEN_SEC MIN TEN_MIN HOUR DAY WEEK MON YEAR';
const PARTS = { Time: 'time', Date: 'date', TimeDate: 'time and date' };
const REFUSES = 'It gives FALSE, and changes nothing, if a value is out of range.';

function calendarCalls([part, words]: [string, string]): HeaderEntry[] {
  const type = `rtcc${part}`;
  return [
    call(`void RtccRead${part}(${type} *result)`, `Reads the clock's ${words}.`),
    call(`void RtccReadAlrm${part}(${type} *result)`, `Reads the alarm's ${words}.`),
    call(
      `BOOL RtccWrite${part}(const ${type} *value, BOOL holdInterrupts)`,
      `Sets the clock's ${words}. ${REFUSES} Interrupts are always held off meanwhile.`,
    ),
    call(
      `BOOL RtccWriteAlrm${part}(const ${type} *value)`,
      `Sets the alarm's ${words}. ${REFUSES}`,
    ),
  ];
}

export const CALENDAR_HEADER: LibraryHeader = {
  file: 'Rtcc.h',
  purpose: 'The real-time clock and its alarm.',
  entries: [
    calendarType('rtccTime', ['rsvd', 'sec', 'min', 'hour']),
    calendarType('rtccDate', ['wday', 'mday', 'mon', 'year']),
    calendarType('rtccTimeDate', ['year', 'rsvd', 'mday', 'mon', 'hour', 'wday', 'sec', 'min']),
    enumeration(
      'rtccRepeat',
      REPEATS.split(' ').map((name) => `RTCC_RPT_${name}`),
    ),
    fieldMasks('RCFGCAL', 'RTCEN RTCWREN RTCSYNC HALFSEC RTCOE RTCPTR CAL'),
    fieldMasks('ALCFGRPT', 'ALRMEN CHIME AMASK ALRMPTR ARPT'),
    enumeration(
      'RTCCPTR_MASK',
      ['SECMIN', 'HRSWEEK', 'DAYMON', 'YEAR'].map(
        (name, index) => `RTCCPTR_MASK_${name} = ${hex(index << 8)}`,
      ),
    ),
    heading('The clock. mRtccOn and mRtccOff work only after RtccWrOn'),
    call('void RtccInitClock(void)', 'Starts the crystal. The clock is left off and locked.'),
    call('void RtccWrOn(void)', 'Unlocks the clock, until mRtccWrOff().'),
    setter('mRtccWrOff', 'RTCWREN', 0),
    getter('mRtccIsWrEn', 'RTCWREN'),
    setter('mRtccOn', 'RTCEN', 1),
    setter('mRtccOff', 'RTCEN', 0),
    getter('mRtccIsOn', 'RTCEN'),
    getter('mRtccIsSync', 'RTCSYNC'),
    macro('mRtccWaitSync()', 'while (mRtccIsSync())'),
    getter('mRtccIs2ndHalfSecond', 'HALFSEC'),
    setter('mRtccClearRtcPtr', 'RTCPTR', 0),
    macro('mRtccSetRtcPtr(mask)', '(RCFGCAL |= (mask))'),
    setter('mRtccSetClockOe', 'RTCOE'),
    getter('mRtccGetClockOe', 'RTCOE'),
    call(
      'void RtccSetCalibration(int drift)',
      'Adds four times `drift` pulses of the crystal each minute; `drift` is from -128 to 127.',
    ),
    getter('mRtccGetCalibration', 'CAL'),
    ...Object.entries(PARTS).flatMap(calendarCalls),
    heading('The alarm. It is always turned off during a change, whatever `pause` says'),
    setter('mRtccAlrmEnable', 'ALRMEN', 1),
    setter('mRtccAlrmDisable', 'ALRMEN', 0),
    getter('mRtccIsAlrmEnabled', 'ALRMEN'),
    setter('mRtccClearAlrmPtr', 'ALRMPTR', 0),
    macro('mRtccSetAlrmPtr(mask)', '(ALCFGRPT |= (mask))'),
    call('void RtccSetAlarmRpt(rtccRepeat repeat, BOOL pause)', 'Sets how often the alarm comes.'),
    getter('mRtccGetAlarmRpt', 'AMASK'),
    call(
      'void RtccSetAlarmRptCount(unsigned char count, BOOL pause)',
      'Sets how many times the alarm comes again.',
    ),
    getter('mRtccGetAlarmRptCount', 'ARPT'),
    call('void RtccSetChimeEnable(BOOL enable, BOOL pause)', 'Lets the alarm repeat for ever.'),
    getter('mRtccGetChimeEnable', 'CHIME'),
    setter('mRtccSetInt', 'RTCIE'),
    setter('mRtccSetIntPriority', 'RTCIP'),
    macro('mRtcc_Clear_Intr_Status_Bit', `(${bits('RTCIF')} = 0)`),
  ],
};
