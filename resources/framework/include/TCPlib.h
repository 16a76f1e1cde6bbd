/* TCP for programs. Ports are decimal text. The calls work in tasks and callbacks. */
#ifndef FLYPORT_TCPLIB_H
#define FLYPORT_TCPLIB_H

#include "HWlib.h"
#include "TCPIP Stack/TCP.h"

/**
 * Starts to connect, and keeps trying until the socket is closed. Poll TCPisConn for the outcome.
 * @param host A name of up to 99 characters, or a dotted address.
 * @param port The server's port, such as "80".
 * @return The socket, or INVALID_SOCKET if no client socket is free or the network is off.
 */
TCP_SOCKET TCPClientOpen(char *host, char *port);

/**
 * Listens. The socket carries one client at a time, and listens again when that one has gone.
 * @param port The port, such as "2000".
 * @return The socket, or INVALID_SOCKET if no server socket is free or the network is off.
 */
TCP_SOCKET TCPServerOpen(char *port);

/**
 * Opens a socket of any pool. If the only one is still closing, this waits up to 2 s for it.
 * @param host The server to connect to; unused when listening.
 * @param connects 0 listens, 1 connects.
 * @param port The port, as text.
 * @param purpose The pool, such as TCP_PURPOSE_DEFAULT.
 * @return The socket, or INVALID_SOCKET.
 */
TCP_SOCKET TCPGenericOpen(char *host, BYTE connects, char *port, BYTE purpose);

/**
 * Says whether a connection is established.
 * @param socket The socket.
 * @return FALSE once the peer has closed, though its last bytes can still be read.
 */
BOOL TCPisConn(TCP_SOCKET socket);

/**
 * Sends as many bytes as fit in the send buffer. The rest is not sent.
 * @param socket The socket.
 * @param bytes The bytes, of any value.
 * @param length Their number.
 * @return How many were taken.
 */
WORD TCPWrite(TCP_SOCKET socket, char *bytes, int length);

/**
 * Gives what is waiting to be read.
 * @param socket The socket.
 * @return Bytes.
 */
WORD TCPRxLen(TCP_SOCKET socket);

/**
 * Reads waiting bytes. However few there were, `bytes[length]` becomes NUL.
 * @param socket The socket.
 * @param bytes Room for `length` + 1 bytes.
 * @param length The most to read, usually from TCPRxLen.
 */
void TCPRead(TCP_SOCKET socket, char *bytes, int length);

/**
 * Copies waiting bytes, with a NUL after them, and leaves them waiting.
 * @param socket The socket.
 * @param bytes Room for `length` + 1 bytes.
 * @param length The most to copy.
 * @param start How many to skip first; no more than `length` are skipped.
 */
void TCPpRead(TCP_SOCKET socket, char *bytes, int length, int start);

/**
 * Drops all waiting bytes.
 * @param socket The socket.
 */
void TCPRxFlush(TCP_SOCKET socket);

/**
 * Disconnects a server's client, once all that was written has gone, and listens again.
 * @param socket The socket.
 */
void TCPServerDetach(TCP_SOCKET socket);

/**
 * Closes a socket, once all that was written has gone, and gives it back to its pool.
 * @param socket The socket.
 */
void TCPGenericClose(TCP_SOCKET socket);

/**
 * The same as TCPGenericClose.
 * @param socket The socket.
 */
void TCPClientClose(TCP_SOCKET socket);

/**
 * The same as TCPGenericClose.
 * @param socket The socket.
 */
void TCPServerClose(TCP_SOCKET socket);

/**
 * Says who the peer is.
 * @param socket The socket.
 * @return Its address, and its MAC address or that of the router on the way to it.
 */
NODE_INFO TCPRemote(TCP_SOCKET socket);

/**
 * This framework has no SSL, so the call fails. It ends the connection, to keep a program that goes
 * on regardless from sending secrets in the clear. Close the socket as usual.
 * @param socket The socket.
 * @return 2, for failed.
 */
BYTE TCPSSLStart(TCP_SOCKET socket);

/**
 * Says whether a connection is secured, which none is.
 * @param socket The socket.
 * @return 0, for plain.
 */
BYTE TCPSSLStatus(TCP_SOCKET socket);

#endif
