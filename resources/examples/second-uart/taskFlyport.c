#include "taskFlyport.h"

static void Forward(int from, int to)
{
    char byte;

    while (UARTRead(from, &byte, 1) != 0)
        UARTWriteCh(to, byte);
}

void FlyportTask()
{
    unsigned int rounds = 0;

    IOInit(p9, UART2TX);
    IOInit(p11, UART2RX); // Receiving needs uart.ports, which is 2 in flyport.json.
    UARTInit(2, 9600);
    UARTOn(2);
    UARTWrite(1, "What you type leaves on p9, which the Trace panel shows.\r\n");

    while (1) {
        if (rounds++ % 100 == 0)
            UARTWrite(2, "Hello from UART2\r\n");
        Forward(1, 2);
        Forward(2, 1);
        vTaskDelay(1);
    }
}
