/* Undoes what a shell or a terminal does to a receiver's text as it saves it. */
#ifndef NORMALISER_H
#define NORMALISER_H

#include "text.h"

typedef enum encoding {
    ENCODING_BYTES,
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG
} encoding;

typedef struct repair {
    encoding encoding;
    bool removes_stamps;  /* the times that a terminal puts before each line */
    const char *line_end; /* replaces each run of CR and LF; NULL keeps them */
} repair;

enum {
    LONGEST_STAMP = 64,
    NORMALISER_SLICE = 2048,
    NORMALISED_SIZE = 2 * (NORMALISER_SLICE + LONGEST_STAMP)
};

/* Fill it with zeros, then set `how` and `offset`. */
typedef struct normaliser {
    repair how;
    uint64_t offset; /* in the input, of the next byte */
    bool has_found_stamp;

    bool has_half;
    uint8_t half; /* of a UTF-16 unit */
    bool is_past_stamp;
    bool is_in_line_end;
    size_t held; /* the start of a line, until it shows whether it has a stamp */
    char line[LONGEST_STAMP + 1];
    uint64_t line_origin;

    size_t size;
    uint8_t bytes[NORMALISED_SIZE];
    uint64_t
        origins[NORMALISED_SIZE + 1]; /* each byte's offset in the input, then that of the next */
} normaliser;

/* By the start of an input. */
encoding guess_encoding(navtab_span start);

bool is_repair_needed(repair how);

/* Takes a slice of the input, and returns what that gives, which lies in `bytes`. `is_last` says
 * that nothing follows this input. */
navtab_span normalise(normaliser *text, navtab_span *input, bool is_last);

#endif
