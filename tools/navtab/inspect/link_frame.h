/* One frame of the spec's own link, found in a dump by the code of the link's two ends. */
#ifndef LINK_FRAME_H
#define LINK_FRAME_H

#include "exchanges.h"
#include "line.h"

/* It leaves room for a frame that the spec does not know. */
enum {
    LONGEST_LINK_FRAME = 300 + NAVTAB_LONGEST_REQUEST + NAVTAB_LONGEST_REPLY
};

typedef struct link_frame {
    bool is_reply;
    size_t sent;   /* the bytes of the dump that it takes */
    size_t wanted; /* as many as it needs at least; more than `sent` if it is cut short */
    bool is_intact;
    bool has_wrong_length;

    /* With its escapes undone. */
    size_t size;
    uint8_t bytes[LONGEST_LINK_FRAME];
    uint16_t places[LONGEST_LINK_FRAME]; /* where each was, among those that were sent */

    /* Unless it is cut short before them. */
    bool has_header;
    uint32_t address;
    uint16_t code, status;
    bool is_error;
    size_t payload_at, payload_size;
} link_frame;

static inline navtab_span payload_in(const link_frame *frame) {
    return span_of(frame->bytes + frame->payload_at, frame->payload_size);
}

/* These return false if no frame begins as these bytes do. A reply with no length takes its size
 * from `asked`, which is NULL for a request that is not known. */
bool cut_request(link_frame *frame, navtab_span bytes);
bool cut_reply(link_frame *frame, navtab_span bytes, exchange asked);

/* Whether all these bytes are an intact frame whose size nothing else tells: a request that a gap
 * ends, or a reply with no length. */
bool cut_whole(link_frame *frame, navtab_span bytes, bool is_reply);

/* What the link's frames have. */
bool has_sync(bool is_reply);
bool is_bare(bool is_reply); /* with no sync and no checksum, any bytes may pass for one */
bool has_address(bool is_reply);
bool has_code(bool is_reply);

/* As a device and a host decode them. `asked` is set to NULL for an unknown code. */
navtab_status decode_request(const link_frame *frame, exchange *asked,
                             navtab_request_union *arguments);
navtab_status decode_reply(const link_frame *frame, exchange asked, navtab_reply_union *values);

/* An error's name, or its numbers if it is not listed. It lasts until the next call. */
const char *error_text(uint16_t status, navtab_span payload);

/* Adds "byte 3" or "bytes 3-4" to the line, for some of its bytes. They count as they were sent. */
void line_add_place(const link_frame *frame, size_t at, size_t size);

/* Adds why it is not intact. Returns whether a search could find a byte that is more to blame. */
bool line_add_damage(const link_frame *frame);

#endif
