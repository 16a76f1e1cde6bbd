/* The MPFS 2.1 image of the pages. electron/webpages/mpfs.ts describes and writes it. */
#ifndef FLYPORT_HTTP_PAGES_H
#define FLYPORT_HTTP_PAGES_H

#include <stdbool.h>
#include <stdint.h>

#define PAGES_SIGNATURE "MPFS\2\1"
#define PAGES_SIGNATURE_BYTES 6

#define PAGE_GZIPPED 1
/* The next record is then the file's index: a PageVariable for each use of a variable. */
#define PAGE_HAS_INDEX 2

/* Offsets count from the start of the image. */
typedef struct {
    uint32_t name;
    uint32_t data;
    uint32_t length;
    uint32_t time;
    uint32_t reserved;
    uint16_t flags;
} PageRecord;

typedef struct {
    uint32_t offset; /* Of the opening tilde, within the file. */
    uint32_t id;
} PageVariable;

#define NO_PAGE 0xFFFF

void flyportReadPages(uint32_t offset, void *bytes, uint16_t length);
/* Returns the number of the file's record, or NO_PAGE. */
uint16_t flyportFindPage(const char *path);
/*
 * The same, but the letter case counts only before `name`, which points into `path`. `name` gets
 * the file's own spelling.
 */
uint16_t flyportFindPageInAnyCase(const char *path, char *name);
void flyportReadPageRecord(uint16_t number, PageRecord *record);
/* Whether every file lies within the first `size` bytes. Does not look at the signature. */
bool flyportPagesAreWhole(uint32_t size);

/* The two places of an image. Only the one that the settings name is linked. */
void flyportReadLinkedPages(uint32_t offset, void *bytes, uint16_t length);
void flyportReadExternalPages(uint32_t offset, void *bytes, uint16_t length);

#endif
