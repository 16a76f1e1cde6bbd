/**
 * Serves port 2050, and answers each byte that comes there or on UART1. `c` asks api.test:80 and
 * reports its reply; `m` sends mail through mail.test; any other byte is echoed.
 */
export const NETWORK_SOURCE = String.raw`#include "taskFlyport.h"

static BOOL talk(TCP_SOCKET socket, char *text, char *reply)
{
    int ticks, length;
    for (ticks = 0; ticks < 150 && !TCPisConn(socket); ticks++)
        vTaskDelay(1);
    if (!TCPisConn(socket))
        return FALSE;
    TCPWrite(socket, text, strlen(text));
    for (ticks = 0; ticks < 1000 && TCPRxLen(socket) == 0; ticks++)
        vTaskDelay(1);
    length = TCPRxLen(socket);
    TCPRead(socket, reply, length < 90 ? length : 90);
    return length > 0;
}

static void obey(char command, char *reply)
{
    TCP_SOCKET socket;
    if (command == 'c') {
        socket = TCPClientOpen("api.test", "80");
        if (!talk(socket, "ping", reply))
            strcpy(reply, "unreachable");
        TCPClientClose(socket);
    } else if (command == 'm') {
        socket = TCPClientOpen("mail.test", "25");
        talk(socket, "", reply);
        talk(socket, "MAIL FROM:<board@a.test>\r\n", reply);
        talk(socket, "RCPT TO:<me@b.test>\r\n", reply);
        talk(socket, "DATA\r\n", reply);
        talk(socket, "Subject: Door <b>open</b>\r\n\r\nSince \033[2J noon.\r\n.\r\n", reply);
        TCPClientClose(socket);
    } else {
        sprintf(reply, "echo %c", command);
    }
}

void FlyportTask()
{
    static char reply[100], command[2];
    TCP_SOCKET server;
#ifdef FLYPORT_WF
    WFConnect(WF_DEFAULT);
#endif
    while (!DHCPAssigned)
        vTaskDelay(1);
    server = TCPServerOpen("2050");
    UARTWrite(1, "listening\n");
    while (1) {
        if (TCPRxLen(server) > 0) {
            TCPRead(server, command, 1);
            obey(command[0], reply);
            TCPWrite(server, reply, strlen(reply));
        } else if (UARTBufferSize(1) > 0) {
            UARTRead(1, command, 1);
            obey(command[0], reply);
            printf("%c: %s\n", command[0], reply);
        }
        vTaskDelay(1);
    }
}
`;
