/* A parser gets any bytes at any times, for ever, and its stream may end anywhere. */
#include "any.h"

#ifndef RECEIVER
#define RECEIVER navtab_receiver_nmea
#define FEED_BYTE navtab_nmea_feed_byte
#endif

static navtab_parser parser;
static navtab_store store;

/* Lets the contexts hold anything, but for what keeps the framer within bounds. That is more than
 * can happen, and so hides nothing. It spares Eva from working out what no bound depends on.
 * The update and the buffer have been moved out of the parser. */
static void forget(void) {
    const navtab_parser known = parser;
    const navtab_slot_list *list = parser.update.list;
    FILL(store);
    FILL(parser);
    FILL(parser.update);
    Frama_C_make_unknown((char *)parser.buffer, NAVTAB_LONGEST_PIECE);
    parser.update.list = list;
    parser.state = known.state;
    parser.kind = known.kind;
    parser.length = known.length;
    parser.taken = known.taken;
    parser.own = known.own;
#if NAVTAB_READS_LINES
    parser.next_reader = known.next_reader;
#endif
#if NAVTAB_READS_FRAMES
    parser.next_step = known.next_step;
#endif
#if NAVTAB_COUNTS_FRAMES
    parser.frame_size = known.frame_size;
    parser.summed = known.summed;
#endif
}

int main(void) {
    for (;;) {
        ANY_BLOCK(bytes);
        forget();
        if (any_byte == 0) {
            navtab_parse_end(&parser);
        } else if (BLOCK > 1 && any_byte == 0) {
            navtab_feed(&parser, &RECEIVER, &store, bytes, BLOCK, any_word);
        } else {
            FEED_BYTE(&parser, &store, bytes[0], any_word);
        }
    }
}
