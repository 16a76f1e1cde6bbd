/* What the parts of the mail client share. */
#ifndef FLYPORT_CLIENTS_SMTP_H
#define FLYPORT_CLIENTS_SMTP_H

#include "SMTPlib.h"
#include "clients/dialogue.h"

/* Each text is empty until the program sets it. */
typedef struct {
    const char *server[SERVER_PASS + 1];
    const char *parts[MSG_BODY + 1];
    uint16_t port;
    TCP_SOCKET socket;
} Mail;

typedef struct {
    const char *start;
    uint16_t length;
} MailAddress;

/* smtp-text.c. A write that fails resets the connection, which the next reply then reports. */

/* Takes the next bare address from `*list`. False at its end. */
bool flyportNextMailAddress(const char **list, MailAddress *address);
void flyportMailPut(TCP_SOCKET socket, const char *text);
/* With spaces for line breaks, so that no text can start a header or a command of its own. */
void flyportMailPutInLine(TCP_SOCKET socket, const char *text, uint16_t length);
void flyportMailPutBase64(TCP_SOCKET socket, const char *text, uint16_t length);
/* Headers, body and the dot that ends them, without its line end. */
void flyportMailPutMessage(const Mail *mail);

/* smtp-session.c */

/* Returns SMTPReport's result as soon as that is known. The socket, if it got one, stays open. */
uint16_t flyportDeliverMail(Mail *mail);

#endif
