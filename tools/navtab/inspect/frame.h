/* The line for one frame of the framed link. */
#ifndef FRAME_H
#define FRAME_H

#include "line.h"

/* `stuffed` is what lay between the zeros. Returns false if the frame has a fault. */
bool describe_frame(uint64_t offset, navtab_span stuffed);

/* The other end may have any spec, so an entry may have 255 bytes and three before them. The other
 * six leave room for the envelope. */
enum {
    LONGEST_FRAME = NAVTAB_FRAMED_MOST_CODES * (255 + 3 + 6)
};

#endif
