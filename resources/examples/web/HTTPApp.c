// What the web server calls while it serves the pages. These functions must not wait.
#include "TCPIP Stack/TCPIP.h"

// The two on the module. A Wi-Fi board also lights p21 when it joins a network.
static const int LEDS[] = {p19, p21};

// Runs before a page is sent whose address has a query, such as status.xml?led=0&on=1.
HTTP_IO_RESULT HTTPExecuteGet(void)
{
    BYTE *led = HTTPGetROMArg(curHTTP.data, "led");
    BYTE *state = HTTPGetROMArg(curHTTP.data, "on");

    if (led != NULL && state != NULL && (led[0] == '0' || led[0] == '1'))
        IOPut(LEDS[led[0] - '0'], state[0] == '1' ? on : off);
    return HTTP_IO_DONE;
}

// Sends the text that replaces ~led(0)~ and ~led(1)~ in a page.
void HTTPPrint_led(WORD number)
{
    TCPPut(sktHTTP, IOGet(LEDS[number]) ? '1' : '0');
}

// The ADC counts to 1023 in steps of 2 mV.
void HTTPPrint_millivolts(void)
{
    BYTE text[6];

    uitoa(ADCVal(1) * 2, text);
    TCPPutString(sktHTTP, text);
}

void HTTPPrint_seconds(void)
{
    BYTE text[11];

    ultoa(xTaskGetTickCount() / 1000, text);
    TCPPutString(sktHTTP, text);
}
