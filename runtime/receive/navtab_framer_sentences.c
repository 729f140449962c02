/* Sentences: $ id , field , field ... then * and two hex digits of XOR, or just a line end.
 *
 * Each field is read as it ends, so a sentence may have any length. Anything may stand between
 * sentences, and one that is not read is dropped at its id. */
#include "navtab_framing.h"

enum {
    SENTENCE_FIELDS = NAVTAB_STATE_INSIDE,
    SENTENCE_SUM
};

void navtab_join_next(navtab_parser *parser) {
    const size_t size = navtab_field_size(parser);
    parser->buffer[size] = ',';
    parser->length = (uint8_t)(size + 1);
}

static void open_sentence(navtab_parser *parser) {
    parser->state = NAVTAB_STATE_OPENING;
    parser->length = parser->sum = parser->field = 0;
}

NAVTAB_FOLDED void end_field(navtab_parser *parser, const navtab_message *message, size_t size) {
    parser->length = 0;
    if (parser->field < message->max_size) {
        navtab_field_reader *reader = message->read.fields[parser->field++];
        if (reader == NULL) {
            return;
        }
        if (size <= NAVTAB_LONGEST_PIECE) {
            parser->buffer[size] = '\0';
            reader(parser);
            return;
        }
    }
    navtab_malformed(parser);
}

/* Returns true if the byte ends the sentence. It is no dollar sign, and a sentence has begun. */
NAVTAB_FOLDED bool take_sentence_byte(navtab_parser *parser, const navtab_receiver *receiver,
                                      uint8_t byte) {
    if (parser->state == SENTENCE_SUM) {
        return navtab_take_sum_digit(parser, byte) && navtab_end_summed(parser);
    }
    if (byte >= ' ' && byte != '*') {
        parser->sum ^= byte;
        if (byte != ',') {
            navtab_append(parser, byte);
            return false;
        }
    }
    if (parser->state == NAVTAB_STATE_OPENING) {
        parser->state = NAVTAB_STATE_BETWEEN;
        return byte == ',' && navtab_begin_message(parser, receiver);
    }
    const navtab_message *message = &receiver->messages[parser->kind];
    end_field(parser, message, parser->length);
    if (byte == ',') {
        return false;
    }
    if (parser->field < message->min_size) {
        navtab_malformed(parser);
    }
    if (byte == '*') {
        parser->state = SENTENCE_SUM;
        return false;
    }
    return byte == '\r' || byte == '\n' ? navtab_end_summed(parser)
                                        : navtab_end_with(parser, NAVTAB_MESSAGE_CUT);
}

#if !NAVTAB_SMALL

#define EVERY_BYTE UINT64_C(0x0101010101010101)

/* Sets the top bit of the lowest byte that is zero, and of no byte below it: subtracting 1 from
 * each borrows first there. */
static inline uint64_t mark_zero_bytes(uint64_t word) {
    return (word - EVERY_BYTE) & ~word & EVERY_BYTE * 0x80;
}

/* Leaves a 1 in each byte below the lowest mark. Multiplying adds them up in the top byte. */
static inline size_t bytes_below_mark(uint64_t marks) {
    const uint64_t below = (marks ^ (marks - 1)) >> 8 & EVERY_BYTE;
    return (size_t)(below * EVERY_BYTE >> 56);
}

/* Most of a log is sentences that are not read, so this looks at eight bytes at a time. */
static const uint8_t *find_dollar(const uint8_t *at, const uint8_t *end) {
    for (size_t words = (size_t)(end - at - 1) / 8; words > 0; words--, at += 8) {
        const uint64_t marks = mark_zero_bytes(navtab_read_le64(at) ^ EVERY_BYTE * '$');
        if (marks != 0) {
            return at + bytes_below_mark(marks);
        }
    }
    return at;
}

/* Takes ordinary characters, which all sort after ',', and the commas between fields. It leaves
 * the rest, very long fields and the last bytes of the input to take_sentence_byte(). */
NAVTAB_FOLDED const uint8_t *take_runs(navtab_parser *parser, const navtab_message *message,
                                       const uint8_t *at, const uint8_t *end) {
    const size_t longest_run = 16;
    uint8_t sum = parser->sum;
    while ((size_t)(end - at) > longest_run + 1 &&
           parser->length + longest_run <= NAVTAB_LONGEST_PIECE) {
        uint8_t *out = parser->buffer + parser->length;
        size_t run = 0;
        NAVTAB_UNROLLED
        for (; run < longest_run; run++) {
            const uint8_t byte = at[run];
            if (byte <= ',') {
                break;
            }
            sum ^= out[run] = byte;
        }
        at += run;
        const size_t size = (size_t)(out + run - parser->buffer);
        if (*at != ',' || message == NULL) {
            parser->length = (uint8_t)size;
            break;
        }
        sum ^= *at++;
        end_field(parser, message, size);
    }
    parser->sum = sum;
    return at;
}

/* Does quickly what comes before the next byte that needs a decision, and always leaves one. */
NAVTAB_FOLDED const uint8_t *hurry(navtab_parser *parser, const navtab_receiver *receiver,
                                   const uint8_t *at, const uint8_t *end) {
    if (parser->state == NAVTAB_STATE_BETWEEN) {
        at = find_dollar(at, end);
        if (end - at < 2 || *at != '$') {
            return at;
        }
        open_sentence(parser);
        return take_runs(parser, NULL, at + 1, end);
    }
    return parser->state == SENTENCE_FIELDS
               ? take_runs(parser, &receiver->messages[parser->kind], at, end)
               : at;
}

#endif

bool navtab_framer_sentences(navtab_parser *parser, const navtab_receiver *receiver,
                             navtab_span *input) {
#if !NAVTAB_SMALL
    input->next = hurry(parser, receiver, input->next, input->end);
#endif
    const uint8_t byte = *input->next;
    if (byte == '$' && parser->state >= NAVTAB_STATE_INSIDE) {
        return navtab_end_with(parser, NAVTAB_MESSAGE_CUT);
    }
    input->next++;
    if (byte == '$') {
        open_sentence(parser);
        return false;
    }
    return parser->state != NAVTAB_STATE_BETWEEN && take_sentence_byte(parser, receiver, byte);
}
