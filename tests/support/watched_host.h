/* A host's end whose every word is checked against what it has heard, for tests and fuzzers. */
#ifndef WATCHED_HOST_H
#define WATCHED_HOST_H

#include "link_cases.h"
#include "navtab_host_end.h"

enum {
    WATCHED_TIMEOUT = 100
};

typedef struct watched_host {
    navtab_host_end end;
    uint32_t now, last_byte;
    const char *fault;         /* the first promise that it has broken */
    const exchange_test *test; /* NULL between exchanges */
    size_t sends;
    byte_string request; /* as the oracle has it */
    byte_string heard;   /* since that was sent */
} watched_host;

/* The clock is about to wrap. */
static inline void host_start(watched_host *host, uint32_t address, uint8_t retries) {
    memset(&host->end, 0, sizeof host->end);
    host->end.timeout = WATCHED_TIMEOUT;
    host->end.address = (navtab_link_address)address;
    host->end.retries = retries;
    host->now = UINT32_MAX - WATCHED_TIMEOUT / 2;
    host->last_byte = host->now - tested_link.host_gap - 1;
    host->fault = NULL;
    host->test = NULL;
    host->heard.size = 0;
}

static inline bool host_is_due_reply(const watched_host *host, const exchange_test *test) {
    return test->reply.frames != NULL && !is_broadcast_address(host->end.address);
}

static inline void host_require(watched_host *host, bool holds, const char *fault) {
    host->fault = host->fault == NULL && !holds ? fault : host->fault;
}

static inline void host_ask(watched_host *host, const exchange_test *test, const void *values) {
    const navtab_status right = !payload_in_range(&test->request.layout, values)
                                    ? NAVTAB_OUT_OF_RANGE
                                : host->test != NULL ? NAVTAB_BUSY
                                                     : NAVTAB_OK;
    host_require(host, test->ask(&host->end, values) == right,
                 "a request was begun or refused wrongly");
    if (right == NAVTAB_OK) {
        host->test = test;
        host->sends = 0;
        build_exchange_frame(test, &test->request, host->end.address, values, &host->request);
    }
}

static inline void host_watch_send(watched_host *host) {
    host->sends++;
    host->heard.size = 0;
    host_require(host, host->sends <= (host->test->is_read_only ? 1U + host->end.retries : 1U),
                 "a request was sent too often");
    host_require(host,
                 host->end.request_size == host->request.size &&
                     memcmp(host->end.request, host->request.bytes, host->request.size) == 0,
                 "the host sent the wrong request");
    host_require(host,
                 tested_link.host_gap == 0 || host->now - host->last_byte > tested_link.host_gap,
                 "the host left no gap");
}

/* The reply may have ended with any of the last `fresh` bytes. */
static inline void host_watch_reply(watched_host *host, bool is_error, size_t fresh) {
    const navtab_host_end *end = &host->end;
    const frame_contents contents = {&tested_link.reply,
                                     end->address,
                                     host->test,
                                     is_error ? end->status : tested_link.ok_status,
                                     is_error ? NULL : &host->test->reply.layout,
                                     end->decoded == NAVTAB_OK ? &end->reply : NULL};
    bool is_true = false;
    for (size_t unread = 0; !is_true && (unread == 0 || unread < fresh); unread++) {
        is_true = has_heard_contents(&contents, host->heard.bytes, host->heard.size - unread);
    }
    host_require(host, is_true && is_error == (end->status != tested_link.ok_status),
                 "the host told of a reply that was not sent to it");
}

static inline navtab_host_state host_step(watched_host *host, const uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        remember_byte(&host->heard, bytes[i]);
        host->last_byte = host->now;
    }
    const navtab_host_state state = navtab_host_step(&host->end, bytes, size, host->now);
    host_require(host, (state == NAVTAB_HOST_IDLE) == (host->test == NULL),
                 "the host lost track of its exchange");
    if (host->test == NULL || state == NAVTAB_HOST_WAITING) {
        return state;
    }
    if (state == NAVTAB_HOST_SEND) {
        host_watch_send(host);
        return state;
    }
    const bool is_reply = state == NAVTAB_HOST_REPLY || state == NAVTAB_HOST_ERROR;
    host_require(host,
                 exchange_tests[host->end.command] == host->test &&
                     (state == NAVTAB_HOST_LINE_BUSY) == (host->sends == 0) &&
                     (host_is_due_reply(host, host->test) ? state != NAVTAB_HOST_SENT : !is_reply),
                 "the outcome does not fit the request");
    if (is_reply) {
        host_watch_reply(host, state == NAVTAB_HOST_ERROR, size);
    }
    host->test = NULL;
    return state;
}

/* Lets time pass on a silent line, until the host sends or has an outcome. */
static inline navtab_host_state host_await_state(watched_host *host) {
    navtab_host_state state = host_step(host, NULL, 0);
    for (int n = 0; state == NAVTAB_HOST_WAITING && n < 16; n++) {
        host->now += n == 0 ? tested_link.host_gap : (WATCHED_TIMEOUT + tested_link.host_gap) / 4;
        state = host_step(host, NULL, 0);
    }
    host_require(host, state != NAVTAB_HOST_WAITING, "the host waits for ever");
    return state;
}

#endif
