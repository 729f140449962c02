/* Packets: DLE id payload DLE ETX, with each DLE of the payload sent twice. There is no checksum;
 * the length that goes with the id is the only test. */
#include "navtab_framing.h"

enum {
    PACKET_BODY = NAVTAB_STATE_INSIDE,
    PACKET_ESCAPE
};

enum {
    PACKET_DLE = 0x10,
    PACKET_ETX = 0x03
};

static bool end_packet(navtab_parser *parser, const navtab_receiver *receiver) {
    parser->kind = receiver->find(parser->buffer, parser->length);
    if (parser->kind == NAVTAB_NO_MESSAGE) {
        navtab_end_with(parser, NAVTAB_MESSAGE_SKIPPED);
        parser->in_step = true;
        return true;
    }
    const navtab_message *message = &receiver->messages[parser->kind];
    navtab_begin_update(parser, &message->list);
    navtab_read_whole(parser, message, parser->buffer + 1, parser->length - 1U);
    return navtab_end_update(parser);
}

bool navtab_framer_packets(navtab_parser *parser, const navtab_receiver *receiver,
                           navtab_span *input) {
    const uint8_t byte = *input->next++;
    if (parser->state == PACKET_ESCAPE) {
        if (byte == PACKET_ETX) {
            return end_packet(parser, receiver);
        }
        if (byte != PACKET_DLE) {
            input->next--; /* a lone DLE began another packet, and this is its id */
            navtab_end_with(parser, NAVTAB_MESSAGE_CUT);
            parser->state = NAVTAB_STATE_OPENING;
            return true;
        }
    } else if (byte == PACKET_DLE) {
        parser->state = parser->state == PACKET_BODY ? PACKET_ESCAPE : NAVTAB_STATE_OPENING;
        return false;
    } else if (parser->state != PACKET_BODY) {
        if (parser->state == NAVTAB_STATE_BETWEEN || byte == PACKET_ETX || byte == 0) {
            parser->state = NAVTAB_STATE_BETWEEN;
            return navtab_pass_over(parser, byte);
        }
        parser->length = 0;
    }
    navtab_append(parser, byte);
    parser->state = PACKET_BODY;
    return false;
}
