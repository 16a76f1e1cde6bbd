/* Callbacks that a project replaces by defining the same name. */
#include "TCPIP Stack/HTTP2.h"

BYTE HTTPNeedsAuth(BYTE *path)
{
    (void)path;
    return 0x80;
}

BYTE HTTPCheckAuth(BYTE *user, BYTE *password)
{
    (void)user;
    (void)password;
    return 0;
}

HTTP_IO_RESULT HTTPExecuteGet(void)
{
    return HTTP_IO_DONE;
}

HTTP_IO_RESULT HTTPExecutePost(void)
{
    return HTTP_IO_DONE;
}

void HTTPPrint_(void)
{
    TCPPut(sktHTTP, '~');
}
