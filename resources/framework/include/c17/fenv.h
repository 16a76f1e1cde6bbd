#ifndef _FENV_H
#define _FENV_H

/* Results are always rounded to nearest, and no exception is recorded. C has a library leave out
 * the macros of what it lacks, so there is no FE_UPWARD or FE_OVERFLOW. */
#define FE_TONEAREST 0
#define FE_ALL_EXCEPT 0
#define FE_DFL_ENV ((const fenv_t *)0)

typedef int fenv_t;
typedef int fexcept_t;

/** Gives FE_TONEAREST, the only rounding mode. */
int fegetround(void);
/** Succeeds, with 0, only for FE_TONEAREST. */
int fesetround(int _mode);
/** Gives 0: no exception is recorded. The maths functions set `errno` instead. */
int fetestexcept(int _exceptions);
/** Succeeds, with 0, only for FE_ALL_EXCEPT, which is empty. */
int feclearexcept(int _exceptions);
/** Succeeds, with 0, only for FE_ALL_EXCEPT, which is empty. */
int feraiseexcept(int _exceptions);
/** Stores an empty set of flags. Succeeds, with 0, only for FE_ALL_EXCEPT. */
int fegetexceptflag(fexcept_t *_flags, int _exceptions);
/** Succeeds, with 0, only for FE_ALL_EXCEPT, which is empty. */
int fesetexceptflag(const fexcept_t *_flags, int _exceptions);
/** Stores the one environment that there is, and gives 0. */
int fegetenv(fenv_t *_environment);
/** The same as fegetenv. */
int feholdexcept(fenv_t *_environment);
/** Succeeds, with 0, for FE_DFL_ENV and for what fegetenv stored. */
int fesetenv(const fenv_t *_environment);
/** The same as fesetenv. */
int feupdateenv(const fenv_t *_environment);

#endif
