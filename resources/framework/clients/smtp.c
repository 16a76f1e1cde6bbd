/* SMTPlib.h. A mail is sent by a task of its own, whose memory only a program that mails links. */
#include "clients/smtp.h"

/* Room for a DNS query through the deepest driver, with an interrupt on top. */
#define STACK_WORDS 300
#define PRIORITY 1
#define DEFAULT_PORT 25
#define NOT_CLAIMED 0xFFFFu

static enum { FREE, CLAIMED, SENDING, ENDED } volatile state;
static Mail mail;
static uint16_t outcome;
static TASK_MEMORY(STACK_WORDS) sender;

/* Under the lock. Deleting the task comes last, as it may be the caller. */
static void endTransfer(uint16_t result)
{
    outcome = result;
    state = ENDED;
    TCPClose(mail.socket);
    vTaskDelete(&sender.task);
}

static void send(void *unused)
{
    (void)unused;
    uint16_t result = flyportDeliverMail(&mail);
    flyportNetLock();
    endTransfer(result);
}

BOOL SMTPStart()
{
    flyportNetLock();
    bool isFree = state == FREE;
    if (isFree) {
        state = CLAIMED;
        outcome = SMTP_CONNECT_ERROR;
        mail = (Mail){{"", "", ""}, {"", "", "", "", "", ""}, DEFAULT_PORT, INVALID_SOCKET};
    }
    flyportNetUnlock();
    return isFree;
}

void SMTPSetServer(int field, char *text)
{
    if (state != CLAIMED)
        return;
    if (field == SERVER_PORT)
        mail.port = flyportParsePort(text);
    else if ((unsigned)field < COUNT_OF(mail.server))
        mail.server[field] = text != NULL ? text : "";
}

void SMTPSetMsg(int field, char *text)
{
    if (state == CLAIMED && (unsigned)field < COUNT_OF(mail.parts))
        mail.parts[field] = text != NULL ? text : "";
}

BOOL SMTPSend()
{
    flyportNetLock();
    bool starts = state == CLAIMED;
    if (starts) {
        state = SENDING;
        flyportStartTask(&sender.task, sizeof sender, send, "SMTP", NULL, PRIORITY);
    }
    flyportNetUnlock();
    return starts;
}

BOOL SMTPBusy()
{
    /* Programs spin on this, some of them at a priority that would starve the sender. */
    if (state == SENDING)
        flyportNetPause();
    return state == CLAIMED || state == SENDING;
}

WORD SMTPReport()
{
    flyportNetLock();
    if (state == SENDING)
        endTransfer(SMTP_CONNECT_ERROR);
    uint16_t result = state == FREE ? NOT_CLAIMED : outcome;
    state = FREE;
    flyportNetUnlock();
    return result;
}

BOOL SMTPStop()
{
    return SMTPReport() == SMTP_SUCCESS;
}
