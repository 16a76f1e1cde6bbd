#include "fixed-point.h"

/* The bytes of 1 / 2pi, the first three from before the point: enough for the largest float. */
static const uint8_t turns_per_radian[] = {
    0x00, 0x00, 0x00, 0x28, 0xBE, 0x60, 0xDB, 0x93, 0x91, 0x05, 0x4A, 0x7F, 0x09, 0xD5,
    0xF4, 0x7D, 0x4D, 0x37, 0x70, 0x36, 0xD8, 0xA5, 0x66, 0x4F, 0x10, 0xE4, 0x10, 0x7F};

/* A number of quarter turns, and a rest of at most an eighth of a turn either way, in radians. */
struct Angle {
    uint32_t rest;
    int exponent;
    bool negative;
    uint8_t quarters;
};

static uint32_t big_endian(const uint8_t *bytes)
{
    uint32_t value = 0;
    for (int at = 0; at < 4; at++)
        value = value << 8 | bytes[at];
    return value;
}

/* Takes apart |x|, multiplying only by those bits of 1 / 2pi that give less than whole turns. */
static void reduce(float x, struct Angle *angle)
{
    angle->rest = __float_split(x, &angle->exponent);
    angle->negative = false;
    angle->quarters = 0;
    if (magnitude_bits(x) <= float_bits(M_PI_4))
        return;

    const uint8_t *window = turns_per_radian + 4 + (angle->exponent >> 3);
    uint32_t radians = angle->rest >> (8 - (angle->exponent & 7));
    uint64_t turns = (uint64_t)(radians * big_endian(window)) << 32;
    turns += __multiply_wide(radians, big_endian(window + 4));
    turns += __multiply_high(radians, big_endian(window + 8));

    int64_t rest = turns << 2;
    angle->negative = rest < 0;
    angle->quarters = (turns >> 62) + angle->negative;
    angle->exponent = -63;
    uint32_t leading = __leading_bits(rest < 0 ? -rest : rest, &angle->exponent);
    angle->rest = __multiply_high(leading, QUARTER_PI_Q32);
}

/* The significand of the sine, or of the cosine after an odd number of quarter turns. */
static uint32_t sine_magnitude(const struct Angle *angle, int quarters, int *exponent)
{
    uint32_t square = __square(angle->rest, angle->exponent);
    if (quarters & 1) {
        *exponent = -31;
        return ONE(31) - (__series(square, __inverse_factorials, 6, 2, true) >> 1);
    }
    *exponent = angle->exponent;
    uint32_t tail = __series(square, __inverse_factorials + 1, 5, 2, true);
    return angle->rest - __multiply_high(angle->rest, tail);
}

static float not_finite(float x)
{
    return is_nan(x) ? x : domain_error();
}

/* sin(|x| + quarters * pi/2) */
static float shifted_sine(float x, int quarters)
{
    if (!is_finite(x))
        return not_finite(x);
    struct Angle angle;
    reduce(x, &angle);
    quarters += angle.quarters;
    int exponent;
    uint32_t significand = sine_magnitude(&angle, quarters, &exponent);
    bool negative = ((quarters & 2) != 0) != (angle.negative && !(quarters & 1));
    return negated_if(negative, __float_scale(significand, exponent));
}

float sinf(float x)
{
    return shifted_sine(x, is_negative(x) ? 2 : 0);
}
ALSO_AS(sin);

float cosf(float x)
{
    return shifted_sine(x, 1);
}
ALSO_AS(cos);

float tanf(float x)
{
    if (!is_finite(x))
        return not_finite(x);
    struct Angle angle;
    reduce(x, &angle);
    int exponent, cosine_exponent;
    uint32_t sine = sine_magnitude(&angle, angle.quarters, &exponent);
    uint32_t cosine = sine_magnitude(&angle, angle.quarters + 1, &cosine_exponent);
    exponent -= cosine_exponent;
    uint32_t significand = __quotient(sine, cosine, &exponent);
    bool negative = is_negative(x) ^ angle.negative ^ (angle.quarters & 1);
    return negated_if(negative, __float_scale(significand, exponent));
}
ALSO_AS(tan);
