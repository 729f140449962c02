#include "link_cases.h"
#include "seeded.h"

#include <stdlib.h>

enum {
    SEEDED_VALUES = 300,
    SHORT_PAYLOAD = 8, /* a field of 16 bits takes every value in a payload of up to this size */
    THINNING = 61      /* and elsewhere one in this many, and those at its limits */
};

void read_hex_string(const char *hex, byte_string *string) {
    string->size = 0;
    for (; *hex != '\0'; hex += hex[2] == ' ' ? 3 : 2) {
        const char digits[] = {hex[0], hex[1], '\0'};
        string->bytes[string->size++] = (uint8_t)strtoul(digits, NULL, 16);
    }
}

void remember_byte(byte_string *heard, uint8_t byte) {
    if (heard->size == MOST_FRAME) {
        heard->size = MOST_FRAME / 2;
        memcpy(heard->bytes, heard->bytes + heard->size, heard->size);
    }
    heard->bytes[heard->size++] = byte;
}

bool is_hex_of(const char *hex, const uint8_t *bytes, size_t size) {
    static byte_string expected;
    read_hex_string(hex != NULL ? hex : "", &expected);
    return expected.size == size && memcmp(expected.bytes, bytes, size) == 0;
}

bool check_literal(const exchange_test *test, const literal_frame *literal, literal_check *check) {
    static byte_string frame;
    read_hex_string(literal->frame, &frame);
    return check(test, literal, &frame);
}

bool check_literals(const exchange_test *test, const literal_frame *all, literal_check *check) {
    bool right = true;
    for (; right && all != NULL && all->frame != NULL; all++) {
        right = check_literal(test, all, check);
    }
    return right;
}

static void fill_run(const wire_run *run, int base, size_t length, uint64_t *seed, void *values) {
    static int64_t numbers[MOST_RUN_NUMBERS];
    /* Text has room for one character more, in place of its NUL. */
    for (size_t i = 0; i < length && i < run_most(run) + run->is_text; i++) {
        case_fill_base(run->layout, base, seed, numbers);
        run_to_c(run, numbers, i, values);
    }
    run_set_length(run, length, values);
}

void fill_values(const wire_payload *layout, int base, size_t length, uint64_t *seed,
                 void *values) {
    memset(values, 0, layout->value_size);
    for (size_t r = 0; r < layout->run_count; r++) {
        const wire_run *run = &layout->runs[r];
        const size_t most = run_varies(run) && length < run->most ? length : run_most(run);
        fill_run(run, base, most > run->least ? most : run->least, seed, values);
    }
}

const void *lowest_values(const payload_test *side) {
    static any_values values;
    fill_values(&side->layout, BASE_LOWEST, 0, NULL, &values);
    return &values;
}

const void *literal_values(const payload_test *side, const literal_frame *literal) {
    static any_values values;
    static byte_string payload;
    read_hex_string(literal->payload, &payload);
    const navtab_status status = payload_read(&side->layout, payload.bytes, payload.size, &values);
    return literal->values != NULL ? literal->values : status == NAVTAB_OK ? &values : NULL;
}

static bool check_every_length(const exchange_test *test, const payload_test *side,
                               const wire_run *run, values_check *check) {
    static any_values values;
    uint64_t seed = 3;
    bool right = true;
    for (size_t length = 0; right && length <= run->most + 1; length++) {
        fill_values(&side->layout, BASE_RANDOM, length % 2, &seed, &values);
        if (run->is_text) {
            memset(&values.bytes[run->layout->fields->member], 0, run->most + 1);
        }
        fill_run(run, BASE_RANDOM, length, &seed, &values);
        right = check(test, side, &values);
    }
    return right;
}

/* Gives one number any bits. The NUL after text counts as one. */
static void make_invalid(const wire_payload *layout, uint64_t *seed, any_values *values) {
    const wire_run *run = &layout->runs[seeded_below(seed, layout->run_count)];
    if (oracle_count(run->layout) > 0) {
        const wire_field *field =
            oracle_field_of(run->layout, seeded_below(seed, oracle_count(run->layout)));
        const size_t items = oracle_field_count(field) + (field->encoding == WIRE_PADDED_TEXT);
        const size_t element = seeded_below(seed, run_length(run, values));
        const size_t at = element * run->stride + oracle_member(field, seeded_below(seed, items));
        const uint64_t bits = seeded_next(seed) >> (field->type == AS_BOOL ? 63 : 0);
        oracle_number_to_c(field, (int64_t)bits, &values->bytes[at]);
    }
}

bool check_sample_values(const exchange_test *test, const payload_test *side, values_check *check) {
    static any_values values;
    const wire_payload *layout = &side->layout;
    uint64_t seed = 4;
    bool right = true;
    for (int n = 0; right && n < (layout->value_size > 0 ? SEEDED_VALUES : 1); n++) {
        const size_t length = n == BASE_HIGHEST ? MOST_PAYLOAD : (size_t)n % 5;
        fill_values(layout, n, length, &seed, &values);
        if (n > BASE_RANDOM && n % 2 == 0) {
            make_invalid(layout, &seed, &values);
        }
        right = check(test, side, &values);
    }
    for (size_t r = 0; right && r < layout->run_count; r++) {
        const wire_run *run = &layout->runs[r];
        right = !run_varies(run) || check_every_length(test, side, run, check);
    }
    return right;
}

/* One number of a payload, as a command of its own for check_all_cases(). */
typedef struct lone_number {
    codec_test alone;
    const exchange_test *test;
    const payload_test *side;
    values_check *check;
    any_values *values;
    size_t member;
    bool is_thinned;
} lone_number;

static bool is_at_limit(const wire_field *field, int64_t number) {
    const bool valid = oracle_number_in_range(field, number);
    return oracle_number_in_range(field, number - 1) != valid ||
           oracle_number_in_range(field, number + 1) != valid;
}

static bool check_in_payload(const codec_test *alone, const int64_t *number) {
    const lone_number *lone = (const lone_number *)alone;
    const wire_field *field = alone->layout.fields;
    if (lone->is_thinned && *number % THINNING != 0 && !is_at_limit(field, *number)) {
        return true;
    }
    oracle_number_to_c(field, *number, &lone->values->bytes[lone->member]);
    return lone->check(lone->test, lone->side, lone->values);
}

static bool check_field(lone_number *lone, const wire_run *run, const wire_field *field) {
    static uint8_t bytes[MOST_FRAME];
    const wire_payload *layout = &lone->side->layout;
    bool right = true;
    for (size_t is_last = 0; right && is_last <= 1; is_last++) {
        fill_values(layout, is_last ? BASE_HIGHEST : BASE_LOWEST, 1 + is_last, NULL, lone->values);
        const size_t last = (run_length(run, lone->values) - 1) * run->stride +
                            oracle_member(field, oracle_field_count(field) - 1);
        lone->member = is_last ? last : field->member;
        lone->is_thinned =
            oracle_type_bits(field) == 16 &&
            (is_last || payload_write(layout, lone->values, NULL, bytes) > SHORT_PAYLOAD);
        right = (is_last && last == field->member) ||
                check_lone_field(&lone->alone, field, check_in_payload);
    }
    return right;
}

bool check_each_field(const exchange_test *test, const payload_test *side, values_check *check) {
    static any_values values;
    lone_number lone = {.test = test, .side = side, .check = check, .values = &values};
    bool right = true;
    for (size_t r = 0; r < side->layout.run_count; r++) {
        const wire_run *run = &side->layout.runs[r];
        for (size_t f = 0; right && f < run->layout->field_count; f++) {
            const wire_field *field = &run->layout->fields[f];
            right = field->type == AS_NOTHING || check_field(&lone, run, field);
        }
    }
    return right;
}

void build_exchange_frame(const exchange_test *test, const payload_test *side, uint32_t address,
                          const void *values, byte_string *frame) {
    static frame_parts parts;
    parts.address = address;
    parts.id = test->code;
    parts.status = tested_link.ok_status;
    parts.size = payload_write(&side->layout, values, NULL, parts.payload);
    frame->size = frame_build(frame_of(test, side), &parts, frame->bytes);
}

bool damage_frame(const byte_string *frame, size_t index, byte_string *damaged) {
    memcpy(damaged->bytes, frame->bytes, frame->size);
    damaged->size = index < frame->size ? index : frame->size;
    const size_t bit = index - damaged->size;
    if (index >= frame->size) {
        damaged->bytes[bit / 8] ^= (uint8_t)(1U << bit % 8);
    }
    return bit < 8 * frame->size;
}

bool is_broadcast_address(uint32_t address) {
    return tested_link.broadcast_address != NULL && address == *tested_link.broadcast_address;
}

static bool has_parts_of(const frame_contents *contents, const frame_parts *parts) {
    static any_values values;
    const wire_frame *layout = contents->layout;
    if ((layout->address.size > 0 && parts->address != contents->address) ||
        (layout->id.size > 0 && contents->test != NULL && parts->id != contents->test->code) ||
        parts->status != contents->status) {
        return false;
    }
    if (contents->payload == NULL) {
        return true;
    }
    const navtab_status status =
        payload_read(contents->payload, parts->payload, parts->size, &values);
    return contents->values == NULL
               ? status == NAVTAB_NO_VALUE
               : status == NAVTAB_OK &&
                     payload_is_same(contents->payload, &values, contents->values);
}

bool has_heard_contents(const frame_contents *contents, const uint8_t *heard, size_t size) {
    static frame_parts parts;
    static size_t last_length; /* it is tried first, since tests repeat their frames */
    for (size_t n = 0; n <= size; n++) {
        const size_t length = n == 0 && last_length <= size ? last_length : n;
        if (length > 0 && frame_split(contents->layout, heard + size - length, length, &parts) &&
            has_parts_of(contents, &parts)) {
            last_length = length > 8 ? length : last_length; /* a short one is soon found */
            return true;
        }
    }
    return false;
}
