// What the web server calls while it serves the pages. These functions must not wait.
#include "TCPIP Stack/TCPIP.h"
#include "message.h"

// Change these. They cross the network unencrypted, so use no password that matters elsewhere.
#define USER "admin"
#define PASSWORD "flyport"

#define ADMIT 0x80
#define REFUSE 0x00

enum { AT_NAME, AT_MESSAGE, AT_OTHER_VALUE };

char message[MESSAGE_SIZE] = "Hello from Flyport";
BOOL messageIsNew;

// The form's page and its POST both have a path in the folder "admin".
BYTE HTTPNeedsAuth(BYTE *path)
{
    return strncmp((char *)path, "admin/", 6) == 0 ? REFUSE : ADMIT;
}

BYTE HTTPCheckAuth(BYTE *user, BYTE *password)
{
    BOOL isRight = strcmp((char *)user, USER) == 0 && strcmp((char *)password, PASSWORD) == 0;
    return isRight ? ADMIT : REFUSE;
}

// A body may come in pieces, so curHTTP.smPost remembers how far the last call got.
HTTP_IO_RESULT HTTPExecutePost(void)
{
    BYTE file[20];
    char *text = (char *)curHTTP.data;

    // Anyone can post to a page that needs no password, so look which page this is.
    if (!MPFSGetFilename(curHTTP.file, file, sizeof file) ||
        memcmp(file, "admin/index.htm", 16) != 0)
        return HTTP_IO_DONE;

    while (curHTTP.byteCount > 0 || curHTTP.smPost != AT_NAME) {
        if (curHTTP.smPost == AT_NAME) {
            if (HTTPReadPostName(curHTTP.data, HTTP_MAX_DATA_LEN) == HTTP_READ_INCOMPLETE)
                return HTTP_IO_NEED_DATA;
            curHTTP.smPost = strcmp(text, "message") == 0 ? AT_MESSAGE : AT_OTHER_VALUE;
        }
        if (HTTPReadPostValue(curHTTP.data, HTTP_MAX_DATA_LEN) == HTTP_READ_INCOMPLETE)
            return HTTP_IO_NEED_DATA;
        if (curHTTP.smPost == AT_MESSAGE) {
            strncpy(message, text, MESSAGE_SIZE - 1);
            messageIsNew = TRUE;
        }
        curHTTP.smPost = AT_NAME;
    }

    // After a redirect, reloading the page does not send the form again.
    strcpy(text, "/");
    curHTTP.httpStatus = HTTP_REDIRECT;
    return HTTP_IO_DONE;
}

// Sends the text that replaces ~message~, a character in each call: a callback is called again for
// as long as it leaves curHTTP.callbackPos above 0.
void HTTPPrint_message(void)
{
    char character = message[curHTTP.callbackPos];
    char entity[8];

    if (character == '\0') {
        curHTTP.callbackPos = 0;
        return;
    }
    if (strchr("<>&\"", character) != NULL) { // A visitor's text must not be taken for HTML.
        sprintf(entity, "&#%d;", character);
        TCPPutString(sktHTTP, entity);
    } else {
        TCPPut(sktHTTP, character);
    }
    curHTTP.callbackPos++;
}
