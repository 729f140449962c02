/* Sentences: $ id , field , field ... then * and two hex digits of XOR, or just a line end.
 *
 * Each field is read as it ends, so a sentence may have any length. Anything may stand between
 * sentences, and one that is not read is dropped at its id. */
#include "navtab_framer.h"

enum {
    SENTENCE_FIELDS = NAVTAB_STATE_INSIDE,
    SENTENCE_SUM
};

bool navtab_join_next(navtab_parser *parser, const uint8_t *text, size_t size) {
    (void)text;
    parser->buffer[size] = ',';
    parser->length = (uint8_t)(size + 1);
    return true;
}

static const uint8_t *find_dollar(const uint8_t *at, const uint8_t *end) {
#if !NAVTAB_SMALL
    /* Eight bytes at a time: subtracting 1 from each byte borrows only where one is zero. */
    const uint64_t ones = UINT64_C(0x0101010101010101);
    for (size_t words = (size_t)(end - at) / 8; words > 0; words--, at += 8) {
        const uint64_t word = navtab_read_le64(at) ^ ones * '$';
        if (((word - ones) & ~word & ones * 0x80) != 0) {
            break;
        }
    }
#endif
    while (at != end && *at != '$') {
        at++;
    }
    return at;
}

/* Buffers a run of ordinary characters. Every character with a meaning sorts at or below ','. */
static const uint8_t *take_run(navtab_parser *parser, const uint8_t *at, const uint8_t *end) {
    size_t length = parser->length;
    uint8_t sum = parser->sum;
    for (; at != end && *at > ','; at++) {
        sum ^= *at;
        if (length <= NAVTAB_LONGEST_PIECE) {
            parser->buffer[length++] = *at;
        }
    }
    parser->length = (uint8_t)length;
    parser->sum = sum;
    return at;
}

static void end_field(navtab_parser *parser, const navtab_message *message) {
    const size_t size = parser->length;
    parser->length = 0;
    if (parser->field == message->max_size) {
        parser->update.outcome = NAVTAB_MESSAGE_MALFORMED;
        return;
    }
    navtab_reader *reader = message->read.fields[parser->field++];
    if (reader == NULL) {
        return;
    }
    if (size <= NAVTAB_LONGEST_PIECE) {
        parser->buffer[size] = '\0';
        if (reader(parser, parser->buffer, size)) {
            return;
        }
    }
    parser->update.outcome = NAVTAB_MESSAGE_MALFORMED;
}

/* The functions below take the byte that ended a run, and return true if the sentence ended. */

static bool end_id(navtab_parser *parser, const navtab_receiver *receiver, uint8_t byte) {
    if (byte != ',') {
        parser->state = NAVTAB_STATE_BETWEEN;
        return false;
    }
    parser->kind = receiver->find(parser->buffer, parser->length);
    if (parser->kind == NAVTAB_NO_MESSAGE) {
        return navtab_end_with(parser, NAVTAB_MESSAGE_SKIPPED);
    }
    navtab_begin_update(parser, &receiver->messages[parser->kind].list);
    parser->state = SENTENCE_FIELDS;
    parser->sum ^= ',';
    parser->length = parser->field = parser->mark = 0;
    return false;
}

static bool end_run(navtab_parser *parser, const navtab_message *message, uint8_t byte) {
    if (byte != ',' && byte != '*' && byte != '\r' && byte != '\n') {
        parser->sum ^= byte;
        navtab_append(parser, byte);
        return byte < ' ' && navtab_end_with(parser, NAVTAB_MESSAGE_CUT);
    }
    end_field(parser, message);
    if (byte == ',') {
        parser->sum ^= ',';
        return false;
    }
    if (parser->field < message->min_size || parser->length != 0) {
        parser->update.outcome = NAVTAB_MESSAGE_MALFORMED;
    }
    parser->state = SENTENCE_SUM;
    return byte != '*' && navtab_end_summed(parser, false);
}

bool navtab_frame_sentences(navtab_parser *parser, const navtab_receiver *receiver,
                            navtab_span *input) {
    const uint8_t *at = input->next;
    const uint8_t *const end = input->end;
    bool ended = false;
    while (!ended) {
        if (parser->state == NAVTAB_STATE_BETWEEN) {
            at = find_dollar(at, end);
        } else if (parser->state != SENTENCE_SUM) {
            at = take_run(parser, at, end);
        }
        if (at == end) {
            break;
        }
        const uint8_t byte = *at++;
        if (byte == '$') {
            if (parser->state >= NAVTAB_STATE_INSIDE) {
                input->next = at - 1;
                return navtab_end_with(parser, NAVTAB_MESSAGE_CUT);
            }
            parser->state = NAVTAB_STATE_OPENING;
            parser->length = parser->sum = 0;
        } else if (parser->state == SENTENCE_FIELDS) {
            ended = end_run(parser, &receiver->messages[parser->kind], byte);
        } else if (parser->state == NAVTAB_STATE_OPENING) {
            ended = end_id(parser, receiver, byte);
        } else {
            navtab_take_sum_digit(parser, byte);
            ended = parser->mark == 2 && navtab_end_summed(parser, true);
        }
    }
    input->next = at;
    return ended;
}
