/*
 * The heap is a row of blocks, each led by one word: its size in bytes, with bit 0 set while it is
 * in use. Allocation takes the first that fits, joining free neighbours as it passes them.
 */
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include "libc/platform.h"

#define IN_USE 1U

typedef size_t Header;

extern char _heap[], _eheap[];

static bool is_laid_out;

/* As numbers, because a compiler may take two objects' addresses to differ. */
static uintptr_t heap_start(void)
{
    return ((uintptr_t)_heap + 1) & ~1U;
}

static uintptr_t heap_end(void)
{
    return (uintptr_t)_eheap & ~1U;
}

static Header *next_block(Header *block)
{
    return (Header *)((uintptr_t)block + (*block & ~IN_USE));
}

static bool is_in_heap(const Header *block)
{
    return (uintptr_t)block >= heap_start() && (uintptr_t)block < heap_end();
}

static size_t block_size(size_t bytes)
{
    return bytes > INT16_MAX ? SIZE_MAX : (bytes + sizeof(Header) + 1) & ~1U;
}

/* Makes `block` a used one of the given size, if the free blocks after it allow that. */
static bool claim(Header *block, size_t size)
{
    size_t available = *block & ~IN_USE;
    for (Header *next = next_block(block); is_in_heap(next) && *next != 0 && !(*next & IN_USE);
         next = next_block(next))
        available += *next;
    if (available < size) {
        if (!(*block & IN_USE))
            *block = available;
        return false;
    }
    *block = size | IN_USE;
    if (available > size)
        *next_block(block) = available - size;
    return true;
}

void *malloc(size_t bytes)
{
    size_t size = block_size(bytes);
    void *memory = NULL;
    __libc_lock();
    Header *block = (Header *)heap_start();
    if (!is_laid_out && is_in_heap(block)) {
        *block = heap_end() - heap_start();
        is_laid_out = true;
    }
    /* A header of no size has been overwritten; giving up there beats going round for ever. */
    for (; is_in_heap(block) && *block > IN_USE; block = next_block(block)) {
        if (!(*block & IN_USE) && claim(block, size)) {
            memory = block + 1;
            break;
        }
    }
    __libc_unlock();
    if (!memory)
        errno = ENOMEM;
    return memory;
}

void free(void *memory)
{
    if (!memory || !is_in_heap((Header *)memory - 1))
        return;
    __libc_lock();
    ((Header *)memory)[-1] &= ~IN_USE;
    __libc_unlock();
}

void *calloc(size_t count, size_t size)
{
    uint32_t bytes = (uint32_t)count * size;
    void *memory = malloc(bytes > SIZE_MAX ? SIZE_MAX : bytes);
    return memory ? memset(memory, 0, bytes) : NULL;
}

void *aligned_alloc(size_t alignment, size_t bytes)
{
    if (alignment == 0 || (alignment & (alignment - 1)) != 0) {
        errno = EINVAL;
        return NULL;
    }
    size_t slack = (alignment - 1) & ~1U;
    char *memory = malloc(bytes > INT16_MAX ? SIZE_MAX : bytes + slack);
    if (!memory)
        return NULL;
    /* The bytes before the aligned place become a free block, and so do those after its end. */
    size_t gap = -(uintptr_t)memory & slack;
    Header *first = (Header *)memory - 1, *block = (Header *)(memory + gap) - 1;
    __libc_lock();
    size_t size = *first - gap;
    *first = gap;
    *block = size;
    claim(block, block_size(bytes));
    __libc_unlock();
    return block + 1;
}

void *realloc(void *memory, size_t bytes)
{
    if (!memory)
        return malloc(bytes);
    if (bytes == 0) {
        free(memory);
        return NULL;
    }
    Header *block = (Header *)memory - 1;
    __libc_lock();
    bool resized = claim(block, block_size(bytes));
    __libc_unlock();
    if (resized)
        return memory;
    void *moved = malloc(bytes);
    if (moved) {
        memcpy(moved, memory, (*block & ~IN_USE) - sizeof(Header));
        free(memory);
    }
    return moved;
}
