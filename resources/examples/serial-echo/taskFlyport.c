#include "taskFlyport.h"

#define LED p19

static void answer(char *line)
{
    if (strcmp(line, "on") == 0)
        IOPut(LED, on);
    else if (strcmp(line, "off") == 0)
        IOPut(LED, off);

    UARTWrite(1, "You said: ");
    UARTWrite(1, line);
    UARTWrite(1, "\r\n");
}

void FlyportTask()
{
    char line[64];
    unsigned int length = 0;
    char received;

    UARTWrite(1, "Type a line and press Enter. \"on\" and \"off\" switch the LED.\r\n");

    while (1) {
        // Bytes wait in a buffer until they are read, so sleeping for a moment loses none.
        if (UARTRead(1, &received, 1) == 0) {
            vTaskDelay(1);
        } else if (received != '\r' && received != '\n') {
            if (length < sizeof line - 1) // Keep room for the NUL.
                line[length++] = received;
        } else if (length > 0) {
            line[length] = '\0';
            answer(line);
            length = 0;
        }
    }
}
