/* No include guard: each inclusion follows the current NDEBUG. */
#undef assert

#ifdef NDEBUG
/** Unless NDEBUG is defined, a false `condition` is printed with its place, and aborts. */
#define assert(condition) ((void)0)
#else
/* Each assertion keeps a call of its own, by which a debugger finds its line. */
void __assert_failed(const char *, const char *, int) __attribute__((__noreturn__, __nomerge__));
#define assert(condition) ((condition) ? (void)0 : __assert_failed(#condition, __FILE__, __LINE__))
#endif

#ifndef static_assert
#define static_assert _Static_assert
#endif
