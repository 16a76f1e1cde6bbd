// On the emulator, run with --forward 2000:2000 and connect to port 2000 of 127.0.0.1.
// The Network panel sets that up by itself.
#include "taskFlyport.h"

#define LED p19

// TCPWrite takes only what fits in the socket's buffer, so longer text goes in pieces.
static void sendText(TCP_SOCKET socket, char *text)
{
    int tries = 500;
    while (*text != '\0' && tries-- > 0) {
        text += TCPWrite(socket, text, strlen(text));
        if (*text != '\0')
            vTaskDelay(1);
    }
}

static void answer(TCP_SOCKET socket, char *line)
{
    if (strcmp(line, "on") == 0)
        IOPut(LED, on);
    else if (strcmp(line, "off") == 0)
        IOPut(LED, off);

    char reply[80];
    sprintf(reply, "You said: %s\r\n", line);
    sendText(socket, reply);
}

static void serve(TCP_SOCKET socket)
{
    char line[64];
    unsigned int length = 0;
    char received[2]; // TCPRead adds a NUL.

    sendText(socket, "Hello from Flyport. \"on\" and \"off\" switch the LED.\r\n");
    while (TCPisConn(socket) || TCPRxLen(socket) > 0) {
        if (TCPRxLen(socket) == 0) {
            vTaskDelay(1);
            continue;
        }
        TCPRead(socket, received, 1);
        if (received[0] != '\r' && received[0] != '\n') {
            if (length < sizeof line - 1)
                line[length++] = received[0];
        } else if (length > 0) {
            line[length] = '\0';
            answer(socket, line);
            length = 0;
        }
    }
}

void FlyportTask()
{
#ifdef FLYPORT_WF
    WFConnect(WF_DEFAULT); // Ethernet connects by itself.
#endif
    while (!MACLinked)
        vTaskDelay(10);

    TCP_SOCKET socket = TCPServerOpen("2000");
    UARTWrite(1, "Listening on port 2000.\r\n");

    while (1) {
        // The socket carries one client at a time, and listens again when that one has gone.
        if (TCPisConn(socket) || TCPRxLen(socket) > 0)
            serve(socket);
        vTaskDelay(1);
    }
}
