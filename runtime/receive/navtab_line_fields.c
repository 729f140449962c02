#include "navtab_framing.h"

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

#endif
