/* What every phase of a request can do with its connection. */
#include <string.h>
#include "http/server.h"
#include "net/tcp.h"

HTTP_CONN *flyportHttpRequest;

void flyportHttpClear(HttpConnection *connection)
{
    HTTP_CONN *request = connection->request;
    TCP_SOCKET socket = request->socket;
    memset(connection, 0, sizeof *connection);
    memset(request, 0, flyportHttpSettings.requestBytes);
    connection->request = request;
    connection->page = NO_PAGE;
    request->socket = socket;
    request->file = MPFS_INVALID_HANDLE;
}

void flyportHttpDrop(HttpConnection *connection)
{
    flyportTcpAbort(connection->request->socket);
    flyportHttpClear(connection);
}

void flyportHttpAnswer(HttpConnection *connection, unsigned int status)
{
    curHTTP.httpStatus = status;
    connection->sender.headBytesSent = 0;
    connection->phase = PHASE_SEND_HEAD;
}

bool flyportHttpClientHasFinished(void)
{
    return flyportTcpHasPeerClosed(sktHTTP);
}

uint16_t flyportHttpReadBody(uint8_t *bytes, uint16_t length)
{
    length = TCPGetArray(sktHTTP, bytes, length < curHTTP.byteCount ? length : curHTTP.byteCount);
    curHTTP.byteCount -= length;
    return length;
}
