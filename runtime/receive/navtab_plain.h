/* For generated code: the fast scanner. It is quicker and smaller than navtab_scan(), but reads
 * only the fields that most lines have: one run of digits, or one letter. */
#ifndef NAVTAB_PLAIN_H
#define NAVTAB_PLAIN_H

#include "navtab_tokens.h"

/* The scanners return whether there is a value. This one reads what follows the whole digits. */
NAVTAB_FOLDED bool navtab_fast_rest(navtab_parser *parser, navtab_field *field, uint32_t shape,
                                    const uint8_t *at) {
    field->decimals.next = at;
    if (*at == '.' && (shape & NAVTAB_SHAPE_DECIMALS) != 0) {
        field->decimals.next = at + 1;
        do {
            at++;
        } while (*at >= '0' && *at <= '9');
    }
    field->decimals.end = at;
    if (*at == ',' && NAVTAB_SHAPE_PLUS(shape) != '\0') {
        if (*++at == '\0') {
            return false;
        }
        field->negative = *at != NAVTAB_SHAPE_PLUS(shape);
        if (field->negative && *at != NAVTAB_SHAPE_MINUS(shape)) {
            if ((shape & NAVTAB_SHAPE_WIDEST) != 0 || *at < 'A' || at[1] != '\0') {
                return navtab_malformed(parser);
            }
            parser->is_loose = true;
            return false;
        }
        at++;
    }
    return *at == '\0' || navtab_malformed(parser);
}

NAVTAB_FOLDED bool navtab_fast_free(navtab_parser *parser, navtab_field *field, uint32_t shape) {
    const uint8_t *at = parser->buffer;
    field->negative = *at == '-';
    if ((shape & NAVTAB_SHAPE_SIGNED) != 0 && (*at == '-' || *at == '+')) {
        at++;
    }
    if (!navtab_is_digit(*at == '.' ? at[1] : *at)) {
        return navtab_no_value(parser, shape);
    }
    uint32_t whole = 0;
    while (*at >= '0' && *at <= '9') {
        whole = navtab_append_digit(whole, (uint32_t)(*at++ - '0'));
    }
    field->parts[0] = whole;
    return navtab_fast_rest(parser, field, shape, at);
}

/* Reads degrees and two digits of minutes that lack their leading zeros. */
static inline const uint8_t *navtab_fast_short_degrees(navtab_field *field, const uint8_t *at) {
    uint32_t number = 0;
    while (*at >= '0' && *at <= '9') {
        number = number * 10 + (uint32_t)(*at++ - '0');
    }
    field->parts[0] = number * 5243 >> 19; /* a hundredth, which is exact up to 43,698 */
    field->parts[1] = number - field->parts[0] * 100;
    return at;
}

/* Reads `width` digits, the last of them in pairs. Returns false if one is missing. */
NAVTAB_FOLDED bool navtab_fast_parts(uint32_t *part, const uint8_t *at, uint_fast8_t width,
                                     uint_fast8_t pairs) {
    uint_fast8_t left = (uint_fast8_t)(width - 2U * pairs);
    NAVTAB_UNROLLED
    do {
        uint32_t number = 0;
        NAVTAB_UNROLLED
        do {
            if (!navtab_is_digit(*at)) {
                return false;
            }
            number = number * 10 + (uint32_t)(*at++ - '0');
        } while (--left > 0);
        *part++ = number;
        left = 2;
    } while (pairs-- > 0);
    return true;
}

NAVTAB_FOLDED bool navtab_fast_fixed(navtab_parser *parser, navtab_field *field, uint32_t shape) {
    const uint_fast8_t width = (uint_fast8_t)(shape & NAVTAB_SHAPE_WIDEST);
    const uint8_t *end = parser->buffer + width;
    field->negative = false;
    if (!navtab_fast_parts(field->parts, parser->buffer, width,
                           (uint_fast8_t)(shape / NAVTAB_SHAPE_PAIRS(1) % 4))) {
        if ((shape & NAVTAB_SHAPE_DEGREES) == 0 || !navtab_is_digit(parser->buffer[0])) {
            return navtab_no_value(parser, shape);
        }
        parser->is_loose = true;
        end = navtab_fast_short_degrees(field, parser->buffer);
    }
    return navtab_fast_rest(parser, field, shape, end);
}

NAVTAB_INLINE bool navtab_scan_fast(navtab_parser *parser, navtab_field *field, uint32_t shape) {
#if !NAVTAB_SMALL
    const navtab_field empty = {0};
    *field = empty; /* free once folded in, and it spares the compiler a false alarm */
#endif
    return (shape & NAVTAB_SHAPE_WIDEST) != 0 ? navtab_fast_fixed(parser, field, shape)
                                              : navtab_fast_free(parser, field, shape);
}

/* Returns the letter, or NUL if the field is empty or malformed. */
NAVTAB_FOLDED uint8_t navtab_scan_letter(navtab_parser *parser, const NAVTAB_FLASH char *letters) {
    const uint8_t letter = parser->buffer[0];
    while (*letters != '\0' && (uint8_t)*letters != letter) {
        letters++;
    }
    if (letter == '\0' || (*letters != '\0' && parser->buffer[1] == '\0')) {
        return letter;
    }
    navtab_malformed(parser);
    return '\0';
}

#endif
