#include "net/tcp-lookup.h"
#include "net/dns.h"
#include "net/tcp-internal.h"

static void lookUp(TcpSocket *socket)
{
    char name[TCP_MAX_HOST_NAME + 1];
    uint16_t room = socket->tx.size + socket->rx.size + TCP_SPARE_BYTES;
    flyportChipRead(NET_MEMORY, socket->tx.base, name, min16(room, sizeof name));
    name[TCP_MAX_HOST_NAME] = '\0';
    if (flyportDnsLookUp(name, &socket->ends.remote.IPAddr.Val) == DNS_FOUND)
        socket->state = TCP_FINDING_MAC;
}

void flyportTcpLookUpHosts(void)
{
    if (!flyportNetIsReady)
        return;
    FOR_EACH_SOCKET(socket)
    {
        if (socket->state == TCP_LOOKING_UP)
            lookUp(socket);
    }
}
