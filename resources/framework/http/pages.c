#include <ctype.h>
#include <string.h>
#include "http/server.h"

#define HEADER_BYTES 8
#define BATCH 16

void flyportReadPages(uint32_t offset, void *bytes, uint16_t length)
{
    flyportHttpSettings.readPages(offset, bytes, length);
}

static uint16_t recordCount(void)
{
    uint16_t count;
    flyportReadPages(PAGES_SIGNATURE_BYTES, &count, sizeof count);
    return count;
}

void flyportReadPageRecord(uint16_t number, PageRecord *record)
{
    uint32_t first = HEADER_BYTES + (uint32_t)recordCount() * sizeof(uint16_t);
    flyportReadPages(first + (uint32_t)number * sizeof *record, record, sizeof *record);
}

static bool imageMatches(uint32_t offset, const char *text, uint16_t length)
{
    char stored[BATCH];
    while (length != 0) {
        uint16_t count = length < BATCH ? length : BATCH;
        flyportReadPages(offset, stored, count);
        if (memcmp(stored, text, count) != 0)
            return false;
        offset += count;
        text += count;
        length -= count;
    }
    return true;
}

uint16_t flyportFindPage(const char *path)
{
    if (*path == '\0' || !imageMatches(0, PAGES_SIGNATURE, PAGES_SIGNATURE_BYTES))
        return NO_PAGE;
    uint16_t hash = 0;
    uint16_t length = 0;
    while (path[length] != '\0')
        hash = (hash + (uint8_t)path[length++]) << 1;

    uint16_t hashes[BATCH];
    uint16_t count = recordCount();
    for (uint16_t number = 0; number < count; number++) {
        if (number % BATCH == 0)
            flyportReadPages(HEADER_BYTES + (uint32_t)number * sizeof hash, hashes, sizeof hashes);
        if (hashes[number % BATCH] != hash)
            continue;
        PageRecord record;
        flyportReadPageRecord(number, &record);
        if (imageMatches(record.name, path, length + 1))
            return number;
    }
    return NO_PAGE;
}

static bool imageMatchesInAnyCase(uint32_t offset, const char *text)
{
    do {
        char stored;
        flyportReadPages(offset++, &stored, 1);
        if (tolower((uint8_t)stored) != tolower((uint8_t)*text))
            return false;
    } while (*text++ != '\0');
    return true;
}

uint16_t flyportFindPageInAnyCase(const char *path, char *name)
{
    uint16_t page = flyportFindPage(path);
    if (page != NO_PAGE || !imageMatches(0, PAGES_SIGNATURE, PAGES_SIGNATURE_BYTES))
        return page;
    uint16_t folderLength = name - path;
    for (uint16_t number = 0, count = recordCount(); number < count; number++) {
        PageRecord record;
        flyportReadPageRecord(number, &record);
        uint32_t storedName = record.name + folderLength;
        if (imageMatches(record.name, path, folderLength) &&
            imageMatchesInAnyCase(storedName, name)) {
            flyportReadPages(storedName, name, strlen(name));
            return number;
        }
    }
    return NO_PAGE;
}

bool flyportPagesAreWhole(uint32_t size)
{
    uint16_t count = recordCount();
    if (HEADER_BYTES + (uint32_t)count * (sizeof(uint16_t) + sizeof(PageRecord)) > size)
        return false;
    for (uint16_t number = 0; number < count; number++) {
        PageRecord record;
        flyportReadPageRecord(number, &record);
        if (record.name >= size || record.data > size || record.length > size - record.data)
            return false;
        if ((record.flags & PAGE_HAS_INDEX) && number + 1 == count)
            return false;
    }
    return true;
}

/* A handle is the number of the connection that has the file open. */
BOOL MPFSGetFilename(MPFS_HANDLE file, BYTE *name, WORD length)
{
    if (file >= flyportHttpSettings.connectionCount || flyportHttpConnections[file].page == NO_PAGE)
        return FALSE;
    PageRecord record;
    flyportReadPageRecord(flyportHttpConnections[file].page, &record);
    flyportReadPages(record.name, name, length);
    return TRUE;
}
