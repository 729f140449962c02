/* A decimal of any length as an exact number, by long division. */
#include "navtab_ratio.h"

typedef struct navtab_u128 {
    uint64_t high, low;
} navtab_u128;

static navtab_u128 wide_product(uint64_t a, uint64_t b) {
    const navtab_u128 product = {(a | b) >> 32 != 0 ? navtab_high_product(a, b) : 0, a * b};
    return product;
}

static inline bool wide_is_less(navtab_u128 a, navtab_u128 b) {
    return a.high != b.high ? a.high < b.high : a.low < b.low;
}

static inline navtab_u128 wide_sum(navtab_u128 a, navtab_u128 b) {
    a.low += b.low;
    a.high += b.high + (a.low < b.low);
    return a;
}

static inline navtab_u128 wide_difference(navtab_u128 a, navtab_u128 b) {
    a.high -= b.high + (a.low < b.low);
    a.low -= b.low;
    return a;
}

/* digits / unit, and a little more if the field had digits beyond those. */
typedef struct navtab_decimal {
    uint64_t digits, unit;
    bool has_more;
} navtab_decimal;

/* Nine digits at a time, since a small processor calls its library to multiply 64 bits. */
static void read_decimal(const navtab_field *field, navtab_decimal *decimal) {
    unsigned room = 18;
    for (uint32_t power = 1; power <= field->parts[0] && room > 8; power *= 10) {
        room--;
    }
    decimal->digits = field->parts[0];
    decimal->unit = 1;
    decimal->has_more = false;
    const uint8_t *at = field->decimals.next;
    const uint8_t *const end = field->decimals.end;
    while (at < end && room > 0) {
        uint32_t digits = 0;
        uint32_t unit = 1;
        for (; at < end && room > 0 && unit < UINT32_C(1000000000); room--, unit *= 10) {
            digits = digits * 10 + (uint32_t)(*at++ - '0');
        }
        decimal->digits = decimal->digits * unit + digits;
        decimal->unit *= unit;
    }
    for (; at < end && !decimal->has_more; at++) {
        decimal->has_more = *at != '0';
    }
}

/* The quotient's next 32 bits. A small processor has no registers for all 64 at once. */
static uint32_t next_bits(uint64_t *remainder, uint64_t divisor) {
    if (divisor <= INT32_MAX) {
        uint32_t narrow = (uint32_t)*remainder;
        const uint32_t word = navtab_divide_word(&narrow, 0, (uint32_t)divisor);
        *remainder = narrow;
        return word;
    }
    uint64_t rest = *remainder;
    uint32_t bits = 0;
    for (uint32_t bit = UINT32_C(1) << 31; bit != 0; bit >>= 1) {
        rest += rest;
        if (rest >= divisor) {
            rest -= divisor;
            bits |= bit;
        }
    }
    *remainder = rest;
    return bits;
}

/* Both are under 2^62, and the divisor is not zero. */
static void divide(uint64_t rest, uint64_t divisor, navtab_exact *quotient) {
    int exponent = -64;
    for (; exponent < 0 && rest >= divisor; exponent++) {
        divisor += divisor;
    }
    for (; exponent > -128 && rest != 0 && rest + rest < divisor; exponent--) {
        rest += rest;
    }
    quotient->high = next_bits(&rest, divisor);
    quotient->low = next_bits(&rest, divisor);
    quotient->exponent = (int16_t)exponent;
    quotient->inexact = rest != 0;
}

/* Both are under 2^126, and the divisor is not zero, so the loops end before their limits. */
static void divide_wide(navtab_u128 rest, navtab_u128 divisor, navtab_exact *quotient) {
    if ((rest.high | divisor.high | (rest.low | divisor.low) >> 62) == 0) {
        divide(rest.low, divisor.low, quotient);
        return;
    }
    int exponent = 0;
    uint64_t mantissa = 0;
    for (; exponent < 128 && !wide_is_less(rest, divisor); exponent++) {
        divisor = wide_sum(divisor, divisor);
    }
    for (; exponent > -192 && mantissa >> 63 == 0; exponent--) {
        rest = wide_sum(rest, rest);
        mantissa *= 2;
        if (!wide_is_less(rest, divisor)) {
            rest = wide_difference(rest, divisor);
            mantissa++;
        }
    }
    quotient->high = (uint32_t)(mantissa >> 32);
    quotient->low = (uint32_t)mantissa;
    quotient->exponent = (int16_t)exponent;
    quotient->inexact = (rest.high | rest.low) != 0;
}

static navtab_exact too_big(void) {
    const navtab_exact value = {0, UINT32_C(1) << 31, NAVTAB_NOT_FINITE_EXPONENT, false, false};
    return value;
}

navtab_exact navtab_exact_decimal(const navtab_field *field) {
    if (field->parts[0] == NAVTAB_TOO_BIG) {
        return too_big();
    }
    navtab_decimal decimal;
    navtab_exact value;
    read_decimal(field, &decimal);
    divide(decimal.digits, decimal.unit, &value);
    value.negative = field->negative && value.high != 0;
    value.inexact |= decimal.has_more;
    return value;
}

navtab_exact navtab_exact_text(const navtab_field *field, int64_t multiplier, int64_t addend,
                               uint64_t divisor) {
    if (field->parts[0] == NAVTAB_TOO_BIG) {
        return too_big();
    }
    navtab_decimal decimal;
    read_decimal(field, &decimal);
    navtab_u128 dividend = wide_product(decimal.digits, navtab_magnitude(multiplier));
    bool negative = field->negative != (multiplier < 0);
    if (addend != 0) {
        const navtab_u128 shift = wide_product(decimal.unit, navtab_magnitude(addend));
        if (negative == (addend < 0)) {
            dividend = wide_sum(dividend, shift);
        } else if (wide_is_less(dividend, shift)) {
            dividend = wide_difference(shift, dividend);
            negative = !negative;
        } else {
            dividend = wide_difference(dividend, shift);
        }
    }
    if ((dividend.high | dividend.low) == 0) {
        return navtab_exact_integer(0);
    }
    navtab_exact value;
    divide_wide(dividend, wide_product(decimal.unit, divisor), &value);
    value.negative = negative;
    value.inexact |= decimal.has_more;
    return value;
}
