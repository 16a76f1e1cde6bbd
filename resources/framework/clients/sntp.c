/* The SNTP client (RFC 4330). */
#include "TCPIP Stack/SNTP.h"
#include "flyport/tick.h"
#include "net/arp.h"
#include "net/dns.h"
#include "net/udp.h"

#define SERVER "pool.ntp.org"
#define NTP_PORT 123
#define PERIOD_MS 600000ul
#define RETRY_MS 14000
#define REPLY_LIMIT_MS 6000
/* From 1900 to 1970. Modulo 2^32 the difference stays right when NTP's count wraps in 2036. */
#define UNIX_EPOCH 2208988800ul

#define VERSION_4_CLIENT 0x23
#define MODE_MASK 0x07
#define MODE_SERVER 4
#define LEAP_NOT_SYNCHRONISED 0xC0
#define LAST_STRATUM 15
#define ORIGIN_OFFSET 24
#define TRANSMIT_OFFSET 40
#define MESSAGE_BYTES 48

static enum { IDLE, SENDING, AWAITING_REPLY } state;
static uint32_t stateSince, idleMs;
static IpAddress server;
static uint16_t port;
/* A random number, sent as the transmit time. The server echoes it, which identifies its answer. */
static uint32_t token;

/* The time was `seconds` when flyportMilliseconds gave `secondsAt`. */
static uint32_t seconds, secondsAt;

static void enter(uint8_t next, uint32_t pauseMs)
{
    state = next;
    stateSince = flyportMilliseconds();
    idleMs = pauseMs;
}

static void requestNow(void)
{
    enter(SENDING, 0);
}

/* Also keeps `secondsAt` recent, as the millisecond count wraps after 49 days. */
static uint32_t advanceClock(void)
{
    uint32_t passed = (flyportMilliseconds() - secondsAt) / 1000;
    secondsAt += passed * 1000;
    return seconds += passed;
}

static void sendRequest(void)
{
    NODE_INFO node;
    if (flyportDnsLookUp(SERVER, &server) != DNS_FOUND)
        return;
    node.IPAddr.Val = server;
    if (!flyportArpResolve(&node) || !flyportUdpBegin(&node))
        return;
    port = flyportNetEphemeralPort();
    token = (uint32_t)flyportNetRandom() << 16 | flyportNetRandom();
    flyportUdpPutByte(VERSION_4_CLIENT);
    flyportUdpPadTo(TRANSMIT_OFFSET);
    flyportUdpPut(&token, sizeof token);
    flyportUdpPadTo(MESSAGE_BYTES);
    flyportUdpSend(port, NTP_PORT);
    enter(AWAITING_REPLY, 0);
}

static void poll(void)
{
    uint32_t ms = flyportMilliseconds() - stateSince;
    if (state == IDLE && ms >= idleMs) {
        advanceClock();
        requestNow();
    } else if (state != IDLE && ms >= REPLY_LIMIT_MS) {
        enter(IDLE, RETRY_MS);
    } else if (state == SENDING && flyportNetIsReady) {
        sendRequest();
    }
}

static bool receive(const UdpDatagram *datagram)
{
    struct {
        uint8_t flags, stratum;
    } head;
    struct {
        uint32_t seconds;
        uint16_t fraction, finerFraction;
    } time;
    uint32_t origin;
    if (state != AWAITING_REPLY || datagram->port != port || datagram->senderPort != NTP_PORT ||
        datagram->sender.IPAddr.Val != server ||
        !flyportUdpRead(datagram, TRANSMIT_OFFSET, &time, sizeof time))
        return false;
    flyportUdpRead(datagram, 0, &head, sizeof head);
    flyportUdpRead(datagram, ORIGIN_OFFSET, &origin, sizeof origin);
    if (origin != token || (head.flags & MODE_MASK) != MODE_SERVER ||
        head.flags >= LEAP_NOT_SYNCHRONISED || head.stratum == 0 || head.stratum > LAST_STRATUM)
        return true;
    uint32_t now = flyportMilliseconds();
    seconds = swapl(time.seconds) - UNIX_EPOCH;
    secondsAt = now - (swap16(time.fraction) * 1000ul >> 16) - (now - stateSince) / 2;
    enter(IDLE, PERIOD_MS);
    return true;
}

DWORD SNTPGetUTCSeconds(void)
{
    flyportNetLock();
    uint32_t now = advanceClock();
    flyportNetUnlock();
    return now;
}

const NetService flyportSntpService = {
    .start = requestNow,
    .poll = poll,
    .networkChanged = requestNow,
    .receiveUdp = receive,
};
