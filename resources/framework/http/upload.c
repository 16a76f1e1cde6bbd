/*
 * /mpfsupload: takes an image as the first part of a form and writes it to external flash. The
 * signature is completed last, so an upload that breaks off leaves no pages, never garbled ones.
 */
#include <string.h>
#include "TCPIP Stack/SPIFlash.h"
#include "drivers/spi-flash.h"
#include "http/server.h"

#define MAX_PREAMBLE_BYTES 1024
/* The closing boundary has a line end before it and two hyphens after it. */
#define CLOSING_EXTRA_BYTES 4
#define ERASED 0xFF

enum { IN_PREAMBLE, AT_SIGNATURE, IN_IMAGE };

static void begin(HttpConnection *connection)
{
    if (curHTTP.httpStatus != HTTP_POST)
        return flyportHttpAnswer(connection, HTTP_UPLOAD_FORM);
    FOR_EACH_CONNECTION(other)
    {
        if (other->phase == PHASE_UPLOAD)
            return flyportHttpAnswer(connection, HTTP_UPLOAD_BUSY);
    }
    memset(&connection->receiver, 0, sizeof connection->receiver);
    connection->phase = PHASE_UPLOAD;
}

static void write(uint32_t offset, const void *bytes, uint16_t length)
{
    /* The program may be in the middle of writes of its own, such as a log. */
    uint32_t programCursor = flyportFlashCursor;
    SPIFlashBeginWrite(flyportHttpSettings.externalStart + offset);
    SPIFlashWriteArray((BYTE *)bytes, length);
    flyportFlashCursor = programCursor;
}

/* The boundary and the part's own headers, up to the first empty line. */
static void readPreamble(HttpConnection *connection)
{
    HttpReceiver *receiver = &connection->receiver;
    uint8_t byte;
    while (receiver->state == IN_PREAMBLE && flyportHttpReadBody(&byte, 1) != 0) {
        if (++receiver->preambleBytes > MAX_PREAMBLE_BYTES)
            return flyportHttpAnswer(connection, HTTP_UPLOAD_INVALID);
        if (byte != '\n') {
            receiver->lineBytes += byte != '\r';
            continue;
        }
        if (receiver->lineBytes == 0)
            receiver->state = AT_SIGNATURE;
        if (receiver->boundaryBytes == 0)
            receiver->boundaryBytes = receiver->preambleBytes;
        receiver->lineBytes = 0;
    }
}

/* Up to here the old pages are untouched. */
static void readSignature(HttpConnection *connection)
{
    HttpReceiver *receiver = &connection->receiver;
    uint32_t capacity = flyportHttpSettings.externalEnd - flyportHttpSettings.externalStart;
    uint8_t signature[PAGES_SIGNATURE_BYTES];
    receiver->size = curHTTP.byteCount;
    receiver->written = flyportHttpReadBody(signature, sizeof signature);
    if (receiver->written != sizeof signature ||
        memcmp(signature, PAGES_SIGNATURE, sizeof signature) != 0)
        return flyportHttpAnswer(connection, HTTP_UPLOAD_INVALID);
    uint16_t closingBytes = receiver->boundaryBytes + CLOSING_EXTRA_BYTES;
    if (receiver->size > capacity + closingBytes)
        return flyportHttpAnswer(connection, HTTP_UPLOAD_TOO_LARGE);
    if (curHTTP.byteCount < closingBytes)
        return flyportHttpAnswer(connection, HTTP_UPLOAD_INVALID);
    /* Some clients leave out the very last line end. */
    receiver->size -= closingBytes - 2;
    if (receiver->size > capacity)
        receiver->size = capacity;

    FOR_EACH_CONNECTION(other)
    {
        if (other->page != NO_PAGE)
            flyportHttpDrop(other);
    }
    /* Writing a sector's first byte erases the sector, so that byte must be written now. */
    memset(signature + 1, ERASED, sizeof signature - 1);
    write(0, signature, sizeof signature);
    receiver->state = IN_IMAGE;
}

static void readImage(HttpConnection *connection)
{
    HttpReceiver *receiver = &connection->receiver;
    uint8_t chunk[HTTP_CHUNK_BYTES];
    uint32_t left = receiver->size - receiver->written;
    uint16_t length = flyportHttpReadBody(chunk, left < sizeof chunk ? left : sizeof chunk);
    write(receiver->written, chunk, length);
    receiver->written += length;
    if (receiver->written != receiver->size)
        return;
    if (!flyportPagesAreWhole(receiver->size))
        return flyportHttpAnswer(connection, HTTP_UPLOAD_INVALID);
    write(1, &PAGES_SIGNATURE[1], PAGES_SIGNATURE_BYTES - 1);
    /* A board whose flash is missing or worn out must not claim success. */
    flyportReadPages(0, chunk, PAGES_SIGNATURE_BYTES);
    bool isStored = memcmp(chunk, PAGES_SIGNATURE, PAGES_SIGNATURE_BYTES) == 0;
    flyportHttpAnswer(connection, isStored ? HTTP_UPLOAD_DONE : HTTP_INTERNAL_SERVER_ERROR);
}

static bool receive(HttpConnection *connection)
{
    uint8_t state = connection->receiver.state;
    uint16_t needed = state == AT_SIGNATURE ? PAGES_SIGNATURE_BYTES : 1;
    if (curHTTP.byteCount < needed)
        flyportHttpAnswer(connection, HTTP_UPLOAD_INVALID);
    else if (TCPIsGetReady(sktHTTP) < needed && !flyportHttpClientHasFinished())
        return false;
    else if (TCPIsGetReady(sktHTTP) < needed)
        flyportHttpAnswer(connection, HTTP_BAD_REQUEST);
    else if (state == IN_PREAMBLE)
        readPreamble(connection);
    else if (state == AT_SIGNATURE)
        readSignature(connection);
    else
        readImage(connection);
    return true;
}

const HttpUpload flyportHttpUpload = {
    .path = "mpfsupload",
    .form = "<!doctype html><title>Upload pages</title><h1>Upload pages</h1>"
            "<form method=post action=/mpfsupload enctype=multipart/form-data>"
            "<label>MPFSImg2.bin <input type=file name=i required></label> <button>Upload</button>"
            "</form>",
    .link = "<p><a href=/mpfsupload>Upload pages</a>\n",
    .variableMarks = flyportHttpVariableMarks,
    .begin = begin,
    .receive = receive,
};
