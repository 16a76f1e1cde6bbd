/*
 * Reads a request's first line and headers as they come, a byte at a time, keeping only what is
 * needed. So a line may be longer than the socket's buffer, as a browser's cookies often are.
 */
#include <string.h>
#include <strings.h>
#include "http/server.h"

#define MAX_HEAD_BYTES 16384u
#define AUTHORIZED 0x80
/* Decoding adds two NULs, and a name without a value needs a third. */
#define QUERY_RESERVE 3

typedef enum {
    IN_METHOD,
    BEFORE_PATH,
    IN_PATH,
    IN_QUERY,
    IN_VERSION,
    IN_NAME,
    IN_VALUE,
    IN_COOKIE,
    IN_DROPPED_COOKIE,
    IN_DROPPED_LINE,
} State;

typedef enum { AUTHORIZATION, CONTENT_LENGTH, COOKIE, TRANSFER_ENCODING, OTHER_HEADER } Header;

static const char *const HEADER_NAMES[OTHER_HEADER] = {"authorization", "content-length", "cookie",
                                                       "transfer-encoding"};

static char *data(void)
{
    return (char *)curHTTP.data;
}

static void addToToken(HttpHeadReader *reader, char character)
{
    if (reader->tokenLength < HTTP_TOKEN_BYTES)
        reader->token[reader->tokenLength++] = character;
}

/* A token that was too long is returned empty, and so matches nothing. */
static char *takeToken(HttpHeadReader *reader)
{
    reader->token[reader->tokenLength < HTTP_TOKEN_BYTES ? reader->tokenLength : 0] = '\0';
    reader->tokenLength = 0;
    return reader->token;
}

static void endMethod(HttpConnection *connection)
{
    const char *method = takeToken(&connection->reader);
    connection->reader.state = BEFORE_PATH;
    connection->isHead = strcmp(method, "HEAD") == 0;
    if (flyportHttpSettings.acceptsPost && strcmp(method, "POST") == 0)
        curHTTP.httpStatus = HTTP_POST;
    else if (!connection->isHead && strcmp(method, "GET") != 0)
        flyportHttpAnswer(connection, HTTP_NOT_IMPLEMENTED);
}

/* Leaves the name of the file in `path` if there is one, and else `path` as it was. */
static uint16_t findInFolder(char *path, const char *file)
{
    uint16_t length = strlen(path);
    if (length + strlen(file) + 2 > flyportHttpSettings.dataBytes)
        return NO_PAGE;
    char *end = path + length;
    if (length != 0 && end[-1] != '/')
        *end++ = '/';
    strcpy(end, file);
    /* Windows, where most sites are made, shows INDEX.HTM and index.htm as the same file. */
    uint16_t page = flyportFindPageInAnyCase(path, end);
    if (page == NO_PAGE)
        path[length] = '\0';
    return page;
}

static uint16_t findFileOrFolder(char *path)
{
    uint16_t page = flyportFindPage(path);
    if (page == NO_PAGE)
        page = findInFolder(path, flyportHttpSettings.defaultFile);
    return page == NO_PAGE ? findInFolder(path, "index.html") : page;
}

static void endPath(HttpConnection *connection)
{
    const HttpUpload *upload = flyportHttpSettings.upload;
    char *path = data();
    flyportHttpDecode(path, '+', "");
    connection->isUpload = upload && strcmp(path, upload->path) == 0;
    connection->page = connection->isUpload ? NO_PAGE : findFileOrFolder(path);
    /* The original framework read every + as a space, and old links may rely on that. */
    if (connection->page == NO_PAGE && strchr(path, '+')) {
        for (char *plus; (plus = strchr(path, '+'));)
            *plus = ' ';
        connection->page = findFileOrFolder(path);
    }
    if (connection->page != NO_PAGE)
        curHTTP.file = connection - flyportHttpConnections;
    curHTTP.isAuthorized =
        flyportHttpSettings.authenticates ? HTTPNeedsAuth(curHTTP.data) : AUTHORIZED;
    memset(path, 0, flyportHttpSettings.dataBytes);
    connection->reader.dataLength = 0;
}

static void endQuery(HttpHeadReader *reader)
{
    uint16_t length = HTTPURLDecode(curHTTP.data) - curHTTP.data;
    /* The undecoded text was longer, and its tail must not pass for more arguments. */
    memset(data() + length, 0, flyportHttpSettings.dataBytes - length);
    char *end = data();
    while (*end != '\0') {
        end += strlen(end) + 1;
        end += strlen(end) + 1;
    }
    reader->cookieStart = reader->dataLength = end - data();
}

static void readTarget(HttpConnection *connection, char character)
{
    HttpHeadReader *reader = &connection->reader;
    bool isQuery = reader->state == IN_QUERY;
    if (character == ' ' || (character == '?' && !isQuery)) {
        if (isQuery)
            endQuery(reader);
        else
            endPath(connection);
        connection->hasQuery = isQuery;
        reader->state = character == ' ' ? IN_VERSION : IN_QUERY;
    } else if ((uint8_t)character < ' ') {
        flyportHttpAnswer(connection, HTTP_BAD_REQUEST);
    } else if (reader->dataLength + (isQuery ? QUERY_RESERVE : 1) >=
               flyportHttpSettings.dataBytes) {
        flyportHttpAnswer(connection, HTTP_OVERFLOW);
    } else {
        data()[reader->dataLength++] = character;
    }
}

static void decodeBase64(const char *digits, char *text)
{
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint16_t bits = 0;
    int bitCount = 0;
    for (const char *found; *digits != '\0' && (found = strchr(DIGITS, *digits)); digits++) {
        bits = bits << 6 | (found - DIGITS);
        bitCount += 6;
        if (bitCount >= 8) {
            bitCount -= 8;
            *text++ = bits >> bitCount;
        }
    }
    *text = '\0';
}

/* The spaces have been removed from `value`. */
static void readCredentials(char *value)
{
    static const char SCHEME[] = "basic";
    if (curHTTP.isAuthorized >= AUTHORIZED || strncasecmp(value, SCHEME, sizeof SCHEME - 1) != 0)
        return;
    decodeBase64(value + sizeof SCHEME - 1, value);
    char *colon = strchr(value, ':');
    if (colon) {
        *colon = '\0';
        curHTTP.isAuthorized = HTTPCheckAuth((BYTE *)value, (BYTE *)colon + 1);
    }
}

static void readContentLength(HttpConnection *connection, const char *digits)
{
    const char *first = digits;
    uint32_t length = 0;
    while (*digits >= '0' && *digits <= '9' && length < UINT32_MAX / 10)
        length = length * 10 + (*digits++ - '0');
    bool contradicts = connection->reader.hasLength && length != curHTTP.byteCount;
    connection->reader.hasLength = true;
    curHTTP.byteCount = length;
    if (digits == first || *digits != '\0' || contradicts)
        flyportHttpAnswer(connection, HTTP_BAD_REQUEST);
}

static void endName(HttpConnection *connection)
{
    HttpHeadReader *reader = &connection->reader;
    const char *name = takeToken(reader);
    Header header = AUTHORIZATION;
    while (header != OTHER_HEADER &&
           ((*name | ' ') != *HEADER_NAMES[header] || strcasecmp(name, HEADER_NAMES[header]) != 0))
        header++;
    reader->header = header;
    reader->state =
        header == AUTHORIZATION || header == CONTENT_LENGTH ? IN_VALUE : IN_DROPPED_LINE;
    if (header == COOKIE && flyportHttpSettings.usesCookies)
        reader->state = IN_COOKIE;
    if (header == TRANSFER_ENCODING)
        flyportHttpAnswer(connection, HTTP_NOT_IMPLEMENTED);
}

/* A cookie that does not fit is left out: browsers also send those of other programs on a host. */
static void readCookie(HttpHeadReader *reader, char character)
{
    char *name = data() + reader->cookieStart;
    if (character != ';' && character != '\n') {
        if (reader->dataLength + 2 >= flyportHttpSettings.dataBytes)
            reader->state = IN_DROPPED_COOKIE;
        else if (character != ' ' || *name != '\0')
            data()[reader->dataLength++] = character;
        return;
    }
    char *value = strchr(name, '=');
    if (reader->state == IN_COOKIE && value && value != name) {
        flyportHttpDecode(value + 1, ' ', "");
        reader->cookieStart += strlen(name) + 1;
        *value = '\0';
    }
    memset(data() + reader->cookieStart, 0, flyportHttpSettings.dataBytes - reader->cookieStart);
    reader->dataLength = reader->cookieStart;
    reader->state = character == ';' ? IN_COOKIE : IN_NAME;
}

static void endHead(HttpConnection *connection)
{
    if (curHTTP.isAuthorized < AUTHORIZED)
        flyportHttpAnswer(connection, HTTP_UNAUTHORIZED);
    else if (connection->isUpload)
        flyportHttpSettings.upload->begin(connection);
    else
        connection->phase = PHASE_EXECUTE_GET;
}

static void readCharacter(HttpConnection *connection, char character)
{
    HttpHeadReader *reader = &connection->reader;
    bool endsLine = character == '\n';
    switch (reader->state) {
    case IN_METHOD:
        if (character == ' ')
            endMethod(connection);
        else if (character > ' ')
            addToToken(reader, character);
        else if (!endsLine || reader->tokenLength != 0)
            flyportHttpAnswer(connection, HTTP_BAD_REQUEST);
        break;
    case BEFORE_PATH:
        reader->state = IN_PATH;
        if (character != '/')
            flyportHttpAnswer(connection, HTTP_BAD_REQUEST);
        break;
    case IN_PATH:
    case IN_QUERY:
        readTarget(connection, character);
        break;
    case IN_VERSION:
        if (!endsLine)
            addToToken(reader, character);
        else if (strncmp(takeToken(reader), "HTTP/1.", 7) == 0)
            reader->state = IN_NAME;
        else
            flyportHttpAnswer(connection, HTTP_BAD_REQUEST);
        break;
    case IN_NAME:
        if (character == ':')
            endName(connection);
        else if (!endsLine)
            addToToken(reader, character);
        else if (reader->tokenLength == 0)
            endHead(connection);
        else
            takeToken(reader);
        break;
    case IN_VALUE:
        if (endsLine) {
            reader->state = IN_NAME;
            if (reader->header == AUTHORIZATION)
                readCredentials(takeToken(reader));
            else
                readContentLength(connection, takeToken(reader));
        } else if (character != ' ' && character != '\t') {
            addToToken(reader, character);
        }
        break;
    case IN_DROPPED_LINE:
        if (endsLine)
            reader->state = IN_NAME;
        break;
    default:
        readCookie(reader, character);
    }
}

NOINLINE bool flyportHttpReadHead(HttpConnection *connection)
{
    HttpHeadReader *reader = &connection->reader;
    char chunk[HTTP_CHUNK_BYTES];
    /* Peek only, because any of the body that follows the headers must stay in the socket. */
    uint16_t length = TCPPeekArray(sktHTTP, chunk, sizeof chunk, 0);
    if (length == 0) {
        if (!flyportHttpClientHasFinished())
            return false;
        if (reader->totalBytes == 0)
            connection->phase = PHASE_FINISH;
        else
            flyportHttpAnswer(connection, HTTP_BAD_REQUEST);
        return true;
    }

    reader->totalBytes += length;
    if (reader->totalBytes > MAX_HEAD_BYTES)
        flyportHttpAnswer(connection, HTTP_HEAD_TOO_LARGE);
    const char *next = chunk;
    const char *end = chunk + length;
    while (next != end && connection->phase == PHASE_READ_HEAD) {
        if (reader->state == IN_DROPPED_LINE) {
            while (*next != '\n' && next + 1 != end)
                next++;
        }
        char character = *next++;
        if (character != '\r')
            readCharacter(connection, character);
    }
    TCPGetArray(sktHTTP, NULL, next - chunk);
    return true;
}
