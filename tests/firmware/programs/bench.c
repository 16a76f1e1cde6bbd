/* Works pins and the I2C bus as the lines that it receives say, and answers each with a line. */
#include "taskFlyport.h"

static unsigned int arguments[24];
static int argumentCount;
static volatile unsigned int edges;

static void countEdge()
{
    edges++;
}

/* A letter and hexadecimal numbers. */
static char readCommand(void)
{
    char line[100], *rest = line + 1;
    int length = 0;

    do {
        while (UARTRead(1, line + length, 1) == 0)
            vTaskDelay(1);
    } while (line[length++] != '\n');
    for (argumentCount = 0; *rest != '\n'; argumentCount++)
        arguments[argumentCount] = strtoul(rest, &rest, 16);
    return line[0];
}

/* The device and the bytes to write. Gives how many polls it then took to answer again. */
static int writeBus(void)
{
    int index, polls = 0;

    I2CStart();
    if (!I2CWrite(arguments[0] << 1))
        polls = -1;
    for (index = 1; index < argumentCount; index++)
        I2CWrite(arguments[index]);
    I2CStop();
    while (polls >= 0 && !I2CGetDevAck(arguments[0]))
        polls++;
    return polls;
}

static void readBus(BYTE device, int count)
{
    I2CStart();
    I2CWrite(device << 1 | 1);
    while (count--)
        printf("%d ", I2CRead(count == 0));
    I2CStop();
}

void FlyportTask()
{
    I2CInit(LOW_SPEED);
    INTInit(2, countEdge, intRising);

    while (1) {
        switch (readCommand()) {
        case 'i':
            IOInit(arguments[0], arguments[1]);
            break;
        case 'o':
            IOPut(arguments[0], arguments[1]);
            break;
        case 'g':
            printf("%d ", IOGet(arguments[0]));
            break;
        case 'a':
            printf("%d ", ADCVal(arguments[0]));
            break;
        case 'p': /* The pin, kilohertz, hertz, and the duty in tenths of a percent. */
            PWMInit(1, arguments[1] * 1000.0 + arguments[2], arguments[3] / 10.0);
            PWMOn(arguments[0], 1);
            break;
        case 'e':
            IOInit(p9, EXT_INT2);
            INTEnable(2);
            printf("%u ", edges);
            break;
        case 'w':
            printf("%d ", writeBus());
            break;
        case 'r':
            readBus(arguments[0], arguments[1]);
            break;
        }
        printf(";");
    }
}
