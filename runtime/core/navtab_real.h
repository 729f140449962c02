/* The arithmetic behind the helpers in engineering units: the only floating point in navtab. */
#ifndef NAVTAB_REAL_H
#define NAVTAB_REAL_H

#include "navtab_base.h"

#include <float.h>

/* Where double has 32 bits, 8-byte floats have no helpers and are carried as bits alone. */
#define NAVTAB_HAS_DOUBLE (DBL_MANT_DIG == 53)

/* Why a value failed a range test. */
static inline navtab_status navtab_real_refusal(double value) {
    return value >= -DBL_MAX && value <= DBL_MAX ? NAVTAB_OUT_OF_RANGE : NAVTAB_NOT_FINITE;
}

/* To nearest, ties away from zero, for a value whose double fits the result. Doubling is exact,
 * where adding one half would round a second time. */
static inline int32_t navtab_round32(double value) {
    const int32_t halves = (int32_t)(value * 2);
    return halves - halves / 2;
}

static inline int64_t navtab_round64(double value) {
    const int64_t halves = (int64_t)(value * 2);
    return halves - halves / 2;
}

/* For any value that an int64_t holds. A tie goes down or up, as the caller says. */
static inline int64_t navtab_round_tie(double value, bool down) {
    const int64_t whole = (int64_t)value;
    const double halves = (value - (double)whole) * 2;
    return whole + (down ? halves > 1 : halves >= 1) - (down ? halves <= -1 : halves < -1);
}

#define NAVTAB_TWO_TO_THE_64 18446744073709551616.0

/* For any value that a uint64_t holds. A large one has no fraction. */
static inline uint64_t navtab_round_huge(double value) {
    return value < NAVTAB_TWO_TO_THE_64 / 8 ? (uint64_t)navtab_round64(value) : (uint64_t)value;
}

/* The value is no larger than FLT_MAX. */
static inline navtab_f32 navtab_f32_from_double(double value) {
    const float narrow = (float)value;
    navtab_f32 result;
    navtab_copy(&result.bits, &narrow, sizeof narrow);
    return result;
}

static inline double navtab_f32_to_double(navtab_f32 value) {
    float result = 0;
    navtab_copy(&result, &value.bits, sizeof result);
    return (double)result;
}

#if NAVTAB_HAS_DOUBLE
static inline navtab_f64 navtab_f64_from_double(double value) {
    navtab_f64 result;
    navtab_copy(&result.bits, &value, sizeof value);
    return result;
}

static inline double navtab_f64_to_double(navtab_f64 value) {
    double result = 0;
    navtab_copy(&result, &value.bits, sizeof result);
    return result;
}
#endif

#endif
