/* The names of the connector's pins, and the speed of the clock. */
#ifndef __HWMAP_H
#define __HWMAP_H

/** The oscillator's frequency in Hz. */
#define GetSystemClock() (32000000ul)
/** Instruction cycles in a second. */
#define GetInstructionClock() (GetSystemClock() / 2)
/** The frequency in Hz that timers and serial ports count. */
#define GetPeripheralClock() GetInstructionClock()

/* A pin's name is its number. p24 and p26 are no I/O, and only Ethernet has p27 to p34. */
#define p1 1
#define p2 2
#define p3 3
#define p4 4
#define p5 5
#define p6 6
#define p7 7
#define p8 8
#define p9 9
#define p10 10
#define p11 11
#define p12 12
#define p13 13
#define p14 14
#define p15 15
#define p17 17
#define p18 18
#define p19 19
#define p20 20
#define p21 21
#define p23 23
#define p24 24
#define p25 25
#define p26 26
#define p27 27
#define p28 28
#define p29 29
#define p30 30
#define p31 31
#define p32 32
#define p33 33
#define p34 34

#define P1 1
#define P2 2
#define P3 3
#define P4 4
#define P5 5
#define P6 6
#define P7 7
#define P8 8
#define P9 9
#define P10 10
#define P11 11
#define P12 12
#define P13 13
#define P14 14
#define P15 15
#define P17 17
#define P18 18
#define P19 19
#define P20 20
#define P21 21
#define P23 23
#define P24 24
#define P25 25
#define P26 26
#define P27 27
#define P28 28
#define P29 29
#define P30 30
#define P31 31
#define P32 32
#define P33 33
#define P34 34

/* The inputs and outputs as start-up leaves them, under the names of the first frameworks. */
#define i1 p5
#define I1 p5
#define d1in p5
#define D1In p5
#define i2 p7
#define I2 p7
#define d2in p7
#define D2In p7
#define i3 p9
#define I3 p9
#define d3in p9
#define D3In p9
#define i4 p11
#define I4 p11
#define d4in p11
#define D4In p11
#define i5 p2
#define I5 p2
#define d5in p2
#define D5In p2
#define o1 p4
#define O1 p4
#define d1out p4
#define D1Out p4
#define o2 p6
#define O2 p6
#define d2out p6
#define D2Out p6
#define o3 p17
#define O3 p17
#define d3out p17
#define D3Out p17
#define o4 p19
#define O4 p19
#define d4out p19
#define D4Out p19
#define o5 p21
#define O5 p21
#define d5out p21
#define D5Out p21

#endif
