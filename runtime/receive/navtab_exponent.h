/* For generated code: the layout e, a number as programs print it, such as " 2.5" or "3.5e-05". */
#ifndef NAVTAB_EXPONENT_H
#define NAVTAB_EXPONENT_H

#include "navtab_plain.h"

/* A greater exponent makes any digits too big, or else too small to be seen. */
#define NAVTAB_LARGEST_EXPONENT 64U

/* Moves the point of the number in the buffer's first `size` bytes. Its new decimals replace the
 * text, and any that do not fit there are dropped. */
static inline void navtab_move_point(navtab_parser *parser, navtab_field *field, size_t size,
                                     int places) {
    uint8_t *digits = parser->buffer;
    size_t count = 0;
    bool is_whole = true;
    int point = places;
    for (size_t i = 0; i < size && count < NAVTAB_LONGEST_PIECE; i++) {
        is_whole = is_whole && digits[i] != '.';
        if (navtab_is_digit(digits[i])) {
            digits[count++] = digits[i];
            point = is_whole ? places + (int)count : point;
        }
    }
    if (point < 0) {
        const size_t zeros = (size_t)-point;
        count += zeros;
        count = count < NAVTAB_LONGEST_PIECE ? count : NAVTAB_LONGEST_PIECE;
        for (size_t i = count; i > 0; i--) {
            const size_t from = i - 1 - zeros; /* wraps where a zero belongs */
            digits[i - 1] = from < NAVTAB_LONGEST_PIECE ? digits[from] : (uint8_t)'0';
        }
    }
    field->decimals.next = digits;
    field->decimals.end = digits + count;
    for (field->parts[0] = 0; point > 0; point--) {
        field->parts[0] =
            navtab_append_digit(field->parts[0], navtab_take_decimal(&field->decimals));
    }
}

/* The long form of inf, which only this layout takes. */
static inline bool navtab_says_infinity(const uint8_t *at) {
    while (*at == ' ' || *at == '+' || *at == '-') {
        at++;
    }
    const char *rest = "infinity";
    for (; *at != '\0' && *rest != '\0' && (*at | 0x20) == *rest; at++) {
        rest++;
    }
    return *at == '\0' && *rest == '\0';
}

static inline navtab_fit navtab_scan_exponent(navtab_parser *parser, navtab_field *field) {
    const uint8_t *at = parser->buffer;
    while (*at != '\0' && *at != 'e' && *at != 'E') {
        at++;
    }
    const size_t size = (size_t)(at - parser->buffer);
    if (*at == '\0') {
        const navtab_fit fit = navtab_scan(field, parser->buffer, size, "_n_");
        return fit == NAVTAB_MISFIT && navtab_says_infinity(parser->buffer) ? NAVTAB_BLANK : fit;
    }
    const bool has_mantissa = navtab_scan(field, parser->buffer, size, "_n") == NAVTAB_FITS;
    const bool is_negative = *++at == '-';
    if (*at == '-' || *at == '+') {
        at++;
    }
    const bool has_digits = navtab_is_digit(*at);
    unsigned places = 0;
    for (; *at >= '0' && *at <= '9'; at++) {
        places = places * 10 + (unsigned)(*at - '0');
        places = places < NAVTAB_LARGEST_EXPONENT ? places : NAVTAB_LARGEST_EXPONENT;
    }
    while (*at == ' ') {
        at++;
    }
    if (!has_mantissa || !has_digits || *at != '\0') {
        return NAVTAB_MISFIT;
    }
    navtab_move_point(parser, field, size, is_negative ? -(int)places : (int)places);
    return NAVTAB_FITS;
}

/* Returns whether there is a value. Most have neither spaces nor an exponent, so the fast scanner
 * has the first try. */
static inline bool navtab_scan_printed(navtab_parser *parser, navtab_field *field) {
    const uint8_t outcome = parser->update.outcome;
    if (navtab_scan_fast(parser, field, NAVTAB_SHAPE_DECIMALS | NAVTAB_SHAPE_SIGNED)) {
        return true;
    }
    parser->update.outcome = outcome;
    return navtab_has_lenient_value(parser, navtab_scan_exponent(parser, field));
}

#endif
