#ifndef _STDNORETURN_H
#define _STDNORETURN_H

/** Marks a function that never returns. */
#define noreturn _Noreturn

#endif
