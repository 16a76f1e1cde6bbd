/*
 * Sends mail, one message at a time and without TLS, on a socket of the pool `tcp.other`.
 * Texts are not copied: they must last until the mail has been sent.
 */
#ifndef FLYPORT_SMTPLIB_H
#define FLYPORT_SMTPLIB_H

#include "GenericTypeDefs.h"

/* Only named: the taskFlyport.h of an old project declares a variable of this type. */
typedef struct SmtpPointers SMTP_POINTERS;

/* For SMTPSetServer. */
#define SERVER_NAME 0
#define SERVER_USER 1
#define SERVER_PASS 2
#define SERVER_PORT 3

/* For SMTPSetMsg. */
#define MSG_TO 0
#define MSG_CC 1
#define MSG_BCC 2
#define MSG_FROM 3
#define MSG_SUBJECT 4
#define MSG_BODY 5

/** The server accepted the mail. */
#define SMTP_SUCCESS 0x0000u
/** The server's name is missing or unknown. */
#define SMTP_RESOLVE_ERROR 0x8000u
/** There was no connection, it was lost or fell silent, or the mail was given up before its end. */
#define SMTP_CONNECT_ERROR 0x8001u

/**
 * Claims the mail client, clears every field and sets port 25.
 * @return FALSE if it is claimed already.
 */
BOOL SMTPStart();

/**
 * Says how to reach the server. With SERVER_USER set, the client logs in. With no SERVER_NAME it
 * tries the host after the first recipient's @.
 * @param field SERVER_NAME, SERVER_USER, SERVER_PASS or SERVER_PORT.
 * @param text Its value. A port is decimal text.
 */
void SMTPSetServer(int field, char *text);

/**
 * Sets a part of the mail. Addresses are "a@b.org" or "Name <a@b.org>", with , or ; between them.
 * @param field MSG_TO, MSG_CC, MSG_BCC, MSG_FROM, MSG_SUBJECT or MSG_BODY.
 * @param text Its value. The body may have any line ends; in other fields they become spaces.
 */
void SMTPSetMsg(int field, char *text);

/**
 * Starts to send in the background. Poll SMTPBusy, then ask SMTPReport how it went.
 * @return FALSE if the client is not claimed, or has sent since it was.
 */
BOOL SMTPSend();

/**
 * Says whether the mail is still to be sent.
 * @return TRUE from SMTPStart until the transfer has ended.
 */
BOOL SMTPBusy();

/**
 * Releases the client, as SMTPReport does. Only the first of the two calls knows the outcome.
 * @return TRUE if the mail was accepted.
 */
BOOL SMTPStop();

/**
 * Releases the client. A transfer that is under way is given up.
 * @return SMTP_SUCCESS, SMTP_RESOLVE_ERROR, SMTP_CONNECT_ERROR, or the code of the server's
 * refusal, such as 535 for a wrong login. 0xFFFF if the client was not claimed.
 */
WORD SMTPReport();

#endif
