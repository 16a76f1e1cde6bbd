/* The tests of tests/firmware/network put arguments in `scratch` and read results from it. */
#include "remote.h"

WORD scratch[800];

static void useProfile(int profile)
{
#ifdef FLYPORT
    WFDisconnect();
    while (WFStatus != NOT_CONNECTED)
        vTaskDelay(1);
    WFConnect(profile);
#else
    ETHRestart(profile);
#endif
    vTaskDelay(1);
    while (!MACLinked)
        vTaskDelay(1);
}

/* Asks the radio itself: 1 is active and 2 passive. */
static int scanType(void)
{
    _Bool flyportRadioQuery(const char *request, BYTE length, BYTE offset, void *reply, BYTE size);
    BYTE type = 0;
    vTaskSuspendAll();
    flyportRadioQuery("\x1B\1", 3, 2, &type, 1);
    xTaskResumeAll();
    return type;
}

/* It never sleeps, as many programs do not. */
static void echo(void *parameter)
{
    TCP_SOCKET socket = (int)parameter;
    char bytes[151];
    for (;;) {
        int length = TCPRxLen(socket);
        int room = TCPIsPutReady(socket);
        if (length > room)
            length = room;
        if (length > sizeof bytes - 1)
            length = sizeof bytes - 1;
        if (length == 0) {
            Idle();
        } else {
            TCPRead(socket, bytes, length);
            TCPWrite(socket, bytes, length);
        }
    }
}

static void spin(void *unused)
{
    for (;;) {
    }
}

static void startTask(pdTASK_CODE code, int parameter)
{
    xTaskCreate(code, "test", 300, (void *)parameter, 1, NULL);
}

/* As a web callback finds things. */
static int writeWhileSuspended(TCP_SOCKET socket, BYTE udp, char *host)
{
    int count;
    vTaskSuspendAll();
    count = TCPWrite(socket, "tcp", 3) + UDPWrite(udp, "udp!", 4) + UDPClientOpen(host, "9");
    xTaskResumeAll();
    return count;
}
