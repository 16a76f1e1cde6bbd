/*
 * An FTP client, in passive and binary mode, on the socket pools `tcp.ftpCommand` and
 * `tcp.ftpData`. Most calls wait, up to 5 s for each reply, so they belong in a task and not in a
 * callback. "An error" below is one of the negative codes.
 */
#ifndef FLYPORT_FTPLIB_H
#define FLYPORT_FTPLIB_H

#include "TCPlib.h"

/** Success. */
#define FTP_CONNECTED 0
/** FTPFileCheck found the file. */
#define FTP_FILE_EXIST 0
/** No socket is free, or the network is off. */
#define FTP_ERR_NOT_CREATED (-1)
/** No connection within 10 s. */
#define FTP_ERR_SERV_NOT_FOUND (-2)
/** The server's reply was not the one expected. */
#define FTP_ERR_WRONG_ANSWER (-3)
/** The server refused the password. */
#define FTP_ERR_WRONG_LOGIN (-4)
/** No reply within 5 s. */
#define FTP_ERR_SERV_TIMEOUT (-5)
/** A stream is open already, or is open in the other direction. */
#define FTP_STREAM_INVALID_OP (-6)
/** No data connection within 3 s, or no stream, or its connection has ended. */
#define FTP_DATA_NO_CONNECTED (-7)
/** Never returned. */
#define FTP_TX_BUFFER_TOO_SMALL (-8)
/** Never returned. */
#define FTP_UNKNOWN_ERROR (-9)
/** The command socket was not connected to begin with. */
#define FTP_SOCK_NOT_CONNECTED (-10)
/** The connection or the link was lost during the call. */
#define FTP_ERR_SERV_DISCONNECTED (-11)
/** The server will not write that file. */
#define FTP_FILE_ERROR (-12)
/** Not all could be sent, or a name or password has a line break in it. */
#define FTP_ERR_TX (-13)
/** The server did not confirm the transfer. */
#define FTP_ERR_TX_NOT_OK (-14)
/** The server has no such file. */
#define FTP_FILE_NOT_FOUND (-15)

/** The password of an account that has none. */
#define FTP_NO_PASS NULL

/* For FTPStreamOpen: write, append or read. */
#define STOR "STOR "
#define APPE "APPE "
#define RETR "RETR "

/* From FTPStreamStat. */
#define FTP_STREAM_NOT_CONN 0
#define FTP_STREAM_READING 1
#define FTP_STREAM_WRITING 2
#define FTP_STREAM_EOF 3

/**
 * Connects and logs in, unless `*socket` is connected already.
 * @param socket Starts as INVALID_SOCKET. Takes the command socket, or INVALID_SOCKET on failure.
 * @param host A name or a dotted address.
 * @param port Usually "21".
 * @param user The account's name.
 * @param password Its password, or FTP_NO_PASS.
 * @return FTP_CONNECTED, an error, or the code of an unexpected reply.
 */
int FTPConnect(TCP_SOCKET *socket, char *host, char port[], char user[], char password[]);

/**
 * Sends a command and reads its reply, of however many lines.
 * @param socket The command socket.
 * @param command Such as "DELE log.txt", without a line end.
 * @param text Takes what follows the reply's three digits, and a NUL. May be NULL.
 * @param size The room in `text`. What does not fit is dropped.
 * @return The reply's code, or an error.
 */
int FTPSendCmd(TCP_SOCKET socket, char *command, char *text, int size);

/**
 * Asks whether a file exists.
 * @param socket The command socket.
 * @param name The file.
 * @return FTP_FILE_EXIST, FTP_FILE_NOT_FOUND, another error, or the code of an unexpected reply.
 */
int FTPFileCheck(TCP_SOCKET socket, char name[]);

/**
 * Asks for a file's size.
 * @param socket The command socket.
 * @param name The file.
 * @return Bytes, FTP_FILE_NOT_FOUND or another error.
 */
long FTPFileSize(TCP_SOCKET socket, char name[]);

/**
 * Writes a text as the whole of a file.
 * @param socket The command socket.
 * @param name The file.
 * @param text The text, of any length.
 * @return 0 once the server has confirmed it, or an error.
 */
int FTPStore(TCP_SOCKET socket, char name[], char text[]);

/**
 * Adds a text to the end of a file, which is created if need be.
 * @param socket The command socket.
 * @param name The file.
 * @param text The text, of any length.
 * @return 0 once the server has confirmed it, or an error.
 */
int FTPAppend(TCP_SOCKET socket, char name[], char text[]);

/**
 * Opens a file to read or write it piece by piece. There is one stream at a time.
 * @param socket The command socket.
 * @param name The file.
 * @param mode STOR, APPE or RETR.
 * @return 0, an error such as FTP_FILE_NOT_FOUND, or the code of the server's refusal.
 */
int FTPStreamOpen(TCP_SOCKET socket, char name[], char mode[]);

/**
 * Writes to the stream. It gives up when the server has taken nothing for 6 s.
 * @param bytes The bytes, of any value.
 * @param length Their number.
 * @return How many were written, or an error.
 */
long FTPStreamWrite(char bytes[], long length);

/**
 * Reads from the stream until there are `length` bytes, the file ends or the time is up.
 * @param bytes Room for `length` + 1 bytes: a NUL follows those that were read.
 * @param length The most to read.
 * @param timeout How long to wait, in units of 1.05 s.
 * @return How many were read, or an error.
 */
long FTPStreamRead(char bytes[], int length, BYTE timeout);

/** Ends the stream. The server's last reply is left for FTPAnswer, or the next command drops it. */
void FTPStreamClose();

/**
 * Gives the stream's state.
 * @return FTP_STREAM_NOT_CONN, FTP_STREAM_READING, FTP_STREAM_WRITING or FTP_STREAM_EOF.
 */
BYTE FTPStreamStat();

/**
 * Starts to connect a command socket, for a program that speaks FTP itself. Poll FTPisConn.
 * @param host A name or a dotted address.
 * @param port Usually "21".
 * @return The socket, or INVALID_SOCKET.
 */
TCP_SOCKET FTPClientOpen(char *host, char *port);

/**
 * Asks for passive mode and starts to connect a data socket. Poll FTPisConn.
 * @param socket The command socket.
 * @param address Takes the dotted address that the server names, in up to 16 bytes. May be NULL.
 * @return The data socket, or INVALID_SOCKET.
 */
TCP_SOCKET FTPClientPasv(TCP_SOCKET socket, char address[]);

/**
 * The same as TCPisConn.
 * @param socket A command or data socket.
 * @return TRUE while it is connected.
 */
BOOL FTPisConn(TCP_SOCKET socket);

/**
 * The same as TCPRxLen.
 * @param socket A command or data socket.
 * @return How many bytes are waiting.
 */
WORD FTPRxLen(TCP_SOCKET socket);

/**
 * The same as TCPRead.
 * @param socket A command or data socket.
 * @param bytes Room for `length` + 1 bytes.
 * @param length The most to read.
 */
void FTPRead(TCP_SOCKET socket, char *bytes, int length);

/**
 * The same as TCPWrite.
 * @param socket A command or data socket.
 * @param bytes The bytes.
 * @param length Their number.
 * @return How many fitted in the send buffer.
 */
WORD FTPWrite(TCP_SOCKET socket, BYTE *bytes, int length);

/**
 * The same as TCPClientClose.
 * @param socket A command or data socket.
 */
void FTPClose(TCP_SOCKET socket);

/**
 * Waits for a reply and takes its three digits. The rest of it stays to be read.
 * @param socket The command socket.
 * @param code Takes the digits and a NUL.
 * @return 0, or 1 if none came.
 */
int FTPAnswer(TCP_SOCKET socket, char *code);

/**
 * Drops what comes until the socket has been quiet for a while.
 * @param socket A command or data socket.
 * @param timeout That while, in units of 10 ms.
 * @return 0, or 1 if nothing came.
 */
int FTPRxFlush(TCP_SOCKET socket, int timeout);

/**
 * Collects what comes until the socket has been quiet for a while.
 * @param socket A command or data socket.
 * @param timeout That while, in units of 10 ms.
 * @param text Takes it, and a NUL.
 * @param size The room in `text`. What does not fit is dropped.
 * @return 0, or 1 if nothing came.
 */
int FTPRxRead(TCP_SOCKET socket, int timeout, char *text, int size);

#endif
