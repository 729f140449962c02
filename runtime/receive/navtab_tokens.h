/* For generated code: how a field of a line may depart from its layout. The fast scanner and
 * navtab_scan() both follow these rules, and a seeded test compares the two.
 *
 *     Text          Layout         Result
 *     ---.-,N       any            No value, since it has no digit
 *     nan, -Inf     any            No value
 *     12.5,         u,[EW]         No value, since it lacks its sign
 *     ,A            u,[EW]         No value, if the line has a checksum
 *     0,A           u,[EW]         The same, but not for a number of a fixed width
 *     712.5,E       dddmm.*,[EW]   7 degrees and 12.5 minutes, if the line has a checksum */
#ifndef NAVTAB_TOKENS_H
#define NAVTAB_TOKENS_H

#include "navtab_messages.h"

NAVTAB_BEGIN_C

/* A shape describes a layout. It is a width, which counts the whole digits, ORed with the rest. */
#define NAVTAB_SHAPE_WIDTH(digits) ((uint32_t)(digits))
#define NAVTAB_SHAPE_ANY_WIDTH NAVTAB_SHAPE_WIDTH(0)
#define NAVTAB_SHAPE_WIDEST NAVTAB_SHAPE_WIDTH(15)
#define NAVTAB_SHAPE_PAIRS(count) (16U * (count)) /* of last digits, each a part of its own */
#define NAVTAB_SHAPE_DECIMALS 64U
#define NAVTAB_SHAPE_SIGNED 128U
#define NAVTAB_SHAPE_DEGREES (UINT32_C(1) << 24) /* which may lack their leading zeros */
#define NAVTAB_SHAPE_SIGNS(plus, minus)                                                            \
    ((uint32_t)(plus) << 8 | (uint32_t)(minus) << 16) /* ,[NS] */

#define NAVTAB_SHAPE_PLUS(shape) ((uint8_t)((shape) >> 8))
#define NAVTAB_SHAPE_MINUS(shape) ((uint8_t)((shape) >> 16))

/* Passes over dashes, points, spaces and the shape's signs. */
NAVTAB_INLINE const uint8_t *navtab_skip_blanks(const uint8_t *at, uint32_t shape) {
    while (*at != '\0' &&
           (*at == ' ' || *at == '-' || *at == '.' ||
            (NAVTAB_SHAPE_PLUS(shape) != '\0' && (*at == ',' || *at == NAVTAB_SHAPE_PLUS(shape) ||
                                                  *at == NAVTAB_SHAPE_MINUS(shape))))) {
        at++;
    }
    return at;
}

/* Takes a field that begins no number. Unless it says that there is no value, it makes its line
 * malformed. Returns false, for a scanner to pass on. */
bool navtab_no_value(navtab_parser *parser, uint32_t shape);

/* Whether a scan gave a value. */
static inline bool navtab_has_lenient_value(navtab_parser *parser, navtab_fit fit) {
    parser->is_loose |= fit == NAVTAB_FITS_LOOSELY;
    return fit == NAVTAB_MISFIT ? navtab_no_value(parser, 0) : fit != NAVTAB_BLANK;
}

/* Tries the rules for signs and degrees on a field that navtab_scan() has refused. The layout lacks
 * the shape's [NS], but keeps the comma before it. */
static inline navtab_fit navtab_scan_leniently(navtab_parser *parser, navtab_field *field,
                                               const char *layout, uint32_t shape) {
    const uint8_t *text = parser->buffer;
    size_t size = parser->taken;
    const bool has_signs = NAVTAB_SHAPE_PLUS(shape) != '\0';
    const uint8_t sign = has_signs && size > 0 && text[size - 1] != ',' ? text[--size] : '\0';
    size_t digits = 0;
    while (navtab_is_digit(text[digits])) {
        digits++;
    }
    const size_t width = shape & NAVTAB_SHAPE_WIDEST;
    const size_t zeros =
        (shape & NAVTAB_SHAPE_DEGREES) != 0 && digits > 0 && digits < width ? width - digits : 0;
    const uint8_t *rest = navtab_skip_blanks(text, shape);
    navtab_fit fit =
        rest >= text + size ? NAVTAB_BLANK : navtab_scan(field, text, size, layout + zeros);
    field->negative = has_signs && sign == NAVTAB_SHAPE_MINUS(shape);
    const bool is_wrong = sign != '\0' && sign != NAVTAB_SHAPE_PLUS(shape) && !field->negative;
    if (fit == NAVTAB_MISFIT || (fit != NAVTAB_BLANK && is_wrong && (width > 0 || sign < 'A'))) {
        return NAVTAB_MISFIT;
    }
    parser->is_loose |= zeros > 0 || fit == NAVTAB_FITS_LOOSELY || (is_wrong && *rest != '\0');
    return fit == NAVTAB_BLANK || is_wrong || (has_signs && sign == '\0') ? NAVTAB_BLANK
                                                                          : NAVTAB_FITS;
}

NAVTAB_END_C

#endif
