/* Blocks of one size: two header bytes, the payload, and the payload's 16-bit sum, low byte first.
 * The header can also occur in the data, so a block that fails is searched for the next one. */
#include "navtab_framing.h"

enum {
    BLOCK_HEADER = 2,
    BLOCK_SUM = 2
};

/* Drops buffered bytes, at least `from` of them, until what is left could begin a block. */
static void seek_header(navtab_parser *parser, const uint8_t header[BLOCK_HEADER], size_t from) {
    const uint8_t *bytes = parser->buffer;
    while (from < parser->length && (bytes[from] != header[0] ||
                                     (from + 1 < parser->length && bytes[from + 1] != header[1]))) {
        from++;
    }
    parser->length = (uint8_t)(parser->length - from);
    navtab_copy(parser->buffer, bytes + from, parser->length);
    parser->state = parser->length < BLOCK_HEADER ? NAVTAB_STATE_OPENING : NAVTAB_STATE_INSIDE;
}

/* A payload of zeros has a matching sum after any false header, so it does not count. */
static bool block_sum_holds(const uint8_t *payload, size_t size) {
    uint16_t sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum = (uint16_t)(sum + payload[i]);
    }
    return sum != 0 && sum == navtab_read_le16(payload + size);
}

bool navtab_framer_blocks(navtab_parser *parser, const navtab_receiver *receiver,
                          navtab_span *input) {
    const navtab_message *message = receiver->messages;
    const uint8_t *payload = parser->buffer + BLOCK_HEADER;
    if (parser->state == NAVTAB_STATE_BETWEEN) {
        parser->length = 0;
    }
    navtab_append(parser, *input->next++);
    const size_t length = parser->length;
    if (length <= BLOCK_HEADER) {
        const bool stray = parser->in_step &&
                           parser->buffer[length - 1] != receiver->header[length - 1] &&
                           navtab_end_with(parser, NAVTAB_MESSAGE_STRAY);
        seek_header(parser, receiver->header, 0);
        return stray;
    }
    if (length < (size_t)BLOCK_HEADER + message->max_size + BLOCK_SUM) {
        return false;
    }
    if (!block_sum_holds(payload, message->max_size)) {
        navtab_end_with(parser, NAVTAB_MESSAGE_BAD_CHECKSUM);
        seek_header(parser, receiver->header, 1);
        return true;
    }
    navtab_begin_update(parser, &message->list);
    navtab_read_whole(parser, message, payload, message->max_size);
    return navtab_end_update(parser);
}
