/* A reply's status line and headers, and the server's own short pages. */
#include <ctype.h>
#include <string.h>
#include "TCPIP Stack/Helpers.h"
#include "http/server.h"

/* One more than the longest one takes with its NUL. */
#define MAX_EXTENSION_BYTES 7

static const char *const STATUS_LINES[HTTP_STATUS_COUNT] = {
    [HTTP_GET] = "200 OK",
    [HTTP_POST] = "200 OK",
    [HTTP_BAD_REQUEST] = "400 Bad Request",
    [HTTP_UNAUTHORIZED] = "401 Unauthorized",
    [HTTP_NOT_FOUND] = "404 Not Found",
    [HTTP_OVERFLOW] = "414 URI Too Long",
    [HTTP_INTERNAL_SERVER_ERROR] = "500 Internal Server Error",
    [HTTP_NOT_IMPLEMENTED] = "501 Not Implemented",
    [HTTP_REDIRECT] = "302 Found",
    [HTTP_HEAD_TOO_LARGE] = "431 Request Header Fields Too Large",
    [HTTP_UPLOAD_FORM] = "200 OK",
    [HTTP_UPLOAD_DONE] = "200 Pages Replaced",
    [HTTP_UPLOAD_INVALID] = "500 Not A Whole MPFS2 Image",
    [HTTP_UPLOAD_TOO_LARGE] = "413 Image Too Large",
    [HTTP_UPLOAD_BUSY] = "503 Another Upload Is Running",
};

/* Pairs of an extension and its type. No charset is named, as pages keep their own encoding. */
static const char CONTENT_TYPES[] = "htm\0text/html\0"
                                    "html\0text/html\0"
                                    "cgi\0text/html\0"
                                    "xml\0text/xml\0"
                                    "css\0text/css\0"
                                    "js\0text/javascript\0"
                                    "mjs\0text/javascript\0"
                                    "json\0application/json\0"
                                    "txt\0text/plain\0"
                                    "csv\0text/csv\0"
                                    "png\0image/png\0"
                                    "gif\0image/gif\0"
                                    "jpg\0image/jpeg\0"
                                    "jpeg\0image/jpeg\0"
                                    "svg\0image/svg+xml\0"
                                    "ico\0image/x-icon\0"
                                    "webp\0image/webp\0"
                                    "woff2\0font/woff2\0"
                                    "pdf\0application/pdf\0"
                                    "wasm\0application/wasm\0"
                                    "cla\0application/java-vm\0"
                                    "wav\0audio/x-wave\0";

/*
 * The headers may be longer than the socket's buffer. They are then generated again on each pass,
 * and the writer skips the bytes that were already sent.
 */
typedef struct {
    uint16_t toSkip;
    uint16_t sent;
    bool isFull;
    char *next;
    char bytes[HTTP_CHUNK_BYTES];
} Writer;

static void flush(Writer *writer)
{
    uint16_t length = writer->next - writer->bytes;
    uint16_t skipped = length < writer->toSkip ? length : writer->toSkip;
    writer->next = writer->bytes;
    writer->toSkip -= skipped;
    length -= skipped;
    if (!writer->isFull) {
        uint16_t sent = TCPPutArray(sktHTTP, (BYTE *)writer->bytes + skipped, length);
        writer->sent += sent;
        writer->isFull = sent != length;
    }
}

static void put(Writer *writer, const char *text)
{
    char *next = writer->next;
    while (*text != '\0') {
        *next++ = *text++;
        if (next == writer->bytes + sizeof writer->bytes) {
            writer->next = next;
            flush(writer);
            next = writer->bytes;
        }
    }
    writer->next = next;
}

/* For a string in `data`, which may hold a client's text. Returns the string that follows it. */
static const char *putEscaped(Writer *writer, const char *text, const char *alsoEscaped)
{
    const char *end = (char *)curHTTP.data + flyportHttpSettings.dataBytes;
    for (; text < end && *text != '\0'; text++) {
        char piece[] = {*text, '\0', btohexa_low(*text), '\0'};
        if (*text <= ' ' || *text > '~' || strchr(alsoEscaped, *text)) {
            piece[0] = '%';
            piece[1] = btohexa_high(*text);
        }
        put(writer, piece);
    }
    return text + 1;
}

static void putCookies(Writer *writer)
{
    static const char RESERVED[] = "\"%+,;=\\";
    const char *next = (char *)curHTTP.data;
    const char *end = next + flyportHttpSettings.dataBytes;
    for (BYTE count = curHTTP.hasArgs; count != 0 && next < end && *next != '\0'; count--) {
        put(writer, "\r\nSet-Cookie: ");
        next = putEscaped(writer, next, RESERVED);
        put(writer, "=");
        next = putEscaped(writer, next, RESERVED);
    }
}

static void putLength(Writer *writer, uint32_t length)
{
    BYTE digits[11];
    ultoa(length, digits);
    put(writer, "\r\nContent-Length: ");
    put(writer, (char *)digits);
}

/* NULL for an unknown kind of file, which is left to the browser's guess. */
static const char *contentTypeOf(uint32_t name)
{
    char extension[MAX_EXTENSION_BYTES];
    unsigned int length = sizeof extension;
    char batch[16];
    for (unsigned int index = 0;; index++) {
        if (index % sizeof batch == 0)
            flyportReadPages(name + index, batch, sizeof batch);
        char character = batch[index % sizeof batch];
        if (character == '.')
            length = 0;
        else if (length < sizeof extension)
            extension[length++] = tolower(character);
        if (character == '\0')
            break;
    }
    return length < sizeof extension ? (char *)HTTPGetROMArg(CONTENT_TYPES, extension) : NULL;
}

static void putFileHeaders(Writer *writer, HttpConnection *connection)
{
    PageRecord record;
    flyportHttpOpenPage(connection, &record);
    const char *type = contentTypeOf(record.name);
    if (type) {
        put(writer, "\r\nContent-Type: ");
        put(writer, type);
    }
    if (record.flags & PAGE_GZIPPED)
        put(writer, "\r\nContent-Encoding: gzip");
    bool isDynamic = record.flags & PAGE_HAS_INDEX;
    if (!isDynamic)
        putLength(writer, record.length);
    /* A request with a query may be a command, which has to reach the board each time. */
    bool isCacheable = !isDynamic && !connection->hasQuery && curHTTP.httpStatus == HTTP_GET;
    put(writer, isCacheable ? "\r\nCache-Control: max-age=600" : "\r\nCache-Control: no-cache");
    if (flyportHttpSettings.usesCookies)
        putCookies(writer);
    put(writer, "\r\n\r\n");
}

static void putOwnPage(Writer *writer, const HttpConnection *connection, unsigned int status)
{
    const HttpUpload *upload = flyportHttpSettings.upload;
    const char *text = status == HTTP_UPLOAD_FORM ? upload->form : STATUS_LINES[status];
    const char *link = upload && status == HTTP_NOT_FOUND ? upload->link : "\n";
    if (status == HTTP_UNAUTHORIZED)
        put(writer, "\r\nWWW-Authenticate: Basic realm=\"Protected\"");
    if (status == HTTP_REDIRECT) {
        put(writer, "\r\nLocation: ");
        putEscaped(writer, (char *)curHTTP.data, "");
    }
    if (status == HTTP_UPLOAD_DONE) {
        put(writer, "\r\nFlyport-Variables: ");
        put(writer, upload->variableMarks);
    }
    putLength(writer, strlen(text) + strlen(link));
    put(writer, "\r\nContent-Type: text/html\r\nCache-Control: no-cache\r\n\r\n");
    if (!connection->isHead) {
        put(writer, text);
        put(writer, link);
    }
}

static unsigned int statusOf(const HttpConnection *connection)
{
    unsigned int status = curHTTP.httpStatus;
    if (status >= HTTP_STATUS_COUNT || (status >= HTTP_UPLOAD_FORM && !connection->isUpload))
        return HTTP_INTERNAL_SERVER_ERROR;
    bool isMissing = connection->page == NO_PAGE || curHTTP.file == MPFS_INVALID_HANDLE;
    return status <= HTTP_POST && isMissing ? HTTP_NOT_FOUND : status;
}

NOINLINE bool flyportHttpSendHead(HttpConnection *connection)
{
    Writer writer;
    writer.toSkip = connection->sender.headBytesSent;
    writer.sent = 0;
    writer.isFull = false;
    writer.next = writer.bytes;

    unsigned int status = statusOf(connection);
    bool hasFile = status <= HTTP_POST;
    put(&writer, "HTTP/1.1 ");
    put(&writer, STATUS_LINES[status]);
    put(&writer, "\r\nConnection: close");
    if (hasFile)
        putFileHeaders(&writer, connection);
    else
        putOwnPage(&writer, connection, status);
    flush(&writer);

    connection->sender.headBytesSent += writer.sent;
    if (!writer.isFull)
        connection->phase = hasFile && !connection->isHead ? PHASE_SEND_FILE : PHASE_FINISH;
    return writer.sent != 0;
}
