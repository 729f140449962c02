/* For generated code: makes IEEE 754 values from exact ratios, with integers alone. Results are
 * correctly rounded; one that is too large becomes infinity, and one below the normal range becomes
 * zero. */
#ifndef NAVTAB_RATIO_H
#define NAVTAB_RATIO_H

#include "navtab_base.h"

NAVTAB_BEGIN_C

/* value * numerator / denominator. The value has at most 32 bits and the denominator 62. */
navtab_f32 navtab_f32_from_ratio(int64_t value, uint32_t numerator, uint64_t denominator);
navtab_f64 navtab_f64_from_ratio(int64_t value, uint32_t numerator, uint64_t denominator);

/* Likewise for a float. NaN and infinity come back as they are. */
navtab_f32 navtab_f32_scale(navtab_f32 value, uint32_t numerator, uint64_t denominator);

NAVTAB_END_C

#endif
