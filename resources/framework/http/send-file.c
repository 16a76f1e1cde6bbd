/* Sends a file. At each ~variable~ it runs the callback that prints the value. */
#include <string.h>
#include "http/server.h"

static void findNextVariable(HttpSender *sender)
{
    sender->nextVariable = sender->end;
    if (sender->index >= sender->indexEnd)
        return;
    PageVariable variable;
    flyportReadPages(sender->index, &variable, sizeof variable);
    sender->index += sizeof variable;
    sender->callbackId = variable.id;
    /* An uploaded image may hold invalid offsets. */
    if (variable.offset < sender->end - sender->start &&
        sender->start + variable.offset >= sender->position)
        sender->nextVariable = sender->start + variable.offset;
}

void flyportHttpOpenPage(HttpConnection *connection, PageRecord *record)
{
    HttpSender *sender = &connection->sender;
    flyportReadPageRecord(connection->page, record);
    sender->position = sender->start = record->data;
    sender->end = record->data + record->length;
    sender->index = sender->indexEnd = 0;
    if (record->flags & PAGE_HAS_INDEX) {
        PageRecord index;
        flyportReadPageRecord(connection->page + 1, &index);
        sender->index = index.data;
        sender->indexEnd = index.data + index.length;
    }
    findNextVariable(sender);
    curHTTP.callbackPos = 0;
}

/* Sends what fits of a part of the image, and returns how much that was. */
static NOINLINE uint16_t sendPart(uint32_t offset, uint32_t length)
{
    uint8_t chunk[HTTP_CHUNK_BYTES];
    uint16_t total = TCPIsPutReady(sktHTTP);
    if (length < total)
        total = length;
    for (uint16_t left = total; left != 0;) {
        uint16_t count = left < sizeof chunk ? left : sizeof chunk;
        flyportReadPages(offset, chunk, count);
        TCPPutArray(sktHTTP, chunk, count);
        offset += count;
        left -= count;
    }
    return total;
}

static NOINLINE void skipVariable(HttpSender *sender)
{
    char batch[16];
    const char *tilde = NULL;
    sender->position++;
    while (!tilde && sender->position < sender->end) {
        flyportReadPages(sender->position, batch, sizeof batch);
        tilde = memchr(batch, '~', sizeof batch);
        sender->position += tilde ? (uint16_t)(tilde + 1 - batch) : sizeof batch;
    }
    findNextVariable(sender);
}

static bool runCallback(HttpConnection *connection)
{
    /* Callbacks are promised 16 bytes of room, but many write more, so wait for more. */
    uint16_t room = TCPIsPutReady(sktHTTP);
    if (room < HTTP_MIN_CALLBACK_FREE || room < connection->sendCapacity / 4)
        return false;
    HTTPPrint(connection->sender.callbackId);
    if (curHTTP.callbackPos != 0)
        return TCPIsPutReady(sktHTTP) != room;
    skipVariable(&connection->sender);
    return true;
}

bool flyportHttpSendFile(HttpConnection *connection)
{
    HttpSender *sender = &connection->sender;
    if (sender->position >= sender->end) {
        connection->phase = PHASE_FINISH;
        return true;
    }
    if (sender->position == sender->nextVariable)
        return runCallback(connection);
    uint16_t sent = sendPart(sender->position, sender->nextVariable - sender->position);
    sender->position += sent;
    return sent != 0;
}

/* `callbackPos` is one more than the bytes sent, so that it is not 0 even when none have fitted. */
void HTTPIncFile(ROM BYTE *path)
{
    uint32_t sent = curHTTP.callbackPos != 0 ? curHTTP.callbackPos - 1 : 0;
    curHTTP.callbackPos = 0;
    uint16_t page = flyportFindPage((const char *)path);
    if (page == NO_PAGE)
        return;
    PageRecord record;
    flyportReadPageRecord(page, &record);
    if (sent < record.length)
        sent += sendPart(record.data + sent, record.length - sent);
    if (sent < record.length)
        curHTTP.callbackPos = sent + 1;
}
