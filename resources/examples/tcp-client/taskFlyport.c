// The emulator's network is isolated. Map the host in the Network panel, or run with
// --host example.com:80=127.0.0.1:8000 to reach a server of your own.
#include "taskFlyport.h"

#define HOST "example.com"
#define REQUEST "GET / HTTP/1.0\r\nHost: " HOST "\r\n\r\n"

static BOOL waitForConnection(TCP_SOCKET socket)
{
    int waited;
    for (waited = 0; waited < 500 && !TCPisConn(socket); waited++)
        vTaskDelay(1);
    return TCPisConn(socket);
}

static void printAnswer(TCP_SOCKET socket)
{
    char text[65]; // TCPRead adds a NUL.

    // Bytes may still be waiting when the server has closed.
    while (TCPisConn(socket) || TCPRxLen(socket) > 0) {
        unsigned int length = TCPRxLen(socket);
        if (length > sizeof text - 1)
            length = sizeof text - 1;
        TCPRead(socket, text, length);
        UARTWrite(1, text);
        if (length == 0)
            vTaskDelay(1);
    }
}

void FlyportTask()
{
#ifdef FLYPORT_WF
    WFConnect(WF_DEFAULT); // Ethernet connects by itself.
#endif
    while (!MACLinked) // Connections wait for DHCP by themselves.
        vTaskDelay(10);

    while (1) {
        UARTWrite(1, "Connecting to " HOST "...\r\n");
        TCP_SOCKET socket = TCPClientOpen(HOST, "80");
        if (waitForConnection(socket)) {
            TCPWrite(socket, REQUEST, strlen(REQUEST));
            printAnswer(socket);
            UARTWrite(1, "\r\nDone.\r\n");
        } else {
            UARTWrite(1, "No connection. On the emulator, map the host first.\r\n");
        }
        TCPClientClose(socket);
        vTaskDelay(1000); // 10 s
    }
}
