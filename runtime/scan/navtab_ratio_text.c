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
    size_t room = 18;
    for (uint32_t power = 1; power <= field->parts[0] && room > 8; power *= 10) {
        room--;
    }
    const uint8_t *at = field->decimals.next;
    const uint8_t *const end = field->decimals.end;
    decimal->digits = field->parts[0];
    decimal->unit = 1;
    while (at < end && room > 0) {
        uint32_t digits = 0;
        uint32_t unit = 1;
        for (; at < end && room > 0 && unit < UINT32_C(1000000000); room--, unit *= 10) {
            digits = digits * 10 + (uint32_t)(*at++ - '0');
        }
        decimal->digits = decimal->digits * unit + digits;
        decimal->unit *= unit;
    }
    while (at < end && *at == '0') {
        at++;
    }
    decimal->has_more = at < end;
}

/* The quotient's next 32 bits. A small processor has no registers for all 64 at once. */
static uint32_t next_bits(uint64_t *remainder, uint64_t divisor) {
    uint64_t rest = *remainder;
    uint32_t bits = 0;
    for (uint32_t bit = UINT32_C(1) << 31; bit != 0; bit >>= 1) {
        if (rest >= divisor) {
            rest -= divisor;
            bits |= bit;
        }
        rest += rest;
    }
    *remainder = rest;
    return bits;
}

/* Doubles a number until it is above the limit, and returns how often. */
static int double_beyond(uint64_t *number, uint64_t limit) {
    uint64_t doubled = *number;
    uint8_t count = 0;
    for (; doubled <= limit; count++) {
        doubled += doubled;
    }
    *number = doubled;
    return count;
}

navtab_exact navtab_exact_quotient(uint64_t dividend, uint64_t divisor) {
    const int up = double_beyond(&divisor, dividend / 2);
    const int down = dividend != 0 ? double_beyond(&dividend, divisor - 1) : 0;
    navtab_exact value; /* member by member, to link no memset() */
    value.exponent = (int16_t)(up - down - 63);
    value.negative = false;
    if (divisor <= INT32_MAX / 2) {
        uint32_t rest = (uint32_t)dividend;
        value.high = navtab_divide_word(&rest, 0, (uint32_t)divisor * 2);
        value.low = navtab_divide_word(&rest, 0, (uint32_t)divisor * 2);
        value.inexact = rest != 0;
    } else {
        value.high = next_bits(&dividend, divisor);
        value.low = next_bits(&dividend, divisor);
        value.inexact = dividend != 0;
    }
    return value;
}

/* Both are under 2^126, and neither is zero, so the loops end before their limits. */
static navtab_exact wide_quotient(navtab_u128 rest, navtab_u128 divisor) {
    if ((rest.high | divisor.high | (rest.low | divisor.low) >> 62) == 0) {
        return navtab_exact_quotient(rest.low, divisor.low);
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
    const navtab_exact value = {(uint32_t)mantissa, (uint32_t)(mantissa >> 32), (int16_t)exponent,
                                false, (rest.high | rest.low) != 0};
    return value;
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
    read_decimal(field, &decimal);
    navtab_exact value = navtab_exact_quotient(decimal.digits, decimal.unit);
    value.negative = field->negative && decimal.digits != 0;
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
    navtab_exact value = wide_quotient(dividend, wide_product(decimal.unit, divisor));
    value.negative = negative;
    value.inexact |= decimal.has_more;
    return value;
}
