/* The conversions of navtab_scan.h. None divides a 64-bit number, and the common ones do not
 * divide at all. */
#include "navtab_scan.h"

static uint32_t decimal_at(const navtab_field *field, size_t place) {
    return place < field->decimal_count ? (uint32_t)(field->decimals[place] - '0') : 0;
}

uint32_t navtab_field_cut(const navtab_field *field, unsigned places) {
    uint32_t fraction = 0;
    for (unsigned place = 0; place < places; place++) {
        fraction = fraction * 10 + decimal_at(field, place);
    }
    return fraction;
}

static int64_t with_sign(const navtab_field *field, int64_t magnitude) {
    return field->negative ? -magnitude : magnitude;
}

int64_t navtab_field_round(const navtab_field *field, unsigned places) {
    uint32_t whole = field->parts[0];
    bool huge = field->huge;
    for (unsigned place = 0; place < places; place++) {
        const uint32_t digit = decimal_at(field, place);
        huge |= whole > UINT32_MAX / 10 || whole * 10 + digit < digit;
        whole = whole * 10 + digit;
    }
    const int64_t rounded = (int64_t)whole + (decimal_at(field, places) >= 5);
    return with_sign(field, huge ? NAVTAB_TOO_BIG : rounded);
}

int64_t navtab_field_scale(const navtab_field *field, uint32_t numerator, uint32_t denominator) {
    /* Long multiplication from the last decimal up, in halves so that a tie shows. */
    uint32_t halves = 0;
    for (size_t place = field->decimal_count; place > 0; place--) {
        halves = (decimal_at(field, place - 1) * 2 * numerator + halves) / 10;
    }
    halves += field->parts[0] % denominator * 2 * numerator;
    const int64_t rounded =
        (int64_t)(field->parts[0] / denominator) * numerator + (halves / denominator + 1) / 2;
    return with_sign(field, field->huge ? NAVTAB_TOO_BIG : rounded);
}

int64_t navtab_integer_scale(int64_t value, uint32_t numerator, uint32_t denominator) {
    navtab_field field = {0};
    field.negative = value < 0;
    field.parts[0] = (uint32_t)(value < 0 ? -value : value);
    return navtab_field_scale(&field, numerator, denominator);
}

void navtab_field_angle(const navtab_field *field, unsigned places, navtab_angle *angle) {
    uint32_t degrees = field->parts[0];
    uint32_t minutes = field->parts[1];
    const bool is_angle = !field->huge && degrees < UINT8_MAX && minutes < 60;
    uint32_t fraction = navtab_field_cut(field, places);
    if (decimal_at(field, places) >= 5) {
        uint32_t minute = 1;
        while (places-- > 0) {
            minute *= 10;
        }
        if (++fraction == minute) {
            fraction = 0;
            minutes++;
        }
        if (minutes == 60) {
            minutes = 0;
            degrees++;
        }
    }
    angle->degrees = is_angle ? (uint8_t)degrees : UINT8_MAX;
    angle->minutes = (uint8_t)minutes;
    angle->fraction = fraction;
}

void navtab_field_split_degrees(navtab_field *field, uint8_t digits[NAVTAB_MINUTE_DIGITS]) {
    size_t place = field->decimal_count;
    uint32_t carry = 0;
    while (place-- > 0) {
        carry += decimal_at(field, place) * 60;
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
    const bool in_day = !field->huge && field->parts[0] < day;
    const uint32_t seconds = (field->parts[0] + day - offset) % day;
    field->parts[0] = in_day ? seconds / 3600 : 24;
    field->parts[1] = seconds / 60 % 60;
    field->parts[2] = seconds % 60;
}
