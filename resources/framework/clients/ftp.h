/* What the parts of the FTP client share (RFC 959). Results are replies or FTPlib.h's errors. */
#ifndef FLYPORT_CLIENTS_FTP_H
#define FLYPORT_CLIENTS_FTP_H

#include "FTPlib.h"
#include "clients/dialogue.h"

#define FTP_REPLY_LIMIT_MS 5000
#define FTP_SEND_LIMIT_MS 6000

enum {
    TRANSFER_STARTING = 125,
    OPENING_DATA = 150,
    FILE_STATUS = 213,
    SERVICE_READY = 220,
    TRANSFER_COMPLETE = 226,
    ENTERING_PASSIVE = 227,
    LOGGED_IN = 230,
    ACTION_COMPLETE = 250,
    NEEDS_PASSWORD = 331,
    NOT_LOGGED_IN = 530,
    FILE_UNAVAILABLE = 550,
};

/* ftp-commands.c */

int flyportFtpReply(TCP_SOCKET socket, char *text, uint16_t size);
/* `verb` ends in a space if there is an argument. */
int flyportFtpCommand(TCP_SOCKET socket, const char *verb, const char *argument, char *text,
                      uint16_t size);
int flyportFtpUseBinary(TCP_SOCKET socket);
/* Starts to connect `*data`, and returns 0. `address` may be NULL. */
int flyportFtpOpenData(TCP_SOCKET socket, TCP_SOCKET *data, char *address);

/* ftp-files.c */

/* Returns 0, with `*data` connected, once the server has begun. */
int flyportFtpBeginTransfer(TCP_SOCKET socket, TCP_SOCKET *data, const char *verb,
                            const char *name);

#endif
