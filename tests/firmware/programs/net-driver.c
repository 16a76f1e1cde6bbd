/*
 * Works the board's driver alone, without the stack. Each frame is answered three times: copied
 * within the chip, by way of the socket memory, and with the chip's checksum of it.
 */
#include <stdio.h>
#include "HWlib.h"
#include "WFlib.h"
#include "flyport/network.h"
#include "driver.h"

static void serve(const NetDriver *driver, const NetFrame *frame)
{
    uint16_t stored = NET_MEMORY_BYTES - frame->length;
    if (driver->beginFrame(&frame->source, 1)) {
        driver->copy(NET_TX, 0, NET_RX, 0, frame->length);
        driver->copy(NET_MEMORY, stored, NET_RX, 0, frame->length);
        driver->sendFrame(frame->length);
    }
    if (driver->beginFrame(&frame->source, 2)) {
        char first[3];
        driver->copy(NET_TX, 3, NET_MEMORY, stored + 3, frame->length - 3);
        /* A management exchange, with a frame held on both sides. */
        driver->setMulticast(&frame->destination, frame->destination.v[0] & 1);
        driver->read(NET_RX, 0, first, sizeof first);
        driver->write(NET_TX, 0, first, sizeof first);
        driver->sendFrame(frame->length);
    }
    if (driver->checksum != NULL && driver->beginFrame(&frame->source, 3)) {
        uint16_t sum = driver->checksum(NET_RX, 0, frame->length);
        driver->write(NET_TX, 0, &sum, sizeof sum);
        driver->sendFrame(sizeof sum);
    }
}

void FlyportTask()
{
    NetFrame frame;
    WFConnect(WF_DEFAULT);
    while (!MACLinked) {
    }
    flyportNetLock();
    printf("ready");
    for (;;) {
        if (flyportNetDriver->receive(&frame)) {
            serve(flyportNetDriver, &frame);
            flyportNetDriver->release();
        }
    }
}
