/* Messages to and from the module: requests and their confirms, events, and waiting data. */
#include "TCPIP Stack/Delay.h"
#include "drivers/mrf24w/radio.h"
#include "drivers/time-limit.h"

#define TYPE_REQUEST 2
#define TYPE_CONFIRM 2
#define TYPE_EVENT 4
#define RESULT_SUCCESS 1

#define REQUEST_BYTES 128
#define CONFIRM_HEADER_BYTES 4
#define PARAMETER_VALUE_OFFSET 2
#define MODULE_FAULT 0x0001

#define CONFIRM_LIMIT_MS 1000
/* A scan holds frames back for seconds. A module that takes longer than this has stopped. */
#define ROOM_LIMIT_S 6

#define QUEUED_EVENTS 4

typedef struct {
    uint8_t type;
    RadioEvent body;
} ManagementHeader;

/* Events wait here for the next poll, as they may come in the middle of any other exchange. */
static RadioEvent events[QUEUED_EVENTS];
static uint8_t firstEvent, eventCount;

void flyportRadioClearEvents(void)
{
    eventCount = 0;
}

/* A full queue drops its oldest event, since the newest shows the module's present state. */
static void queueEvent(const RadioEvent *event)
{
    events[(firstEvent + eventCount) % QUEUED_EVENTS] = *event;
    if (eventCount < QUEUED_EVENTS)
        eventCount++;
    else
        firstEvent++;
    flyportNetWake();
}

/* The flag of the kind of message to serve next, or 0. */
static uint8_t waitingKind(void)
{
    if (flyportRadioFailed || !radioInterruptIsPending())
        return 0;
    flyportRadioWake();
    uint8_t flags = flyportRadioRead8(RADIO_FLAGS);
    if (flags & RADIO_FLAG_SECOND_LEVEL && flyportRadioRead16(RADIO_FLAGS_2) & MODULE_FAULT) {
        flyportRadioFailed = true;
        return 0;
    }
    return flags & RADIO_FLAG_MANAGEMENT ? RADIO_FLAG_MANAGEMENT : flags & RADIO_FLAG_DATA;
}

static uint16_t mount(uint8_t kind, RadioWindow window)
{
    flyportRadioWrite8(RADIO_FLAGS, kind);
    uint16_t length = flyportRadioMove(window, MOVE_MOUNT_MESSAGE);
    if (length == 0)
        flyportRadioFailed = true;
    return length;
}

/* Opens a management message, and queues it if it is an event. The caller frees the window. */
static RadioWindow openManagement(ManagementHeader *header)
{
    RadioWindow window = flyportRadio->claimWindow(MANAGEMENT_IN);
    uint16_t length = mount(RADIO_FLAG_MANAGEMENT, window);
    *header = (ManagementHeader){0};
    flyportRadioRead(window, header, length < sizeof *header ? length : sizeof *header);
    if (header->type == TYPE_EVENT)
        queueEvent(&header->body);
    return window;
}

/* Queues all waiting events. Returns RADIO_FLAG_DATA if a data message is next, or else 0. */
static uint8_t collectEvents(void)
{
    uint8_t kind;
    while ((kind = waitingKind()) == RADIO_FLAG_MANAGEMENT) {
        ManagementHeader header;
        flyportRadioMove(openManagement(&header), MOVE_FREE_MANAGEMENT);
    }
    return kind;
}

bool flyportRadioNextEvent(RadioEvent *event)
{
    if (eventCount == 0)
        collectEvents();
    if (eventCount == 0)
        return false;
    *event = events[firstEvent++ % QUEUED_EVENTS];
    eventCount--;
    return true;
}

uint16_t flyportRadioNextData(void)
{
    return collectEvents() ? mount(RADIO_FLAG_DATA, flyportRadio->claimWindow(DATA_IN)) : 0;
}

static bool waitForRoom(uint8_t roomRegister, uint16_t size)
{
    for (uint8_t second = 0; second < ROOM_LIMIT_S; second++) {
        WaitStart start = beginWait();
        do {
            if ((flyportRadioRead16(roomRegister) & RADIO_SIZE_MASK) >= size)
                return true;
            Delay10us(5);
        } while (!hasWaited(start, 1000) && flyportRadioIsStillSetUp());
    }
    return false;
}

bool flyportRadioAllocate(RadioJob job, uint16_t size, RadioWindow *window)
{
    bool isData = job == DATA_OUT;
    flyportRadioWake();
    if (flyportRadioFailed ||
        !waitForRoom(isData ? RADIO_DATA_ROOM : RADIO_MANAGEMENT_ROOM, size)) {
        flyportRadioFailed = true;
        return false;
    }
    *window = flyportRadio->claimWindow(job);
    return flyportRadioMove(*window, (isData ? MOVE_NEW_DATA : MOVE_NEW_MANAGEMENT) | size) != 0;
}

static void send(const uint8_t *request, uint8_t length, const void *data, uint8_t dataLength)
{
    static const uint8_t type = TYPE_REQUEST;
    RadioWindow window;
    if (!flyportRadioAllocate(MANAGEMENT_OUT, REQUEST_BYTES, &window)) {
        flyportRadioFailed = true;
        return;
    }
    flyportRadioWrite(window, &type, sizeof type);
    flyportRadioWrite(window, request, length);
    flyportRadioWrite(window, data, dataLength);
    flyportRadioMove(window, MOVE_HAND_OVER | (sizeof type + length + dataLength));
}

/* The confirm may be queued behind data, and there is nowhere to keep that. */
static void discardData(void)
{
    RadioWindow window = flyportRadio->claimWindow(DATA_IN);
    mount(RADIO_FLAG_DATA, window);
    flyportRadioMove(window, MOVE_FREE_DATA);
}

static bool awaitConfirm(uint8_t subtype, uint8_t offset, void *reply, uint8_t replyLength)
{
    WaitStart start = beginWait();
    while (!flyportRadioFailed && !hasWaited(start, CONFIRM_LIMIT_MS)) {
        uint8_t kind = waitingKind();
        if (kind == RADIO_FLAG_DATA)
            discardData();
        if (kind != RADIO_FLAG_MANAGEMENT)
            continue;
        ManagementHeader header;
        RadioWindow window = openManagement(&header);
        bool isAnswer = header.type == TYPE_CONFIRM && header.body.subtype == subtype;
        bool succeeded = isAnswer && header.body.outcome == RESULT_SUCCESS;
        if (succeeded && replyLength != 0) {
            flyportRadioSeek(window, CONFIRM_HEADER_BYTES + offset);
            flyportRadioRead(window, reply, replyLength);
        }
        flyportRadioMove(window, MOVE_FREE_MANAGEMENT);
        if (isAnswer)
            return succeeded && !flyportRadioFailed;
    }
    flyportRadioFailed = true;
    return false;
}

bool flyportRadioCommand(const uint8_t *request, uint8_t length, const void *data,
                         uint8_t dataLength)
{
    send(request, length, data, dataLength);
    return awaitConfirm(request[0], 0, NULL, 0);
}

bool flyportRadioQuery(const uint8_t *request, uint8_t length, uint8_t offset, void *reply,
                       uint8_t replyLength)
{
    send(request, length, NULL, 0);
    return awaitConfirm(request[0], offset, reply, replyLength);
}

bool flyportRadioGetParameter(uint8_t id, void *value, uint8_t length)
{
    return flyportRadioQuery(REQUEST(REQUEST_GET_PARAMETER, 0, id), PARAMETER_VALUE_OFFSET, value,
                             length);
}

bool flyportRadioSetParameter(uint8_t id, uint8_t value)
{
    return flyportRadioCommand(REQUEST(REQUEST_SET_PARAMETER, 0, id, value), NULL, 0);
}
