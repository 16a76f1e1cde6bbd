/** Ports, pin select and the converter. */
import { PORT_LETTERS, PORT_PINS } from '../../../../shared/pic24/port-pins.ts';
import {
  NO_INPUT_PIN,
  NO_OUTPUT_FUNCTION,
  outputFieldOf,
  REMAP_INPUTS,
  REMAP_OUTPUTS,
} from '../../../../shared/pic24/remap.ts';
import { hex } from '../c-text.ts';
import {
  bits,
  call,
  configInterruptCall,
  type HeaderEntry,
  heading,
  interruptMacros,
  interruptOptions,
  type LibraryHeader,
  macro,
  numbered,
  options,
  range,
  registerOptions,
} from './entries.ts';

/** Those that write are blocks, as Microchip's were: programs use them without a semicolon. */
function port(letter: string): HeaderEntry[] {
  const [name, direction, latch] = ['PORT', 'TRIS', 'LAT'].map((kind) => kind + letter);
  const mask = '(unsigned int)(mask)';
  const bodies = {
    'Read()': `(${name})`,
    'ReadLatch()': `(${latch})`,
    'GetConfig()': `(${direction})`,
    'ReadBit(mask)': `(${name} & ${mask})`,
    'ReadLatchBit(mask)': `(${latch} & ${mask})`,
    'ReadConfigBit(mask)': `(${direction} & ${mask})`,
    'Config(mask)': `{ ${direction} = ${mask}; }`,
    'InputConfig(mask)': `{ ${direction} |= ${mask}; }`,
    'OutputConfig(mask)': `{ ${direction} &= ~${mask}; }`,
    'Write(mask)': `{ ${latch} = ${mask}; }`,
    'SetBits(mask)': `{ ${latch} |= ${mask}; }`,
    'ClearBits(mask)': `{ ${latch} &= ~${mask}; }`,
    'ToggleBits(mask)': `{ ${latch} ^= ${mask}; }`,
    'CloseBits(mask)': `{ m${name}InputConfig(mask) m${name}ClearBits(mask) }`,
    'CloseAll()': `m${name}CloseBits(0xFFFF)`,
  };
  return [
    heading(`Port ${letter}. A mask is made of IOPORT_BIT_n, joined with |`),
    ...Object.entries(bodies).map(([head, body]) => macro(`m${name}${head}`, body)),
  ];
}

function changeNotification(cn: number): HeaderEntry[] {
  return Object.entries({ '': 'IE', PullUp: 'PUE', PullDown: 'PDE' }).flatMap(([what, ending]) => [
    macro(`Enable${what}CN${cn}`, `(${bits(`CN${cn}${ending}`)} = 1)`),
    macro(`Disable${what}CN${cn}`, `(${bits(`CN${cn}${ending}`)} = 0)`),
  ]);
}

function externalInterrupt(n: number): HeaderEntry[] {
  return [
    heading(`External interrupt ${n}${n === 1 ? ", which is the radio's on Wi-Fi boards" : ''}`),
    macro(`EnableINT${n}`, `(${bits(`INT${n}IE`)} = 1)`),
    macro(`DisableINT${n}`, `(${bits(`INT${n}IE`)} = 0)`),
    macro(`SetPriorityInt${n}(priority)`, `(${bits(`INT${n}IP`)} = (priority))`),
    macro(`Int${n}_Clear_Intr_Status_Bit`, `(${bits(`INT${n}IF`)} = 0)`),
    configInterruptCall(`ConfigINT${n}`, 'INT_PRI_n, INT_ENABLE and the option for its edge'),
    call(`void CloseINT${n}(void)`, 'Turns the interrupt off and clears its flag.'),
  ];
}

export const PORTS_HEADER: LibraryHeader = {
  file: 'ports.h',
  purpose: 'Ports, change notification and external interrupts.',
  entries: [
    ...range(0, 15).map((bit) => macro(`IOPORT_BIT_${bit}`, hex(1 << bit))),
    ...PORT_LETTERS.flatMap(port),
    heading('For ConfigIntCN, ConfigINT0 and its like'),
    ...interruptOptions('INT_PRI_#', 'INT_DISABLE INT_ENABLE', 'INT_MASK'),
    ...options(0x10, 'RISING_EDGE_INT FALLING_EDGE_INT', 'EDGE_INT_MASK'),
    heading("Change notification and pull resistors, by the pin's CN number"),
    ...PORT_PINS.map(({ cn }) => cn)
      .sort((a, b) => a - b)
      .flatMap(changeNotification),
    ...interruptMacros('InputChange', 'CN'),
    configInterruptCall('ConfigIntCN', 'INT_PRI_n and INT_ENABLE'),
    call('void CloseIntCN(void)', 'Turns the interrupt off and clears its flag.'),
    ...range(0, 4).flatMap(externalInterrupt),
  ],
};

function remappablePin(rp: number, remapsOutput: boolean): HeaderEntry[] {
  if (!remapsOutput) return [macro(`IN_PIN_PPS_RPI${rp}`, rp)];
  return [
    macro(`IN_PIN_PPS_RP${rp}`, rp),
    macro(`OUT_PIN_PPS_RP${rp}`, bits(outputFieldOf(rp).field)),
  ];
}

export const PIN_SELECT_HEADER: LibraryHeader = {
  file: 'PPS.h',
  purpose: 'Peripheral pin select.',
  entries: [
    macro('PPSUnLock', '__builtin_write_OSCCONL(OSCCON & 0xBF)', 'Lets the routes be changed.'),
    macro('PPSLock', '__builtin_write_OSCCONL(OSCCON | 0x40)', 'Keeps the routes as they are.'),
    macro(
      'iPPSInput(function, pin)',
      '((function) = (pin))',
      'Routes a pin to an input: `iPPSInput(IN_FN_PPS_U2RX, IN_PIN_PPS_RP16)`.',
    ),
    macro(
      'iPPSOutput(pin, function)',
      '((pin) = (function))',
      'Routes an output to a pin: `iPPSOutput(OUT_PIN_PPS_RP17, OUT_FN_PPS_U2TX)`.',
    ),
    macro(
      'PPSInput(function, pin)',
      'iPPSInput(IN_FN_##function, IN_PIN_##pin)',
      'Routes a pin to an input: `PPSInput(PPS_U2RX, PPS_RP16)`.',
    ),
    macro(
      'PPSOutput(pin, function)',
      'iPPSOutput(OUT_PIN_##pin, OUT_FN_##function)',
      'Routes an output to a pin: `PPSOutput(PPS_RP17, PPS_U2TX)`.',
    ),
    heading('Pins, by their RP number'),
    ...PORT_PINS.flatMap(({ rp, remapsOutput }) =>
      rp === undefined ? [] : remappablePin(rp, remapsOutput),
    ),
    macro('IN_PIN_PPS_MASK', `(~${NO_INPUT_PIN})`),
    heading('Functions'),
    ...REMAP_INPUTS.map(({ name, field, description }) =>
      macro(`IN_FN_PPS_${name}`, bits(field), description),
    ),
    macro('OUT_FN_PPS_NULL', NO_OUTPUT_FUNCTION, 'Gives the pin back to its port.'),
    ...REMAP_OUTPUTS.map(({ name, code, description }) =>
      macro(`OUT_FN_PPS_${name}`, code, description),
    ),
  ],
};

/** Inputs 16 and 17 are the band gap's half and whole voltage. */
const ADC_INPUTS = [...range(0, 15).map((n) => `AN${n}`), 'VBGDIV2|AN16', 'VBG|AN17'];

/** A bit for each input, in a low and a high word. `#` in the names stands for the input. */
function inputBits(clear: string, set: string): HeaderEntry[] {
  return ADC_INPUTS.flatMap((input, index) => {
    const names = [clear, set].map((name) => input.replace(/\w+/g, name.replace('#', '$$&')));
    return options(1 << (index % 16), names.join(' '));
  });
}

/** AD1CON2's reference field, with the reserved bit below it, which must stay 0. */
const ADC_REFERENCE_MASK = 0xf000;
/** AD1CON2's count of conversions, with the unused bit above it. */
const ADC_COUNT_MASK = 0x007c;

const FIVE_ARGUMENT_FORM: HeaderEntry = {
  names: [],
  text: `/* Code for chips without AN16 and AN17 leaves the two high words out. */
#define __PLIB_OPEN_ADC_5(a, b, c, digital, scan) (OpenADC10)(a, b, c, digital, 0xFFFF, scan, 0)
#define __PLIB_EIGHTH(a, b, c, d, e, f, g, h, ...) h
#define OpenADC10(...) \\
    __PLIB_EIGHTH(__VA_ARGS__, (OpenADC10), (OpenADC10), __PLIB_OPEN_ADC_5, (OpenADC10), \\
                  (OpenADC10), (OpenADC10), (OpenADC10), )(__VA_ARGS__)`,
};

export const ADC_HEADER: LibraryHeader = {
  file: 'adc.h',
  purpose: 'The 10-bit converter.',
  entries: [
    heading('For config1 of OpenADC10'),
    ...registerOptions('AD1CON1', 'ADC_', {
      ADON: ['MODULE_OFF MODULE_ON', 'MODULE_MASK'],
      ADSIDL: ['IDLE_CONTINUE IDLE_STOP', 'IDLE_MASK'],
      FORM: ['FORMAT_INTG FORMAT_SIGN_INT FORMAT_FRACT FORMAT_SIGN_FRACT', 'FORMAT_MASK'],
      SSRC: ['CLK_MANUAL CLK_INT0 CLK_TMR3 - CLK_TMR5 - CLK_CTMU CLK_AUTO', 'CLK_MASK'],
      ASAM: ['AUTO_SAMPLING_OFF AUTO_SAMPLING_ON', 'AUTO_SAMPLING_MASK'],
      SAMP: ['SAMP_OFF SAMP_ON', 'SAMP_MASK'],
    }),
    heading('For config2 of OpenADC10'),
    ...options(
      ADC_REFERENCE_MASK,
      'ADC_VREF_AVDD_AVSS - ADC_VREF_EXT_AVSS - ADC_VREF_AVDD_EXT - ADC_VREF_EXT_EXT',
      'ADC_VREF_MASK',
    ),
    ...options(
      ADC_COUNT_MASK,
      `ADC_INTR_EACH_CONV ${numbered('ADC_INTR_#_CONV', 2, 16)}`,
      'ADC_INTR_MASK',
    ),
    ...registerOptions('AD1CON2', 'ADC_', {
      CSCNA: ['SCAN_OFF SCAN_ON', 'SCAN_ON_OFF_MASK'],
      BUFM: ['ALT_BUF_OFF ALT_BUF_ON', 'ALT_BUF_MASK'],
      ALTS: ['ALT_INPUT_OFF ALT_INPUT_ON', 'ALT_MASK'],
    }),
    heading('For config3 of OpenADC10'),
    ...registerOptions('AD1CON3', 'ADC_', {
      ADRC: ['CONV_CLK_SYSTEM CONV_CLK_INTERNAL_RC', 'CONV_CLK_SOURCE_MASK'],
      SAMC: [numbered('SAMPLE_TIME_#', 0, 31), 'SAMPLE_TIME_MASK'],
      ADCS: [numbered('CONV_CLK_#Tcy', 1, 256), 'CONV_CLK_MASK'],
    }),
    heading('For `digital` and `digitalHigh` of OpenADC10'),
    ...inputBits('ENABLE_#_ANA', 'ENABLE_#_DIG'),
    macro('ENABLE_ALL_ANA_0_15', hex(0)),
    macro('ENABLE_ALL_DIG_0_15', hex(0xffff)),
    heading('For `scan` and `scanHigh` of OpenADC10'),
    ...inputBits('ADC_SKIP_SCAN_#', 'ADC_SCAN_#'),
    macro('DISABLE_ALL_INPUT_SCAN', hex(0)),
    macro('ENABLE_ALL_INPUT_SCAN', hex(0xffff)),
    heading('For SetChanADC10'),
    ...['A', 'B'].flatMap((mux) =>
      registerOptions('AD1CHS', 'ADC_CH0_', {
        [`CH0N${mux}`]: [`NEG_SAMPLE${mux}_VREFN NEG_SAMPLE${mux}_AN1`, `NEG_SAMPLE${mux}_MASK`],
        [`CH0S${mux}`]: [
          ADC_INPUTS.join(' ').replace(/\w+/g, `POS_SAMPLE${mux}_$&`),
          `POS_SAMPLE${mux}_MASK`,
        ],
      }),
    ),
    heading('For ConfigIntADC10'),
    ...interruptOptions('ADC_INT_PRI_#', 'ADC_INT_DISABLE ADC_INT_ENABLE', 'ADC_INT_MASK'),
    heading('The converter'),
    ...interruptMacros('ADC1', 'AD1'),
    macro('EnableADC1', '(AD1CON1bits.ADON = 1)'),
    macro('DisableADC1', '(AD1CON1bits.ADON = 0)'),
    macro('BusySampADC1', '(!AD1CON1bits.SAMP)'),
    macro('StopSampADC1', 'ConvertADC10'),
    call(
      'void OpenADC10(unsigned int config1, unsigned int config2, unsigned int config3, ' +
        'unsigned int digital, unsigned int digitalHigh, unsigned int scan, unsigned int scanHigh)',
      'Sets the converter up by the ADC_ options. `digital` has a 0 for each of AN0 to AN15 that ' +
        'is analog, and `scan` a 1 for each that is scanned. The high words are for AN16 and AN17.',
    ),
    FIVE_ARGUMENT_FORM,
    macro('OpenADC10_GB', 'OpenADC10'),
    call('void CloseADC10(void)', 'Turns the converter and its interrupt off.'),
    call('void SetChanADC10(unsigned int channel)', 'Chooses the input, by the ADC_CH0_ options.'),
    call('void ConvertADC10(void)', 'With ADC_CLK_MANUAL, ends sampling and begins to convert.'),
    call('char BusyADC10(void)', 'Gives 1 until a conversion is done.'),
    call('unsigned int ReadADC10(unsigned char index)', 'Gives one of the 16 latest results.'),
    configInterruptCall('ConfigIntADC10', 'ADC_INT_PRI_n and ADC_INT_ENABLE'),
  ],
};
