/* Functions that are seldom used, and so borrow the arithmetic of `long double`. */
#include "real.h"

static float narrowed(long double result)
{
    return result != 0 && isfinite(result) ? range_checked(result) : result;
}

float erff(float x)
{
    return erfl(x);
}
ALSO_AS(erf);

float erfcf(float x)
{
    return narrowed(erfcl(x));
}
ALSO_AS(erfc);

float tgammaf(float x)
{
    return narrowed(tgammal(x));
}
ALSO_AS(tgamma);

float lgammaf(float x)
{
    return narrowed(lgammal(x));
}
ALSO_AS(lgamma);

float fmaf(float x, float y, float z)
{
    long double product = (long double)x * y;
    if (!isfinite(product) || !is_finite(z))
        return product + z;
    /* The product is exact, but a sum rounded to 53 bits and then to 24 might not be the nearest.
     */
    struct Extended sum, addend;
    __extended_load(&sum, product);
    __extended_load(&addend, z);
    __extended_add(&sum, &addend);
    return __extended_round_to_float(&sum);
}
ALSO_AS(fma);
