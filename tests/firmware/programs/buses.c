#include "remote.h"

extern int *UMODEs[], *USTAs[], *UBRGs[], *UIFSs[], *UIECs[], *UTXREGs[], *URXREGs[];
extern int UTXIPos[], URXIPos[];

BYTE bytes[300];

int readPort(int port, int count)
{
    memset(bytes, '#', sizeof bytes);
    return UARTRead(port, (char *)bytes, count);
}

/* A polled driver of the kind that libraries build on the framework's tables. */
int echoThroughTables(int port)
{
    int index = port - 1;
    *UIECs[index] &= ~URXIPos[index];
    *UBRGs[index] = 12;
    *UMODEs[index] |= 0x0040; /* LPBACK */
    *UIFSs[index] &= ~(UTXIPos[index] | URXIPos[index]);
    *UTXREGs[index] = 40 + port;
    while (!(*UIFSs[index] & UTXIPos[index]) || !(*UIFSs[index] & URXIPos[index]))
        ;
    return *USTAs[index] & 1 ? *URXREGs[index] : -1;
}

void writeCounting(int device, int address, int count)
{
    int index;
    for (index = 0; index < count; index++)
        bytes[index] = index + 1;
    I2CWriteMulti(device, address, bytes, count);
}
