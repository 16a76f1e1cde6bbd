/* A socket's buffers, which are rings in the chip's memory. */
#include "net/tcp-internal.h"

static uint16_t wrap(const TcpRing *ring, uint16_t at)
{
    at += ring->head;
    return at >= ring->size ? at - ring->size : at;
}

void flyportRingMove(const TcpRing *ring, uint16_t at, RingMove move, uintptr_t other,
                     uint16_t length)
{
    for (at = wrap(ring, at); length != 0; at = 0) {
        uint16_t count = min16(length, ring->size - at);
        uint16_t address = ring->base + at;
        if (move == RING_READ)
            flyportChipRead(NET_MEMORY, address, (void *)other, count);
        else if (move == RING_WRITE)
            flyportChipWrite(NET_MEMORY, address, (const void *)other, count);
        else if (move == RING_FROM_FRAME)
            flyportChipCopy(NET_MEMORY, address, NET_RX, other, count);
        else
            flyportChipCopy(NET_TX, other, NET_MEMORY, address, count);
        other += count;
        length -= count;
    }
}

void flyportRingDrop(TcpRing *ring, uint16_t count)
{
    ring->head = wrap(ring, count);
    ring->count -= count;
}
