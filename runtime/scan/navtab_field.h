/* For generated code: a number as it was scanned from text, and its exact conversions. None divides
 * a 64-bit number, and the common ones, which are inline, do not divide at all. */
#ifndef NAVTAB_FIELD_H
#define NAVTAB_FIELD_H

#include "navtab_bytes.h"

NAVTAB_BEGIN_C

typedef struct navtab_field {
    bool negative;
    uint32_t parts[3];    /* the whole number; or degrees and minutes; or a time; or a date */
    navtab_span decimals; /* the digits after the point, in the scanned text */
} navtab_field;

typedef struct navtab_angle {
    uint32_t degrees;
    uint32_t minutes;
    uint32_t fraction;
} navtab_angle;

/* A whole number of 4294967290 or more is scanned as this, and converts to a value out of range. */
#define NAVTAB_TOO_BIG UINT32_MAX

static inline uint64_t navtab_magnitude(int64_t number) {
    return number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
}

/* A binary field that is NaN or infinite has no value. */
static inline bool navtab_f32_is_number(navtab_f32 value) {
    return (uint32_t)(value.bits << 1) < 0xFF000000U;
}

static inline bool navtab_f64_is_number(navtab_f64 value) {
    return (uint32_t)(value.bits >> 32 << 1) < 0xFFE00000U;
}

static inline size_t navtab_decimal_count(const navtab_field *field) {
    return (size_t)(field->decimals.end - field->decimals.next);
}

/* Zeros follow the last. */
NAVTAB_INLINE uint_fast8_t navtab_take_decimal(navtab_span *decimals) {
    return (uint_fast8_t)(decimals->next < decimals->end ? *decimals->next++ - '0' : 0);
}

/* Takes at most 9, as a whole number. */
NAVTAB_INLINE uint32_t navtab_take_decimals(navtab_span *decimals, unsigned places) {
    uint32_t number = 0;
    NAVTAB_UNROLLED
    for (; places > 0; places--) {
        number = number * 10 + navtab_take_decimal(decimals);
    }
    return number;
}

static inline uint32_t navtab_append_digit(uint32_t number, uint32_t digit) {
    return number < NAVTAB_TOO_BIG / 10 ? number * 10 + digit : NAVTAB_TOO_BIG;
}

/* The first `places` decimals, at most 9: cut, never rounded. */
NAVTAB_FOLDED uint32_t navtab_field_cut(const navtab_field *field, unsigned places) {
    navtab_span decimals = field->decimals;
    return navtab_take_decimals(&decimals, places);
}

/* The value times 10^places, to nearest, ties away from zero. It stops at INT32_MAX, so it
 * serves only ranges that end before that. */
NAVTAB_FOLDED int32_t navtab_field_round(const navtab_field *field, unsigned places) {
    navtab_span decimals = field->decimals;
    uint32_t whole = field->parts[0];
    NAVTAB_UNROLLED
    for (; places > 0; places--) {
        whole = navtab_append_digit(whole, navtab_take_decimal(&decimals));
    }
    if (whole >= INT32_MAX) {
        return field->negative ? -INT32_MAX : INT32_MAX;
    }
    whole += navtab_take_decimal(&decimals) >= 5;
    return field->negative ? -(int32_t)whole : (int32_t)whole;
}

/* Degrees and minutes, rounded with carry to `places` decimals of a minute, which has `steps` of
 * them. Returns false unless that is an angle of at most `limit` degrees. */
NAVTAB_FOLDED bool navtab_field_angle(const navtab_field *field, unsigned places, uint32_t steps,
                                      uint32_t limit, navtab_angle *angle) {
    navtab_span decimals = field->decimals;
    angle->fraction = navtab_take_decimals(&decimals, places);
    angle->fraction += navtab_take_decimal(&decimals) >= 5;
    angle->degrees = field->parts[0];
    angle->minutes = field->parts[1];
    if (angle->degrees > limit || angle->minutes >= 60) {
        return false;
    }
    if (angle->fraction == steps) {
        angle->fraction = 0;
        if (++angle->minutes == 60) {
            angle->minutes = 0;
            angle->degrees++;
        }
    }
    return angle->degrees + ((angle->minutes | angle->fraction) != 0) <= limit;
}

/* One step of a long division: returns (*remainder * 2^32 + word) / divisor, and leaves the new
 * remainder. The divisor is under 2^31, and above the remainder. */
uint32_t navtab_divide_word(uint32_t *remainder, uint32_t word, uint32_t divisor);

/* The value times numerator / denominator, rounded likewise. The numerator is at most 200000000. */
int64_t navtab_field_scale(const navtab_field *field, uint32_t numerator, uint32_t denominator);

/* Splits the magnitude of an angle that counts fractions of a minute. Returns false unless it is
 * at most `limit` degrees. */
bool navtab_steps_to_angle(int64_t steps, uint32_t per_minute, uint32_t limit, navtab_angle *angle);

/* A result for a range that ends before INT32_MAX: one that does not fit stays beyond it. */
static inline int32_t navtab_narrow(int64_t value) {
    return value > INT32_MAX || value < -INT32_MAX ? INT32_MAX : (int32_t)value;
}

/* Degrees and minutes as one number of minutes. */
static inline navtab_field navtab_field_in_minutes(const navtab_field *angle) {
    navtab_field minutes = *angle;
    const bool exists = angle->parts[0] <= 360 && angle->parts[1] < 60;
    minutes.parts[0] = exists ? angle->parts[0] * 60 + angle->parts[1] : NAVTAB_TOO_BIG;
    return minutes;
}

/* Turns decimal degrees into degrees and minutes. The field's decimals move to `digits`. */
#define NAVTAB_MINUTE_DIGITS 10
void navtab_field_split_degrees(navtab_field *field, uint8_t digits[NAVTAB_MINUTE_DIGITS]);

/* Turns seconds of the day, less `offset`, into hour, minute and second. */
void navtab_field_split_seconds(navtab_field *field, uint8_t offset);

NAVTAB_END_C

#endif
