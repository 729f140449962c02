/* For generated code: reads one field of text by its layout.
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

#include "navtab_field.h"

NAVTAB_BEGIN_C

typedef enum navtab_fit {
    NAVTAB_FITS,
    NAVTAB_BLANK, /* empty or dashed */
    NAVTAB_MISFIT,
    NAVTAB_FITS_LOOSELY /* but for leading zeros, before a separator */
} navtab_fit;

/* Puts d, h, i, u and n in parts[0], m in parts[1], and s and y in parts[2]. */
navtab_fit navtab_scan(navtab_field *field, const uint8_t *text, size_t size, const char *layout);

/* Likewise for a date with a year of four digits, which it shortens to two. One that two cannot
 * stand for becomes 100, which no date accepts. */
navtab_fit navtab_scan_long_date(navtab_field *field, const uint8_t *text, size_t size,
                                 const char *layout);

/* Whether every character of the text is one of `letters`. */
bool navtab_scan_letters(const uint8_t *text, size_t size, const char *letters);

/* Takes `count` words off a line, where a final run of dashes stands for all that are missing.
 * The words are empty if the line has too few. */
navtab_span navtab_take_words(navtab_span *line, unsigned count);

NAVTAB_END_C

#endif
