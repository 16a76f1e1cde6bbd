// On the emulator, run with --forward 5000:5000/udp and send to port 5000 of 127.0.0.1.
// With --host 255.255.255.255=127.0.0.1 the broadcasts reach port 5001 there.
#include "taskFlyport.h"

void FlyportTask()
{
    char text[201];

#ifdef FLYPORT_WF
    WFConnect(WF_DEFAULT); // Ethernet connects by itself.
#endif
    while (!MACLinked)
        vTaskDelay(10);

    // The setting udp.sockets says how many can be open.
    BYTE server = UDPServerOpen("5000");
    BYTE beacon = UDPBroadcastOpen("5001");
    UARTWrite(1, "Listening on UDP port 5000.\r\n");

    DWORD lastBeacon = TickGet();
    while (1) {
        int length = UDPRead(server, text, sizeof text - 1);
        if (length > 0) {
            UDPWrite(server, text, length); // To whoever sent last.
            text[length] = '\0';
            printf("Received: %s\r\n", text);
        }
        if (TickGet() - lastBeacon >= 2 * TICK_SECOND) {
            lastBeacon = TickGet();
            length = sprintf(text, "ADC 1 reads %d\r\n", ADCVal(1));
            UDPWrite(beacon, text, length);
        }
        vTaskDelay(1);
    }
}
