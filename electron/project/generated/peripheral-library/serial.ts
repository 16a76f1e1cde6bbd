/** UART, SPI and I2C. */
import { masksOf } from '../../../../shared/pic24/registers.ts';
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
  option,
  options,
  range,
  registerOptions,
} from './entries.ts';

const WAIT = 'It waits about 20 cycles times `wait` for each';
const RECEIVES = `Receives \`length\` items. ${WAIT}, and gives the number that did not come.`;
const uint = (...names: string[]): string => names.map((name) => `unsigned int ${name}`).join(', ');

function uart(n: number): HeaderEntry[] {
  const name = `UART${n}`;
  const items = 'The items are bytes, or words in 9-bit mode.';
  return [
    heading(name),
    ...interruptMacros(`U${n}RX`),
    ...interruptMacros(`U${n}TX`),
    call(
      `void Open${name}(${uint('mode', 'status', 'divisor')})`,
      'Sets the port up by the UART_ options. The baud rate is 1,000,000 / (`divisor` + 1), or ' +
        'four times that with UART_BRGH_FOUR.',
    ),
    call(`void Close${name}(void)`, 'Turns the port and its interrupts off.'),
    call(`char Busy${name}(void)`, 'Gives 1 until the last bit has been sent.'),
    call(`char DataRdy${name}(void)`, 'Gives 1 if something has been received.'),
    call(`unsigned int Read${name}(void)`, 'Takes the oldest received item. It does not wait.'),
    call(`void Write${name}(unsigned int data)`, 'Sends an item, once the buffer has room.'),
    macro(`getc${name}`, `Read${name}`),
    macro(`putc${name}`, `Write${name}`),
    call(`void puts${name}(unsigned int *buffer)`, `Sends up to a zero. ${items}`),
    call(`unsigned int gets${name}(${uint('length', '*buffer', 'wait')})`, `${RECEIVES} ${items}`),
    configInterruptCall(`ConfigInt${name}`, 'the UART_RX_INT_ and UART_TX_INT_ options'),
  ];
}

/** The two bits of this field do not lie side by side. */
function transmitInterruptOptions(): HeaderEntry[] {
  const { UTXISEL0, UTXISEL1 } = masksOf('U1STA');
  const mask = UTXISEL0 | UTXISEL1;
  return [
    ...options(mask, 'UART_INT_TX_EACH_CHAR|UART_INT_TX UART_INT_TX_LAST_CH', 'UART_INT_TX_MASK'),
    option('UART_INT_TX_BUF_EMPTY', mask, UTXISEL1),
  ];
}

export const UART_HEADER: LibraryHeader = {
  file: 'uart.h',
  purpose: 'UARTs.',
  entries: [
    heading('For `mode` of OpenUART1 and its like'),
    ...registerOptions('U1MODE', 'UART_', {
      UARTEN: ['DIS EN', 'EN_DIS_MASK'],
      USIDL: ['IDLE_CON IDLE_STOP', 'IDLE_MASK'],
      IREN: ['IrDA_DISABLE IrDA_ENABLE', 'IrDA_MASK'],
      RTSMD: ['MODE_FLOW MODE_SIMPLEX', 'MODE_MASK'],
      UEN: ['UEN_00 UEN_01 UEN_10 UEN_11', 'UEN_MASK'],
      WAKE: ['DIS_WAKE EN_WAKE', 'WAKE_MASK'],
      LPBACK: ['DIS_LOOPBACK EN_LOOPBACK', 'LOOPBACK_MASK'],
      ABAUD: ['DIS_ABAUD EN_ABAUD', 'ABAUD_MASK'],
      RXINV: ['UXRX_IDLE_ONE UXRX_IDLE_ZERO', 'UXRX_IDLE_MASK'],
      BRGH: ['BRGH_SIXTEEN BRGH_FOUR', 'BRGH_MASK'],
      PDSEL: ['NO_PAR_8BIT EVEN_PAR_8BIT ODD_PAR_8BIT NO_PAR_9BIT', 'PARITY_MASK'],
      STSEL: ['1STOPBIT 2STOPBITS', 'STOPBIT_MASK'],
    }),
    heading('For `status` of OpenUART1 and its like'),
    ...transmitInterruptOptions(),
    ...registerOptions('U1STA', 'UART_', {
      UTXINV: ['IrDA_POL_INV_ZERO IrDA_POL_INV_ONE', 'IrDA_POL_INV_MASK'],
      UTXBRK: ['SYNC_BREAK_DISABLED SYNC_BREAK_ENABLED', 'SYNC_BREAK_MASK'],
      UTXEN: ['TX_DISABLE TX_ENABLE', 'TX_MASK'],
      URXISEL: ['INT_RX_CHAR - INT_RX_3_4_FUL INT_RX_BUF_FUL', 'INT_RX_MASK'],
      ADDEN: ['ADR_DETECT_DIS ADR_DETECT_EN', 'ADR_DETECT_MASK'],
      OERR: ['RX_OVERRUN_CLEAR'],
    }),
    heading('For ConfigIntUART1 and its like'),
    ...interruptOptions('UART_RX_INT_PR#', 'UART_RX_INT_DIS UART_RX_INT_EN', 'UART_RX_INT_MASK'),
    ...interruptOptions('UART_TX_INT_PR#', 'UART_TX_INT_DIS UART_TX_INT_EN', 'UART_TX_INT_MASK', 4),
    ...range(1, 4).flatMap(uart),
  ],
};

const SPI_OWNERS: Record<number, string> = {
  1: ' On Wi-Fi boards the framework needs SPI1 for the radio.',
  3: ' The framework needs SPI3 for the flash chip, if that is used.',
};

/** Microchip declared three of these with `()`, and some programs pass them an argument. */
function spi(n: number): HeaderEntry[] {
  const name = `SPI${n}`;
  const items = 'The items are bytes, or words in 16-bit mode.';
  return [
    heading(name),
    ...interruptMacros(name),
    macro(`${name}_Clear_Recv_OV`, `(${name}STATbits.SPIROV = 0)`),
    macro(`${name}_Tx_Buf_Full`, `(${name}STATbits.SPITBF)`),
    macro(`${name}_Rx_Buf_Full`, `(${name}STATbits.SPIRBF)`),
    call(
      `void Open${name}(${uint('config1', 'config2', 'status')})`,
      `Sets the port up, with the options for its three registers.${SPI_OWNERS[n] ?? ''}`,
    ),
    call(`void Close${name}()`, 'Turns the port and its interrupts off.'),
    call(`char DataRdy${name}()`, 'Gives 1 if something has been received.'),
    call(`unsigned int Read${name}()`, 'Takes the received item. It does not wait.'),
    call(`void Write${name}(unsigned int data)`, 'Sends an item, once the buffer has room.'),
    macro(`getc${name}`, `Read${name}`),
    macro(`putc${name}`, `Write${name}`),
    call(`void puts${name}(${uint('length', '*buffer')})`, `Sends \`length\` items. ${items}`),
    call(
      `unsigned int gets${name}(${uint('length', '*buffer', 'wait')})`,
      `${RECEIVES} It sends nothing, so a master gets no clock from it. ${items}`,
    ),
    configInterruptCall(`ConfigInt${name}`, 'the SPI_INT_ and SPI_FAULT_INT_ options'),
  ];
}

export const SPI_HEADER: LibraryHeader = {
  file: 'spi.h',
  purpose: 'SPI.',
  entries: [
    heading('For config1 of OpenSPI1 and its like'),
    ...registerOptions('SPI1CON1', '', {
      DISSCK: ['ENABLE_SCK_PIN DISABLE_SCK_PIN', 'SCK_PIN_MASK'],
      DISSDO: ['ENABLE_SDO_PIN DISABLE_SDO_PIN', 'SDO_PIN_MASK'],
      MODE16: ['SPI_MODE8_ON|SPI_MODE16_OFF SPI_MODE16_ON', 'SPI_MODE_MASK'],
      SMP: ['SPI_SMP_OFF SPI_SMP_ON', 'SPI_SMP_MASK'],
      CKE: ['SPI_CKE_OFF SPI_CKE_ON', 'SPI_CKE_MASK'],
      SSEN: ['SLAVE_ENABLE_OFF SLAVE_ENABLE_ON', 'SLAVE_ENABLE_MASK'],
      CKP: ['CLK_POL_ACTIVE_HIGH CLK_POL_ACTIVE_LOW', 'CLK_POL_ACTIVE_MASK'],
      MSTEN: ['MASTER_ENABLE_OFF MASTER_ENABLE_ON', 'MASTER_ENABLE_MASK'],
      SPRE: [numbered('SEC_PRESCAL_#_1', 1, 8).split(' ').reverse().join(' '), 'SEC_PRESCAL_MASK'],
      PPRE: [
        'PRI_PRESCAL_64_1 PRI_PRESCAL_16_1 PRI_PRESCAL_4_1 PRI_PRESCAL_1_1',
        'PRI_PRESCAL_MASK',
      ],
    }),
    heading('For config2 of OpenSPI1 and its like'),
    ...registerOptions('SPI1CON2', '', {
      FRMEN: ['FRAME_ENABLE_OFF FRAME_ENABLE_ON', 'FRAME_ENABLE_MASK'],
      SPIFSD: ['FRAME_SYNC_OUTPUT FRAME_SYNC_INPUT', 'FRAME_SYNC_MASK'],
      SPIFPOL: [
        'FRAME_SYNC_ACTIVE_LOW|FRAME_POL_ACTIVE_LOW FRAME_SYNC_ACTIVE_HIGH|FRAME_POL_ACTIVE_HIGH',
        'FRAME_SYNC_POL_MASK|FRAME_POL_SYNC_MASK',
      ],
      SPIFE: [
        'SPI_FRM_PULSE_PREV_CLK|FRAME_SYNC_EDGE_PRECEDE SPI_FRM_PULSE_FIRST_CLK|FRAME_SYNC_EDGE_COINCIDE',
        'SPI_FRM_PULSE_MASK|FRAME_SYNC_EDGE_MASK',
      ],
      SPIBEN: [
        'SPI_ENH_BUFF_DISABLE|FIFO_BUFFER_DISABLE SPI_ENH_BUFF_ENABLE|FIFO_BUFFER_ENABLE',
        'SPI_ENH_BUFF_MASK|FIFO_BUFFER_MASK',
      ],
    }),
    heading('For `status` of OpenSPI1 and its like'),
    ...registerOptions('SPI1STAT', 'SPI_', {
      SPIEN: ['DISABLE ENABLE', 'ENBL_DSBL_MASK'],
      SPISIDL: ['IDLE_CON IDLE_STOP', 'IDLE_MASK'],
      SPIROV: ['RX_OVFLOW_CLR RX_OVFLOW', 'RX_OVFLOW_MASK'],
    }),
    ...options(7, numbered('FIFO_BUF_LEN_#', 1, 8), 'FIFO_BUF_LEN_MASK'),
    heading('For ConfigIntSPI1 and its like'),
    ...interruptOptions('SPI_INT_PRI_#', 'SPI_INT_DIS SPI_INT_EN', 'SPI_INT_MASK'),
    ...interruptOptions(
      'SPI_FAULT_INT_PRI_#',
      'SPI_FAULT_INT_DIS SPI_FAULT_INT_EN',
      'SPI_FAULT_INT_MASK',
      4,
    ),
    ...range(1, 3).flatMap(spi),
  ],
};

function i2c(n: number): HeaderEntry[] {
  const name = `I2C${n}`;
  const begins = (step: string, what: string): HeaderEntry =>
    call(`void ${step}${name}(void)`, `Begins ${what}. Idle${name} waits for its end.`);
  const side = (role: string): HeaderEntry[] => [
    ...interruptMacros(`${role[0]}${name}`),
    macro(`m${name}_${role}ClearIntr()`, `(${bits(`${role[0]}${name}IF`)} = 0)`),
    macro(`${role}getc${name}`, `${role}Read${name}`),
    macro(`${role}putc${name}`, `${role}Write${name}`),
    call(`unsigned char ${role}Read${name}(void)`, 'Receives a byte, and waits for it.'),
    call(
      `void ${role}WaitForIntr${name}(void)`,
      `Waits for the ${role.toLowerCase()}'s interrupt flag, and clears it.`,
    ),
  ];
  return [
    heading(name),
    call(
      `void Open${name}(${uint('config', 'divisor')})`,
      'Sets the bus up by the I2C_ options. A `divisor` of 157 gives 100 kHz, and 37 gives 400 kHz.',
    ),
    call(`void Close${name}(void)`, 'Turns the bus and its interrupts off.'),
    call(`void Idle${name}(void)`, 'Waits until the master has finished its step.'),
    begins('Start', 'a start condition'),
    begins('Restart', 'a repeated start condition'),
    begins('Stop', 'a stop condition'),
    begins('Ack', 'the acknowledge of a received byte'),
    begins('NotAck', 'the "not acknowledge" that marks the last received byte'),
    call(`char DataRdy${name}(void)`, 'Gives 1 if a byte has been received.'),
    ...side('Master'),
    call(
      `char MasterWrite${name}(unsigned char data)`,
      `Begins to send a byte, and gives 0; or -1 if the bus was busy. After Idle${name}, ` +
        `${name}STATbits.ACKSTAT is 0 if the byte was acknowledged.`,
    ),
    call(
      `char Masterputs${name}(unsigned char *text)`,
      'Sends bytes up to a zero, and gives 0; or -3 if the bus was busy.',
    ),
    call(
      `unsigned int Mastergets${name}(unsigned int length, unsigned char *buffer, unsigned int wait)`,
      `${RECEIVES} It acknowledges all but the last.`,
    ),
    ...side('Slave'),
    call(`void SlaveWrite${name}(unsigned char data)`, 'Offers a byte, and lets go of the clock.'),
    call(
      `unsigned int Slaveputs${name}(unsigned char *text)`,
      'Sends bytes up to a zero, or until the master stops. It gives the number not sent.',
    ),
    call(
      `unsigned int Slavegets${name}(unsigned char *buffer, unsigned int wait)`,
      `Receives bytes until the master stops, and gives their number. ${WAIT}.`,
    ),
    configInterruptCall(`ConfigInt${name}`, 'the MI2C_INT_ and SI2C_INT_ options'),
  ];
}

export const I2C_HEADER: LibraryHeader = {
  file: 'i2c.h',
  purpose: 'I2C.',
  entries: [
    heading('For OpenI2C1 and its like'),
    ...registerOptions('I2C1CON', 'I2C_', {
      I2CEN: ['OFF ON', 'ON_OFF_MASK'],
      I2CSIDL: ['IDLE_CON IDLE_STOP', 'IDLE_MASK'],
      SCLREL: ['CLK_HLD CLK_REL', 'CLK_MASK'],
      IPMIEN: ['IPMI_DIS IPMI_EN', 'IPMI_EN_DIS_MASK'],
      A10M: ['7BIT_ADD 10BIT_ADD', '10BIT_7BIT_MASK'],
      DISSLW: ['SLW_EN SLW_DIS', 'SLW_EN_DIS_MASK'],
      SMEN: ['SM_DIS SM_EN', 'SM_EN_DIS_MASK'],
      GCEN: ['GCALL_DIS GCALL_EN', 'GCALL_EN_DIS_MASK'],
      STREN: ['STR_DIS STR_EN', 'STR_EN_DIS_MASK'],
      ACKDT: ['ACK NACK', 'ACK_MASK'],
      ACKEN: ['ACK_DIS ACK_EN', 'TX_ACK_MASK'],
      RCEN: ['RCV_DIS RCV_EN', 'RCV_EN_DIS_MASK'],
      PEN: ['STOP_DIS STOP_EN', 'STOP_EN_DIS_MASK'],
      RSEN: ['RESTART_DIS RESTART_EN', 'RESTART_MASK'],
      SEN: ['START_DIS START_EN', 'START_MASK'],
    }),
    heading('For ConfigIntI2C1 and its like'),
    ...['SI2C', 'MI2C'].flatMap((side, index) => [
      ...interruptOptions(
        `${side}_INT_PRI_#`,
        `${side}_INT_OFF ${side}_INT_ON`,
        `${side}_INT_MASK`,
        4 * index,
      ),
      macro(`${side}_SRC_DIS`, `${side}_INT_PRI_0`),
    ]),
    ...range(1, 3).flatMap(i2c),
  ],
};
