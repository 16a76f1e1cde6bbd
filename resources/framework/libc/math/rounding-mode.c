/* The floating-point environment never changes: it rounds to nearest, and has no flags. */
#include <c17/fenv.h>

int fegetround(void)
{
    return FE_TONEAREST;
}

int fesetround(int mode)
{
    return mode != FE_TONEAREST;
}

int fetestexcept(int exceptions)
{
    (void)exceptions;
    return 0;
}

int feclearexcept(int exceptions)
{
    return exceptions != 0;
}
int feraiseexcept(int exceptions) __attribute__((alias("feclearexcept")));

int fegetexceptflag(fexcept_t *flags, int exceptions)
{
    *flags = 0;
    return exceptions != 0;
}

int fesetexceptflag(const fexcept_t *flags, int exceptions)
{
    (void)flags;
    return exceptions != 0;
}

int fegetenv(fenv_t *environment)
{
    *environment = FE_TONEAREST;
    return 0;
}
int feholdexcept(fenv_t *environment) __attribute__((alias("fegetenv")));

int fesetenv(const fenv_t *environment)
{
    return environment != FE_DFL_ENV && *environment != FE_TONEAREST;
}
int feupdateenv(const fenv_t *environment) __attribute__((alias("fesetenv")));
