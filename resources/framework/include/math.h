#ifndef _MATH_H
#define _MATH_H

typedef float float_t;
typedef double double_t;

#define HUGE_VAL __builtin_huge_val()
#define HUGE_VALF __builtin_huge_valf()
#define HUGE_VALL __builtin_huge_vall()
#define INFINITY __builtin_inff()
#define NAN __builtin_nanf("")

#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling MATH_ERRNO

#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#define FP_ILOGB0 (-32767 - 1)
#define FP_ILOGBNAN 32767

#define fpclassify(x) __builtin_fpclassify(FP_NAN, FP_INFINITE, FP_NORMAL, FP_SUBNORMAL, FP_ZERO, x)
/** Whether `x` is neither infinite nor NaN. */
#define isfinite(x) __builtin_isfinite(x)
/** Whether `x` is infinite. */
#define isinf(x) __builtin_isinf(x)
/** Whether `x` is NaN, the result of such as `0.0 / 0` or `sqrt(-1)`. */
#define isnan(x) __builtin_isnan(x)
#define isnormal(x) __builtin_isnormal(x)
/** Whether the sign of `x` is minus, as that of -0.0 is. */
#define signbit(x) __builtin_signbit(x)
#define isgreater(x, y) __builtin_isgreater(x, y)
#define isgreaterequal(x, y) __builtin_isgreaterequal(x, y)
#define isless(x, y) __builtin_isless(x, y)
#define islessequal(x, y) __builtin_islessequal(x, y)
#define islessgreater(x, y) __builtin_islessgreater(x, y)
#define isunordered(x, y) __builtin_isunordered(x, y)

#define M_E 2.7182818284590452354
#define M_LOG2E 1.4426950408889634074
#define M_LOG10E 0.43429448190325182765
#define M_LN2 0.69314718055994530942
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.78539816339744830962
#define M_1_PI 0.31830988618379067154
#define M_2_PI 0.63661977236758134308
#define M_2_SQRTPI 1.12837916709551257390
#define M_SQRT2 1.41421356237309504880
#define M_SQRT1_2 0.70710678118654752440

/* `float` and `double` have 32 bits. The functions that end in `l` work with 64. */

/** The sine of an angle in radians. */
double sin(double _x);
/** The cosine of an angle in radians. */
double cos(double _x);
/** The tangent of an angle in radians. */
double tan(double _x);
/** The angle, from -pi/2 to pi/2, that has this sine. NaN outside -1 to 1. */
double asin(double _x);
/** The angle, from 0 to pi, that has this cosine. NaN outside -1 to 1. */
double acos(double _x);
/** The angle, from -pi/2 to pi/2, that has this tangent. */
double atan(double _x);
/** The hyperbolic sine. */
double sinh(double _x);
/** The hyperbolic cosine. */
double cosh(double _x);
/** The hyperbolic tangent. */
double tanh(double _x);
/** The inverse of sinh. */
double asinh(double _x);
/** The inverse of cosh. NaN below 1. */
double acosh(double _x);
/** The inverse of tanh. NaN outside -1 to 1. */
double atanh(double _x);
/** e to the power of `_x`. Infinite above about 88.7, as a `double` has 32 bits. */
double exp(double _x);
/** 2 to the power of `_x`. */
double exp2(double _x);
/** `exp(_x) - 1`, precise even near 0. */
double expm1(double _x);
/** The natural logarithm. Minus infinity at 0, and NaN below. */
double log(double _x);
/** The logarithm to base 2. Minus infinity at 0, and NaN below. */
double log2(double _x);
/** The logarithm to base 10. Minus infinity at 0, and NaN below. */
double log10(double _x);
/** `log(1 + _x)`, precise even near 0. */
double log1p(double _x);
/** The power of 2 in `_x`: log2 of its magnitude, rounded down. */
double logb(double _x);
/** The square root. NaN below 0. */
double sqrt(double _x);
/** The cube root. */
double cbrt(double _x);
/** The magnitude. */
double fabs(double _x);
/** Rounds down to a whole number. */
double floor(double _x);
/** Rounds up to a whole number. */
double ceil(double _x);
/** Rounds toward zero to a whole number. */
double trunc(double _x);
/** Rounds to the nearest whole number, and halves away from zero. */
double round(double _x);
/** Rounds to the nearest whole number, and halves to the even one. */
double rint(double _x);
/** The same as rint. */
double nearbyint(double _x);
/** The angle of the point (`_x`, `_y`), from -pi to pi. */
double atan2(double _y, double _x);
/** `_x` to the power of `_y`, to about 7 digits. NaN for a negative `_x` unless `_y` is whole. */
double pow(double _x, double _y);
/** `sqrt(_x * _x + _y * _y)`, without overflow on the way. */
double hypot(double _x, double _y);
/** What is left of `_x` after taking whole `_y`s away; it has the sign of `_x`. */
double fmod(double _x, double _y);
/** `_x` less the nearest multiple of `_y`. */
double remainder(double _x, double _y);
/** The magnitude of `_x` with the sign of `_y`. */
double copysign(double _x, double _y);
/** The next number after `_x`, in the direction of `_toward`, that 32 bits can hold. */
double nextafter(double _x, double _toward);
/** `_x - _y`, or 0 if that is negative. */
double fdim(double _x, double _y);
/** The smaller of two numbers. A NaN is passed over. */
double fmin(double _x, double _y);
/** The larger of two numbers. A NaN is passed over. */
double fmax(double _x, double _y);
/** `_x` times 2 to the `_power`. */
double ldexp(double _x, int _power);
/** The same as ldexp. */
double scalbn(double _x, int _power);
/** Splits `_x` into the result, of magnitude 0.5 to below 1, times 2 to the `*_power`. */
double frexp(double _x, int *_power);
/** Gives the fraction of `_x`, and stores its whole part. Both have the sign of `_x`. */
double modf(double _x, double *_whole);
/** Gives NaN. The text is ignored. */
double nan(const char *_payload);
/** As logb, giving an `int`. */
int ilogb(double _x);
/** As round, giving a `long`. */
long lround(double _x);
/** As rint, giving a `long`. */
long lrint(double _x);
/** As round, giving a `long long`. */
long long llround(double _x);
/** As rint, giving a `long long`. */
long long llrint(double _x);

float sinf(float _x);                      /* The same as sin. */
float cosf(float _x);                      /* The same as cos. */
float tanf(float _x);                      /* The same as tan. */
float asinf(float _x);                     /* The same as asin. */
float acosf(float _x);                     /* The same as acos. */
float atanf(float _x);                     /* The same as atan. */
float sinhf(float _x);                     /* The same as sinh. */
float coshf(float _x);                     /* The same as cosh. */
float tanhf(float _x);                     /* The same as tanh. */
float asinhf(float _x);                    /* The same as asinh. */
float acoshf(float _x);                    /* The same as acosh. */
float atanhf(float _x);                    /* The same as atanh. */
float expf(float _x);                      /* The same as exp. */
float exp2f(float _x);                     /* The same as exp2. */
float expm1f(float _x);                    /* The same as expm1. */
float logf(float _x);                      /* The same as log. */
float log2f(float _x);                     /* The same as log2. */
float log10f(float _x);                    /* The same as log10. */
float log1pf(float _x);                    /* The same as log1p. */
float logbf(float _x);                     /* The same as logb. */
float sqrtf(float _x);                     /* The same as sqrt. */
float cbrtf(float _x);                     /* The same as cbrt. */
float fabsf(float _x);                     /* The same as fabs. */
float floorf(float _x);                    /* The same as floor. */
float ceilf(float _x);                     /* The same as ceil. */
float truncf(float _x);                    /* The same as trunc. */
float roundf(float _x);                    /* The same as round. */
float rintf(float _x);                     /* The same as rint. */
float nearbyintf(float _x);                /* The same as nearbyint. */
float atan2f(float _y, float _x);          /* The same as atan2. */
float powf(float _x, float _y);            /* The same as pow. */
float hypotf(float _x, float _y);          /* The same as hypot. */
float fmodf(float _x, float _y);           /* The same as fmod. */
float remainderf(float _x, float _y);      /* The same as remainder. */
float copysignf(float _x, float _y);       /* The same as copysign. */
float nextafterf(float _x, float _toward); /* The same as nextafter. */
float fdimf(float _x, float _y);           /* The same as fdim. */
float fminf(float _x, float _y);           /* The same as fmin. */
float fmaxf(float _x, float _y);           /* The same as fmax. */
float ldexpf(float _x, int _power);        /* The same as ldexp. */
float scalbnf(float _x, int _power);       /* The same as scalbn. */
float frexpf(float _x, int *_power);       /* The same as frexp. */
float modff(float _x, float *_whole);      /* The same as modf. */
float nanf(const char *_payload);          /* The same as nan. */
int ilogbf(float _x);                      /* The same as ilogb. */
long lroundf(float _x);                    /* The same as lround. */
long lrintf(float _x);                     /* The same as lrint. */
long long llroundf(float _x);              /* The same as llround. */
long long llrintf(float _x);               /* The same as llrint. */

long double sinl(long double _x);                            /* As sin, in 64 bits. */
long double cosl(long double _x);                            /* As cos, in 64 bits. */
long double tanl(long double _x);                            /* As tan, in 64 bits. */
long double asinl(long double _x);                           /* As asin, in 64 bits. */
long double acosl(long double _x);                           /* As acos, in 64 bits. */
long double atanl(long double _x);                           /* As atan, in 64 bits. */
long double sinhl(long double _x);                           /* As sinh, in 64 bits. */
long double coshl(long double _x);                           /* As cosh, in 64 bits. */
long double tanhl(long double _x);                           /* As tanh, in 64 bits. */
long double asinhl(long double _x);                          /* As asinh, in 64 bits. */
long double acoshl(long double _x);                          /* As acosh, in 64 bits. */
long double atanhl(long double _x);                          /* As atanh, in 64 bits. */
long double expl(long double _x);                            /* As exp, in 64 bits. */
long double exp2l(long double _x);                           /* As exp2, in 64 bits. */
long double expm1l(long double _x);                          /* As expm1, in 64 bits. */
long double logl(long double _x);                            /* As log, in 64 bits. */
long double log2l(long double _x);                           /* As log2, in 64 bits. */
long double log10l(long double _x);                          /* As log10, in 64 bits. */
long double log1pl(long double _x);                          /* As log1p, in 64 bits. */
long double logbl(long double _x);                           /* As logb, in 64 bits. */
long double sqrtl(long double _x);                           /* As sqrt, in 64 bits. */
long double cbrtl(long double _x);                           /* As cbrt, in 64 bits. */
long double fabsl(long double _x);                           /* As fabs, in 64 bits. */
long double floorl(long double _x);                          /* As floor, in 64 bits. */
long double ceill(long double _x);                           /* As ceil, in 64 bits. */
long double truncl(long double _x);                          /* As trunc, in 64 bits. */
long double roundl(long double _x);                          /* As round, in 64 bits. */
long double rintl(long double _x);                           /* As rint, in 64 bits. */
long double nearbyintl(long double _x);                      /* As nearbyint, in 64 bits. */
long double atan2l(long double _y, long double _x);          /* As atan2, in 64 bits. */
long double powl(long double _x, long double _y);            /* As pow, in 64 bits. */
long double hypotl(long double _x, long double _y);          /* As hypot, in 64 bits. */
long double fmodl(long double _x, long double _y);           /* As fmod, in 64 bits. */
long double remainderl(long double _x, long double _y);      /* As remainder, in 64 bits. */
long double copysignl(long double _x, long double _y);       /* As copysign, in 64 bits. */
long double nextafterl(long double _x, long double _toward); /* As nextafter, in 64 bits. */
long double fdiml(long double _x, long double _y);           /* As fdim, in 64 bits. */
long double fminl(long double _x, long double _y);           /* As fmin, in 64 bits. */
long double fmaxl(long double _x, long double _y);           /* As fmax, in 64 bits. */
long double ldexpl(long double _x, int _power);              /* As ldexp, in 64 bits. */
long double scalbnl(long double _x, int _power);             /* As scalbn, in 64 bits. */
long double frexpl(long double _x, int *_power);             /* As frexp, in 64 bits. */
long double modfl(long double _x, long double *_whole);      /* As modf, in 64 bits. */
long double nanl(const char *_payload);                      /* As nan, in 64 bits. */
int ilogbl(long double _x);                                  /* As ilogb, in 64 bits. */
long lroundl(long double _x);                                /* As lround, in 64 bits. */
long lrintl(long double _x);                                 /* As lrint, in 64 bits. */
long long llroundl(long double _x);                          /* As llround, in 64 bits. */
long long llrintl(long double _x);                           /* As llrint, in 64 bits. */

#endif

/* Programs for C30 may have these names of their own. */
#if (defined(__STDC_VERSION__) || defined(_TGMATH_H)) && !defined(_MATH_H_C17)
#define _MATH_H_C17

/** The error function. */
double erf(double _x);
/** `1 - erf(_x)`, precise even for a large `_x`. */
double erfc(double _x);
/** The gamma function: `tgamma(n + 1)` is the factorial of `n`. */
double tgamma(double _x);
/** The natural logarithm of the gamma function's magnitude. */
double lgamma(double _x);
/** `_x * _y + _z`, rounded only once. It is slower than the two operators. */
double fma(double _x, double _y, double _z);
/** As remainder, and stores the quotient's sign and lowest three bits. */
double remquo(double _x, double _y, int *_quotient);
/** As ldexp, with a `long` power. */
double scalbln(double _x, long _power);
/** As nextafter, toward a `long double`. */
double nexttoward(double _x, long double _toward);

float erff(float _x);                              /* The same as erf. */
float erfcf(float _x);                             /* The same as erfc. */
float tgammaf(float _x);                           /* The same as tgamma. */
float lgammaf(float _x);                           /* The same as lgamma. */
float fmaf(float _x, float _y, float _z);          /* The same as fma. */
float remquof(float _x, float _y, int *_quotient); /* The same as remquo. */
float scalblnf(float _x, long _power);             /* The same as scalbln. */
float nexttowardf(float _x, long double _toward);  /* The same as nexttoward. */

long double erfl(long double _x);                                    /* As erf, in 64 bits. */
long double erfcl(long double _x);                                   /* As erfc, in 64 bits. */
long double tgammal(long double _x);                                 /* As tgamma, in 64 bits. */
long double lgammal(long double _x);                                 /* As lgamma, in 64 bits. */
long double fmal(long double _x, long double _y, long double _z);    /* As fma, in 64 bits. */
long double remquol(long double _x, long double _y, int *_quotient); /* As remquo, in 64 bits. */
long double scalblnl(long double _x, long _power);                   /* As scalbln, in 64 bits. */
long double nexttowardl(long double _x, long double _toward); /* As nexttoward, in 64 bits. */

#endif
