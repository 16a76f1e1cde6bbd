/* Lets a test call into the firmware: it sends five numbers on a line, and gets "result=N" back. */
#include "remote.h"

static void writeNumber(long value)
{
    BYTE digits[11];
    if (value < 0)
        UARTWriteCh(1, '-');
    ultoa(value < 0 ? -value : value, digits);
    UARTWrite(1, (char *)digits);
    UARTWriteCh(1, '\n');
}

void report(const char *name, long value)
{
    UARTWrite(1, (char *)name);
    UARTWriteCh(1, '=');
    writeNumber(value);
}

static long readNumber(void)
{
    long value = 0;
    int sign = 1;
    char next;
    for (;;) {
        if (UARTRead(1, &next, 1) == 0)
            Idle();
        else if (next == '-')
            sign = -1;
        else if (next >= '0')
            value = value * 10 + (next - '0');
        else
            return sign * value;
    }
}

void FlyportTask()
{
    long numbers[5];
    int index;
    for (;;) {
        for (index = 0; index < 5; index++)
            numbers[index] = readNumber();
        report("result", dispatch(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]));
    }
}
