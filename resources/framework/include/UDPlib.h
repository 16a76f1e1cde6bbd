/*
 * UDP for programs. Handles count from 1, and ports are decimal text. What arrives joins one run of
 * bytes for each socket, with no borders between datagrams. The calls work in tasks and callbacks.
 */
#ifndef FLYPORT_UDPLIB_H
#define FLYPORT_UDPLIB_H

#include "HWlib.h"
#include "TCPIP Stack/StackTsk.h"

/**
 * Listens on a port. Writes go to the latest sender, and are broadcast until there is one.
 * @param port The port, such as "5000".
 * @return The socket, or 0 if none is free or the network is off.
 */
BYTE UDPServerOpen(char *port);

/**
 * Opens a socket aimed at one host. It waits for DHCP and for a name to be looked up, for some
 * seconds at most, and 300 ms for the host or the router to answer. In a callback it cannot wait.
 * @param host A dotted address or a name.
 * @param port The host's port.
 * @return The socket, or 0 if none is free or the host was not found.
 */
BYTE UDPClientOpen(char *host, char *port);

/**
 * Opens a socket that sends to every host of the local network.
 * @param port Their port.
 * @return The socket, or 0.
 */
BYTE UDPBroadcastOpen(char *port);

/**
 * Joins a multicast group. The radio keeps the two groups joined last, and Ethernet four.
 * @param group Its dotted address, from 224.0.0.0 to 239.255.255.255.
 */
void UDPMultiOn(char *group);

/**
 * Joins a multicast group, and opens a socket that sends to it and receives on its port.
 * @param group Its dotted address.
 * @param port Its port.
 * @return The socket, or 0.
 */
BYTE UDPMultiOpen(char *group, char port[]);

/**
 * Opens any kind of socket, without waiting.
 * @param localPort NULL or "0" picks a free one.
 * @param host Where writes go, with its MAC address. NULL acts as UDPServerOpen does.
 * @param remotePort The host's port.
 * @return The socket, or 0.
 */
BYTE UDPGenericOpen(char *localPort, NODE_INFO *host, char *remotePort);

/**
 * Closes a socket. Its waiting bytes can be read until the handle is opened again.
 * @param socket The socket.
 * @return 0.
 */
BYTE UDPGenericClose(BYTE socket);

/**
 * The same as UDPGenericClose.
 * @param socket The socket.
 * @return 0.
 */
BYTE UDPClientClose(BYTE socket);

/**
 * The same as UDPGenericClose.
 * @param socket The socket.
 * @return 0.
 */
BYTE UDPServerClose(BYTE socket);

/**
 * Sends one datagram.
 * @param socket The socket.
 * @param bytes Its content.
 * @param length Its length, of which 1472 bytes at most are sent.
 * @return The bytes sent; 0 without a link.
 */
WORD UDPWrite(BYTE socket, const void *bytes, int length);

/**
 * Gives what is waiting to be read.
 * @param socket The socket.
 * @return Bytes.
 */
WORD UDPRxLen(BYTE socket);

/**
 * Reads waiting bytes, and adds no NUL.
 * @param socket The socket.
 * @param bytes Takes them.
 * @param length The most to read.
 * @return How many were read.
 */
int UDPRead(BYTE socket, char *bytes, int length);

/**
 * Copies waiting bytes and leaves them waiting.
 * @param socket The socket.
 * @param bytes Takes them, with no NUL.
 * @param length The most to copy.
 * @param start How many to skip first.
 * @return How many were copied.
 */
int UDPpRead(BYTE socket, char *bytes, int length, int start);

/**
 * Drops all waiting bytes.
 * @param socket The socket.
 */
void UDPRxFlush(BYTE socket);

/**
 * Says whether a datagram was dropped for lack of room since the last call.
 * @param socket The socket.
 * @return TRUE if so.
 */
BOOL UDPRxOver(BYTE socket);

/**
 * Gives the port that a socket receives on.
 * @param socket The socket.
 * @return The port; 0 if the socket is closed.
 */
WORD UDPLocalPort(BYTE socket);

#endif
