/* A fuzzer's input as a script of what happens on a line. No fuzzer would find a checksum, so some
 * steps have the oracle build a frame. */
#ifndef SCRIPT_H
#define SCRIPT_H

#include "link_cases.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct script {
    const uint8_t *next, *end;
} script;

void fuzz_device(script *steps);
void fuzz_host(script *steps);

static inline uint8_t script_byte(script *steps) {
    return steps->next < steps->end ? *steps->next++ : 0;
}

static inline size_t script_bytes(script *steps, uint8_t *bytes) {
    const size_t size = script_byte(steps) % 48U;
    for (size_t i = 0; i < size; i++) {
        bytes[i] = script_byte(steps);
    }
    return size;
}

static inline const exchange_test *script_command(script *steps) {
    const exchange_test *const *test = exchange_tests;
    for (unsigned n = script_byte(steps); n > 0; n--) {
        test = test[1] != NULL ? test + 1 : exchange_tests;
    }
    return *test;
}

static inline void script_values(script *steps, const payload_test *side, void *values) {
    uint64_t seed = 1U + script_byte(steps);
    const uint8_t choice = script_byte(steps);
    fill_values(&side->layout, choice % 4, choice / 4U, &seed, values);
}

/* Noise; or a valid frame of any payload; or one of valid values, perhaps with one thing changed.
 */
static inline void script_line(script *steps, const exchange_test *test, const payload_test *side,
                               byte_string *line) {
    static frame_parts parts;
    static any_values values;
    const uint8_t choice = script_byte(steps);
    if (choice % 4 == 0) {
        line->size = script_bytes(steps, line->bytes);
        return;
    }
    parts.address = tested_link.default_address;
    parts.id = test->code;
    parts.status = tested_link.ok_status;
    if (choice % 4 == 1) {
        parts.size = script_bytes(steps, parts.payload);
    } else {
        script_values(steps, side, &values);
        parts.size = payload_write(&side->layout, &values, NULL, parts.payload);
    }
    const unsigned change = choice / 4U % 8;
    const uint8_t bits = change > 0 ? script_byte(steps) : 0;
    const size_t place = change > 3 ? script_byte(steps) : 0;
    parts.address ^= change == 1 ? bits : 0U;
    parts.id ^= change == 2 ? bits : 0U;
    parts.status ^= change == 3 ? bits : 0U;
    parts.payload[place % (parts.size + 1)] ^= change == 4 ? bits : 0;
    line->size = frame_build(frame_of(test, side), &parts, line->bytes);
    line->bytes[place % (line->size + 1)] ^= change == 5 ? bits : 0;
    line->size = change == 6 ? place % (line->size + 1) : line->size;
}

static inline void script_require(const char *fault) {
    if (fault != NULL) {
        (void)fprintf(stderr, "broken: %s\n", fault);
        abort();
    }
}

#endif
