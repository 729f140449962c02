/* For generated code: any number to any other, by an exact ratio and with integers alone.
 *
 *     navtab_exact_to_f32(navtab_exact_times(navtab_exact_integer(millimetres), &to_feet))
 *
 * A value is rounded once, at the end. */
#ifndef NAVTAB_RATIO_H
#define NAVTAB_RATIO_H

#include "navtab_field.h"

NAVTAB_BEGIN_C

/* mantissa * 2^exponent, and a little more if it is inexact. The mantissa's top bit is set, unless
 * it is zero. It is in halves, so that a 32-bit processor passes the struct without memcpy(). */
typedef struct navtab_exact {
    uint32_t low, high;
    int16_t exponent;
    bool negative;
    bool inexact;
} navtab_exact;

/* So large that no ratio brings it into any range. */
#define NAVTAB_NOT_FINITE_EXPONENT 4096

/* numerator / denominator * 2^exponent, where the quotient is from one half up to one. */
typedef NAVTAB_FLASH struct navtab_exact_ratio {
    uint64_t numerator;
    uint64_t denominator; /* under 2^63 */
    uint64_t quotient;    /* its first 64 bits, which spare the division */
    int exponent;
    bool negative;
} navtab_exact_ratio;

/* NaN and infinity become a number that is beyond every range. */
navtab_exact navtab_exact_integer(int64_t value);
navtab_exact navtab_exact_unsigned(uint64_t value);
navtab_exact navtab_exact_f32(navtab_f32 value);
navtab_exact navtab_exact_f64(navtab_f64 value);

/* Both are under 2^62, and the divisor is not zero. */
navtab_exact navtab_exact_quotient(uint64_t dividend, uint64_t divisor);

/* It reads 18 digits of the field, and of any more only whether they are zeros. */
navtab_exact navtab_exact_decimal(const navtab_field *field);

/* Likewise (field * multiplier + addend) / divisor, where each is under 2^62. */
navtab_exact navtab_exact_text(const navtab_field *field, int64_t multiplier, int64_t addend,
                               uint64_t divisor);

navtab_exact navtab_exact_times(navtab_exact value, const navtab_exact_ratio *ratio);

/* Exact while the sum has no more than 63 significant bits. */
navtab_exact navtab_exact_plus(navtab_exact value, int64_t addend);

/* To the nearest whole number, or INT64_MAX from 2^62 on. A tie goes down below `zero`, else up. */
int64_t navtab_exact_to_steps(navtab_exact value, int64_t zero);

/* To the whole number below, or INT64_MAX likewise. */
int64_t navtab_exact_to_floor(navtab_exact value);

/* To nearest, ties to even. Too large becomes infinity, and below the normal range zero. */
navtab_f32 navtab_exact_to_f32(navtab_exact value);
navtab_f64 navtab_exact_to_f64(navtab_exact value);

/* The high half of a * b. */
uint64_t navtab_high_product(uint64_t a, uint64_t b);

NAVTAB_END_C

#endif
