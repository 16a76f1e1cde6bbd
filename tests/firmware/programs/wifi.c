/* Makes one Wi-Fi call for each line on the programmer's line, and echoes on TCP port 7. */
#include "taskFlyport.h"

/* The framework's own way to the radio's settings. */
_Bool flyportWifiSetAlgorithm(BYTE element, const void *data, BYTE length);

static char line[100];
static int length;
static TCP_SOCKET echo = INVALID_SOCKET;
static BYTE listener;

static void printHex(const BYTE *bytes, int count)
{
    while (count-- > 0)
        printf("%02x", *bytes++);
}

static void printNetwork(int number)
{
    tWFNetwork found = WFScanList(number);
    printf("%s,%d,%d,%d,%d,%d,", found.ssid, found.channel, found.signal, found.security,
           found.type, found.beacon);
    printHex(found.bssid, WF_BSSID_LENGTH);
}

/* The mode and the key index, one digit each, and then the key in hex. */
static void setSecurity(char *text)
{
    char key[64];
    int count;
    for (count = 0; text[2 + 2 * count] != 0; count++) {
        char pair[] = {text[2 + 2 * count], text[3 + 2 * count], 0};
        key[count] = strtol(pair, NULL, 16);
    }
    WFSetSecurity(text[0] - '0', key, count, text[1] - '0');
}

static void printKey(void)
{
    char key[32];
    if (WFGetPSK(key))
        printHex((BYTE *)key, sizeof key);
}

/* Prints how many datagrams went out. The board also listens on their port. */
static void broadcast(int count)
{
    int sent = 0;
    listener = UDPServerOpen("9");
    while (count-- > 0)
        sent += UDPWrite(listener, "x", 1);
    printf("%d", sent);
}

static void obey(char command, char *text)
{
    int number = atoi(text);
    switch (command) {
    case 'c':
        WFConnect(number);
        break;
    case 'd':
        WFDisconnect();
        break;
    case 'x':
        WFStopConnecting();
        break;
    case 'n':
        NETSetParam(SSID_NAME, text);
        break;
    case 't':
        NETSetParam(NETWORK_TYPE, text);
        break;
    case 'k':
        setSecurity(text);
        break;
    case 'K':
        printKey();
        break;
    case 'C':
        WFSetChannel(number);
        break;
    case 's':
        WFScan();
        break;
    case 'f':
        printf("%d,%d,%d", WFNetworkFound, WFNetworkFound(), ScanCompleted);
        break;
    case 'l':
        printNetwork(number);
        break;
    case 'r':
        RSSIUpdate();
        break;
    case 'R':
        printf("%d,%d", RSSIStatus(), RSSIValue());
        break;
    case 'h':
        WFHibernate();
        break;
    case 'o':
        WFOn();
        break;
    case 'p':
        WFPsPollEnable(number);
        break;
    case 'a':
        flyportWifiSetAlgorithm(number, "\1", 1);
        break;
    case 'e':
        echo = TCPServerOpen("7");
        break;
    case 'u':
        broadcast(number);
        break;
    case 'U':
        printf("%d", UDPRxLen(listener));
        break;
    case 'O':
        WFHibernate();
        WFOn();
        break;
    case 'z':
        IOInit(p5, EXT_INT2);
        INTInit(2, NULL, intRising);
        INTEnable(2);
        WFSleep();
        break;
    }
}

/* Keeps the network task's lines out of the answer, but for the calls that let that task run. */
static void answer(char command, char *text)
{
    BOOL yields = strchr("cdz", command) != NULL;
    vTaskSuspendAll();
    printf("<");
    if (yields)
        xTaskResumeAll();
    obey(command, text);
    if (yields)
        vTaskSuspendAll();
    printf(">%d\n", WFGetStat());
    xTaskResumeAll();
}

static void serveEcho(void)
{
    char bytes[201];
    int count = TCPRxLen(echo);
    if (count > 200)
        count = 200;
    if (count > 0) {
        TCPRead(echo, bytes, count);
        TCPWrite(echo, bytes, count);
    }
}

void FlyportTask()
{
    printf("ready\n");
    for (;;) {
        while (UARTBufferSize(1) > 0) {
            UARTRead(1, &line[length], 1);
            if (line[length++] != '\n')
                continue;
            line[length - 1] = 0;
            length = 0;
            answer(line[0], line + 1);
        }
        if (echo != INVALID_SOCKET)
            serveEcho();
        vTaskDelay(1);
    }
}
