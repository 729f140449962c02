#include "navtab_framing.h"
#include "navtab_tokens.h"

#if NAVTAB_READS_LINES

void navtab_end_field(navtab_parser *parser) {
    parser->taken = parser->length;
    parser->length = 0;
    if (*parser->next_reader != NULL) {
        navtab_field_reader *reader = *parser->next_reader++;
        if (parser->taken <= NAVTAB_LONGEST_PIECE) {
            parser->buffer[parser->taken] = '\0';
            reader(parser);
        } else if (reader != navtab_ignore_field) {
            navtab_malformed(parser);
        }
    } else if (parser->taken > 0) {
        parser->own.has_surplus = true;
    }
}

void navtab_ignore_field(navtab_parser *parser) {
    (void)parser;
}

void navtab_join_next(navtab_parser *parser) {
    parser->length = parser->taken;
    navtab_append(parser, ',');
}

#define NAVTAB_WORD(a, b, c) ((uint32_t)(a) << 16 | (uint32_t)(b) << 8 | (uint32_t)(c))

/* In either case, after any spaces and signs. */
static bool says_nan_or_inf(const uint8_t *at) {
    while (*at >= ' ' && *at <= '-') {
        at++;
    }
    uint32_t word = 0;
    for (; *at > ','; at++) {
        word = word << 8 | *at | 0x20U;
    }
    return word == NAVTAB_WORD('n', 'a', 'n') || word == NAVTAB_WORD('i', 'n', 'f');
}

bool navtab_no_value(navtab_parser *parser, uint32_t shape) {
    const uint8_t *at = navtab_skip_blanks(parser->buffer, shape);
    if (*at == '\0') {
        return false;
    }
    if (NAVTAB_SHAPE_PLUS(shape) != '\0' && at[1] == '\0') {
        parser->is_loose = true; /* another character stands for the sign */
        return false;
    }
    return !says_nan_or_inf(parser->buffer) && navtab_malformed(parser);
}

#endif
