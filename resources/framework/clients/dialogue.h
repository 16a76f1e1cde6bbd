/* What SMTP and FTP share: lines of text one way, and replies with three digits the other. */
#ifndef FLYPORT_CLIENTS_DIALOGUE_H
#define FLYPORT_CLIENTS_DIALOGUE_H

#include "net/lock.h"
#include "net/tcp.h"

#define CODE_DIGITS 3

/* What flyportReadReply returns in place of a code. */
enum { REPLY_TIMED_OUT = -1, REPLY_DISCONNECTED = -2, REPLY_MALFORMED = -3 };

/* Also returns true if the server has already closed, and left bytes to read. */
bool flyportAwaitConnection(TCP_SOCKET socket, uint16_t limitMs);
/* Returns how many bytes were queued: fewer if the connection ends, or stalls for `limitMs`. */
uint16_t flyportSendAll(TCP_SOCKET socket, const void *bytes, uint16_t length, uint16_t limitMs);
/* Returns the reply's code. The rest goes to `text`, cut to fit `size` with a NUL. */
int flyportReadReply(TCP_SOCKET socket, char *text, uint16_t size, uint16_t limitMs);

#endif
