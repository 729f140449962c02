/* For generated code: quicker, smaller scanners than navtab_scan() for the fields that most
 * sentences have: one run of digits, or one letter. They read the field that lies in the parser's
 * buffer. */
#ifndef NAVTAB_PLAIN_H
#define NAVTAB_PLAIN_H

#include "navtab_messages.h"

/* A shape is a width, which counts the whole digits, ORed with any of the rest. */
#define NAVTAB_PLAIN_WIDTH(digits) ((uint32_t)(digits))
#define NAVTAB_PLAIN_ANY_WIDTH NAVTAB_PLAIN_WIDTH(0)
#define NAVTAB_PLAIN_WIDEST NAVTAB_PLAIN_WIDTH(15)
#define NAVTAB_PLAIN_PAIRS(count) (16U * (count)) /* of last digits, each a part of its own */
#define NAVTAB_PLAIN_DECIMALS 64U
#define NAVTAB_PLAIN_SIGNED 128U
#define NAVTAB_PLAIN_DEGREES (UINT32_C(1) << 24) /* which may lack their leading zeros */
#define NAVTAB_PLAIN_SIGNS(plus, minus)                                                            \
    ((uint32_t)(plus) << 8 | (uint32_t)(minus) << 16) /* ,[NS] */

/* Reads a fixed number of digits into the field's parts. Returns false if there are fewer. */
NAVTAB_FOLDED bool navtab_plain_parts(navtab_field *field, const uint8_t *at, unsigned width,
                                      uint32_t shape) {
    uint32_t *part = field->parts;
    uint32_t whole = 0;
    unsigned split = (unsigned)shape / NAVTAB_PLAIN_PAIRS(1) % 4 * 2;
    NAVTAB_UNROLLED
    for (unsigned left = width; left > 0; left--, at++) {
        if (!navtab_is_digit(*at)) {
            return false;
        }
        if (left == split) {
            part++;
            whole = 0;
            split -= 2;
        }
        *part = whole = whole * 10 + (uint32_t)(*at - '0');
    }
    return true;
}

/* Reads degrees and two digits of minutes, and returns where they end. */
static inline const uint8_t *navtab_plain_short_degrees(navtab_field *field, const uint8_t *at) {
    field->parts[0] = field->parts[1] = 0;
    for (uint32_t tens = 0, ones = 0; navtab_is_digit(*at); at++) {
        field->parts[0] = field->parts[0] * 10 + tens;
        tens = ones;
        ones = (uint32_t)(*at - '0');
        field->parts[1] = tens * 10 + ones;
    }
    return at;
}

/* Returns whether there is a value. */
NAVTAB_FOLDED bool navtab_scan_plain(navtab_parser *parser, navtab_field *field, uint32_t shape) {
    const uint8_t *at = parser->buffer;
    const unsigned width = shape & NAVTAB_PLAIN_WIDEST;
    bool present = false;
#if NAVTAB_SMALL
    field->negative = false;
#else
    const navtab_field empty = {0};
    *field = empty; /* free once folded in, and it spares the compiler a false alarm */
#endif
    if (width == 0) {
        if ((shape & NAVTAB_PLAIN_SIGNED) != 0 && (*at == '-' || *at == '+')) {
            field->negative = *at++ == '-';
        }
        uint32_t whole = 0;
        for (; navtab_is_digit(*at); present = true) {
            whole = navtab_append_digit(whole, (uint32_t)(*at++ - '0'));
        }
        field->parts[0] = whole;
    } else if (navtab_plain_parts(field, at, width, shape)) {
        present = true;
        at += width;
    } else if ((shape & NAVTAB_PLAIN_DEGREES) != 0 && navtab_is_digit(*at)) {
        at = navtab_plain_short_degrees(field, at);
        present = parser->is_loose = true;
    } else {
        shape &= ~(uint32_t)NAVTAB_PLAIN_DECIMALS;
    }
    field->decimals.next = field->decimals.end = at;
    if (*at == '.' && (shape & NAVTAB_PLAIN_DECIMALS) != 0) {
        field->decimals.next = ++at;
        for (; navtab_is_digit(*at); at++) {
            present = true;
        }
        field->decimals.end = at;
    }
    while (!present && (*at == '-' || *at == '.')) {
        at++;
    }
    if (*at == ',') {
        const uint8_t sign = *++at;
        if (sign == (uint8_t)(shape >> 16)) {
            field->negative = true;
        } else if (sign != (uint8_t)(shape >> 8)) {
            /* A number without its sign says nothing. With no number, a checksum excuses any
             * letter. */
            parser->is_loose |= sign != '\0';
            return sign != '\0' && (present || at[1] != '\0') && navtab_malformed(parser);
        }
        at++;
    }
    return *at == '\0' ? present : navtab_malformed(parser);
}

/* Returns the letter, or NUL if the field is empty or malformed. */
NAVTAB_FOLDED uint8_t navtab_scan_letter(navtab_parser *parser, const char *letters) {
    if (parser->buffer[0] == '\0' ||
        (parser->buffer[1] == '\0' && navtab_is_one_of(parser->buffer[0], letters))) {
        return parser->buffer[0];
    }
    navtab_malformed(parser);
    return '\0';
}

#endif
