/* What each generated codec_NAME.c says of its command, and the suites that are run on that. */
#ifndef CODEC_TESTS_H
#define CODEC_TESTS_H

#include "oracle.h"

enum {
    MOST_BYTES = 64,
    MOST_NUMBERS = 8 * MOST_BYTES
};

/* A value as text, and its bytes in hex. */
typedef struct codec_example {
    const char *text;
    const char *hex;
} codec_example;

#define OUT_OF_RANGE NULL

/* A command's functions, taking the oracle's numbers for its C type. adapters.h makes them. */
typedef struct codec_calls {
    bool (*in_range)(const int64_t *numbers);
    navtab_status (*encode)(const int64_t *numbers, uint8_t *bytes, size_t size);
    navtab_status (*decode)(const uint8_t *bytes, size_t size, int64_t *numbers);
    uint64_t (*sweep)(uint64_t first, uint64_t end); /* as codec_sweep() */
} codec_calls;

struct navtab_store;

typedef struct store_calls {
    navtab_status (*put)(struct navtab_store *store, const int64_t *numbers, uint32_t now);
    int (*get)(const struct navtab_store *store, uint32_t now, int64_t *numbers);
} store_calls;

/* The helpers in units of one member of a record, or of an array's items. */
typedef struct member_calls {
    const wire_field *field;
    navtab_status (*from_units)(double amount, int64_t *number);
    double (*to_units)(int64_t number);
} member_calls;

typedef struct codec_test {
    const char *name;
    uint8_t code, slot; /* commands may share a code */
    bool at_second_divisor;
    wire_layout layout;
    const codec_example *examples;
    size_t example_count;
    const codec_calls *codec;
    /* The rest is NULL where the command has no such function. */
    const store_calls *store;
    const member_calls *const *members; /* ends with NULL */
    int32_t (*to_e7)(const int64_t *numbers);
    navtab_status (*encode_absent)(uint8_t *bytes, size_t size);
    navtab_status (*encode_units)(double amount, uint8_t *bytes, size_t size);
    navtab_status (*decode_units)(const uint8_t *bytes, size_t size, double *amount);
} codec_test;

/* Ends with NULL. */
extern const codec_test *const codec_tests[];

/* A suite returns false at the first case that fails, and case_failure then describes that. */
bool suite_patterns(const codec_test *test);
bool suite_values(const codec_test *test);
bool suite_sizes(const codec_test *test);
bool suite_units(const codec_test *test);
bool suite_members(const char *name, const member_calls *const *members);
bool suite_store(const codec_test *test);
bool suite_examples(const codec_test *test);
bool suite_text(const codec_test *test);

/* Whether the decoder gives the oracle's status and value for these bytes, leaves its output alone
 * when it refuses them, and the encoder gives them back. Only a lenient sign may come back as
 * another. */
static inline bool codec_agrees(const codec_test *test, const uint8_t *bytes) {
    const wire_layout *layout = &test->layout;
    const size_t count = oracle_count(layout);
    int64_t expected[MOST_NUMBERS + 1];
    int64_t decoded[MOST_NUMBERS];
    /* To clear all would be slow. With one more, clang-tidy sees that it is never none. */
    memset(expected, 0, (count + 1) * sizeof expected[0]);
    for (size_t i = 0; i < count; i++) {
        decoded[i] = 1;
    }
    const navtab_status status = oracle_read(layout, bytes, expected);
    bool same = test->codec->decode(bytes, layout->size, decoded) == status;
    for (size_t i = 0; i < count; i++) {
        same &= decoded[i] == (status == NAVTAB_OK ? expected[i] : 1);
    }
    if (!same || status != NAVTAB_OK) {
        return same;
    }
    uint8_t original[MOST_BYTES];
    uint8_t again[MOST_BYTES];
    memcpy(original, bytes, layout->size);
    ORACLE_UNROLLED
    for (size_t i = 0; i < layout->field_count; i++) {
        const wire_field *field = &layout->fields[i];
        if (field->encoding == WIRE_LENIENT_SIGN_BYTE) {
            original[field->at] = field->bytes[bytes[field->at] != field->bytes[0]];
        }
    }
    return test->codec->encode(decoded, again, layout->size) == NAVTAB_OK &&
           memcmp(again, original, layout->size) == 0;
}

/* Tries the 3- or 4-byte patterns from `first` to `end`. Returns the first wrong one, or `end`. */
static inline uint64_t codec_sweep(const codec_test *test, uint64_t first, uint64_t end) {
    for (; first < end && (test->layout.size == 3 || test->layout.size == 4); first++) {
        const uint8_t bytes[4] = {(uint8_t)first, (uint8_t)(first >> 8), (uint8_t)(first >> 16),
                                  (uint8_t)(first >> 24)};
        if (!codec_agrees(test, bytes)) {
            break;
        }
    }
    return first;
}

#endif
