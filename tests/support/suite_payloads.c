/* The suites of the encoders, decoders and range checks of requests and replies. */
#include "link_cases.h"

static bool is_untouched(const uint8_t *bytes, size_t size) {
    return size == 0 || (bytes[0] == UNTOUCHED && memcmp(bytes, bytes + 1, size - 1) == 0);
}

static bool payload_decodes_right(const exchange_test *test, const payload_test *side,
                                  const uint8_t *bytes, size_t size) {
    static any_values expected;
    static any_values decoded;
    static uint8_t room[MOST_FRAME]; /* at its end, a sanitizer sees a read that goes too far */
    const wire_payload *layout = &side->layout;
    const uint8_t *copy = (const uint8_t *)memcpy(room + sizeof room - size, bytes, size);
    memset(&decoded, UNTOUCHED, layout->value_size);
    const navtab_status status = side->codec->decode(copy, size, &decoded);
    const navtab_status right = payload_read(layout, bytes, size, &expected);

    /* Where the size varies, a decoder may meet malformed bytes before it knows the size. */
    const bool is_either =
        right == NAVTAB_WRONG_SIZE && status == NAVTAB_MALFORMED &&
        (payload_has(layout, COUNT_BY_FIELD) || payload_has(layout, COUNT_BY_REST));
    if (status != right && !is_either) {
        return describe_failure(test->name, "the decoder's status is wrong", bytes, size);
    }
    return (status == NAVTAB_OK ? payload_is_same(layout, &expected, &decoded)
                                : is_untouched(decoded.bytes, layout->value_size)) ||
           describe_failure(test->name, "the decoder's output is wrong", bytes, size);
}

/* With just enough room, and with one byte too little and too much. */
static bool payload_encodes_right(const exchange_test *test, const payload_test *side,
                                  const void *values) {
    static uint8_t expected[MOST_FRAME];
    static uint8_t bytes[MOST_FRAME];
    const bool valid = payload_in_range(&side->layout, values);
    const size_t size = payload_write(&side->layout, values, NULL, expected);
    if (side->codec->in_range(values) != valid || (valid && side->codec->size(values) != size)) {
        return describe_failure(test->name, "the range check or the size is wrong", expected, size);
    }
    for (size_t room = size > 0 ? size - 1 : 0; room <= size + 1; room++) {
        memset(bytes, UNTOUCHED, size + 2);
        const navtab_status right = !valid        ? NAVTAB_OUT_OF_RANGE
                                    : room < size ? NAVTAB_WRONG_SIZE
                                                  : NAVTAB_OK;
        const size_t written = right == NAVTAB_OK ? size : 0;
        if (side->codec->encode(values, bytes, room) != right ||
            memcmp(bytes, expected, written) != 0 ||
            !is_untouched(bytes + written, size + 2 - written)) {
            return describe_failure(test->name, "a value was encoded or refused wrongly", expected,
                                    size);
        }
    }
    return payload_decodes_right(test, side, expected, size);
}

static bool has_wrong_sizes_refused(const exchange_test *test, const payload_test *side,
                                    const void *values) {
    static uint8_t bytes[MOST_FRAME];
    const wire_payload *layout = &side->layout;
    bool right = true;
    for (size_t r = 0; right && r < layout->run_count; r++) {
        const size_t size = payload_write(layout, values, &layout->runs[r], bytes);
        right = payload_decodes_right(test, side, bytes, size);
    }
    const size_t size = payload_write(layout, values, NULL, bytes);
    for (size_t cut = 0; right && cut <= size + 2; cut++) {
        right = (cut > 32 && cut + 8 < size) || payload_decodes_right(test, side, bytes, cut);
    }
    return right;
}

static bool has_each_byte_checked(const exchange_test *test, const payload_test *side,
                                  const void *values) {
    static uint8_t bytes[MOST_FRAME];
    const size_t size = payload_write(&side->layout, values, NULL, bytes);
    const size_t step = size > MOST_BYTES ? 37 : 1;
    bool right = true;
    for (size_t n = 0; right && n < 256 * size; n += step) {
        bytes[n / 256] ^= (uint8_t)n;
        right = payload_decodes_right(test, side, bytes, size);
        bytes[n / 256] ^= (uint8_t)n;
    }
    return right;
}

static bool patterns_decode_right(const exchange_test *test, const payload_test *side) {
    static any_values values;
    uint64_t seed = 5;
    bool right = check_sample_values(test, side, has_wrong_sizes_refused);
    for (int base = 0; right && base <= BASE_RANDOM; base++) {
        fill_values(&side->layout, base, (size_t)base, &seed, &values);
        right = has_each_byte_checked(test, side, &values);
    }
    for (size_t n = 0; right && n <= UINT16_MAX; n++) {
        const uint8_t pair[] = {(uint8_t)n, (uint8_t)(n >> 8)};
        right = payload_decodes_right(test, side, pair, sizeof pair);
    }
    return right;
}

bool suite_payload_patterns(const exchange_test *test) {
    return (test->request.codec == NULL || patterns_decode_right(test, &test->request)) &&
           (test->reply.codec == NULL || patterns_decode_right(test, &test->reply));
}

static bool payload_values_are_right(const exchange_test *test, const payload_test *side) {
    return side->codec == NULL || (check_sample_values(test, side, payload_encodes_right) &&
                                   check_each_field(test, side, payload_encodes_right));
}

bool suite_payload_values(const exchange_test *test) {
    return payload_values_are_right(test, &test->request) &&
           payload_values_are_right(test, &test->reply) && suite_members(test->name, test->members);
}

/* This holds the oracles to the generator's Lua, as well as the codec. */
static bool literal_agrees(const exchange_test *test, const payload_test *side,
                           const literal_frame *literal, const byte_string *frame) {
    static byte_string built;
    static frame_parts parts;
    static any_values read;
    if (!frame_split(frame_of(test, side), frame->bytes, frame->size, &parts) ||
        !is_hex_of(literal->payload, parts.payload, parts.size)) {
        return describe_failure(test->name, "the oracle does not find the payload", frame->bytes,
                                frame->size);
    }
    if (literal->is_error) {
        return true;
    }
    bool right = payload_read(&side->layout, parts.payload, parts.size, &read) == literal->fault;
    if (right && literal->fault == NAVTAB_OK) {
        build_exchange_frame(test, side, literal->address, &read, &built);
        right = payload_is_same(&side->layout, &read, literal_values(side, literal)) &&
                is_hex_of(literal_as_sent(literal), built.bytes, built.size);
    }
    if (!right) {
        return describe_failure(test->name, "the oracle reads other values", frame->bytes,
                                frame->size);
    }
    return side->codec == NULL ||
           (payload_decodes_right(test, side, parts.payload, parts.size) &&
            (literal->values == NULL || payload_encodes_right(test, side, literal->values)));
}

static bool request_agrees(const exchange_test *test, const literal_frame *literal,
                           const byte_string *frame) {
    return literal_agrees(test, &test->request, literal, frame);
}

static bool reply_agrees(const exchange_test *test, const literal_frame *literal,
                         const byte_string *frame) {
    return literal_agrees(test, &test->reply, literal, frame);
}

bool suite_payload_literals(const exchange_test *test) {
    return check_literals(test, test->request.frames, request_agrees) &&
           check_literals(test, test->reply.frames, reply_agrees);
}
