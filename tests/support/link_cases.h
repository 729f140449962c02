/* The values and the damage that the suites of requests and replies try, and what they share. */
#ifndef LINK_CASES_H
#define LINK_CASES_H

#include "cases.h"
#include "exchange_tests.h"

/* Room for any payload's C value. */
typedef union any_values {
    uint64_t aligned;
    uint8_t bytes[32 * MOST_PAYLOAD];
} any_values;

typedef struct byte_string {
    size_t size;
    uint8_t bytes[MOST_FRAME];
} byte_string;

void read_hex_string(const char *hex, byte_string *string);

/* Keeps at least the latest frame's worth of bytes. */
void remember_byte(byte_string *heard, uint8_t byte);

bool is_hex_of(const char *hex, const uint8_t *bytes, size_t size);

/* What navtab sends for the values of a literal frame, in hex. */
static inline const char *literal_as_sent(const literal_frame *literal) {
    return literal->rebuilt != NULL ? literal->rebuilt : literal->frame;
}

typedef bool literal_check(const exchange_test *test, const literal_frame *literal,
                           const byte_string *frame);

/* One literal frame, and each of a request's or a reply's. */
bool check_literal(const exchange_test *test, const literal_frame *literal, literal_check *check);
bool check_literals(const exchange_test *test, const literal_frame *all, literal_check *check);

/* Valid values, as case_fill_base() gives them. Each list is as near to `length` as it can be. */
void fill_values(const wire_payload *layout, int base, size_t length, uint64_t *seed, void *values);

/* These values last until the next call. Those of a literal frame are NULL if it holds none. */
const void *lowest_values(const payload_test *side);
const void *literal_values(const payload_test *side, const literal_frame *literal);

typedef bool values_check(const exchange_test *test, const payload_test *side, const void *values);

/* The limits, each list at every length and one beyond, and seeded values, some out of range. */
bool check_sample_values(const exchange_test *test, const payload_test *side, values_check *check);

/* The cases of check_all_cases(), in the first and the last place that each field has. */
bool check_each_field(const exchange_test *test, const payload_test *side, values_check *check);

static inline const wire_frame *frame_of(const exchange_test *test, const payload_test *side) {
    return side == &test->request ? &tested_link.request : &tested_link.reply;
}

/* The oracle's frame for a request or a reply that is no error. */
void build_exchange_frame(const exchange_test *test, const payload_test *side, uint32_t address,
                          const void *values, byte_string *frame);

/* A frame cut at each length, and then with each bit flipped. Returns false after the last. */
bool damage_frame(const byte_string *frame, size_t index, byte_string *damaged);

bool is_broadcast_address(uint32_t address);

/* A device's address with nearly every bit set. The default one often has none. */
static inline uint32_t high_address(void) {
    const uint32_t all = tested_link.request.address.mask;
    return is_broadcast_address(all) ? all - 2 : all;
}

/* What an end says that it has received. */
typedef struct frame_contents {
    const wire_frame *layout;
    uint32_t address;
    const exchange_test *test; /* NULL if any command will do */
    uint32_t status;
    const wire_payload *payload; /* NULL if any will do */
    const void *values;          /* NULL for the sentinel */
} frame_contents;

/* Whether the bytes that an end has heard do end with such a frame. Damage can make one valid frame
 * of another, above all where a link has no checksum, so this is all that every link can promise.
 */
bool has_heard_contents(const frame_contents *contents, const uint8_t *heard, size_t size);

#endif
