/* The line for one frame of the framed link. */
#ifndef FRAME_H
#define FRAME_H

#include "line.h"

/* What came before a frame. */
typedef struct conversation {
    bool has_request;
    uint16_t sequence; /* of the last request */
} conversation;

/* `stuffed` is what lay between the zeros. Returns false if the frame has a fault. */
bool describe_frame(uint64_t offset, navtab_span stuffed, conversation *so_far, bool other_divisor);

enum {
    LONGEST_FRAME = NAVTAB_FRAMED_MOST_CODES * 264 /* since the other end may have any spec */
};

#endif
