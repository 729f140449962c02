/* A device's end whose every word is checked against what it has heard, for tests and fuzzers. */
#ifndef WATCHED_DEVICE_H
#define WATCHED_DEVICE_H

#include "link_cases.h"
#include "navtab_device_end.h"

typedef struct watched_device {
    navtab_device_end end;
    uint32_t now;
    const char *fault; /* the first promise that it has broken */
    size_t requests, refusals;
    size_t refusal_size;
    uint8_t refusal[NAVTAB_LONGEST_REPLY];
    byte_string heard; /* since the last gap that it was told of */
} watched_device;

static inline void device_forget(watched_device *device) {
    device->requests = 0;
    device->refusals = 0;
    device->refusal_size = 0;
}

/* The clock is about to wrap. */
static inline void device_start(watched_device *device, uint32_t address) {
    memset(&device->end, 0, sizeof device->end);
    device->end.address = (navtab_link_address)address;
    device->now = UINT32_MAX - 1;
    device->fault = NULL;
    device->heard.size = 0;
    device_forget(device);
}

static inline bool device_has_heard(const watched_device *device, frame_contents *contents) {
    contents->layout = &tested_link.request;
    return has_heard_contents(contents, device->heard.bytes, device->heard.size);
}

static inline void device_watch(watched_device *device, bool is_request) {
    frame_contents contents = {.address = device->end.address};
    if (is_request) {
        device->requests++;
        contents.test = exchange_tests[device->end.command];
        contents.payload = &contents.test->request.layout;
        contents.values = &device->end.request;
        const bool is_own = device_has_heard(device, &contents);
        contents.address = tested_link.broadcast_address != NULL ? *tested_link.broadcast_address
                                                                 : contents.address;
        if (!is_own && !device_has_heard(device, &contents)) {
            device->fault = "the application got a request that was not sent to it";
        }
    }
    uint8_t out[NAVTAB_LONGEST_REPLY];
    const size_t size = navtab_device_refusal(&device->end, out);
    if (size > 0) {
        device->refusals++;
        device->refusal_size = size;
        memcpy(device->refusal, out, size);
        if (is_request || !device_has_heard(device, &contents) ||
            navtab_device_refusal(&device->end, out) > 0) {
            device->fault = "the device sent an error that nothing called for";
        }
    }
}

static inline void device_feed(watched_device *device, const uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        remember_byte(&device->heard, bytes[i]);
        device_watch(device, navtab_device_feed_byte(&device->end, bytes[i], device->now));
    }
}

/* The line is silent for the gap. A device that is busy may not be told so. */
static inline void device_rest(watched_device *device, bool is_told) {
    device->now += tested_link.device_gap;
    if (is_told) {
        device_watch(device, navtab_device_idle(&device->end, device->now));
        device->heard.size = 0;
    }
}

#endif
