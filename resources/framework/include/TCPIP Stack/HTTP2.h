/*
 * The web server, which runs when `services.http` is on. It calls the project's callbacks, usually
 * in HTTPApp.c, on the network task with the scheduler suspended: no task interrupts them, and they
 * must not wait. A project may leave out any of the four request callbacks.
 */
#ifndef __HTTP2_H
#define __HTTP2_H

#include "TCPIP Stack/MPFS2.h"
#include "TCPIP Stack/TCP.h"

#ifndef HTTP_MAX_DATA_LEN
/** The size of `curHTTP.data`: the setting `http.dataBytes`. */
#define HTTP_MAX_DATA_LEN (100u)
#endif
#ifndef MAX_HTTP_CONNECTIONS
/** How many requests are served at once: the setting `tcp.http.count`. */
#define MAX_HTTP_CONNECTIONS (2u)
#endif
/** A variable's callback can always send this many bytes. TCPIsPutReady tells how many more. */
#define HTTP_MIN_CALLBACK_FREE (16u)

/** The request's method, until the server or a callback chooses another answer than the file. */
typedef enum {
    HTTP_GET,
    HTTP_POST,
    HTTP_BAD_REQUEST,           /**< 400 */
    HTTP_UNAUTHORIZED,          /**< 401 */
    HTTP_NOT_FOUND,             /**< 404 */
    HTTP_OVERFLOW,              /**< 414 */
    HTTP_INTERNAL_SERVER_ERROR, /**< 500 */
    HTTP_NOT_IMPLEMENTED,       /**< 501 */
    HTTP_REDIRECT               /**< 302, to the address in `curHTTP.data` */
} HTTP_STATUS;

/** What HTTPExecuteGet and HTTPExecutePost return. */
typedef enum {
    HTTP_IO_DONE,      /**< Go on with the request. */
    HTTP_IO_NEED_DATA, /**< Call again with more of the body; 500 if no more can come or fit. */
    HTTP_IO_WAITING    /**< Call again a little later. */
} HTTP_IO_RESULT;

/** What the HTTPReadPost functions return. */
typedef enum {
    HTTP_READ_OK,
    HTTP_READ_TRUNCATED, /**< All was consumed, but only its start fitted. */
    HTTP_READ_INCOMPLETE /**< Its end has not come yet, and nothing was consumed. */
} HTTP_READ_STATUS;

/** A request. */
typedef struct {
    /** How much of a POST's body is unread. Code that reads the socket itself must reduce it. */
    DWORD byteCount;
    /** 0 when a variable's callback is first called. It is called again until it leaves 0 here. */
    DWORD callbackPos;
    /** Set it to answer with an error or a redirect. */
    HTTP_STATUS httpStatus;
    /** The same as `sktHTTP`. */
    TCP_SOCKET socket;
    /** The file asked for, or MPFS_INVALID_HANDLE. */
    MPFS_HANDLE file;
    /** Set it to N to send the first N pairs in `data` as cookies. Needs `http.cookies`. */
    BYTE hasArgs;
    /** The latest result of HTTPNeedsAuth or HTTPCheckAuth. */
    BYTE isAuthorized;
    /** 0 at first; for the state of HTTPExecutePost. */
    BYTE smPost;
    /**
     * The query's arguments and then the cookies, as name, NUL, value, NUL, up to an empty name.
     * The program may use it as it likes until the request ends.
     */
    BYTE data[HTTP_MAX_DATA_LEN];
} HTTP_CONN;

extern HTTP_CONN *flyportHttpRequest;
/** The request that a callback is called for. */
#define curHTTP (*flyportHttpRequest)
/** Its socket: a callback reads the body from it, and sends a variable's text to it. */
#define sktHTTP (curHTTP.socket)

/**
 * Yours to define: says whether a page needs a password. By default none does.
 * @param path Without its leading slash. For a folder, it ends with the default file.
 * @return 0x80 or more to serve it to anyone; less to ask for a user name and password.
 */
BYTE HTTPNeedsAuth(BYTE *path);

/**
 * Yours to define: checks a user name and password. By default all are refused.
 * @param user The user name.
 * @param password The password.
 * @return 0x80 or more to admit.
 */
BYTE HTTPCheckAuth(BYTE *user, BYTE *password);

/**
 * Yours to define: acts on a query string, such as "?led=1", before the page is sent. It is called
 * only when there is one, for GET and POST alike, and even if the file is missing.
 * @return HTTP_IO_DONE, or HTTP_IO_WAITING.
 */
HTTP_IO_RESULT HTTPExecuteGet(void);

/**
 * Yours to define: reads the body of a POST, before the page is sent. What it leaves is dropped.
 * @return HTTP_IO_DONE, HTTP_IO_NEED_DATA or HTTP_IO_WAITING.
 */
HTTP_IO_RESULT HTTPExecutePost(void);

/**
 * Finds an argument of the query string, or a cookie.
 * @param data Usually `curHTTP.data`.
 * @param name Its name, in the same letter case.
 * @return Its value, or NULL.
 */
BYTE *HTTPGetArg(BYTE *data, BYTE *name);
/** HTTPGetArg for a constant name. */
#define HTTPGetROMArg(data, name) HTTPGetArg((BYTE *)(data), (BYTE *)(name))

/**
 * Decodes "a=1&b=x+y" in place, to the form that HTTPGetArg reads.
 * @param text Needs one byte of room after its NUL, as the result ends with two.
 * @return The address of the second NUL.
 */
BYTE *HTTPURLDecode(BYTE *text);

/**
 * Reads the name of a form's next field from the body of a POST, and decodes it.
 * @param name Takes it; NULL skips it.
 * @param size The size of `name`. Two bytes less are kept, counted before decoding.
 * @return HTTP_READ_INCOMPLETE if HTTPExecutePost should return HTTP_IO_NEED_DATA.
 */
HTTP_READ_STATUS HTTPReadPostName(BYTE *name, WORD size);

/**
 * Reads the value that follows HTTPReadPostName's name, and decodes it.
 * @param value Takes it; NULL skips it.
 * @param size The size of `value`. Two bytes less are kept, counted before decoding.
 * @return HTTP_READ_INCOMPLETE if HTTPExecutePost should return HTTP_IO_NEED_DATA.
 */
HTTP_READ_STATUS HTTPReadPostValue(BYTE *value, WORD size);

/** Reads a form's next field whole, as name, NUL, value, NUL. Otherwise as HTTPReadPostValue. */
#define HTTPReadPostPair(pair, size) HTTPReadPostValue(pair, size)

/**
 * Sends another file of the pages as it stands. Call it from a variable's callback, which is called
 * again until the file is through, as it uses `curHTTP.callbackPos`.
 * @param path From the top of the pages. A missing file sends nothing.
 */
void HTTPIncFile(ROM BYTE *path);

/**
 * Calls the callback of a variable. Each build generates it from the pages.
 * @param callbackID The variable's line in HTTPPrint.idx, from 0. An unknown one sends "!DEF".
 */
void HTTPPrint(DWORD callbackID);

/** The callback of `~~`: sends one tilde. */
void HTTPPrint_(void);

#endif
