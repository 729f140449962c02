#include "navtab_field.h"

uint32_t navtab_divide_word(uint32_t *remainder, uint32_t word, uint32_t divisor) {
#if !NAVTAB_SMALL && SIZE_MAX > UINT32_MAX
    const uint64_t dividend = (uint64_t)*remainder << 32 | word;
    *remainder = (uint32_t)(dividend % divisor);
    return (uint32_t)(dividend / divisor);
#else /* where the library's division of 64 bits would cost far more */
    if (*remainder == 0) {
        *remainder = word % divisor;
        return word / divisor;
    }
    /* The quotient comes in at the low end, as the dividend moves up. */
    uint64_t both = (uint64_t)*remainder << 32 | word;
    for (uint_fast8_t left = 32; left > 0; left--) {
        both += both;
        if ((uint32_t)(both >> 32) >= divisor) {
            both = (uint64_t)((uint32_t)(both >> 32) - divisor) << 32 | ((uint32_t)both + 1);
        }
    }
    *remainder = (uint32_t)(both >> 32);
    return (uint32_t)both;
#endif
}

/* By shifts, where a call to the library's division would take ten times as long. */
static uint32_t tenth_of(uint32_t number) {
#if NAVTAB_SMALL
    uint32_t guess = (number >> 1) + (number >> 2);
    guess += guess >> 4;
    guess += guess >> 8;
    guess = (guess + (guess >> 16)) >> 3; /* right, or one too low */
    return guess + (number - guess * 10 > 9);
#else
    return number / 10;
#endif
}

int64_t navtab_field_scale(const navtab_field *field, uint32_t numerator, uint32_t denominator) {
    if (field->parts[0] == NAVTAB_TOO_BIG) {
        return INT64_MAX;
    }
    uint32_t halves = 0; /* the decimals' share of the product, in halves so that a tie shows */
    for (const uint8_t *at = field->decimals.end; at > field->decimals.next;) {
        halves = tenth_of((uint32_t)(*--at - '0') * 2 * numerator + halves);
    }
    const uint64_t product = (uint64_t)field->parts[0] * (uint32_t)(2 * numerator) + halves;
    uint32_t rest = (uint32_t)(product >> 32);
    const uint64_t high = rest < denominator ? 0 : rest / denominator;
    rest -= (uint32_t)high * denominator;
    const uint64_t quotient =
        high << 32 | navtab_divide_word(&rest, (uint32_t)product, denominator);
    const int64_t magnitude = (int64_t)((quotient + 1) / 2);
    return field->negative ? -magnitude : magnitude;
}

void navtab_field_split_degrees(navtab_field *field, uint8_t digits[NAVTAB_MINUTE_DIGITS]) {
    for (size_t place = 0; place < NAVTAB_MINUTE_DIGITS; place++) {
        digits[place] = '0';
    }
    const size_t count = navtab_decimal_count(field);
    uint32_t carry = 0;
    for (const uint8_t *at = field->decimals.end; at > field->decimals.next;) {
        carry += (uint32_t)(*--at - '0') * 60;
        const uint32_t tens = carry * 205 >> 11; /* a tenth, which is exact up to 1,028 */
        const size_t place = (size_t)(at - field->decimals.next);
        if (place < NAVTAB_MINUTE_DIGITS) {
            digits[place] = (uint8_t)('0' + carry - tens * 10);
        }
        carry = tens;
    }
    field->parts[1] = carry;
    field->decimals.next = digits;
    field->decimals.end = digits + (count < NAVTAB_MINUTE_DIGITS ? count : NAVTAB_MINUTE_DIGITS);
}

void navtab_field_split_seconds(navtab_field *field, uint8_t offset) {
    const uint32_t day = UINT32_C(86400);
    const bool in_day = field->parts[0] < day;
    const uint32_t seconds = field->parts[0] - offset + (field->parts[0] < offset ? day : 0);
    const uint32_t minutes = seconds / 60;
    field->parts[0] = in_day ? minutes / 60 : 24;
    field->parts[1] = in_day ? minutes - field->parts[0] * 60 : 0;
    field->parts[2] = seconds - minutes * 60;
}

/* Takes `unit` from `rest` as often as it goes, up to 255 times, and returns how often. */
static uint32_t take_units(uint64_t *rest, uint64_t unit) {
    uint32_t count = 0;
    unit *= 128;
    for (uint32_t bit = 128; bit != 0; bit /= 2, unit /= 2) {
        if (*rest >= unit) {
            *rest -= unit;
            count += bit;
        }
    }
    return count;
}

bool navtab_steps_to_angle(int64_t steps, uint32_t per_minute, uint32_t limit,
                           navtab_angle *angle) {
    const uint64_t per_degree = (uint64_t)per_minute * 60;
    uint64_t rest = navtab_magnitude(steps);
    const bool in_range = rest <= per_degree * limit;
    angle->degrees = take_units(&rest, per_degree);
    angle->minutes = take_units(&rest, per_minute);
    angle->fraction = (uint32_t)rest;
    return in_range;
}
