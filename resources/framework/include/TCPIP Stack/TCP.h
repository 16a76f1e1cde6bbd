/*
 * TCP sockets at the level of the stack. No call here waits, so they suit web callbacks and
 * services; they work in tasks too, but not in interrupts. A handle that is not open is ignored.
 */
#ifndef __TCP_H
#define __TCP_H

#include "TCPIP Stack/StackTsk.h"

/** A socket's handle. 0 is a valid one. */
typedef BYTE TCP_SOCKET;
/** An integer that can hold a pointer. */
typedef WORD PTR_BASE;

/** What an open call gives when it has no socket. */
#define INVALID_SOCKET 0xFE

/* The pools that sockets come from. The `tcp` settings give their counts and sizes. */
#define TCP_PURPOSE_GENERIC_TCP_CLIENT 0
#define TCP_PURPOSE_GENERIC_TCP_SERVER 1
#define TCP_PURPOSE_FTP_COMMAND 3
#define TCP_PURPOSE_FTP_DATA 4
#define TCP_PURPOSE_HTTP_SERVER 8
#define TCP_PURPOSE_DEFAULT 9

/* What the first argument of TCPOpen is. */
#define TCP_OPEN_SERVER 0
#define TCP_OPEN_RAM_HOST 1
#define TCP_OPEN_ROM_HOST 2
#define TCP_OPEN_IP_ADDRESS 3
#define TCP_OPEN_NODE_INFO 4

/**
 * Takes a socket, and listens or starts to connect. A client keeps trying until it is closed.
 * @param host Unused for a server; else a pointer to a name or a NODE_INFO, or an IP_ADDR's `Val`.
 * A name is copied, and may have 99 characters.
 * @param hostType TCP_OPEN_SERVER, _RAM_HOST, _ROM_HOST, _IP_ADDRESS or _NODE_INFO.
 * @param port The port to listen on or to connect to.
 * @param purpose The pool, such as TCP_PURPOSE_DEFAULT.
 * @return The socket, or INVALID_SOCKET.
 */
TCP_SOCKET TCPOpen(DWORD host, BYTE hostType, WORD port, BYTE purpose);

/**
 * Says whether a connection is established.
 * @param socket The socket.
 * @return FALSE once either side has closed, even if bytes are still waiting.
 */
BOOL TCPIsConnected(TCP_SOCKET socket);

/**
 * Says whether a connection has ended since the last call. The first call after TCPOpen gives TRUE.
 * @param socket The socket.
 * @return TRUE if what the caller knew of the connection no longer holds.
 */
BOOL TCPWasReset(TCP_SOCKET socket);

/**
 * Closes the connection once all that was written has gone. A server then listens again, and a
 * client's socket goes back to its pool.
 * @param socket The socket.
 */
void TCPDisconnect(TCP_SOCKET socket);

/**
 * Closes as TCPDisconnect does, and gives a server's socket back too.
 * @param socket The socket.
 */
void TCPClose(TCP_SOCKET socket);

/**
 * Gives the room in the send buffer.
 * @param socket The socket.
 * @return Bytes; 0 without a connection.
 */
WORD TCPIsPutReady(TCP_SOCKET socket);

/**
 * Gives what the peer has yet to acknowledge.
 * @param socket The socket.
 * @return Bytes in the send buffer.
 */
WORD TCPGetTxFIFOFull(TCP_SOCKET socket);

/**
 * Writes a byte, which leaves within 20 ms.
 * @param socket The socket.
 * @param byte The byte.
 * @return TRUE if there was room.
 */
BOOL TCPPut(TCP_SOCKET socket, BYTE byte);

/**
 * Writes as many bytes as fit.
 * @param socket The socket.
 * @param bytes The bytes.
 * @param length Their number.
 * @return How many were taken.
 */
WORD TCPPutArray(TCP_SOCKET socket, const void *bytes, WORD length);

/**
 * Writes as much of a text as fits.
 * @param socket The socket.
 * @param text The text.
 * @return The first character that was not taken, which is the NUL if all were.
 */
BYTE *TCPPutString(TCP_SOCKET socket, const void *text);

/**
 * Sends what was written without waiting for more.
 * @param socket The socket.
 */
void TCPFlush(TCP_SOCKET socket);

/**
 * Gives what is waiting to be read.
 * @param socket The socket.
 * @return Bytes.
 */
WORD TCPIsGetReady(TCP_SOCKET socket);

/**
 * Gives the room in the receive buffer.
 * @param socket The socket.
 * @return Bytes.
 */
WORD TCPGetRxFIFOFree(TCP_SOCKET socket);

/**
 * Reads a byte.
 * @param socket The socket.
 * @param byte Takes it; NULL discards it.
 * @return TRUE if one was waiting.
 */
BOOL TCPGet(TCP_SOCKET socket, BYTE *byte);

/**
 * Reads waiting bytes, and adds no NUL.
 * @param socket The socket.
 * @param bytes Takes them; NULL discards them.
 * @param length The most to read.
 * @return How many were read.
 */
WORD TCPGetArray(TCP_SOCKET socket, void *bytes, WORD length);

/**
 * Copies waiting bytes and leaves them waiting.
 * @param socket The socket.
 * @param bytes Takes them.
 * @param length The most to copy.
 * @param start How many to skip first.
 * @return How many were copied.
 */
WORD TCPPeekArray(TCP_SOCKET socket, void *bytes, WORD length, WORD start);

/**
 * Drops all waiting bytes.
 * @param socket The socket.
 */
void TCPDiscard(TCP_SOCKET socket);

/**
 * Looks for a byte among those waiting.
 * @param socket The socket.
 * @param byte The byte.
 * @param start The offset to search from.
 * @param ignoreCase TRUE to take upper and lower case as the same.
 * @return Its offset, or 0xFFFF.
 */
WORD TCPFind(TCP_SOCKET socket, BYTE byte, WORD start, BOOL ignoreCase);

/**
 * Looks for a run of bytes among those waiting.
 * @param socket The socket.
 * @param bytes The run.
 * @param length Its length.
 * @param start The offset to search from.
 * @param ignoreCase TRUE to take upper and lower case as the same.
 * @return The offset of its first byte, or 0xFFFF.
 */
WORD TCPFindArray(TCP_SOCKET socket, const void *bytes, WORD length, WORD start, BOOL ignoreCase);

#define TCPPutROMArray TCPPutArray
#define TCPPutROMString TCPPutString
#define TCPFindROMArray TCPFindArray

#endif
