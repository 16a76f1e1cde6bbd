/* The files of the web server's pages. */
#ifndef __MPFS2_H
#define __MPFS2_H

#include "GenericTypeDefs.h"

/** Stands for the file of one request. */
typedef BYTE MPFS_HANDLE;

/** In `curHTTP.file` when the request names no file. */
#define MPFS_INVALID_HANDLE 0xFFu

/**
 * Gives the name of a request's file, such as "settings/index.htm".
 * @param file Usually `curHTTP.file`.
 * @param name Takes exactly `length` bytes, so a name of that length or more gets no NUL.
 * @param length The size of `name`.
 * @return FALSE, with `name` untouched, if there is no such file.
 */
BOOL MPFSGetFilename(MPFS_HANDLE file, BYTE *name, WORD length);

#endif
