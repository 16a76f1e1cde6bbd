#include "taskFlyport.h"
#include "message.h"

void FlyportTask()
{
    char copy[MESSAGE_SIZE];

#ifdef FLYPORT_WF
    WFConnect(WF_DEFAULT);
#endif
    UARTWrite(1, "Log in to the board's page as admin, with the password flyport.\r\n");

    while (1) {
        if (messageIsNew) {
            vTaskSuspendAll(); // Keeps the web server from changing the message meanwhile.
            strcpy(copy, message);
            messageIsNew = FALSE;
            xTaskResumeAll();

            UARTWrite(1, "New message: ");
            UARTWrite(1, copy);
            UARTWrite(1, "\r\n");
        }
        vTaskDelay(10);
    }
}
