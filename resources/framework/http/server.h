/* What the parts of the web server share. */
#ifndef FLYPORT_HTTP_SERVER_H
#define FLYPORT_HTTP_SERVER_H

#include "TCPIP Stack/HTTP2.h"
#include "flyport/network.h"
#include "http/pages.h"

/* Statuses that only the server itself sets. Their numbers follow those of HTTP_STATUS. */
enum {
    HTTP_HEAD_TOO_LARGE = HTTP_REDIRECT + 1,
    HTTP_UPLOAD_FORM,
    HTTP_UPLOAD_DONE,
    HTTP_UPLOAD_INVALID,
    HTTP_UPLOAD_TOO_LARGE,
    HTTP_UPLOAD_BUSY,
    HTTP_STATUS_COUNT
};

typedef enum {
    PHASE_LISTENING,
    PHASE_READ_HEAD,
    PHASE_EXECUTE_GET,
    PHASE_EXECUTE_POST,
    PHASE_UPLOAD,
    PHASE_SEND_HEAD,
    PHASE_SEND_FILE,
    PHASE_FINISH,
    PHASE_CLOSING,
} HttpPhase;

/* Fits "Basic " and a user name and password of 50 characters together. */
#define HTTP_TOKEN_BYTES 76
/* The size of buffers on the stack. Larger ones would need fewer accesses to the chips. */
#define HTTP_CHUNK_BYTES 128
/* Keeps a function's buffer off the stack while the project's callbacks run. */
#define NOINLINE __attribute__((noinline))

typedef struct {
    uint8_t state;
    uint8_t header;
    uint8_t tokenLength;
    uint16_t totalBytes;
    uint16_t dataLength;  /* Bytes in use in `data`, with the item being read. */
    uint16_t cookieStart; /* Where the arguments and the cookies so far end. */
    bool hasLength;
    char token[HTTP_TOKEN_BYTES];
} HttpHeadReader;

typedef struct {
    uint16_t headBytesSent;
    /* Offsets within the image. */
    uint32_t start;
    uint32_t position;
    uint32_t end;
    uint32_t nextVariable; /* Where to stop for a callback; `end` when there is none. */
    uint32_t index;
    uint32_t indexEnd;
    uint32_t callbackId;
} HttpSender;

typedef struct {
    uint8_t state;
    uint16_t preambleBytes;
    uint16_t boundaryBytes; /* Of the form's first line. */
    uint16_t lineBytes;
    uint32_t size;
    uint32_t written;
} HttpReceiver;

/* All zero at the start of a request, but for `page` and what comes before it. */
typedef struct {
    HTTP_CONN *request;
    uint16_t page;
    uint8_t phase; /* An HttpPhase. */
    bool isHead;
    bool hasQuery;
    bool isUpload;
    uint16_t sendCapacity;
    uint16_t bytesOffered; /* What was waiting when HTTPExecutePost asked for more. */
    uint16_t lastProgressMs;
    union {
        HttpHeadReader reader;
        HttpSender sender;
        HttpReceiver receiver;
    };
} HttpConnection;

/* Does as much of a phase as it can without waiting. Returns whether it made progress. */
typedef bool HttpStep(HttpConnection *connection);

typedef struct {
    const char *path;
    const char *form;
    const char *link; /* To the form, for the page of error 404. */
    const char *variableMarks;
    void (*begin)(HttpConnection *connection);
    HttpStep *receive;
} HttpUpload;

typedef struct {
    uint16_t port;
    uint8_t connectionCount;
    const char *defaultFile;
    bool acceptsPost;
    bool authenticates;
    bool usesCookies;
    /* The framework is compiled once, so it cannot know the size of HTTP_CONN or its `data`. */
    uint16_t dataBytes;
    void *requests;
    uint16_t requestBytes;
    void (*readPages)(uint32_t offset, void *bytes, uint16_t length);
    uint32_t externalStart;
    uint32_t externalEnd;
    const HttpUpload *upload; /* NULL when switched off. */
} HttpSettings;

/* Generated from flyport.json. */
extern const HttpSettings flyportHttpSettings;
extern HttpConnection flyportHttpConnections[];
/* Generated from the pages. It tells whoever uploads new ones which variables can be printed. */
extern const char flyportHttpVariableMarks[];

#define FOR_EACH_CONNECTION(connection)                                                            \
    for (HttpConnection *connection = flyportHttpConnections;                                      \
         connection < flyportHttpConnections + flyportHttpSettings.connectionCount; connection++)

/* connection.c */
/* Makes the connection ready for a new request. */
void flyportHttpClear(HttpConnection *connection);
/* Moves on to sending the reply, with an HTTP_STATUS or one of the server's own. */
void flyportHttpAnswer(HttpConnection *connection, unsigned int status);
void flyportHttpDrop(HttpConnection *connection);
/* Whether the client has sent all that it ever will. */
bool flyportHttpClientHasFinished(void);
/* Reads from the body, and subtracts the count from `byteCount`. NULL discards the bytes. */
uint16_t flyportHttpReadBody(uint8_t *bytes, uint16_t length);

/* request.c */
HttpStep flyportHttpReadHead;

/* arguments.c. Decodes %xx, and each character in `separators` to NUL. Returns the final NUL. */
char *flyportHttpDecode(char *text, char plus, const char *separators);

/* reply.c */
HttpStep flyportHttpSendHead;

/* send-file.c */
HttpStep flyportHttpSendFile;
/* Sets the sender to the start of the connection's page, and returns the page's record. */
void flyportHttpOpenPage(HttpConnection *connection, PageRecord *record);

/* upload.c */
extern const HttpUpload flyportHttpUpload;

#endif
