/* Bytes from hex as people paste it: pairs of digits with spaces, commas, colons, 0x or \x, or the
 * output of xxd, hexdump -C or --trace. */
#ifndef HEX_H
#define HEX_H

#include "text.h"

enum {
    HEX_CHUNK = 512 /* of a line that is read at a time */
};

typedef enum sender {
    FROM_EITHER,
    FROM_HOST,
    FROM_DEVICE,
    FROM_LINE /* which echoes the host */
} sender;

/* Fill it with zeros. */
typedef struct hex_reader {
    bool has_failed;
    uint64_t line, column; /* from 0: where `text` begins, or the fault lies */

    sender from; /* of the bytes that were last given, as a trace says */

    size_t text_size;
    char text[HEX_CHUNK + 1];
    bool is_in_comment;
    bool is_trace;     /* its lines have an offset, a label, hex and a colon; others are ignored */
    bool is_dump;      /* its lines begin with offsets */
    bool is_repeating; /* a dump's * stands for lines like the last */
    uint64_t next_offset;
    uint64_t repeats_left; /* bytes of `earlier` that come before `bytes` */
    uint8_t earlier[HEX_CHUNK], bytes[HEX_CHUNK];
    size_t earlier_size, earlier_at, size, taken;
} hex_reader;

/* Uses some text, and returns the number of bytes that it gave: 0 if it needs more, or has failed.
 * `is_last` says that nothing follows this text. */
size_t hex_read(hex_reader *reader, navtab_span *text, bool is_last, uint8_t *bytes, size_t room);

/* Whether an input that begins so is hex. If no other text is expected, hex with a mistake counts
 * too, so that the mistake can be pointed out. */
bool looks_like_hex(navtab_span start, bool may_be_other_text);

#endif
