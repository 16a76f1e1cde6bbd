/* Built on expm1 and log1p, which keep their precision near zero. */
#include "fixed-point.h"

/* From here on, e^-x is too small to show beside e^x. */
#define ONE_SIDED 9.0f
/* From here on, one is too small to show beside x^2. */
#define LARGE 4096.0f

/* e^x / 2, which still fits in a float a little after e^x has ceased to. */
static float half_exponential(float x)
{
    if (x < 88)
        return expf(x) * 0.5f;
    if (!is_finite(x))
        return x;
    return range_checked(expf(x - 1) * (float)(M_E / 2));
}

float sinhf(float x)
{
    float magnitude = __builtin_fabsf(x);
    if (!(magnitude < ONE_SIDED))
        return negated_if(is_negative(x), half_exponential(magnitude));
    float t = expm1f(magnitude);
    float result = magnitude < 1 ? t - 0.5f * t * t / (t + 1) : 0.5f * (t + t / (t + 1));
    return negated_if(is_negative(x), result);
}
ALSO_AS(sinh);

float coshf(float x)
{
    float half = half_exponential(__builtin_fabsf(x));
    return half + 0.25f / half;
}
ALSO_AS(cosh);

float tanhf(float x)
{
    float t = expm1f(-2 * __builtin_fabsf(x));
    return negated_if(is_negative(x), -t / (t + 2));
}
ALSO_AS(tanh);

float asinhf(float x)
{
    float a = __builtin_fabsf(x);
    float result = a < LARGE ? log1pf(a + a * a / (1 + hypotf(a, 1))) : logf(a) + (float)M_LN2;
    return negated_if(is_negative(x), result);
}
ALSO_AS(asinh);

float acoshf(float x)
{
    if (x < 1)
        return domain_error();
    float t = x - 1;
    return x < LARGE ? log1pf(t + sqrtf(2 * t + t * t)) : logf(x) + (float)M_LN2;
}
ALSO_AS(acosh);

float atanhf(float x)
{
    float a = __builtin_fabsf(x);
    if (a > 1)
        return domain_error();
    if (a == 1)
        return range_checked(x * INFINITY);
    float ratio = a < 0.5f ? 2 * a + 2 * a * a / (1 - a) : 2 * a / (1 - a);
    return negated_if(is_negative(x), 0.5f * log1pf(ratio));
}
ALSO_AS(atanh);
