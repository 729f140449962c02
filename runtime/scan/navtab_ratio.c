#include "navtab_ratio.h"

/* With a higher one, a value is 2^62 or more, which is beyond every range of steps. */
#define LAST_STEPS_EXPONENT (-2)

NAVTAB_INLINE uint64_t mantissa_of(navtab_exact value) {
    return (uint64_t)value.high << 32 | value.low;
}

static navtab_exact normalised(uint64_t mantissa, int exponent, bool negative) {
    uint32_t high = (uint32_t)(mantissa >> 32);
    uint32_t low = (uint32_t)mantissa;
    if (high == 0) {
        high = low;
        low = 0;
        exponent -= 32;
    }
    for (int shift = 16; shift > 0; shift /= 2) {
        if (high >> (32 - shift) == 0) {
            high = high << shift | low >> (32 - shift);
            low <<= shift;
            exponent -= shift;
        }
    }
    const navtab_exact value = {low, high, (int16_t)exponent, negative, false};
    return value;
}

navtab_exact navtab_exact_integer(int64_t value) {
    return normalised(navtab_magnitude(value), 0, value < 0);
}

navtab_exact navtab_exact_unsigned(uint64_t value) {
    return normalised(value, 0, false);
}

navtab_exact navtab_exact_f32(navtab_f32 value) {
    const int biased = (int)(value.bits >> 23 & 0xFF);
    const uint32_t fraction = value.bits & 0x7FFFFF;
    return normalised(biased > 0 ? fraction | 0x800000 : fraction * 2,
                      biased == 0xFF ? NAVTAB_NOT_FINITE_EXPONENT : biased - 127 - 23,
                      value.bits >> 31 != 0);
}

navtab_exact navtab_exact_f64(navtab_f64 value) {
    const uint64_t lead = UINT64_C(1) << 52;
    const int biased = (int)(value.bits >> 52 & 0x7FF);
    const uint64_t fraction = value.bits & (lead - 1);
    return normalised(biased > 0 ? fraction | lead : fraction * 2,
                      biased == 0x7FF ? NAVTAB_NOT_FINITE_EXPONENT : biased - 1023 - 52,
                      value.bits >> 63 != 0);
}

uint64_t navtab_high_product(uint64_t a, uint64_t b) {
    const uint64_t low = (uint64_t)(uint32_t)a * (uint32_t)b;
    const uint64_t first = (a >> 32) * (uint32_t)b + (low >> 32);
    const uint64_t second = (b >> 32) * (uint32_t)a + (uint32_t)first;
    return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}

/* The product with the quotient's first bits is right or one too small. The remainder tells which,
 * and is small enough to be worked out modulo 2^64. */
navtab_exact navtab_exact_times(navtab_exact value, const navtab_exact_ratio *ratio) {
    uint64_t product = navtab_high_product(mantissa_of(value), ratio->quotient);
    uint64_t remainder = mantissa_of(value) * ratio->numerator - product * ratio->denominator;
    if (remainder >= ratio->denominator) {
        remainder -= ratio->denominator;
        product++;
    }
    const bool is_normal = product >> 63 != 0;
    product = is_normal ? product : product * 2;
    const navtab_exact result = {(uint32_t)product, (uint32_t)(product >> 32),
                                 (int16_t)(value.exponent + ratio->exponent - !is_normal),
                                 product != 0 && value.negative != ratio->negative,
                                 value.inexact || remainder != 0};
    return result;
}

/* Returns the mantissa that the value has at a higher exponent, and notes if that drops bits. */
static uint64_t coarsen(navtab_exact *value, int exponent) {
    const unsigned shift = (unsigned)(exponent - value->exponent);
    const uint64_t kept = shift < 64 ? mantissa_of(*value) >> shift : 0;
    value->inexact |= (shift < 64 ? kept << shift : 0) != mantissa_of(*value);
    return kept;
}

navtab_exact navtab_exact_plus(navtab_exact value, int64_t addend) {
    navtab_exact other = navtab_exact_integer(addend);
    if (value.high == 0 || other.high == 0) {
        return value.high == 0 ? other : value;
    }
    const int exponent = 1 + (value.exponent > other.exponent ? value.exponent : other.exponent);
    const uint64_t first = coarsen(&value, exponent);
    const uint64_t second = coarsen(&other, exponent);
    uint64_t mantissa = first + second;
    if (value.negative != other.negative) {
        const bool smaller_is_inexact = first > second ? other.inexact : value.inexact;
        mantissa = first > second ? first - second : second - first;
        mantissa -= smaller_is_inexact && mantissa > 0;
    }
    const bool negative = first >= second ? value.negative : other.negative;
    navtab_exact sum = normalised(mantissa, exponent, negative && mantissa != 0);
    sum.inexact = value.inexact || other.inexact;
    return sum;
}

int64_t navtab_exact_to_steps(navtab_exact value, int64_t zero) {
    if (value.high == 0 || value.exponent > LAST_STEPS_EXPONENT) {
        return value.high == 0 ? 0 : INT64_MAX;
    }
    const uint64_t halves = coarsen(&value, -1);
    const int64_t whole = (int64_t)(halves / 2);
    const bool tie_grows = value.negative ? -whole - 1 < zero : whole >= zero;
    const int64_t rounded = whole + (halves % 2 != 0 && (value.inexact || tie_grows));
    return value.negative ? -rounded : rounded;
}

int64_t navtab_exact_to_floor(navtab_exact value) {
    if (value.high == 0 || value.exponent > LAST_STEPS_EXPONENT) {
        return value.high == 0 ? 0 : INT64_MAX;
    }
    const int64_t whole = (int64_t)coarsen(&value, 0);
    return value.negative ? -whole - value.inexact : whole;
}

/* The bits, without the sign, in a format with this many fraction bits and this exponent bias. */
NAVTAB_INLINE uint64_t nearest_bits(navtab_exact value, int fraction_bits, int bias) {
    const int biased = value.exponent + 63 + bias;
    if (value.high == 0 || biased < 1 || biased > 2 * bias) {
        return value.high == 0 || biased < 1 ? 0 : (uint64_t)(2 * bias + 1) << fraction_bits;
    }
    const uint64_t kept = mantissa_of(value) >> (63 - fraction_bits);
    const uint64_t dropped = mantissa_of(value) << (fraction_bits + 1);
    const bool up = dropped >> 63 != 0 && (dropped * 2 != 0 || value.inexact || kept % 2 != 0);
    /* The leading bit, and any carry from rounding, add to the exponent. */
    return ((uint64_t)(biased - 1) << fraction_bits) + kept + up;
}

navtab_f32 navtab_exact_to_f32(navtab_exact value) {
    const navtab_f32 result = {(uint32_t)value.negative << 31 |
                               (uint32_t)nearest_bits(value, 23, 127)};
    return result;
}

navtab_f64 navtab_exact_to_f64(navtab_exact value) {
    const navtab_f64 result = {(uint64_t)value.negative << 63 | nearest_bits(value, 52, 1023)};
    return result;
}
