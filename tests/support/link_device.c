/* The suites of the device's end. */
#include "navtab_store.h"
#include "watched_device.h"

static watched_device tested_device;

static bool device_fail(const exchange_test *test, const char *what, const byte_string *frame) {
    return describe_failure(test->name, tested_device.fault != NULL ? tested_device.fault : what,
                            frame->bytes, frame->size);
}

static void start_device_for(uint32_t address) {
    device_start(&tested_device,
                 is_broadcast_address(address) ? tested_link.default_address : address);
}

static bool waits_for_gap(const exchange_test *test) {
    return tested_link.ends_at_gap && tested_link.request.length.size == 0 &&
           (test->request.layout.is_open || payload_has(&test->request.layout, COUNT_BY_REST));
}

/* Whether the application gets the request once, as soon as its end is known. Between its bytes the
 * line is silent for `pause`. */
static bool device_takes(const exchange_test *test, const byte_string *frame, const void *values,
                         uint32_t pause) {
    watched_device *device = &tested_device;
    bool is_early = false;
    device_forget(device);
    memset(&device->end.request, UNTOUCHED, sizeof device->end.request);
    for (size_t i = 0; i < frame->size; i++) {
        if (i > 0 && pause > 0) {
            device->now += pause;
            device_watch(device, navtab_device_idle(&device->end, device->now));
        }
        is_early |= device->requests > 0;
        device_feed(device, &frame->bytes[i], 1);
    }
    if (waits_for_gap(test)) {
        device_rest(device, true);
    }
    return !is_early && device->fault == NULL && device->requests == 1 && device->refusals == 0 &&
           exchange_tests[device->end.command] == test &&
           payload_is_same(&test->request.layout, values, &device->end.request);
}

static bool device_withholds(const byte_string *frame) {
    device_forget(&tested_device);
    device_feed(&tested_device, frame->bytes, frame->size);
    device_rest(&tested_device, true);
    return tested_device.requests == 0 && tested_device.fault == NULL;
}

static bool device_ignores_as_neighbour(uint32_t address, const byte_string *frame) {
    device_start(&tested_device, address ^ (is_broadcast_address(address ^ 1) ? 2 : 1));
    return tested_link.request.address.size == 0 || is_broadcast_address(address) ||
           (device_withholds(frame) && tested_device.refusals == 0);
}

static bool request_is_taken(const exchange_test *test, const literal_frame *literal,
                             const byte_string *frame) {
    if (!device_ignores_as_neighbour(literal->address, frame)) {
        return device_fail(test, "a device heeded another's request", frame);
    }
    start_device_for(literal->address);
    if (literal->fault != NAVTAB_OK) {
        return (device_withholds(frame) && tested_device.refusals <= 1 &&
                is_hex_of(literal->refusal, tested_device.refusal, tested_device.refusal_size)) ||
               device_fail(test, "a bad request was not refused as the spec says", frame);
    }
    const void *values = literal_values(&test->request, literal);
    bool right = true;
    for (int n = 0; right && n < 3; n++) { /* twice with no time between, and then slowly */
        right = device_takes(test, frame, values, n < 2 ? 0 : tested_link.device_gap - 1);
    }
    return right || device_fail(test, "a request was not taken", frame);
}

static navtab_status read_request(const exchange_test *test, const byte_string *frame,
                                  void *values) {
    static frame_parts parts;
    return frame_split(&tested_link.request, frame->bytes, frame->size, &parts)
               ? payload_read(&test->request.layout, parts.payload, parts.size, values)
               : NAVTAB_MALFORMED;
}

static bool device_is_asked(const exchange_test *test, uint32_t address) {
    static any_values values;
    static byte_string frame;
    build_exchange_frame(test, &test->request, address, lowest_values(&test->request), &frame);
    start_device_for(address);
    return (read_request(test, &frame, &values) == NAVTAB_OK &&
            device_takes(test, &frame, &values, 0)) ||
           device_fail(test, "a request was not taken", &frame);
}

static bool store_answers(const exchange_test *test, const void *value, const char *expected) {
    static navtab_store store;
    int64_t numbers[MOST_NUMBERS] = {0};
    uint8_t out[NAVTAB_LONGEST_REPLY];
    oracle_from_c(&test->stored->layout, value, numbers);
    return test->stored->store->put(&store, numbers, 0) == NAVTAB_OK &&
           is_hex_of(expected, out, tested_link.answer_from_store(&tested_device.end, &store, out));
}

static bool reply_is_sent(const exchange_test *test, const literal_frame *literal,
                          const byte_string *frame) {
    const char *expected = literal_as_sent(literal);
    const void *values = literal_values(&test->reply, literal);
    uint8_t out[NAVTAB_LONGEST_REPLY];
    size_t size = 0;
    if (!device_is_asked(test, literal->address)) {
        return false;
    }
    bool right = true;
    if (literal->is_error) {
        size = navtab_device_error(&tested_device.end, (navtab_error_id)literal->error, out);
        right = is_hex_of(literal->error != NAVTAB_UNLISTED_ERROR ? expected : NULL, out, size);
    } else if (values != NULL) {
        const bool is_valid = literal->fault == NAVTAB_OK;
        const bool is_put = is_valid && test->stored != NULL && test->stored->store != NULL;
        size = test->answer(&tested_device.end, values, out);
        right = is_hex_of(is_valid ? expected : NULL, out, size) &&
                (!is_put || store_answers(test, values, expected));
    }
    return right || device_fail(test, "a reply was sent or held back wrongly", frame);
}

static bool broadcast_is_unanswered(const exchange_test *test) {
    uint8_t out[NAVTAB_LONGEST_REPLY];
    return device_is_asked(test, *tested_link.broadcast_address) &&
           (test->answer == NULL ||
            test->answer(&tested_device.end, lowest_values(&test->reply), out) == 0 ||
            describe_failure(test->name, "a broadcast was answered", out, 0));
}

static bool device_literals(const exchange_test *test) {
    return (tested_link.unknown == NULL ||
            check_literal(test, tested_link.unknown, request_is_taken)) &&
           check_literals(test, test->request.frames, request_is_taken) &&
           check_literals(test, test->reply.frames, reply_is_sent) &&
           (tested_link.broadcast_address == NULL || broadcast_is_unanswered(test));
}

static bool arguments_are_taken(const exchange_test *test, const payload_test *side,
                                const void *values) {
    static byte_string frame;
    static any_values read;
    build_exchange_frame(test, side, high_address(), values, &frame);
    const navtab_status status = read_request(test, &frame, &read);
    return (status == NAVTAB_OK ? device_takes(test, &frame, &read, 0)
                                : status != NAVTAB_OUT_OF_RANGE || device_withholds(&frame)) ||
           device_fail(test, "a request was taken or refused wrongly", &frame);
}

static bool values_are_answered(const exchange_test *test, const payload_test *side,
                                const void *values) {
    static byte_string frame;
    uint8_t out[NAVTAB_LONGEST_REPLY];
    build_exchange_frame(test, side, high_address(), values, &frame);
    const size_t size = test->answer(&tested_device.end, values, out);
    return (size == (payload_in_range(&side->layout, values) ? frame.size : 0) &&
            memcmp(out, frame.bytes, size) == 0) ||
           device_fail(test, "a reply was sent or held back wrongly", &frame);
}

static bool device_values(const exchange_test *test) {
    start_device_for(high_address());
    return check_sample_values(test, &test->request, arguments_are_taken) &&
           (test->answer == NULL || (device_is_asked(test, high_address()) &&
                                     check_sample_values(test, &test->reply, values_are_answered)));
}

/* After a gap the next request is taken, whether or not the device was told of the silence. Between
 * flags no gap is needed, and one more request at most is lost. */
static bool device_recovers(const exchange_test *test, const literal_frame *literal,
                            const byte_string *frame) {
    static byte_string damaged;
    const void *values = literal_values(&test->request, literal);
    const wire_frame *layout = &tested_link.request;
    const bool is_bare = frame_is_bare(layout);
    for (size_t n = 0; literal->fault == NAVTAB_OK && damage_frame(frame, n, &damaged); n++) {
        for (int way = 0; way < (layout->escape.count > 0 ? 3 : 2); way++) {
            start_device_for(literal->address);
            device_feed(&tested_device, damaged.bytes, damaged.size);
            if (way < 2) {
                device_rest(&tested_device, way == 0);
            } else {
                device_feed(&tested_device, frame->bytes, frame->size);
            }
            if (is_bare && n < frame->size && !waits_for_gap(test) && tested_device.requests > 0) {
                return device_fail(test, "part of a request was taken for a whole one", &damaged);
            }
            if (!device_takes(test, frame, values, 0)) {
                return device_fail(test, "the device did not find its way back", &damaged);
            }
        }
    }
    return true;
}

static bool device_damage(const exchange_test *test) {
    return check_literals(test, test->request.frames, device_recovers);
}

const end_suites device_suites = {device_literals, device_values, device_damage};
