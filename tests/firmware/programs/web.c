/* Callbacks that use the whole web-server interface, for tests/firmware/web-server.test.ts. */
#include "TCPIP Stack/TCPIP.h"
#include "taskFlyport.h"

static char notes[200];
static int waits;
volatile int getCalls;
volatile int taskLoops;

void FlyportTask()
{
#ifndef FLYPORTETH
    WFConnect(WF_DEFAULT);
#endif
    for (;;) {
        taskLoops++;
        vTaskDelay(1);
    }
}

static void note(const void *text)
{
    if (strlen(notes) + strlen(text) + 1 < sizeof notes)
        strcat(strcat(notes, text), "|");
}

static BOOL asksFor(const char *name)
{
    BYTE file[24];
    return MPFSGetFilename(curHTTP.file, file, sizeof file) && strcmp((char *)file, name) == 0;
}

BYTE HTTPNeedsAuth(BYTE *path)
{
    return memcmp(path, "protect/", 8) == 0 || strcmp((char *)path, "mpfsupload") == 0 ? 0 : 0x80;
}

BYTE HTTPCheckAuth(BYTE *user, BYTE *password)
{
    return strcmp((char *)user, "ann") == 0 &&
                   strcmp((char *)password, "a:long pass phrase of 30 chars") == 0
               ? 0x85
               : 1;
}

HTTP_IO_RESULT HTTPExecuteGet(void)
{
    BYTE *value;
    BYTE name[6] = "-----";
    getCalls++;
    if (HTTPGetROMArg(curHTTP.data, "wait") && ++waits % 4 != 0)
        return HTTP_IO_WAITING;
    if ((value = HTTPGetArg(curHTTP.data, (BYTE *)"note")))
        note(value);
    if (HTTPGetROMArg(curHTTP.data, "name")) {
        note(MPFSGetFilename(curHTTP.file, name, 3) ? "found" : "missing");
        note(name);
    }
    if ((value = HTTPGetROMArg(curHTTP.data, "cookies")))
        curHTTP.hasArgs = atoi((char *)value);
    if ((value = HTTPGetROMArg(curHTTP.data, "status")))
        curHTTP.httpStatus = atoi((char *)value);
    if ((value = HTTPGetROMArg(curHTTP.data, "flash")))
        SPIFlashWriteArray(value, strlen((char *)value));
    if ((value = HTTPGetROMArg(curHTTP.data, "go"))) {
        memmove(curHTTP.data, value, strlen((char *)value) + 1);
        curHTTP.httpStatus = HTTP_REDIRECT;
    }
    return HTTP_IO_DONE;
}

static HTTP_IO_RESULT readFields(void)
{
    BYTE text[12];
    while (curHTTP.byteCount != 0) {
        HTTP_READ_STATUS status = curHTTP.smPost ? HTTPReadPostValue(text, sizeof text)
                                                 : HTTPReadPostName(text, sizeof text);
        if (status == HTTP_READ_INCOMPLETE)
            return HTTP_IO_NEED_DATA;
        if (text[0] != '_')
            note(text);
        if (status == HTTP_READ_TRUNCATED)
            note("cut");
        curHTTP.smPost = !curHTTP.smPost;
    }
    return HTTP_IO_DONE;
}

/* As old projects do it: the whole body in the socket, and then the stack's own calls. */
static HTTP_IO_RESULT readByHand(void)
{
    BYTE first;
    WORD length;
    if (TCPIsGetReady(sktHTTP) < curHTTP.byteCount)
        return HTTP_IO_NEED_DATA;
    sprintf((char *)curHTTP.data, "%u %u %u %u", TCPIsGetReady(sktHTTP) + TCPGetRxFIFOFree(sktHTTP),
            TCPFindArray(sktHTTP, "SECOND", 6, 0, TRUE),
            TCPFindROMArray(sktHTTP, "SECOND", 6, 0, FALSE), TCPFind(sktHTTP, '=', 6, FALSE));
    note(curHTTP.data);
    curHTTP.byteCount -= TCPGet(sktHTTP, &first);
    length = TCPGetArray(sktHTTP, curHTTP.data, TCPFind(sktHTTP, '&', 0, FALSE));
    curHTTP.byteCount -= length + TCPGetArray(sktHTTP, NULL, 1);
    curHTTP.data[length] = '\0';
    uitoa(HTTPURLDecode(curHTTP.data) - curHTTP.data, curHTTP.data + 50);
    note(HTTPGetROMArg(curHTTP.data, "irst"));
    note(curHTTP.data + 50);
    HTTPReadPostValue(NULL, 0);
    HTTPReadPostPair(curHTTP.data, HTTP_MAX_DATA_LEN);
    note(HTTPGetROMArg(curHTTP.data, "third"));
    return HTTP_IO_DONE;
}

HTTP_IO_RESULT HTTPExecutePost(void)
{
    if (asksFor("log.cgi"))
        return readFields();
    return asksFor("hand.cgi") ? readByHand() : HTTP_IO_DONE;
}

void HTTPPrint_log(void)
{
    TCPPutROMString(sktHTTP, notes);
    notes[0] = '\0';
}

void HTTPPrint_sum(WORD a, WORD b)
{
    BYTE text[6];
    uitoa(a + b, text);
    TCPPutArray(sktHTTP, text, strlen((char *)text));
}

void HTTPPrint_level(void)
{
    TCPPut(sktHTTP, btohexa_low(curHTTP.isAuthorized));
}

/* Lines of the promised size, in many calls. */
void HTTPPrint_lines(WORD count)
{
    char line[HTTP_MIN_CALLBACK_FREE + 1];
    sprintf(line, "line %10lu\n", curHTTP.callbackPos);
    TCPPutROMArray(sktHTTP, line, HTTP_MIN_CALLBACK_FREE);
    curHTTP.callbackPos = (curHTTP.callbackPos + 1) % count;
}

/* Goes on from where a full buffer stopped it. */
void HTTPPrint_fill(void)
{
    static char text[1501];
    BYTE *rest = curHTTP.callbackPos ? (BYTE *)(WORD)curHTTP.callbackPos
                                     : memset(text, '#', sizeof text - 1);
    rest = TCPPutString(sktHTTP, rest);
    curHTTP.callbackPos = *rest && TCPIsPutReady(sktHTTP) == 0 ? (WORD)rest : 0;
}

void HTTPPrint_file(void)
{
    HTTPIncFile((ROM BYTE *)"parts/long.txt");
    if (curHTTP.callbackPos == 0)
        HTTPIncFile((ROM BYTE *)"absent.txt");
}

void HTTPPrint_unknown(void)
{
    HTTPPrint(9999);
    HTTPPrint_();
}

void HTTPPrint_data(void)
{
    char *next = (char *)curHTTP.data;
    for (; *next; next += strlen(next) + 1) {
        TCPPutString(sktHTTP, next);
        TCPPut(sktHTTP, '=');
        next += strlen(next) + 1;
        TCPPutString(sktHTTP, next);
        TCPPut(sktHTTP, ';');
    }
}
