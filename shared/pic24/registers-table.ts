/**
 * Every special function register of the PIC24FJ256GA106. `registers.ts` reads this table.
 *
 * Fields are listed from bit 0 up, each following the one before:
 *   `TON`          one bit
 *   `ADDR:14`      a field of 14 bits
 *   `TCKPS#2`      a field of 2 bits, which are also named TCKPS0 and TCKPS1
 *   `T{1-5}MD`     the bits T1MD to T5MD
 *   `CEN|CON`      two names for the same bits
 *   `@13`          go on at bit 13
 */
import { IRQ } from './interrupts.ts';
import { PORT_LETTERS, PORT_PINS } from './port-pins.ts';
import { NO_INPUT_PIN, outputFieldOf, REMAP_FIELD_WIDTH, REMAP_INPUTS } from './remap.ts';

export type RegisterRow = [name: string, address: number, fields?: string, reset?: number];

function units(count: number, rows: (unit: number, index: number) => RegisterRow[]): RegisterRow[] {
  return Array.from({ length: count }, (_, index) => rows(index + 1, index)).flat();
}

/** Joins rows that each give a part of a register. */
function merged(parts: RegisterRow[]): RegisterRow[] {
  const rows = new Map<string, RegisterRow>();
  for (const [name, address, fields, reset = 0] of parts) {
    const [, , fieldsSoFar = '', resetSoFar = 0] = rows.get(name) ?? [];
    rows.set(name, [name, address, `${fieldsSoFar} ${fields}`, resetSoFar | reset]);
  }
  return [...rows.values()];
}

const CORE: RegisterRow[] = [
  ...units(16, (_, n) => [[`WREG${n}`, 2 * n, '', n === 15 ? 0x0800 : 0]]),
  ['SPLIM', 0x020],
  ['PCL', 0x02e],
  ['PCH', 0x030],
  ['TBLPAG', 0x032],
  ['PSVPAG', 0x034],
  ['RCOUNT', 0x036],
  ['SR', 0x042, 'C Z OV N RA IPL#3 DC'],
  ['CORCON', 0x044, '@2 PSV IPL3'],
  ['DISICNT', 0x052],
];

const CHANGE_NOTIFICATION = merged(
  PORT_PINS.flatMap(({ cn }): RegisterRow[] => {
    const word = cn >> 4;
    return [
      [`CNPD${word + 1}`, 0x054 + 2 * word, `@${cn & 15} CN${cn}PDE`],
      [`CNEN${word + 1}`, 0x060 + 2 * word, `@${cn & 15} CN${cn}IE`],
      [`CNPU${word + 1}`, 0x06c + 2 * word, `@${cn & 15} CN${cn}PUE`],
    ];
  }),
);

/** The bits of a few interrupts are not named as their vectors are. */
function flagStem(interrupt: string): string {
  const irregular: Record<string, string> = { ADC1: 'AD1', Comp: 'CM', RTCC: 'RTC' };
  return irregular[interrupt] ?? interrupt.replace(/^SPI(\d)Err/, 'SPF$1').replace('Err', 'ER');
}

const INTERRUPT_CONTROL: RegisterRow[] = [
  ['INTCON1', 0x080, '@1 OSCFAIL STKERR ADDRERR MATHERR @15 NSTDIS'],
  ['INTCON2', 0x082, 'INT{0-4}EP @14 DISI ALTIVT'],
  ...merged(
    Object.entries(IRQ).flatMap(([name, irq]): RegisterRow[] => {
      const stem = flagStem(name);
      const [word, priorityWord, priorityBit] = [irq >> 4, irq >> 2, 4 * (irq & 3)];
      const priority = stem.includes('I2C') ? `${stem}IP|${stem}P` : `${stem}IP`;
      return [
        [`IFS${word}`, 0x084 + 2 * word, `@${irq & 15} ${stem}IF`],
        [`IEC${word}`, 0x094 + 2 * word, `@${irq & 15} ${stem}IE`],
        [
          `IPC${priorityWord}`,
          0x0a4 + 2 * priorityWord,
          `@${priorityBit} ${priority}#3`,
          4 << priorityBit,
        ],
      ];
    }),
  ),
  ['INTTREG', 0x0e0, 'VECNUM#7 @8 ILR#4 @13 VHOLD @15 CPUIRQ'],
];

const TIMER_CONTROL = '@1 TCS @4 TCKPS#2 TGATE @13 TSIDL @15 TON';
const TIMERS: RegisterRow[] = [
  ['TMR1', 0x100],
  ['PR1', 0x102, '', 0xffff],
  ['T1CON', 0x104, `${TIMER_CONTROL} @2 TSYNC`],
  ...units(2, (pair, index) => {
    const [low, high, base] = [2 * pair, 2 * pair + 1, 0x106 + 14 * index];
    return [
      [`TMR${low}`, base],
      [`TMR${high}HLD`, base + 2],
      [`TMR${high}`, base + 4],
      [`PR${low}`, base + 6, '', 0xffff],
      [`PR${high}`, base + 8, '', 0xffff],
      [`T${low}CON`, base + 10, `${TIMER_CONTROL} @3 T32`],
      [`T${high}CON`, base + 12, TIMER_CONTROL],
    ];
  }),
];

const INPUT_CAPTURE = units(9, (n, index) => {
  const base = 0x140 + 8 * index;
  return [
    [`IC${n}CON1`, base, 'ICM#3 ICBNE ICOV ICI#2 @10 ICTSEL#3 ICSIDL'],
    [`IC${n}CON2`, base + 2, 'SYNCSEL#5 @6 TRIGSTAT ICTRIG IC32', 0x000d],
    [`IC${n}BUF`, base + 4],
    [`IC${n}TMR`, base + 6],
  ];
});

const OUTPUT_COMPARE = units(9, (n, index) => {
  const base = 0x190 + 10 * index;
  return [
    [`OC${n}CON1`, base, 'OCM#3 TRIGMODE OCFLT0|OCFLT @7 ENFLT0|ENFLT @10 OCTSEL#3 OCSIDL'],
    [
      `OC${n}CON2`,
      base + 2,
      'SYNCSEL#5 OCTRIS TRIGSTAT OCTRIG OC32 @12 OCINV FLTTRIEN FLTOUT FLTMD|FLTMODE',
      0x000c,
    ],
    [`OC${n}RS`, base + 4],
    [`OC${n}R`, base + 6],
    [`OC${n}TMR`, base + 8],
  ];
});

const I2C = units(3, (n, index) => {
  const base = [0x200, 0x210, 0x270][index];
  return [
    [`I2C${n}RCV`, base],
    [`I2C${n}TRN`, base + 2, '', 0x00ff],
    [`I2C${n}BRG`, base + 4],
    [
      `I2C${n}CON`,
      base + 6,
      'SEN RSEN PEN RCEN ACKEN ACKDT STREN GCEN SMEN DISSLW A10M IPMIEN SCLREL I2CSIDL @15 I2CEN',
      0x1000,
    ],
    [
      `I2C${n}STAT`,
      base + 8,
      'TBF RBF R_W S P D_A I2COV IWCOL ADD10 GCSTAT BCL @14 TRSTAT ACKSTAT',
    ],
    [`I2C${n}ADD`, base + 10],
    [`I2C${n}MSK`, base + 12],
  ];
});

const UARTS = units(4, (n, index) => {
  const base = [0x220, 0x230, 0x250, 0x2b0][index];
  return [
    [
      `U${n}MODE`,
      base,
      'STSEL PDSEL#2 BRGH RXINV ABAUD LPBACK WAKE UEN#2 @11 RTSMD IREN USIDL @15 UARTEN',
    ],
    [
      `U${n}STA`,
      base + 2,
      'URXDA OERR FERR PERR RIDLE ADDEN URXISEL#2 TRMT UTXBF UTXEN UTXBRK @13 UTXISEL0 UTXINV UTXISEL1',
      0x0110,
    ],
    [`U${n}TXREG`, base + 4],
    [`U${n}RXREG`, base + 6],
    [`U${n}BRG`, base + 8],
  ];
});

const SPI = units(3, (n, index) => {
  const base = 0x240 + 0x20 * index;
  return [
    [
      `SPI${n}STAT`,
      base,
      'SPIRBF SPITBF SISEL#3 SRXMPT SPIROV SRMPT SPIBEC#3 @13 SPISIDL @15 SPIEN',
    ],
    [`SPI${n}CON1`, base + 2, 'PPRE#2 SPRE#3 MSTEN CKP SSEN CKE SMP MODE16 DISSDO DISSCK'],
    [`SPI${n}CON2`, base + 4, 'SPIBEN SPIFE @13 SPIFPOL SPIFSD FRMEN'],
    [`SPI${n}BUF`, base + 8],
  ];
});

const PORTS: RegisterRow[] = [
  ...merged(
    PORT_PINS.flatMap(({ port, bit }): RegisterRow[] => {
      const base = 0x2c8 + 8 * PORT_LETTERS.indexOf(port);
      return [
        [`TRIS${port}`, base, `@${bit} TRIS${port}${bit}`, 1 << bit],
        [`PORT${port}`, base + 2, `@${bit} R${port}${bit}`],
        [`LAT${port}`, base + 4, `@${bit} LAT${port}${bit}`],
        [`ODC${port}`, base + 6, `@${bit} OD${port}${bit}`],
      ];
    }),
  ),
  ['PADCFG1', 0x2fc, 'PMPTTL RTSECSEL|RTSECSEL0'],
];

const CHANNEL_SELECT = 'CH0SA#5 @7 CH0NA CH0SB#5 @15 CH0NB';
const ANALOG: RegisterRow[] = [
  ...units(16, (_, n) => [[`ADC1BUF${n.toString(16).toUpperCase()}`, 0x300 + 2 * n]]),
  ['AD1CON1', 0x320, 'DONE SAMP ASAM @5 SSRC#3 FORM#2 @13 ADSIDL @15 ADON'],
  ['AD1CON2', 0x322, 'ALTS BUFM SMPI#4 @7 BUFS @10 CSCNA @12 OFFCAL VCFG#3'],
  ['AD1CON3', 0x324, 'ADCS#8 SAMC#5 @15 ADRC'],
  ['AD1CHS', 0x328, CHANNEL_SELECT],
  ['AD1CHS0', 0x328, CHANNEL_SELECT],
  ['AD1PCFGH', 0x32a, 'PCFG{16-17}'],
  ['AD1PCFGL', 0x32c, 'PCFG{0-15}'],
  ['AD1PCFG', 0x32c, 'PCFG{0-15}'],
  ['AD1CSSL', 0x330, 'CSSL{0-15}'],
  ['AD1CSSH', 0x332, 'CSSL{16-17}'],
  [
    'CTMUCON',
    0x33c,
    'EDG{1-2}STAT EDG1SEL#2 EDG1POL EDG2SEL#2 EDG2POL CTTRIG IDISSEN EDGSEQEN EDGEN TGEN CTMUSIDL @15 CTMUEN',
  ],
  ['CTMUICON', 0x33e, '@8 IRNG#2 ITRIM#6'],
  ['CMSTAT', 0x630, 'C{1-3}OUT @8 C{1-3}EVT @15 CMIDL'],
  ['CVRCON', 0x632, 'CVR#4 CVRSS CVRR CVROE CVREN'],
  ...units(3, (n, index) => [
    [`CM${n}CON`, 0x634 + 2 * index, 'CCH#2 @4 CREF @6 EVPOL#2 COUT CEVT @13 CPOL COE CON|CEN'],
  ]),
];

const PARALLEL_ADDRESS = 'ADDR:14 CS:2 @14 CS{1-2}';
const PARALLEL_PORT: RegisterRow[] = [
  [
    'PMCON',
    0x600,
    'RDSP WRSP BEP CS{1-2}P ALP CSF#2 PTRDEN PTWREN PTBEEN ADRMUX#2 PSIDL @15 PMPEN',
  ],
  ['PMMODE', 0x602, 'WAITE#2 WAITM#4 WAITB#2 MODE#2 MODE16 INCM#2 IRQM#2 BUSY'],
  ['PMADDR', 0x604, PARALLEL_ADDRESS],
  ['PMDOUT1', 0x604, PARALLEL_ADDRESS],
  ['PMDOUT2', 0x606],
  ['PMDIN1', 0x608],
  ['PMDIN2', 0x60a],
  ['PMAEN', 0x60c, 'PTEN{0-15}'],
  ['PMSTAT', 0x60e, 'OB{0-3}E @6 OBUF OBE IB{0-3}F @14 IBOV IBF', 0x008f],
];

const CALENDAR: RegisterRow[] = [
  ['ALRMVAL', 0x620],
  ['ALCFGRPT', 0x622, 'ARPT#8 ALRMPTR#2 AMASK#4 CHIME ALRMEN'],
  ['RTCVAL', 0x624],
  ['RCFGCAL', 0x626, 'CAL#8 RTCPTR#2 RTCOE HALFSEC RTCSYNC RTCWREN @15 RTCEN'],
];

const CRC: RegisterRow[] = [
  ['CRCCON', 0x640, 'PLEN#4 CRCGO @6 CRCMPT CRCFUL VWORD#5 CSIDL', 0x0040],
  ['CRCXOR', 0x642, '@1 X{1-15}'],
  ['CRCDAT', 0x644],
  ['CRCWDAT', 0x646],
];

function remapRow(
  base: number,
  { register, field, bit }: { register: string; field: string; bit: number },
  reset: number,
): RegisterRow {
  const address = base + 2 * Number(register.replace(/\D/g, ''));
  return [register, address, `@${bit} ${field}#${REMAP_FIELD_WIDTH}`, reset << bit];
}

const PIN_SELECT = merged([
  ...REMAP_INPUTS.map((input) => remapRow(0x680, input, NO_INPUT_PIN)),
  ...PORT_PINS.flatMap(({ rp, remapsOutput }) =>
    rp !== undefined && remapsOutput ? [remapRow(0x6c0, outputFieldOf(rp), 0)] : [],
  ),
]);

const SYSTEM: RegisterRow[] = [
  ['RCON', 0x740, 'POR BOR IDLE SLEEP WDTO SWDTEN SWR EXTR VREGS|PMSLP CM @14 IOPUWR TRAPR', 3],
  ['OSCCON', 0x742, 'OSWEN SOSCEN|LPOSCEN POSCEN CF @5 LOCK IOLOCK CLKLOCK NOSC#3 @12 COSC#3'],
  ['CLKDIV', 0x744, '@8 RCDIV#3 DOZEN DOZE#3 ROI', 0x0100],
  ['OSCTUN', 0x748, 'TUN#6'],
  ['REFOCON', 0x74e, '@8 RODIV#4 ROSEL ROSSLP @15 ROEN|ROON'],
  ['NVMCON', 0x760, 'NVMOP|PROGOP#4 @6 ERASE @13 WRERR WREN WR'],
  ['NVMKEY', 0x766],
  ['PMD1', 0x770, 'ADC1MD @3 SPI{1-2}MD U{1-2}MD I2C1MD @11 T{1-5}MD'],
  ['PMD2', 0x772, 'OC{1-8}MD IC{1-8}MD'],
  ['PMD3', 0x774, '@1 I2C{2-3}MD U3MD @7 CRCMD|CRCPMD PMPMD RTCCMD CMPMD'],
  ['PMD4', 0x776, '@1 LVDMD CTMUMD REFOMD @5 U4MD'],
  ['PMD5', 0x778, 'OC9MD @8 IC9MD'],
  ['PMD6', 0x77a, 'SPI3MD'],
];

export const WORD_REGISTER_ROWS: readonly RegisterRow[] = [
  ...CORE,
  ...CHANGE_NOTIFICATION,
  ...INTERRUPT_CONTROL,
  ...TIMERS,
  ...INPUT_CAPTURE,
  ...OUTPUT_COMPARE,
  ...I2C,
  ...UARTS,
  ...SPI,
  ...PORTS,
  ...ANALOG,
  ...PARALLEL_PORT,
  ...CALENDAR,
  ...CRC,
  ...PIN_SELECT,
  ...SYSTEM,
];

/** Halves of a word register that have names of their own. */
export const BYTE_REGISTER_ROWS: readonly RegisterRow[] = [
  ['OSCCONL', 0x742],
  ['OSCCONH', 0x743],
];
