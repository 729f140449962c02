/* For generated code: the framer of text lines, such as $ id , field , field ... * checksum.
 *
 * Each field is read as it ends, so a line may have any length. Anything may stand between lines,
 * and one that is not read is dropped at its id. A parser calls this with its own constant format,
 * so that the compiler leaves out what the format does not use. */
#ifndef NAVTAB_LINES_H
#define NAVTAB_LINES_H

#include "navtab_fix.h"
#include "navtab_line_runs.h"
#include "navtab_sums.h"

typedef NAVTAB_FLASH struct navtab_line_format {
    uint8_t start; /* 0 if the id may be any word that a separator follows */
    uint8_t separator;
    uint8_t marker;  /* comes before the checksum; 0 if there is never one */
    bool sums_start; /* the checksum covers `start` too */
    bool needs_sum;
    bool takes_surplus; /* more fields may follow the known ones, even with no checksum */
    bool is_plain;      /* navtab_take_plain_byte() suits it */
    const navtab_checksum *checksum; /* NULL for XOR */
} navtab_line_format;

enum {
    NAVTAB_LINE_FIELDS =
        NAVTAB_STATE_INSIDE, /* parser->sum_state is 1 while the last field is read */
    NAVTAB_LINE_SUM
};

/* Stands in a line's list of readers for a field that is read together with the next. */
static inline void navtab_join_next(navtab_parser *parser) {
    const size_t size = navtab_field_size(parser);
    parser->buffer[size] = ',';
    parser->length = (uint8_t)(size + 1);
}

/* Whether the field in hand ends its line, so that a cut could have made it shorter. */
static inline bool navtab_may_be_cut(const navtab_parser *parser) {
    return parser->sum_state != 0;
}

/* Reads a field that tells one kind of line from another. A misfit is then no fault. */
static inline bool navtab_field_fits(navtab_parser *parser, navtab_field_reader *reader) {
    const uint8_t outcome = parser->update.outcome;
    parser->update.outcome = NAVTAB_MESSAGE_GOOD;
    reader(parser);
    const bool fits = parser->update.outcome == NAVTAB_MESSAGE_GOOD;
    parser->update.outcome = outcome;
    return fits;
}

/* For when such a field shows its line to be of a kind that is not read. */
static inline void navtab_skip_line(navtab_parser *parser) {
    parser->length = (uint8_t)navtab_field_size(parser);
    navtab_end_with(parser, NAVTAB_MESSAGE_SKIPPED);
}

NAVTAB_FOLDED void navtab_sum_character(navtab_parser *parser, const navtab_line_format *format,
                                        uint8_t byte) {
    parser->sum =
        (navtab_sum)(format->checksum != NULL ? format->checksum->step(parser->sum, byte, 0)
                                              : (uint32_t)(parser->sum ^ byte));
}

NAVTAB_FOLDED void navtab_open_line(navtab_parser *parser, const navtab_line_format *format) {
    parser->state = NAVTAB_STATE_OPENING;
    parser->length = 0;
    parser->sum = (navtab_sum)(format->checksum != NULL ? format->checksum->initial : 0);
    if (format->sums_start) {
        navtab_sum_character(parser, format, format->start);
    }
}

NAVTAB_FOLDED void navtab_end_field(navtab_parser *parser, const navtab_receiver *receiver,
                                    const navtab_line_format *format, size_t size) {
    const navtab_message *message = &receiver->messages[parser->kind];
    parser->length = 0;
    if (parser->field >= message->max_size) {
        parser->is_loose |= size > 0 && !format->takes_surplus; /* as when two lines have merged */
        return;
    }
    navtab_field_reader *reader = message->read.fields[parser->field++];
    if (reader == NULL) {
        return;
    }
    if (size > NAVTAB_LONGEST_PIECE) {
        navtab_malformed(parser);
        return;
    }
    parser->buffer[size] = '\0';
    reader(parser);
}

/* A separator has followed the id, or its first part. Returns true if the line is skipped. */
NAVTAB_FOLDED bool navtab_end_id(navtab_parser *parser, const navtab_receiver *receiver,
                                 const navtab_line_format *format) {
    const uint8_t kind = receiver->find(parser->buffer, parser->length);
    if (kind == NAVTAB_LONGER_ID) {
        navtab_append(parser, ',');
        return false;
    }
    if (format->start == 0 && kind == NAVTAB_NO_MESSAGE && !parser->in_step) {
        parser->state =
            NAVTAB_STATE_BETWEEN; /* any word could be an id, so few are worth a report */
        return false;
    }
    parser->update.source = (navtab_source)navtab_read_be16(parser->buffer);
    return navtab_begin_message(parser, receiver, kind);
}

NAVTAB_FOLDED bool navtab_end_fields(navtab_parser *parser, const navtab_receiver *receiver,
                                     const navtab_line_format *format, uint8_t byte) {
    parser->sum_state = 0;
    const navtab_message *message = &receiver->messages[parser->kind];
    parser->is_loose |= parser->field < message->usual_size;
    if (parser->field < message->min_size) {
        navtab_malformed(parser);
    }
    if (format->needs_sum) {
        parser->seen = UINT32_MAX;
    }
    if (format->marker != 0 && byte == format->marker) {
        parser->state = NAVTAB_LINE_SUM;
        parser->length = NAVTAB_LONGEST_PIECE + 1;
        parser->sum = (navtab_sum)(format->checksum != NULL ? format->checksum->finish(parser->sum)
                                                            : parser->sum);
        return false;
    }
    return byte == '\r' || byte == '\n' ? navtab_end_message(parser, receiver)
                                        : navtab_end_with(parser, NAVTAB_MESSAGE_CUT);
}

/* Returns true if the byte ends the line. It is not the start of one, and one has begun. */
NAVTAB_FOLDED bool navtab_take_line_byte(navtab_parser *parser, const navtab_receiver *receiver,
                                         const navtab_line_format *format, uint8_t byte) {
    if (parser->state == NAVTAB_LINE_SUM) {
        const unsigned digits = format->checksum != NULL ? 2U * format->checksum->size : 2U;
        return navtab_take_sum_digit(parser, byte, digits) && navtab_end_message(parser, receiver);
    }
    const bool in_id = parser->state == NAVTAB_STATE_OPENING;
    const bool separates = byte == format->separator;
    const bool is_character = byte >= ' ' && byte != format->marker && !separates &&
                              !(in_id && format->start == 0 && byte == ' ');
    if (separates || is_character) {
        navtab_sum_character(parser, format, byte);
    }
    if (is_character) {
        navtab_append(parser, byte);
        return false;
    }
    if (in_id) {
        parser->state = separates ? NAVTAB_STATE_OPENING : NAVTAB_STATE_BETWEEN;
        return separates && navtab_end_id(parser, receiver, format);
    }
    parser->sum_state = !separates;
    navtab_end_field(parser, receiver, format, parser->length);
    return parser->state == NAVTAB_STATE_BETWEEN ||
           (!separates && navtab_end_fields(parser, receiver, format, byte));
}

#if NAVTAB_SMALL

/* Takes the bytes that need no decision, and always leaves one. */
NAVTAB_FOLDED const uint8_t *navtab_hurry(navtab_parser *parser, const navtab_receiver *receiver,
                                          const navtab_line_format *format, const uint8_t *at,
                                          const uint8_t *end) {
    (void)receiver;
    while (at + 1 != end && navtab_take_plain_byte(parser, *at, format->start)) {
        at++;
    }
    return at;
}

#else

/* Takes a run of ordinary characters into the buffer, and returns their number. */
NAVTAB_FOLDED size_t navtab_take_run(navtab_parser *parser, const uint8_t *at, size_t most) {
    uint8_t *out = parser->buffer + parser->length;
    uint8_t sum = (uint8_t)parser->sum;
    size_t run = 0;
    NAVTAB_UNROLLED
    for (; run < most; run++) {
        const uint8_t byte = at[run];
        if (byte <= ',') {
            break;
        }
        sum ^= out[run] = byte;
    }
    parser->sum = sum;
    return run;
}

/* Likewise, and the commas between fields. It leaves very long fields and the last few bytes. */
NAVTAB_FOLDED const uint8_t *navtab_hurry(navtab_parser *parser, const navtab_receiver *receiver,
                                          const navtab_line_format *format, const uint8_t *at,
                                          const uint8_t *end) {
    const size_t longest_run = 16;
    if (parser->state == NAVTAB_STATE_BETWEEN) {
        at = navtab_find_start(at, end, format->start);
        if (end - at < 2 || *at != format->start) {
            return at;
        }
        navtab_open_line(parser, format);
        at++;
    }
    while ((size_t)(end - at) > longest_run + 1 &&
           parser->length + longest_run <= NAVTAB_LONGEST_PIECE) {
        const size_t run = navtab_take_run(parser, at, longest_run);
        const size_t size = parser->length + run;
        at += run;
        if (*at != ',' || parser->state != NAVTAB_LINE_FIELDS) {
            parser->length = (uint8_t)size;
            break;
        }
        parser->sum ^= *at++;
        navtab_end_field(parser, receiver, format, size);
        if (parser->state == NAVTAB_STATE_BETWEEN) {
            break;
        }
    }
    return at;
}

#endif

NAVTAB_FOLDED bool navtab_frame_line(navtab_parser *parser, const navtab_receiver *receiver,
                                     const navtab_line_format *format, navtab_span *input) {
    if (format->is_plain) {
        const bool was_inside = parser->state == NAVTAB_LINE_FIELDS;
        input->next = navtab_hurry(parser, receiver, format, input->next, input->end);
        if (!NAVTAB_SMALL && was_inside && parser->state == NAVTAB_STATE_BETWEEN) {
            return true; /* a reader has had it skipped */
        }
    }
    const uint8_t byte = *input->next;
    const bool starts = format->start != 0 && byte == format->start;
    if (starts && parser->state >= NAVTAB_STATE_INSIDE) {
        return navtab_end_with(parser, NAVTAB_MESSAGE_CUT);
    }
    input->next++;
    if (starts || (format->start == 0 && parser->state == NAVTAB_STATE_BETWEEN)) {
        navtab_open_line(parser, format);
    }
    return !starts && parser->state != NAVTAB_STATE_BETWEEN &&
           navtab_take_line_byte(parser, receiver, format, byte);
}

#endif
