#include <errno.h>
#include <string.h>

int errno;

static const struct {
    int number;
    const char *text;
} messages[] = {
    {0, "No error"},
    {EPERM, "Operation not permitted"},
    {ENOENT, "No such file or directory"},
    {EINTR, "Interrupted"},
    {EIO, "Input/output error"},
    {EBADF, "Bad stream"},
    {EAGAIN, "Try again"},
    {ENOMEM, "Out of memory"},
    {EACCES, "Permission denied"},
    {EFAULT, "Bad address"},
    {EBUSY, "Device busy"},
    {EEXIST, "Already exists"},
    {ENODEV, "No such device"},
    {EINVAL, "Invalid argument"},
    {ENOSPC, "No space left"},
    {EDOM, "Argument out of domain"},
    {ERANGE, "Result out of range"},
    {EILSEQ, "Invalid character"},
};

char *strerror(int number)
{
    for (size_t at = 0; at < sizeof messages / sizeof *messages; at++) {
        if (messages[at].number == number)
            return (char *)messages[at].text;
    }
    return "Unknown error";
}
