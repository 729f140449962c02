#include "navtab_ratio.h"

/* The bits of dividend / divisor * 2^exponent, in a format with this many fraction bits and this
 * exponent bias. Both operands are under 2^64, and the divisor is under 2^62. */
static uint64_t divide(uint64_t dividend, uint64_t divisor, int exponent, int bits, int bias) {
    if (dividend == 0) {
        return 0;
    }
    /* Long division, a bit at a time, until the quotient has one bit more than the format. */
    uint64_t quotient = 0;
    uint64_t rest = 0;
    for (exponent += 64; quotient >> (bits + 1) == 0; exponent--) {
        rest = rest << 1 | dividend >> 63;
        dividend <<= 1;
        quotient <<= 1;
        if (rest >= divisor) {
            rest -= divisor;
            quotient |= 1;
        }
    }
    const int biased = exponent + bits + 1 + bias;
    if (biased < 1 || biased > 2 * bias) {
        return biased < 1 ? 0 : (uint64_t)(2 * bias + 1) << bits;
    }
    const bool up = (quotient & 1) != 0 && (rest != 0 || dividend != 0 || (quotient & 2) != 0);
    /* The leading bit, and any carry from rounding, add to the exponent. */
    return ((uint64_t)(biased - 1) << bits) + (quotient >> 1) + up;
}

static uint64_t magnitude_times(int64_t value, uint32_t numerator) {
    return (uint64_t)(value < 0 ? -value : value) * numerator;
}

navtab_f32 navtab_f32_from_ratio(int64_t value, uint32_t numerator, uint64_t denominator) {
    const uint64_t bits = divide(magnitude_times(value, numerator), denominator, 0, 23, 127);
    return (navtab_f32){(uint32_t)(value < 0) << 31 | (uint32_t)bits};
}

navtab_f64 navtab_f64_from_ratio(int64_t value, uint32_t numerator, uint64_t denominator) {
    const uint64_t bits = divide(magnitude_times(value, numerator), denominator, 0, 52, 1023);
    return (navtab_f64){(uint64_t)(value < 0) << 63 | bits};
}

navtab_f32 navtab_f32_scale(navtab_f32 value, uint32_t numerator, uint64_t denominator) {
    const int biased = (int)(value.bits >> 23 & 0xFF);
    if (biased == 0xFF) {
        return value;
    }
    const uint64_t fraction = value.bits & 0x7FFFFF;
    const uint64_t mantissa = biased > 0 ? fraction | 0x800000 : fraction << 1;
    const uint64_t bits = divide(mantissa * numerator, denominator, biased - 150, 23, 127);
    return (navtab_f32){(value.bits & 0x80000000U) | (uint32_t)bits};
}
