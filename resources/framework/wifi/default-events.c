/* The callbacks of a project that has no WF_Events.c, or leaves some of them out. */
#include "WF_Events.h"
#include "WFlib.h"

#define CONNECTED_LED p21

BOOL ScanCompleted;

static void report(char *before, UINT16 number, char *after)
{
    char digits[sizeof "65535"];
    uitoa(number, (BYTE *)digits);
    _dbgwrite(before);
    _dbgwrite(digits);
    _dbgwrite(after);
}

void OnConnectionSuccessful(UINT8 event, UINT16 eventInfo)
{
    (void)event;
    (void)eventInfo;
    IOPut(CONNECTED_LED, on);
    _dbgwrite("Event: Connection Successful\r\n");
}

void OnConnectionFailed(UINT8 event, UINT16 eventInfo)
{
    (void)event;
    report("Event: Connection Failed  -- eventInfo = ", eventInfo, "\r\n");
}

void OnConnectionTempLost(UINT8 event, UINT16 eventInfo)
{
    (void)event;
    report("Event: Connection Temporarily Lost -- eventInfo = ", eventInfo, "\r\n");
}

void OnConnectionPermLost(UINT8 event, UINT16 eventInfo)
{
    (void)event;
    IOPut(CONNECTED_LED, off);
    report("Event: Connection Permanently Lost -- eventInfo = ", eventInfo, "\r\n");
}

void OnConnectionReestablished(UINT8 event, UINT16 eventInfo)
{
    (void)event;
    (void)eventInfo;
    _dbgwrite("Event: Connection Reestablished\r\n");
}

void OnScanResult(UINT8 event, UINT16 eventInfo)
{
    (void)event;
    ScanCompleted = TRUE;
    report("Event: Scan Results Ready,", eventInfo, "results\r\n");
}
