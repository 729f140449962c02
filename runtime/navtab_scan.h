/* Reads one field of text by its layout, and converts it exactly, with integers alone.
 *
 * A layout is read left to right:
 *   d h m s y  one digit of a whole number: day or degree, hour, minute or month, second, year
 *   f          one digit after the decimal point, which need not be written
 *   .*         a point and any number of decimals, or nothing
 *   i          a whole number of any width
 *   u n        a number of any width with optional decimals: unsigned, or with an optional sign
 *   [NS]       one of two characters; the second makes the value negative
 *   _          any number of spaces
 * Every other character stands for itself. */
#ifndef NAVTAB_SCAN_H
#define NAVTAB_SCAN_H

#include "navtab_bytes.h"

NAVTAB_BEGIN_C

typedef struct navtab_field {
    bool blank; /* empty or dashed: the rest is meaningless */
    bool negative;
    bool huge;               /* a part did not fit in 32 bits */
    uint32_t parts[3];       /* by layout letter: d, h, i, u and n; then m; then s and y */
    const uint8_t *decimals; /* the digits after the point, in the scanned text */
    size_t decimal_count;
} navtab_field;

typedef struct navtab_angle {
    uint8_t degrees; /* 255 if the field is no angle */
    uint8_t minutes;
    uint32_t fraction;
} navtab_angle;

/* Beyond the range of every command. Conversions return it, or its negative, on overflow. */
#define NAVTAB_TOO_BIG (INT64_C(1) << 32)

/* Returns false unless the text fits the layout or is blank. The scanner may look past `size`, but
 * never past a NUL, and one must follow somewhere. */
bool navtab_scan(navtab_field *field, const uint8_t *text, size_t size, const char *layout);

/* Whether every character of the text is one of `letters`. */
bool navtab_scan_letters(const uint8_t *text, size_t size, const char *letters);

/* Takes `count` words off a line, where a final run of dashes stands for all that are missing.
 * The words are empty if the line has too few. */
navtab_span navtab_take_words(navtab_span *line, unsigned count);

/* The value times 10^places, or times numerator / denominator; to nearest, ties away from zero.
 * The ratio is small enough that 2 * numerator * (denominator + 10) fits in 32 bits. */
int64_t navtab_field_round(const navtab_field *field, unsigned places);
int64_t navtab_field_scale(const navtab_field *field, uint32_t numerator, uint32_t denominator);
int64_t navtab_integer_scale(int64_t value, uint32_t numerator, uint32_t denominator);

/* The first `places` decimals, at most 9, as a whole number: cut, never rounded. */
uint32_t navtab_field_cut(const navtab_field *field, unsigned places);

/* Degrees and minutes, rounded to `places` decimals of a minute, with carry. */
void navtab_field_angle(const navtab_field *field, unsigned places, navtab_angle *angle);

/* Turns decimal degrees into degrees and minutes. The field's decimals move to `digits`. */
#define NAVTAB_MINUTE_DIGITS 10
void navtab_field_split_degrees(navtab_field *field, uint8_t digits[NAVTAB_MINUTE_DIGITS]);

/* Turns seconds of the day, less `offset`, into hour, minute and second. */
void navtab_field_split_seconds(navtab_field *field, uint8_t offset);

NAVTAB_END_C

#endif
