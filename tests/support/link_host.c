/* The suites of the host's end. */
#include "watched_host.h"

static watched_host tested_host;

static bool host_holds(const exchange_test *test, bool holds, const char *what,
                       const byte_string *frame) {
    host_require(&tested_host, holds, what);
    return tested_host.fault == NULL ||
           describe_failure(test->name, tested_host.fault, frame->bytes, frame->size);
}

static bool host_sends(const exchange_test *test) {
    const void *values = lowest_values(&test->request);
    host_ask(&tested_host, test, values);
    const bool is_sent = host_await_state(&tested_host) == NAVTAB_HOST_SEND;
    host_ask(&tested_host, test, values); /* it is busy */
    return is_sent;
}

/* Feeds all the bytes, so many at a time, and returns the outcome that any of them gave. */
static navtab_host_state host_hears(const byte_string *frame, size_t at_once) {
    navtab_host_state outcome = NAVTAB_HOST_WAITING;
    for (size_t at = 0; at < frame->size; at += at_once) {
        const navtab_host_state state = host_step(&tested_host, frame->bytes + at, at_once);
        outcome = state != NAVTAB_HOST_IDLE ? state : outcome;
    }
    return outcome;
}

/* With no answer, a request is sent as often as it may be. One that is out of range never is. */
static bool arguments_are_sent(const exchange_test *test, const payload_test *side,
                               const void *values) {
    const bool is_due = host_is_due_reply(&tested_host, test);
    const bool valid = payload_in_range(&side->layout, values);
    size_t sends = 0;
    navtab_host_state state = NAVTAB_HOST_WAITING;
    host_ask(&tested_host, test, values);
    while ((state = host_await_state(&tested_host)) == NAVTAB_HOST_SEND &&
           tested_host.fault == NULL) {
        sends++;
    }
    const size_t tries = is_due && test->is_read_only ? 1U + tested_host.end.retries : 1U;
    const navtab_host_state outcome = is_due ? NAVTAB_HOST_SILENCE : NAVTAB_HOST_SENT;
    return host_holds(test, valid ? sends == tries && state == outcome : state == NAVTAB_HOST_IDLE,
                      "a request with no answer ended wrongly", &tested_host.request);
}

static bool request_is_sent(const exchange_test *test, const literal_frame *literal,
                            const byte_string *frame) {
    const void *values = literal_values(&test->request, literal);
    const navtab_host_end *end = &tested_host.end;
    host_start(&tested_host, literal->address, 2);
    if (values == NULL) {
        return true;
    }
    return arguments_are_sent(test, &test->request, values) &&
           host_holds(test,
                      literal->fault != NAVTAB_OK ||
                          is_hex_of(literal_as_sent(literal), end->request, end->request_size),
                      "the host did not send this request", frame);
}

static bool host_takes(const exchange_test *test, const literal_frame *literal,
                       const byte_string *frame, size_t at_once) {
    const navtab_host_end *end = &tested_host.end;
    memset(&tested_host.end.reply, UNTOUCHED, sizeof end->reply);
    const navtab_host_state state = host_hears(frame, at_once);
    if (literal->is_error) {
        return state == NAVTAB_HOST_ERROR && (int)end->error == literal->error;
    }
    const bool is_reply = literal->fault == NAVTAB_OK || literal->fault == NAVTAB_NO_VALUE;
    return state == (is_reply ? NAVTAB_HOST_REPLY : NAVTAB_HOST_DAMAGED) &&
           end->decoded == literal->fault &&
           (literal->fault != NAVTAB_OK ||
            payload_is_same(&test->reply.layout, literal_values(&test->reply, literal),
                            &end->reply));
}

/* Whole and byte by byte, on a line that echoes and on one that does not; then as a neighbour's. */
static bool reply_is_taken(const exchange_test *test, const literal_frame *literal,
                           const byte_string *frame) {
    bool right = true;
    host_start(&tested_host, literal->address, 0);
    for (int way = 0; right && way < 4; way++) {
        tested_host.end.echo = way >= 2;
        right = host_sends(test) &&
                (way < 2 || host_hears(&tested_host.request, 1) == NAVTAB_HOST_WAITING) &&
                host_takes(test, literal, frame, way % 2 == 0 ? frame->size : 1);
    }
    if (!host_holds(test, right, "a reply was not taken as it should be", frame)) {
        return false;
    }
    const uint32_t neighbour = literal->address ^ 1;
    host_start(&tested_host, tested_link.reply.address.size > 0 ? neighbour : literal->address, 0);
    right = host_sends(test);
    (void)host_hears(frame, 1);
    (void)host_await_state(&tested_host);
    return host_holds(test, right, "a request was not sent", frame);
}

static bool host_literals(const exchange_test *test) {
    return check_literals(test, test->request.frames, request_is_sent) &&
           check_literals(test, test->reply.frames, reply_is_taken);
}

/* The watch checks the values that the host tells of. */
static bool values_are_taken(const exchange_test *test, const payload_test *side,
                             const void *values) {
    static byte_string frame;
    if (!payload_in_range(&side->layout, values)) {
        return true;
    }
    build_exchange_frame(test, side, high_address(), values, &frame);
    return host_holds(test, host_sends(test) && host_hears(&frame, frame.size) == NAVTAB_HOST_REPLY,
                      "a reply was not taken", &frame);
}

static bool host_values(const exchange_test *test) {
    host_start(&tested_host, high_address(), 2);
    return check_sample_values(test, &test->request, arguments_are_sent) &&
           (test->reply.frames == NULL ||
            check_sample_values(test, &test->reply, values_are_taken));
}

/* A read is sent again by itself, and anything else only when it is asked for again. */
static bool host_recovers(const exchange_test *test, const literal_frame *literal,
                          const byte_string *frame) {
    static byte_string damaged;
    const bool is_bare = frame_is_bare(&tested_link.reply);
    for (size_t n = 0; damage_frame(frame, n, &damaged); n++) {
        host_start(&tested_host, literal->address, 1);
        bool right = host_sends(test);
        navtab_host_state state = host_hears(&damaged, 1);
        state = state == NAVTAB_HOST_WAITING ? host_await_state(&tested_host) : state;
        const bool is_taken = state == NAVTAB_HOST_REPLY || state == NAVTAB_HOST_ERROR;
        host_require(&tested_host, !(is_bare && is_taken && n < frame->size),
                     "part of a reply was taken for a whole one");
        right &= is_taken || (state == NAVTAB_HOST_SEND) == test->is_read_only;
        right &= (state == NAVTAB_HOST_SEND || host_sends(test)) &&
                 host_takes(test, literal, frame, frame->size);
        if (!host_holds(test, right, "the host did not find its way back", &damaged)) {
            return false;
        }
    }
    return true;
}

/* A reply may be found behind the start of another, but only the watch says what must hold. */
static bool host_survives_restarts(const exchange_test *test, const literal_frame *literal,
                                   const byte_string *frame) {
    bool right = true;
    for (size_t cut = 1; right && cut < frame->size; cut++) {
        host_start(&tested_host, literal->address, 0);
        right = host_sends(test);
        (void)host_step(&tested_host, frame->bytes, cut);
        (void)host_hears(frame, 1);
        (void)host_await_state(&tested_host);
        right = host_holds(test, right, "a request was not sent", frame);
    }
    return right;
}

/* On a bare link, one byte more shows that the others may not have been the reply. */
static bool host_minds_extra_byte(const exchange_test *test, const literal_frame *literal) {
    static byte_string frame;
    read_hex_string(literal->frame, &frame);
    frame.bytes[frame.size++] = 0;
    host_start(&tested_host, literal->address, 0);
    const bool right =
        host_sends(test) &&
        (frame_is_bare(&tested_link.reply) ? host_hears(&frame, frame.size) == NAVTAB_HOST_DAMAGED
                                           : host_takes(test, literal, &frame, frame.size));
    return host_holds(test, right, "a byte after a reply was mishandled", &frame);
}

static bool host_minds_wrong_echo(const exchange_test *test) {
    host_start(&tested_host, tested_link.default_address, 0);
    tested_host.end.echo = true;
    const bool is_sent = host_sends(test);
    const uint8_t wrong = tested_host.request.bytes[0] ^ 1U;
    return host_holds(test,
                      is_sent && host_step(&tested_host, &wrong, 1) == NAVTAB_HOST_WAITING &&
                          host_await_state(&tested_host) == NAVTAB_HOST_DAMAGED,
                      "a wrong echo was not told of", &tested_host.request);
}

/* Nothing is sent to an address that does not fit, or on a line that never falls silent. */
static bool host_holds_back(const exchange_test *test) {
    const void *values = lowest_values(&test->request);
    const uint32_t too_high = tested_link.request.address.mask + 1U;
    host_start(&tested_host, too_high, 0);
    bool right = tested_link.request.address.size != 3 ||
                 test->ask(&tested_host.end, values) == NAVTAB_OUT_OF_RANGE;
    if (tested_link.host_gap > 0 || frame_is_bare(&tested_link.reply)) {
        const uint8_t noise = 0;
        const uint32_t patience = 5 * (WATCHED_TIMEOUT + tested_link.host_gap);
        navtab_host_state state = NAVTAB_HOST_WAITING;
        host_start(&tested_host, tested_link.default_address, 0);
        host_ask(&tested_host, test, values);
        for (uint32_t n = 0; state == NAVTAB_HOST_WAITING && n < patience; n++) {
            tested_host.now++;
            state = host_step(&tested_host, &noise, 1);
        }
        right &= state == NAVTAB_HOST_LINE_BUSY;
    }
    return host_holds(test, right, "a request was not held back", &tested_host.request);
}

static bool host_withstands_damage(const exchange_test *test, const literal_frame *literal,
                                   const byte_string *frame) {
    return literal->fault != NAVTAB_OK ||
           (host_recovers(test, literal, frame) && host_survives_restarts(test, literal, frame) &&
            host_minds_extra_byte(test, literal));
}

static bool host_damage(const exchange_test *test) {
    return host_holds_back(test) && host_minds_wrong_echo(test) &&
           check_literals(test, test->reply.frames, host_withstands_damage);
}

const end_suites host_suites = {host_literals, host_values, host_damage};
