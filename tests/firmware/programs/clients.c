/* For the tests of mail, FTP, time and MD5. The test fills the slots with text, and reads them. */
#include "remote.h"

#define SLOT_BYTES 1400

char slots[SLOT_BYTES];
TCP_SOCKET ftp = INVALID_SOCKET;

/* An argument that is text is its offset in `slots`, or -1 for NULL. */
#define TEXT(offset) ((offset) < 0 ? NULL : slots + (offset))

void receive(int offset, int length)
{
    while (length > 0) {
        int count = UARTRead(1, slots + offset, length);
        offset += count;
        length -= count;
    }
}

void join(void)
{
#ifdef FLYPORT_WF
    WFConnect(WF_DEFAULT);
#endif
    while (!DHCPAssigned)
        vTaskDelay(1);
}

WORD finishMail(void)
{
    while (SMTPBusy())
        ;
    return SMTPReport();
}

void awaitConnection(TCP_SOCKET socket)
{
    while (!FTPisConn(socket))
        vTaskDelay(1);
}

void hash(char *bytes, int length, int pieceLength, char *digest)
{
    HASH_SUM sum;
    int at;
    MD5Initialize(&sum);
    for (at = 0; at < length; at += pieceLength)
        HashAddData(&sum, (BYTE *)bytes + at,
                    length - at < pieceLength ? length - at : pieceLength);
    MD5Calculate(&sum, (BYTE *)digest);
}
