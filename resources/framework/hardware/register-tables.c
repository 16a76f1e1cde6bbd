/*
 * Tables that libraries declare for themselves, by port - 1. The framework does not use them. Those
 * of the pins depend on the board, and are generated.
 */
#include "flyport/device-numbers.h"
#include "p24FJ256GA106.h"

#define EACH_UART(name) {(int *)&U1##name, (int *)&U2##name, (int *)&U3##name, (int *)&U4##name}
#define FLAG(irq) (int)(1u << (irq) % 16)

int *UMODEs[] = EACH_UART(MODE);
int *USTAs[] = EACH_UART(STA);
int *UBRGs[] = EACH_UART(BRG);
int *UTXREGs[] = EACH_UART(TXREG);
int *URXREGs[] = EACH_UART(RXREG);
int *UIFSs[] = {(int *)&IFS0, (int *)&IFS1, (int *)&IFS5, (int *)&IFS5};
int *UIECs[] = {(int *)&IEC0, (int *)&IEC1, (int *)&IEC5, (int *)&IEC5};
int UTXIPos[] = {FLAG(IRQ_U1TX), FLAG(IRQ_U2TX), FLAG(IRQ_U3TX), FLAG(IRQ_U4TX)};
int URXIPos[] = {FLAG(IRQ_U1RX), FLAG(IRQ_U2RX), FLAG(IRQ_U3RX), FLAG(IRQ_U4RX)};

int *AD1CFGL = (int *)&AD1PCFGL;
