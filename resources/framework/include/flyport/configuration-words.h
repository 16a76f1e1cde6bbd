/*
 * The chip's configuration words: `_CONFIG1(JTAGEN_OFF & FWDTEN_OFF)` at file scope. They go into
 * the hex file. A board that is flashed through its bootloader keeps the words that it has.
 */
#ifndef FLYPORT_CONFIGURATION_WORDS_H
#define FLYPORT_CONFIGURATION_WORDS_H

#define __CONFIGURATION_WORD(name, value)                                                          \
    __asm__(".section " #name ".sec,code\n.pword " #value "\n.text");
#define _CONFIG1(value) __CONFIGURATION_WORD(__CONFIG1, value)
#define _CONFIG2(value) __CONFIGURATION_WORD(__CONFIG2, value)
#define _CONFIG3(value) __CONFIGURATION_WORD(__CONFIG3, value)

/* For _CONFIG1: debugging, protection and the watchdog. */
#define JTAGEN_OFF 0x3FFF
#define JTAGEN_ON 0x7FFF
#define GCP_ON 0x5FFF
#define GCP_OFF 0x7FFF
#define GWRP_ON 0x6FFF
#define GWRP_OFF 0x7FFF
#define BKBUG_ON 0x77FF
#define BKBUG_OFF 0x7FFF
#define COE_ON 0x7BFF
#define COE_OFF 0x7FFF
#define ICS_PGx3 0x7DFF
#define ICS_PGx2 0x7EFF
#define ICS_PGx1 0x7FFF
#define FWDTEN_OFF 0x7F7F
#define FWDTEN_ON 0x7FFF
#define WINDIS_ON 0x7FBF
#define WINDIS_OFF 0x7FFF
#define FWPSA_PR32 0x7FEF
#define FWPSA_PR128 0x7FFF
#define WDTPS_PS1 0x7FF0
#define WDTPS_PS2 0x7FF1
#define WDTPS_PS4 0x7FF2
#define WDTPS_PS8 0x7FF3
#define WDTPS_PS16 0x7FF4
#define WDTPS_PS32 0x7FF5
#define WDTPS_PS64 0x7FF6
#define WDTPS_PS128 0x7FF7
#define WDTPS_PS256 0x7FF8
#define WDTPS_PS512 0x7FF9
#define WDTPS_PS1024 0x7FFA
#define WDTPS_PS2048 0x7FFB
#define WDTPS_PS4096 0x7FFC
#define WDTPS_PS8192 0x7FFD
#define WDTPS_PS16384 0x7FFE
#define WDTPS_PS32768 0x7FFF

/* For _CONFIG2: the oscillator and the remap lock. */
#define IESO_OFF 0x7FFF
#define IESO_ON 0xFFFF
#define FNOSC_FRC 0xF8FF
#define FNOSC_FRCPLL 0xF9FF
#define FNOSC_PRI 0xFAFF
#define FNOSC_PRIPLL 0xFBFF
#define FNOSC_SOSC 0xFCFF
#define FNOSC_LPRC 0xFDFF
#define FNOSC_FRCDIV 0xFFFF
#define FCKSM_CSECME 0xFF3F
#define FCKSM_CSECMD 0xFF7F
#define FCKSM_CSDCMD 0xFFBF
#define OSCIOFNC_ON 0xFFDF
#define OSCIOFNC_OFF 0xFFFF
#define IOL1WAY_OFF 0xFFEF
#define IOL1WAY_ON 0xFFFF
#define POSCMOD_EC 0xFFFC
#define POSCMOD_XT 0xFFFD
#define POSCMOD_HS 0xFFFE
#define POSCMOD_NONE 0xFFFF

/* For _CONFIG3: write protection. */
#define WPEND_WPSTARTMEM 0x7FFF
#define WPEND_WPENDMEM 0xFFFF
#define WPCFG_WPCFGEN 0xBFFF
#define WPCFG_WPCFGDIS 0xFFFF
#define WPDIS_WPEN 0xDFFF
#define WPDIS_WPDIS 0xFFFF

#endif
