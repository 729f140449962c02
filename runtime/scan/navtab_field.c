#include "navtab_field.h"

/* The quotient fits 32 bits. A small processor's library would divide all 64, at far more cost. */
static uint32_t divide_wide(uint64_t dividend, uint32_t divisor) {
    if (dividend <= UINT32_MAX) {
        return (uint32_t)dividend / divisor;
    }
    uint32_t quotient = 0;
    for (uint32_t bit = UINT32_C(1) << 31; bit != 0; bit >>= 1) {
        quotient |= (uint64_t)(quotient | bit) * divisor <= dividend ? bit : 0;
    }
    return quotient;
}

/* `halves` is the fraction's share of the product, in halves so that a tie shows. */
static int64_t scale_magnitude(uint32_t whole, uint32_t halves, uint32_t numerator,
                               uint32_t denominator) {
    const uint64_t rest = (uint64_t)(whole % denominator) * 2 * numerator + halves;
    return (int64_t)(whole / denominator) * numerator + (divide_wide(rest, denominator) + 1) / 2;
}

int64_t navtab_field_scale(const navtab_field *field, uint32_t numerator, uint32_t denominator) {
    if (field->parts[0] == NAVTAB_TOO_BIG) {
        return INT64_MAX;
    }
    uint32_t halves = 0;
    for (size_t place = field->decimal_count; place > 0; place--) {
        halves = (navtab_field_decimal(field, place - 1) * 2 * numerator + halves) / 10;
    }
    const int64_t magnitude = scale_magnitude(field->parts[0], halves, numerator, denominator);
    return field->negative ? -magnitude : magnitude;
}

int64_t navtab_integer_scale(int64_t value, uint32_t numerator, uint32_t denominator) {
    const int64_t magnitude =
        scale_magnitude((uint32_t)(value < 0 ? -value : value), 0, numerator, denominator);
    return value < 0 ? -magnitude : magnitude;
}

void navtab_field_split_degrees(navtab_field *field, uint8_t digits[NAVTAB_MINUTE_DIGITS]) {
    size_t place = field->decimal_count;
    uint32_t carry = 0;
    while (place-- > 0) {
        carry += navtab_field_decimal(field, place) * 60;
        if (place < NAVTAB_MINUTE_DIGITS) {
            digits[place] = (uint8_t)('0' + carry % 10);
        }
        carry /= 10;
    }
    field->parts[1] = carry;
    field->decimals = digits;
    if (field->decimal_count > NAVTAB_MINUTE_DIGITS) {
        field->decimal_count = NAVTAB_MINUTE_DIGITS;
    }
}

void navtab_field_split_seconds(navtab_field *field, uint8_t offset) {
    const uint32_t day = UINT32_C(86400);
    const bool in_day = field->parts[0] < day;
    const uint32_t seconds = (field->parts[0] + day - offset) % day;
    field->parts[0] = in_day ? seconds / 3600 : 24;
    field->parts[1] = seconds / 60 % 60;
    field->parts[2] = seconds % 60;
}
