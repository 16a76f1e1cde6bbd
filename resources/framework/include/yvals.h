/* C30's standard headers were built on this one, and some libraries carry copies of them. */
#ifndef _YVALS
#define _YVALS

/* A copy of C30's time.h is being read. It declares the same as ours, which must then stay out. */
#ifdef _TIME
#define _TIME_H
#endif

/* These served C++. */
#define _STD_BEGIN
#define _STD_END
#define _C_STD_BEGIN
#define _C_STD_END
#define _CSTD
#define _C_LIB_DECL
#define _END_C_LIB_DECL
#define _EXTERN_C
#define _END_EXTERN_C

#define _NULL ((void *)0)
#define _CPS 1000L
#define _Restrict __restrict

typedef __SIZE_TYPE__ _Sizet;
typedef __PTRDIFF_TYPE__ _Ptrdifft;
typedef __WCHAR_TYPE__ _Wchart;
typedef long _Int32t;
typedef unsigned long _Uint32t;
typedef long long _Longlong;
typedef unsigned long long _ULonglong;

#endif
