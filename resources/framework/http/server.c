/* Takes each connection through the phases of one request, without ever waiting. */
#include "http/server.h"
#include "net/tcp.h"

#define STALL_TIMEOUT_MS 45000u
/*
 * Shorter timeouts, for when another client waits for a connection. Browsers open spare connections
 * and leave them idle. So the shortest applies to one that has sent no request, or has received its
 * whole answer.
 */
#define BUSY_IDLE_TIMEOUT_MS 1000u
#define BUSY_STALL_TIMEOUT_MS 10000u
/* For each pass, so that a large file leaves time for the other tasks. */
#define MAX_STEPS 32

static bool executeGet(HttpConnection *connection)
{
    /* A HEAD request must have no side effects. */
    if (connection->hasQuery && !connection->isHead && HTTPExecuteGet() == HTTP_IO_WAITING)
        return false;
    if (curHTTP.httpStatus == HTTP_POST)
        connection->phase = PHASE_EXECUTE_POST;
    else
        flyportHttpAnswer(connection, curHTTP.httpStatus);
    return true;
}

static bool executePost(HttpConnection *connection)
{
    uint16_t waiting = TCPIsGetReady(sktHTTP);
    uint16_t room = TCPGetRxFIFOFree(sktHTTP);
    bool canGrow = waiting < curHTTP.byteCount && room != 0;
    if (canGrow && flyportHttpClientHasFinished()) {
        flyportHttpAnswer(connection, HTTP_BAD_REQUEST);
        return true;
    }
    /* Many handlers assume that a small form has arrived whole, so wait until it has. */
    if (canGrow && (waiting < room || waiting == connection->bytesOffered))
        return false;

    HTTP_IO_RESULT result = HTTPExecutePost();
    bool hasRead = TCPIsGetReady(sktHTTP) != waiting;
    connection->bytesOffered = result == HTTP_IO_NEED_DATA && !hasRead ? waiting : 0;
    if (result == HTTP_IO_WAITING || (result == HTTP_IO_NEED_DATA && (hasRead || canGrow)))
        return hasRead;
    flyportHttpAnswer(connection, result == HTTP_IO_NEED_DATA ? HTTP_INTERNAL_SERVER_ERROR
                                                              : curHTTP.httpStatus);
    return true;
}

static bool step(HttpConnection *connection)
{
    /* Some clients do not read the answer until they have sent their whole body. */
    if (connection->phase >= PHASE_SEND_HEAD && curHTTP.byteCount != 0)
        flyportHttpReadBody(NULL, UINT16_MAX);
    switch (connection->phase) {
    case PHASE_READ_HEAD:
        return flyportHttpReadHead(connection);
    case PHASE_EXECUTE_GET:
        return executeGet(connection);
    case PHASE_EXECUTE_POST:
        return executePost(connection);
    case PHASE_UPLOAD:
        return flyportHttpSettings.upload->receive(connection);
    case PHASE_SEND_HEAD:
        return flyportHttpSendHead(connection);
    case PHASE_SEND_FILE:
        return flyportHttpSendFile(connection);
    case PHASE_FINISH:
        TCPDisconnect(sktHTTP);
        connection->page = NO_PAGE;
        connection->phase = PHASE_CLOSING;
        return true;
    default:
        return false;
    }
}

static bool hasTimedOut(const HttpConnection *connection, uint16_t idleMs)
{
    bool isIdle = connection->phase == PHASE_READ_HEAD ||
                  (connection->phase == PHASE_CLOSING && TCPGetTxFIFOFull(sktHTTP) == 0);
    if (idleMs > STALL_TIMEOUT_MS)
        return true;
    return idleMs > (isIdle ? BUSY_IDLE_TIMEOUT_MS : BUSY_STALL_TIMEOUT_MS) &&
           flyportTcpHasBacklog(flyportHttpSettings.port);
}

static void serve(HttpConnection *connection)
{
    flyportHttpRequest = connection->request;
    if (TCPWasReset(sktHTTP) && connection->phase != PHASE_LISTENING)
        flyportHttpClear(connection);
    uint16_t now = nowMs();
    if (connection->phase == PHASE_LISTENING) {
        connection->sendCapacity = TCPIsPutReady(sktHTTP);
        if (connection->sendCapacity == 0)
            return;
        connection->phase = PHASE_READ_HEAD;
        connection->lastProgressMs = now;
    }
    unsigned int steps = 0;
    while (steps < MAX_STEPS && step(connection))
        steps++;
    if (steps == MAX_STEPS)
        flyportNetWake();

    /* The timeout for the headers runs from their start, or a slow trickle would never end. */
    if (steps != 0 && connection->phase != PHASE_READ_HEAD)
        connection->lastProgressMs = now;
    else if (hasTimedOut(connection, now - connection->lastProgressMs))
        flyportHttpDrop(connection);
}

static void start(void)
{
    char *request = flyportHttpSettings.requests;
    FOR_EACH_CONNECTION(connection)
    {
        flyportHttpRequest = connection->request = (HTTP_CONN *)request;
        sktHTTP = TCPOpen(0, TCP_OPEN_SERVER, flyportHttpSettings.port, TCP_PURPOSE_HTTP_SERVER);
        flyportTcpKeepHalfOpen(sktHTTP);
        flyportHttpClear(connection);
        request += flyportHttpSettings.requestBytes;
    }
}

static void poll(void)
{
    FOR_EACH_CONNECTION(connection)
    {
        serve(connection);
    }
}

const NetService flyportHttpService = {.start = start, .poll = poll};
