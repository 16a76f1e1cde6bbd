#include "taskFlyport.h"

// The emulated board reaches only the hosts that you map. Map this one to your FTP server in the
// Network panel, or with: flyport run . --host ftp.example.com:21=127.0.0.1:2121
#define SERVER "ftp.example.com"
#define USER "flyport"
#define PASSWORD "secret"
#define LOG_FILE "readings.txt"

static int PrintLog(TCP_SOCKET ftp)
{
    char piece[65]; // One more than is read, for the NUL.
    int result = FTPStreamOpen(ftp, LOG_FILE, RETR);

    while (result == 0 && FTPStreamStat() == FTP_STREAM_READING) {
        long count = FTPStreamRead(piece, sizeof piece - 1, 5);
        if (count > 0)
            UARTWrite(1, piece);
        else if (FTPStreamStat() != FTP_STREAM_EOF)
            result = FTP_DATA_NO_CONNECTED;
    }
    FTPStreamClose();
    return result;
}

static int LogReading(void)
{
    TCP_SOCKET ftp = INVALID_SOCKET;
    char line[32];
    int result = FTPConnect(&ftp, SERVER, "21", USER, PASSWORD);
    if (result != FTP_CONNECTED)
        return result;

    sprintf(line, "Channel 1 reads %d\r\n", ADCVal(1));
    result = FTPAppend(ftp, LOG_FILE, line);
    if (result == 0) {
        printf("%s now has %ld bytes:\r\n", LOG_FILE, FTPFileSize(ftp, LOG_FILE));
        result = PrintLog(ftp);
    }
    FTPSendCmd(ftp, "QUIT", NULL, 0);
    FTPClose(ftp);
    return result;
}

void FlyportTask()
{
#ifdef FLYPORT_WF
    WFConnect(WF_DEFAULT);
#endif
    while (!MACLinked) // Connections wait for DHCP by themselves.
        vTaskDelay(10);

    while (1) {
        int result;
        printf("Calling %s...\r\n", SERVER);
        result = LogReading();
        if (result == FTP_ERR_SERV_NOT_FOUND)
            printf("No answer. On the emulator, map that host in the Network panel.\r\n");
        else if (result != 0)
            printf("Failed with code %d; FTPlib.h lists the codes.\r\n", result);
        vTaskDelay(1000);
    }
}
