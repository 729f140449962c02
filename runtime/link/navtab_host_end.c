#include "navtab_host_end.h"

#include "navtab_error_lookup.h"
#include "navtab_frame_search.h"
#include "navtab_frame_writer.h"
#include "navtab_link_private.h"

/* An exchange's phases. The time of the two that begin something is taken at the next step. */
enum {
    HOST_IS_IDLE,
    HOST_WAS_ASKED,
    HOST_AWAITS_QUIET,
    HOST_HAS_SENT,
    HOST_AWAITS_REPLY
};

navtab_status navtab_host_begin(navtab_host_end *host, navtab_command_id command,
                                const uint8_t *payload, size_t size) {
    const navtab_link_format *format = &navtab_request_format;
    if (host->phase != HOST_IS_IDLE) {
        return NAVTAB_BUSY;
    }
    if ((host->address & format->address.mask) != host->address && format->address.size > 0U) {
        return NAVTAB_OUT_OF_RANGE;
    }
    navtab_copy(&host->request[format->frame.header_size], payload, size);
    host->request_size = (uint16_t)navtab_write_frame(format, host->request, size, host->address,
                                                      navtab_command_codes[command], 0);
    host->command = command;
    host->asked = host->address;
    host->retries_left = navtab_is_read_only(command) ? host->retries : 0U;
    host->failure = NAVTAB_HOST_LINE_BUSY;
    host->phase = HOST_WAS_ASKED;
    return NAVTAB_OK;
}

static bool is_for_request(const navtab_host_end *host, const uint8_t *frame) {
    const navtab_link_format *format = &navtab_reply_format;
    return (format->address.size == 0U ||
            navtab_read_header(&format->address, frame) == host->asked) &&
           (format->id.size == 0U ||
            navtab_read_header(&format->id, frame) == navtab_command_codes[host->command]);
}

static uint16_t status_of(const uint8_t *frame) {
    return (uint16_t)navtab_read_header(&navtab_reply_format.status, frame);
}

static size_t measure_reply(const void *end, const uint8_t *frame, size_t held) {
    const navtab_host_end *host = (const navtab_host_end *)end;
    if (!is_for_request(host, frame)) {
        return NAVTAB_SIZE_NOT_KNOWN;
    }
    const uint16_t status = status_of(frame);
    if (status == NAVTAB_OK_STATUS || NAVTAB_LISTED_ERRORS == 0U) {
        return navtab_measure_reply_payload(host->command, &frame[NAVTAB_REPLY_PAYLOAD_AT], held);
    }
    return navtab_error_size(status);
}

/* Returns NAVTAB_HOST_WAITING if there is no frame, or it is another device's or command's. */
static navtab_host_state take_reply(navtab_host_end *host, bool is_over) {
    if (!navtab_find_frame(&navtab_reply_format, &host->reader, host->frame, measure_reply, host,
                           is_over)) {
        return NAVTAB_HOST_WAITING;
    }
    const uint8_t *payload = &host->frame[NAVTAB_REPLY_PAYLOAD_AT];
    const size_t size = navtab_payload_size(&navtab_reply_format, &host->reader);
    navtab_release_frame(&navtab_reply_format, &host->reader);
    if (!is_for_request(host, host->frame)) {
        return NAVTAB_HOST_WAITING;
    }
    host->status = status_of(host->frame);
    host->payload_size = (uint16_t)size;
    if (host->status != NAVTAB_OK_STATUS) {
        host->error = navtab_find_error(host->status, payload, size);
        return NAVTAB_HOST_ERROR;
    }
    host->decoded = navtab_decode_reply_payload(host->command, payload, size, &host->reply);
    return host->decoded == NAVTAB_OK || host->decoded == NAVTAB_NO_VALUE ? NAVTAB_HOST_REPLY
                                                                          : NAVTAB_HOST_DAMAGED;
}

/* Nothing is a reply until the whole echo has come, since some replies repeat their request. */
static void take_echo(navtab_host_end *host, uint8_t byte) {
    if (byte == host->request[host->echoed]) {
        host->echoed++;
    } else {
        host->echoed = (uint16_t)(byte == host->request[0] ? 1U : 0U);
        host->reader.has_failed = true;
    }
}

/* With no sync and no checksum, any bytes may pass for a reply. So after stray ones, before it or
 * behind it, nothing is believed until the line has drained. */
static bool is_out_of_step(bool has_stray_bytes) {
    return has_stray_bytes && navtab_is_bare(&navtab_reply_format);
}

static navtab_host_state await_outcome(navtab_host_end *host, const uint8_t *bytes, size_t size,
                                       uint32_t now) {
    const navtab_link_format *format = &navtab_reply_format;
    const bool is_due = navtab_is_answered(host->command) && !navtab_is_broadcast(host->asked);
    navtab_host_state state = NAVTAB_HOST_WAITING;
    for (size_t i = 0; i < size; i++) {
        if (host->echoed < host->request_size) {
            take_echo(host, bytes[i]);
        } else if (state != NAVTAB_HOST_WAITING) {
            host->reader.has_failed = true; /* this byte is beyond the reply */
        } else if (is_due && navtab_take_byte(format, &host->reader, host->frame, bytes[i])) {
            state = take_reply(host, false);
        } else {
            /* No reply is due, or it is not whole yet. */
        }
    }
    if (!is_due && host->echoed >= host->request_size) {
        return NAVTAB_HOST_SENT;
    }
    const bool is_over = now - host->since >= host->timeout;
    if (state == NAVTAB_HOST_WAITING && is_over) {
        state = take_reply(host, true);
    }
    if (state == NAVTAB_HOST_WAITING) {
        const navtab_host_state failure =
            host->reader.has_failed ? NAVTAB_HOST_DAMAGED : NAVTAB_HOST_SILENCE;
        return is_over ? failure : state;
    }
    if (is_out_of_step(host->reader.has_failed)) {
        host->decoded = NAVTAB_MALFORMED;
        return NAVTAB_HOST_DAMAGED;
    }
    return state;
}

static navtab_host_state end_try(navtab_host_end *host, navtab_host_state state, uint32_t now) {
    host->phase = HOST_IS_IDLE;
    if (state == NAVTAB_HOST_DAMAGED || state == NAVTAB_HOST_SILENCE) {
        host->is_draining = true;
        host->drain_from = now;
        if (host->retries_left > 0U) {
            host->retries_left--;
            host->failure = state;
            host->phase = HOST_WAS_ASKED;
            return NAVTAB_HOST_WAITING;
        }
    }
    return state;
}

static navtab_host_state await_quiet(navtab_host_end *host, uint32_t now) {
    /* A gap is left in full, though the clock may tick just after a byte. */
    const bool is_in_gap = NAVTAB_HOST_GAP > 0U && now - host->last_heard <= NAVTAB_HOST_GAP;
    if (host->is_draining || is_in_gap) {
        const uint32_t waited = now - host->since;
        if (waited / 4U <= host->timeout || waited / 4U <= NAVTAB_HOST_GAP) {
            return NAVTAB_HOST_WAITING;
        }
        host->phase = HOST_IS_IDLE;
        return host->failure;
    }
    navtab_restart_frame(&navtab_reply_format, &host->reader);
    host->reader.has_failed = false;
    host->decoded = NAVTAB_MALFORMED;
    host->echoed = host->echo ? 0U : host->request_size;
    host->phase = HOST_HAS_SENT;
    return NAVTAB_HOST_SEND;
}

navtab_host_state navtab_host_step(navtab_host_end *host, const uint8_t *bytes, size_t size,
                                   uint32_t now) {
    if (size > 0U || host->phase == HOST_HAS_SENT) {
        host->last_heard = now;
    }
    if (host->phase == HOST_WAS_ASKED || host->phase == HOST_HAS_SENT) {
        host->phase = host->phase == HOST_WAS_ASKED ? HOST_AWAITS_QUIET : HOST_AWAITS_REPLY;
        host->since = now;
    }
    if (host->phase == HOST_AWAITS_REPLY) {
        const navtab_host_state state = await_outcome(host, bytes, size, now);
        return state == NAVTAB_HOST_WAITING ? state : end_try(host, state, now);
    }
    if (now - host->drain_from >= host->timeout) {
        host->is_draining = false;
    }
    if (is_out_of_step(size > 0U)) {
        host->is_draining = true;
        host->drain_from = now;
    }
    return host->phase == HOST_IS_IDLE ? NAVTAB_HOST_IDLE : await_quiet(host, now);
}
