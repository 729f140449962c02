#include "pairing.h"

#include <string.h>

bool repeats_request(const expectation *before, navtab_span bytes) {
    const size_t size = before->request.frame.sent;
    return size > 0 && span_size(bytes) >= size && memcmp(bytes.next, before->sent, size) == 0;
}

static bool is_known(const link_message *request) {
    return request->status == NAVTAB_OK || request->status == NAVTAB_OUT_OF_RANGE;
}

static exchange known_command(const link_message *request) {
    return is_known(request) ? request->asked : NULL;
}

static bool has_values(const link_message *reply) {
    return !reply->frame.is_error &&
           (reply->status == NAVTAB_OK || reply->status == NAVTAB_NO_VALUE);
}

/* Where any bytes may pass for a frame, only its payload can show that they are one. */
static bool check_request(link_message *found) {
    found->is_unasked = false;
    found->status = decode_request(&found->frame, &found->asked, &found->values.request);
    return !is_bare(false) || is_known(found);
}

static bool read_request(navtab_span bytes, link_message *found) {
    return cut_request(&found->frame, bytes) && found->frame.is_intact && check_request(found);
}

static bool read_reply(navtab_span bytes, exchange asked, link_message *found) {
    if (!cut_reply(&found->frame, bytes, asked) || !found->frame.is_intact) {
        return false;
    }
    found->asked = asked;
    found->is_unasked = false;
    found->status = asked != NULL && asked->is_answered && !found->frame.is_error
                        ? decode_reply(&found->frame, asked, &found->values.reply)
                        : NAVTAB_UNKNOWN_COMMAND;
    return true;
}

static bool answers(const link_frame *reply, const link_frame *request) {
    return (!has_address(true) || reply->address == request->address) &&
           (!has_code(true) || reply->code == request->code);
}

static bool read_reply_to(const link_message *request, navtab_span bytes, link_message *found) {
    return read_reply(bytes, known_command(request), found) &&
           answers(&found->frame, &request->frame);
}

/* It is given a command only if it fits just one. */
static bool read_unasked_reply(navtab_span bytes, link_message *found) {
    if (is_bare(true) || (cut_reply(&found->frame, bytes, NULL) && !found->frame.is_intact)) {
        return false;
    }
    exchange fitting = NULL;
    size_t count = 0;
    for (size_t i = 0; i < NAVTAB_LISTED_EXCHANGES; i++) {
        const exchange each = &navtab_exchange_table[i];
        if (each->is_answered && read_reply(bytes, each, found) &&
            (!has_code(true) || found->frame.code == each->code) &&
            (found->frame.is_error || has_values(found))) {
            fitting = each;
            count++;
        }
    }
    if (!read_reply(bytes, fitting, found)) {
        return false;
    }
    found->asked = count == 1 ? fitting : NULL;
    found->is_unasked = true;
    return true;
}

/* The same bytes may be either, as when a status lies where a request has its code. */
static bool is_rather_request(const expectation *before, navtab_span bytes,
                              const link_message *request, const link_message *reply) {
    static link_message next;
    if (!is_known(request) || has_values(reply)) {
        return false;
    }
    const navtab_span rest = {bytes.next + request->frame.sent, bytes.end};
    return !reply->frame.is_error || !request->asked->is_answered ||
           is_broadcast(request->frame.address) || repeats_request(before, bytes) ||
           (read_reply_to(request, rest, &next) && has_values(&next));
}

bool read_intact(const expectation *before, navtab_span bytes, link_message *found) {
    static link_message request;
    const bool may_be_reply = before->from != FROM_HOST;
    const bool is_request = before->from != FROM_DEVICE && read_request(bytes, &request);
    if (may_be_reply && before->is_open && read_reply_to(&before->request, bytes, found) &&
        !(is_request && is_rather_request(before, bytes, &request, found))) {
        return true;
    }
    if (may_be_reply && !(is_request && is_known(&request)) && read_unasked_reply(bytes, found) &&
        (!is_request || !found->frame.is_error)) {
        return true;
    }
    if (is_request) {
        *found = request;
    }
    return is_request;
}

bool read_unsized(const expectation *before, navtab_span bytes, link_message *found) {
    const bool may_be_reply =
        before->from != FROM_HOST && before->is_open && !is_known(&before->request);
    for (; bytes.end != bytes.next; bytes.end--) {
        if (may_be_reply && cut_whole(&found->frame, bytes, true) &&
            answers(&found->frame, &before->request.frame)) {
            found->asked = NULL;
            found->is_unasked = false;
            return true;
        }
        if (before->from != FROM_DEVICE && cut_whole(&found->frame, bytes, false) &&
            check_request(found)) {
            return true;
        }
    }
    return false;
}

/* How well a frame that is not intact explains the bytes; 0 for not at all. */
static int fit_of(const link_frame *frame, navtab_span bytes) {
    if (!frame->has_header) {
        return has_sync(frame->is_reply) && frame->sent > 1;
    }
    return frame->sent < frame->wanted                                 ? 2
           : frame->sent < span_size(bytes) || frame->has_wrong_length ? 3
                                                                       : 4;
}

bool read_damaged(const expectation *before, navtab_span bytes, link_message *found) {
    static link_frame reply;
    const exchange asked = before->is_open ? known_command(&before->request) : NULL;
    const bool is_request = before->from != FROM_DEVICE && cut_request(&found->frame, bytes);
    const bool is_reply =
        before->from != FROM_HOST && (before->is_open || has_sync(true)) &&
        cut_reply(&reply, bytes, asked) &&
        (has_sync(true) || !reply.has_header || answers(&reply, &before->request.frame));
    const int request_fit = is_request ? fit_of(&found->frame, bytes) : 0;
    const int reply_fit = is_reply ? fit_of(&reply, bytes) : 0;
    /* With no sync, a reply that is cut short also begins as its request does. */
    const bool is_likelier = before->is_open
                                 ? reply_fit >= request_fit || (reply_fit > 0 && request_fit < 4)
                                 : reply_fit > request_fit;
    found->asked = NULL;
    found->is_unasked = false;
    if (reply_fit > 0 && is_likelier) {
        found->frame = reply;
        found->asked = asked;
    } else if (request_fit > 0 && found->frame.is_intact) {
        check_request(found); /* it is bare, and its payload is wrong */
    }
    return reply_fit > 0 || request_fit > 0;
}

size_t find_flipped_bit(const expectation *before, navtab_span bytes, uint8_t *mended) {
    static uint8_t changed[NAVTAB_LONGEST_REQUEST + NAVTAB_LONGEST_REPLY];
    static link_message other;
    const size_t size = span_size(bytes);
    size_t found = size;
    if (size > sizeof changed || is_bare(false) || is_bare(true)) {
        return size;
    }
    memcpy(changed, bytes.next, size);
    for (size_t bit = 0; bit < 8 * size; bit++) {
        changed[bit / 8] ^= (uint8_t)(1U << bit % 8);
        if (read_intact(before, span_of(changed, size), &other) && other.frame.sent == size) {
            if (found < size) {
                return size;
            }
            found = bit / 8;
            *mended = changed[found];
        }
        changed[bit / 8] = bytes.next[bit / 8];
    }
    return found;
}
