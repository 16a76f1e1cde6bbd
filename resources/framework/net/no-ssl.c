/*
 * There is no SSL. A program that asks for it gets an error and loses the connection, so that it
 * sends nothing unencrypted.
 */
#include "HWlib.h"
#include "TCPlib.h"

#define SSL_START_FAILED 2
#define SSL_STATUS_PLAIN 0

BYTE TCPSSLStart(TCP_SOCKET socket)
{
    _dbgwrite("SSL is not available\r\n");
    TCPDisconnect(socket);
    return SSL_START_FAILED;
}

BYTE TCPSSLStatus(TCP_SOCKET socket)
{
    (void)socket;
    return SSL_STATUS_PLAIN;
}
