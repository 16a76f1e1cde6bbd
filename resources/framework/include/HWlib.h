/*
 * Pins, analog inputs, PWM, serial ports and I2C. A call with a pin, port or channel that does not
 * exist does nothing, and gives 0.
 */
#ifndef __HWLIB_H
#define __HWLIB_H

#include "HardwareProfile.h"
#include "I2C2lib.h"
#include "FreeRTOS.h"
#include "queue.h"
#include "semphr.h"
#include "task.h"
#include "TCPIP Stack/Delay.h"
#include "TCPIP Stack/Helpers.h"
#include "TCPIP Stack/Tick.h"

/* Start-up */

#define HWDEFAULT 1
#define hwdefault HWDEFAULT

/**
 * Sets the board up; start-up has done so before FlyportTask runs. p2, p5, p7, p9 and p11 become
 * inputs, p4, p6, p17, p19 and p21 outputs, the four analog pins analog, and UART1 gets p13 and
 * p15.
 * @param configuration HWDEFAULT.
 */
void HWInit(int configuration);

/* Digital pins */

#define OFF 0
#define Off OFF
#define off OFF
#define ON 1
#define On ON
#define on ON
#define TOGGLE 2
#define Toggle TOGGLE
#define toggle TOGGLE

#define OUT 0
#define Out OUT
#define out OUT
#define IN 1
#define In IN
#define in IN
/** An input with a pull-up resistor, for a button to ground. */
#define INUp 2
#define INup INUp
#define inup INUp
/** An input with a pull-down resistor, for a button to 3.3 V. */
#define INDown 3
#define INdown INDown
#define indown INDown

#define RELEASED 1
#define Released RELEASED
#define released RELEASED
#define PRESSED 2
#define Pressed PRESSED
#define pressed PRESSED

/* Inputs that IOInit can route. The SPI is SPI2. */
#define UART1RX 5
#define UART1CTS 6
#define UART2RX 7
#define UART2CTS 8
#define UART3RX 9
#define UART3CTS 10
#define UART4RX 11
#define UART4CTS 12
#define EXT_INT2 13
#define EXT_INT3 14
#define EXT_INT4 15
#define SPICLKIN 16
#define SPI_IN 17
#define SPI_SS 18
#define TIM_4_CLK 19

/* Outputs that IOInit can route. */
#define UART1TX 31
#define UART1RTS 32
#define UART2TX 33
#define UART2RTS 34
#define UART3TX 35
#define UART3RTS 36
#define UART4TX 37
#define UART4RTS 38
#define SPICLKOUT 39
#define SPI_OUT 40
#define SPI_SS_OUT 41
/** For IOInit: takes a routed output or PWM off the pin, which is a plain pin again. */
#define RESET_PPS 50

/**
 * Chooses what a pin does. p1, p3, p21 and p27 to p34 take no routed function, and p7 takes inputs
 * only. An analog pin reads 0 as a digital input until ADCDetach.
 * @param io The pin, such as p5.
 * @param function `out`, `in`, `inup` or `indown`; or a function to route there, such as UART2RX,
 * UART2TX, SPI_OUT or EXT_INT2; or RESET_PPS. EXT_INTn keeps the pin's direction and pull resistor.
 */
void IOInit(int io, int function);

/**
 * Sets the level of an output.
 * @param io The pin.
 * @param value `on`, `off` or `toggle`. Any other number does nothing, so write `x != 0`, not `x`.
 */
void IOPut(int io, int value);

/**
 * Reads a pin. For an output, or a pin that IOInit never saw, it gives the level last written.
 * @param io The pin.
 * @return 1 for high, 0 for low.
 */
int IOGet(int io);

/**
 * Tells whether a button changed since the pin was last read, here or by IOGet. After a change all
 * pins give 0 for 20 ms, which hides the bounce. The first call on an idle `inup` pin gives
 * `released`.
 * @param io The pin. Low is pressed for `inup`, and high for other inputs.
 * @return `pressed`, `released`, or 0 for no change.
 */
int IOButtonState(int io);

/**
 * Drives RE4, the power LED of the modules that have one. On the Ethernet board that line belongs
 * to the controller.
 * @param value `on`, `off` or `toggle`.
 */
void PowerLed(int value);

#define ioinit IOInit
#define ioput IOPut
#define ioget IOGet
#define iobuttonstate IOButtonState

/* Analog inputs */

/** For ADCVref: full scale is the board's 2.048 V reference. This is the default. */
#define Vref2V 3ul
/** For ADCVref: full scale is the 3.3 V supply. */
#define Vref3V 0ul
/** The converter's reference: `ADCVref = Vref3V;` */
#define ADCVref AD1CON2bits.VCFG
#define ADCEnable AD1CON1bits.ADON
#ifdef FLYPORTETH
#define ADCCHANNELSL 0xBF1F
#else
#define ADCCHANNELSL 0x3F3F
#endif

/** Makes p18, p20, p23 and p25 analog and starts the converter. Start-up has done this. */
void ADCInit();

/**
 * Measures a voltage, which takes about 30 us.
 * @param channel 1 (p23), 2 (p25), 3 (p20) or 4 (p18).
 * @return 0 to 1023, for 0 to 2.048 V: 2 mV a step.
 */
int ADCVal(int channel);

/**
 * Makes a channel's pin an analog input again.
 * @param channel 1 to 4.
 */
void ADCAttach(int channel);

/**
 * Makes a channel's pin digital, for IOInit and IOGet.
 * @param channel 1 to 4.
 */
void ADCDetach(int channel);

/* PWM */

/**
 * Prepares a PWM channel, stopping it if it runs. It uses the clock of Timer2 above 244 Hz, Timer5
 * above 30 Hz, Timer3 from 4 Hz, and else Timer1.
 * @param pwm The channel, 1 to 9.
 * @param frequency In Hz, from 1.
 * @param duty The share of each period that is high, 0 to 100.
 */
void PWMInit(BYTE pwm, float frequency, float duty);

/**
 * Starts a prepared channel on a pin.
 * @param io The pin; not p1, p3, p7, p21 or p27 to p34.
 * @param pwm The channel, 1 to 9.
 */
void PWMOn(BYTE io, BYTE pwm);

/**
 * Changes the duty of a running channel. One percent is rounded down to whole counts, so high
 * frequencies get less than was asked, and those above 160 kHz get 0.
 * @param duty 0 to 100.
 * @param pwm The channel, 1 to 9.
 */
void PWMDuty(float duty, BYTE pwm);

/**
 * Stops a channel. It keeps its settings and its pin; `IOInit(pin, RESET_PPS)` frees the pin.
 * @param pwm The channel, 1 to 9.
 */
void PWMOff(BYTE pwm);

/* Serial ports. UART_PORTS, UART_BUFFER_SIZE and UART_DBG_DEF_BAUD come from the settings. */

#define UART_BUFFER_SIZE_1 UART_BUFFER_SIZE
#define UART_BUFFER_SIZE_2 UART_BUFFER_SIZE
#define UART_BUFFER_SIZE_3 UART_BUFFER_SIZE
#define UART_BUFFER_SIZE_4 UART_BUFFER_SIZE

/**
 * Sets a port's speed, with 8 data bits, no parity and 1 stop bit. The port is off until UARTOn.
 * Ports 2 to 4 also need pins from IOInit, and `uart.ports` in the settings in order to receive.
 * @param port 1 to 4.
 * @param baud Bits a second, such as 19200.
 */
void UARTInit(int port, long int baud);

/**
 * Turns a port on, with an empty receive buffer.
 * @param port 1 to 4.
 */
void UARTOn(int port);

/**
 * Turns a port off, once what was written has been sent.
 * @param port 1 to 4.
 */
void UARTOff(int port);

/**
 * Counts the received bytes that wait to be read.
 * @param port 1 to 4.
 * @return 0 to UART_BUFFER_SIZE.
 */
int UARTBufferSize(int port);

/**
 * Takes received bytes. It never waits, and adds no NUL. A byte that arrives at a full buffer
 * throws away everything in it.
 * @param port 1 to 4.
 * @param destination Takes the bytes.
 * @param count The most to take.
 * @return How many were taken; negative if bytes were lost since the last read.
 */
int UARTRead(int port, char *destination, int count);

/**
 * Drops the received bytes.
 * @param port 1 to 4.
 */
void UARTFlush(int port);

/**
 * Sends text, and returns when the last of it is in the port's hardware. Works in interrupts.
 * @param port 1 to 4.
 * @param text Sent as it is, up to its NUL.
 */
void UARTWrite(int port, char *text);

/**
 * Sends one byte, which may be 0.
 * @param port 1 to 4.
 * @param character The byte.
 */
void UARTWriteCh(int port, char character);

/**
 * Moves arrived bytes into the receive buffer. Call it if you write your own _UnRXInterrupt.
 * @param port 1 to 4.
 */
void UARTRxInt(int port);

/**
 * Sends text on UART1 if debug output is on in the settings.
 * @param text Sent as it is, up to its NUL.
 */
void _dbgwrite(char *text);

#define uartinit UARTInit
#define uarton UARTOn
#define uartoff UARTOff
#define uartflush UARTFlush
#define uartbuffersize UARTBufferSize
#define uartwrite UARTWrite
#define uartread UARTRead

/* I2C master: clock on p1, data on p3. I2C2lib.h has the same calls for a second bus. */

/** 400 kHz */
#define HIGH_SPEED 0x25
/** 100 kHz */
#define LOW_SPEED 0x9D

/**
 * Turns the bus on.
 * @param speed LOW_SPEED, HIGH_SPEED or another value for I2C1BRG.
 */
void I2CInit(BYTE speed);

/**
 * Begins a transfer.
 * @return FALSE if the bus is off or stuck.
 */
BOOL I2CStart();

/**
 * Begins another transfer without letting go of the bus.
 * @return FALSE if the bus is off or stuck.
 */
BOOL I2CRestart();

/**
 * Ends a transfer.
 * @return FALSE if the bus is off or stuck.
 */
BOOL I2CStop();

/**
 * Sends a byte.
 * @param data The byte. An address is `device << 1` to write and `device << 1 | 1` to read.
 * @return TRUE if it was acknowledged.
 */
BOOL I2CWrite(BYTE data);

/**
 * Receives a byte.
 * @param isLast 0 acknowledges it, which asks for more; 1 marks the last byte.
 * @return The byte.
 */
BYTE I2CRead(BYTE isLast);

/**
 * Reads one register of a device.
 * @param device Its 7-bit address.
 * @param address The register.
 * @param pause10us Time that the device needs before it answers, in units of 10 us.
 * @return The value as a signed char, so store it in a BYTE; -1 if the device is missing.
 */
char I2CReadReg(BYTE device, unsigned int address, unsigned int pause10us);

/**
 * Reads consecutive registers of a device.
 * @param device Its 7-bit address.
 * @param address The first register.
 * @param destination Takes the values.
 * @param count How many to read.
 * @param pause10us Time that the device needs before it answers, in units of 10 us.
 * @return FALSE if the bus is off or stuck. A missing device gives TRUE; I2CTimeout tells of it.
 */
BOOL I2CReadMulti(BYTE device, unsigned int address, BYTE destination[], unsigned int count,
                  unsigned int pause10us);

/**
 * Writes one register of a device.
 * @param device Its 7-bit address.
 * @param address The register.
 * @param value The byte to write.
 */
void I2CWriteReg(BYTE device, unsigned int address, BYTE value);

/**
 * Writes consecutive registers of a device.
 * @param device Its 7-bit address.
 * @param address The first register.
 * @param source The values.
 * @param count How many to write.
 */
void I2CWriteMulti(BYTE device, unsigned int address, BYTE *source, unsigned int count);

/**
 * Looks for a device.
 * @param device Its 7-bit address.
 * @return TRUE if it answers.
 */
BOOL I2CGetDevAck(BYTE device);

/**
 * Chooses how the register calls send a register's address.
 * @param bytes 2 for two bytes, the high one first, as large EEPROMs want; otherwise one.
 */
void I2CAddrSizeSet(BYTE bytes);

/**
 * Tells what I2CAddrSizeSet chose.
 * @return 1 or 2.
 */
BYTE I2CAddrSizeGet();

/**
 * Tells of trouble since the last call: a stuck bus, or a register call that got no acknowledge.
 * @return TRUE once after trouble.
 */
BOOL I2CTimeout();

#endif
