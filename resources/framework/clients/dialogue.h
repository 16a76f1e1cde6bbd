/* What SMTP and FTP share: lines of text one way, and replies with three digits the other. */
#ifndef FLYPORT_CLIENTS_DIALOGUE_H
#define FLYPORT_CLIENTS_DIALOGUE_H

#include "net/lock.h"
#include "net/tcp.h"

#define CODE_DIGITS 3

/* What flyportReadReply gives in place of a code. */
enum { REPLY_LATE = -1, REPLY_CUT_OFF = -2, REPLY_GARBLED = -3 };

/* True too if the server has come and gone, and left bytes to read. */
bool flyportAwaitConnection(TCP_SOCKET socket, uint16_t limitMs);
/* Gives how many were taken: fewer if the connection ends, or takes none for `limitMs`. */
uint16_t flyportSendAll(TCP_SOCKET socket, const void *bytes, uint16_t length, uint16_t limitMs);
/* `text`, unless `size` is 0, takes what follows the code, as far as it fits with a NUL. */
int flyportReadReply(TCP_SOCKET socket, char *text, uint16_t size, uint16_t limitMs);

#endif
