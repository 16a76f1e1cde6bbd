/* One SMTP transaction (RFC 5321), with AUTH LOGIN. */
#include "clients/smtp.h"
#include "net/dns.h"

#define CONNECT_LIMIT_MS 10000
/* Servers scan a mail before they accept it, and some delay their greeting on purpose. */
#define REPLY_LIMIT_MS 30000

enum { COMPLETED = 2, INTERMEDIATE = 3, REFUSED = 5 };

/* Returns SMTP_SUCCESS if the reply's first digit is `wanted`. */
static uint16_t expect(TCP_SOCKET socket, uint8_t wanted)
{
    int code = flyportReadReply(socket, NULL, 0, REPLY_LIMIT_MS);
    if (code < 0)
        return SMTP_CONNECT_ERROR;
    return code / 100 == wanted ? SMTP_SUCCESS : code;
}

static uint16_t endLine(TCP_SOCKET socket, uint8_t wanted)
{
    flyportMailPut(socket, "\r\n");
    TCPFlush(socket);
    return expect(socket, wanted);
}

static uint16_t command(TCP_SOCKET socket, const char *line, uint8_t wanted)
{
    flyportMailPut(socket, line);
    return endLine(socket, wanted);
}

static bool lookUp(const char *name, IpAddress *address)
{
    uint16_t since = nowMs();
    DnsStatus status = DNS_PENDING;
    do {
        flyportNetLock();
        if (flyportNetIsReady)
            status = flyportDnsLookUp(name, address);
        flyportNetUnlock();
    } while (status == DNS_PENDING && flyportNetPauseWithin(since, CONNECT_LIMIT_MS));
    return status == DNS_FOUND;
}

/* Not inlined, so that the name takes stack only here. */
static __attribute__((noinline)) bool lookUpRecipientsHost(const Mail *mail, IpAddress *address)
{
    char name[64];
    MailAddress first;
    for (uint8_t part = MSG_TO; part <= MSG_BCC; part++) {
        const char *list = mail->parts[part];
        if (!flyportNextMailAddress(&list, &first))
            continue;
        const char *at = memchr(first.start, '@', first.length);
        uint16_t length = at != NULL ? first.start + first.length - (at + 1) : 0;
        if (length == 0 || length >= sizeof name)
            return false;
        memcpy(name, at + 1, length);
        name[length] = '\0';
        return lookUp(name, address);
    }
    return false;
}

static uint16_t connect(Mail *mail)
{
    const char *name = mail->server[SERVER_NAME];
    IpAddress address;
    if (!(*name != '\0' ? lookUp(name, &address) : lookUpRecipientsHost(mail, &address)))
        return flyportNetIsReady ? SMTP_RESOLVE_ERROR : SMTP_CONNECT_ERROR;
    /* The last mail's socket may still be closing. */
    uint16_t since = nowMs();
    do {
        /* SMTPStop may end this task at any moment, and must find the handle. */
        flyportNetLock();
        mail->socket = TCPOpen(address, TCP_OPEN_IP_ADDRESS, mail->port, TCP_PURPOSE_DEFAULT);
        flyportNetUnlock();
    } while (mail->socket == INVALID_SOCKET && flyportNetPauseWithin(since, CONNECT_LIMIT_MS));
    if (!flyportAwaitConnection(mail->socket, CONNECT_LIMIT_MS))
        return SMTP_CONNECT_ERROR;
    return expect(mail->socket, COMPLETED);
}

/* A board has no domain name, so it gives its address. */
static uint16_t greet(TCP_SOCKET socket, const char *verb)
{
    char address[sizeof "255.255.255.255"];
    IPAddressToString(AppConfig.MyIPAddr, address);
    flyportMailPut(socket, verb);
    flyportMailPut(socket, " [");
    flyportMailPut(socket, address);
    return command(socket, "]", COMPLETED);
}

static uint16_t answer(TCP_SOCKET socket, const char *text, uint8_t wanted)
{
    flyportMailPutBase64(socket, text, strlen(text));
    return endLine(socket, wanted);
}

static uint16_t greetAndLogIn(const Mail *mail)
{
    TCP_SOCKET socket = mail->socket;
    uint16_t failure = greet(socket, "EHLO");
    if (*mail->server[SERVER_USER] == '\0')
        return failure / 100 == REFUSED ? greet(socket, "HELO") : failure;
    if (!failure)
        failure = command(socket, "AUTH LOGIN", INTERMEDIATE);
    if (!failure)
        failure = answer(socket, mail->server[SERVER_USER], INTERMEDIATE);
    return failure ? failure : answer(socket, mail->server[SERVER_PASS], COMPLETED);
}

static uint16_t sendAddress(TCP_SOCKET socket, const char *verb, const MailAddress *address)
{
    flyportMailPut(socket, verb);
    flyportMailPutInLine(socket, address->start, address->length);
    return command(socket, ">", COMPLETED);
}

/* One refused recipient stops the mail, so that success means that it went to all. */
static uint16_t sendEnvelope(const Mail *mail)
{
    const char *list = mail->parts[MSG_FROM];
    MailAddress address;
    flyportNextMailAddress(&list, &address);
    uint16_t failure = sendAddress(mail->socket, "MAIL FROM:<", &address);
    for (uint8_t part = MSG_TO; part <= MSG_BCC; part++) {
        for (list = mail->parts[part]; !failure && flyportNextMailAddress(&list, &address);)
            failure = sendAddress(mail->socket, "RCPT TO:<", &address);
    }
    return failure;
}

uint16_t flyportDeliverMail(Mail *mail)
{
    uint16_t failure = connect(mail);
    if (!failure)
        failure = greetAndLogIn(mail);
    if (!failure)
        failure = sendEnvelope(mail);
    if (!failure)
        failure = command(mail->socket, "DATA", INTERMEDIATE);
    if (!failure) {
        flyportMailPutMessage(mail);
        failure = endLine(mail->socket, COMPLETED);
    }
    if (failure != SMTP_CONNECT_ERROR)
        TCPPutString(mail->socket, "QUIT\r\n");
    return failure;
}
