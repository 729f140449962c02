#include "link_frame.h"

#include "navtab_error_lookup.h"
#include "navtab_frame_search.h"
#include "navtab_link_private.h"

#include <stdio.h>
#include <string.h>

/* An end holds no more of a payload than it knows, and here the whole is wanted. */
static navtab_link_format format_of(bool is_reply) {
    navtab_link_format format = is_reply ? navtab_reply_format : navtab_request_format;
    format.kept =
        (uint16_t)(LONGEST_LINK_FRAME - format.frame.header_size - navtab_link_tail_size(&format));
    if (format.add == NULL) {
        format.frame.checksum = NULL; /* as it is already, which an analyser cannot see */
    }
    return format;
}

bool has_sync(bool is_reply) {
    return format_of(is_reply).frame.sync_size > 0;
}

bool is_bare(bool is_reply) {
    return navtab_is_bare(is_reply ? &navtab_reply_format : &navtab_request_format);
}

bool has_address(bool is_reply) {
    return format_of(is_reply).address.size > 0;
}

bool has_code(bool is_reply) {
    return format_of(is_reply).id.size > 0;
}

static size_t measure_request(const void *asked, const uint8_t *frame, size_t held) {
    (void)asked;
    const navtab_link_format *format = &navtab_request_format;
    return navtab_measure_request_payload((uint16_t)navtab_read_header(&format->id, frame),
                                          frame + format->frame.header_size, held);
}

static size_t measure_reply(const void *asked, const uint8_t *frame, size_t held) {
    const uint16_t status = (uint16_t)navtab_read_header(&navtab_reply_format.status, frame);
    if (status != NAVTAB_OK_STATUS && NAVTAB_LISTED_ERRORS > 0) {
        return navtab_error_size(status);
    }
    return asked != NULL
               ? navtab_measure_reply_payload(id_of(asked), frame + NAVTAB_REPLY_PAYLOAD_AT, held)
               : NAVTAB_SIZE_NOT_KNOWN;
}

static void copy_frame(link_frame *frame, navtab_span bytes, size_t wanted) {
    frame->wanted = wanted;
    frame->sent = frame->size = wanted < span_size(bytes) ? wanted : span_size(bytes);
    for (size_t i = 0; i < frame->size; i++) {
        frame->bytes[i] = bytes.next[i];
        frame->places[i] = (uint16_t)i;
    }
}

/* The reader is told of no length or checksum, so that it gives a damaged frame too. */
static bool unescape_frame(link_frame *frame, navtab_link_format format, navtab_span bytes) {
    format.frame.checksum = NULL;
    format.add = NULL;
    format.frame.length_size = 0;
    navtab_frame_reader reader = {0};
    bool has_ended = false;
    frame->size = frame->sent = 0;
    for (size_t i = 0; i < span_size(bytes) && i < LONGEST_LINK_FRAME && !has_ended; i++) {
        has_ended = navtab_take_byte(&format, &reader, frame->bytes, bytes.next[i]);
        if (reader.has_failed || (reader.length <= frame->size && !reader.is_escaped)) {
            break; /* another frame begins */
        }
        for (; frame->size < reader.length; frame->size++) {
            frame->places[frame->size] = (uint16_t)(frame->sent < i ? frame->sent++ : i);
        }
        frame->sent = reader.is_escaped ? i : i + 1;
    }
    frame->wanted = frame->sent + !has_ended;
    return frame->size > format.frame.sync_size;
}

static void read_header(link_frame *frame, const navtab_link_format *format) {
    const size_t header = format->frame.header_size;
    const size_t outside = header + navtab_link_tail_size(format);
    const navtab_frame_reader reader = {.length = (uint16_t)frame->size};
    frame->wanted += frame->sent == frame->wanted && frame->size < outside;
    frame->is_intact = frame->sent == frame->wanted &&
                       navtab_is_intact(format, &reader, frame->bytes, frame->size);
    frame->has_header = frame->size >= header;
    if (frame->has_header) {
        frame->address = navtab_read_header(&format->address, frame->bytes);
        frame->code = (uint16_t)navtab_read_header(&format->id, frame->bytes);
        frame->status = (uint16_t)navtab_read_header(&format->status, frame->bytes);
        frame->is_error = frame->is_reply && frame->status != NAVTAB_OK_STATUS;
    }
    frame->payload_at = header;
    frame->payload_size = frame->size > outside ? frame->size - outside : 0;
    frame->has_wrong_length =
        frame->sent == frame->wanted && format->frame.length_size > 0 &&
        navtab_stated_size(frame->bytes, &format->frame) != (int32_t)frame->payload_size;
}

static navtab_frame_reader reader_of(navtab_span bytes) {
    const size_t size = span_size(bytes);
    return (navtab_frame_reader){
        .length = (uint16_t)(size < LONGEST_LINK_FRAME ? size : LONGEST_LINK_FRAME)};
}

static bool cut_frame(link_frame *frame, navtab_span bytes, navtab_payload_measure *measure,
                      exchange asked) {
    const navtab_link_format format = format_of(frame->is_reply);
    const navtab_frame_reader reader = reader_of(bytes);
    if (reader.length == 0 || !navtab_has_sync(&format, &reader, bytes.next)) {
        return false;
    }
    if (format.escape_count == 0) {
        const size_t size = navtab_frame_size(&format, &reader, bytes.next, measure, asked);
        if (size == 0 || size > LONGEST_LINK_FRAME) {
            return false;
        }
        copy_frame(frame, bytes, size);
    } else if (!unescape_frame(frame, format, bytes)) {
        return false;
    }
    read_header(frame, &format);
    return true;
}

bool cut_request(link_frame *frame, navtab_span bytes) {
    frame->is_reply = false;
    return cut_frame(frame, bytes, measure_request, NULL);
}

bool cut_reply(link_frame *frame, navtab_span bytes, exchange asked) {
    frame->is_reply = true;
    return cut_frame(frame, bytes, measure_reply, asked);
}

bool cut_whole(link_frame *frame, navtab_span bytes, bool is_reply) {
    const navtab_link_format format = format_of(is_reply);
    const navtab_frame_reader reader = reader_of(bytes);
    const bool is_unsized = is_reply ? format.frame.checksum != NULL &&
                                           format.frame.length_size == 0 && format.escape_count == 0
                                     : format.ends_at_gap;
    if (!is_unsized || reader.length < span_size(bytes) ||
        !navtab_has_sync(&format, &reader, bytes.next) ||
        !navtab_is_intact(&format, &reader, bytes.next, reader.length)) {
        return false;
    }
    frame->is_reply = is_reply;
    copy_frame(frame, bytes, reader.length);
    read_header(frame, &format);
    return true;
}

navtab_status decode_request(const link_frame *frame, exchange *asked,
                             navtab_request_union *arguments) {
    navtab_command_id id = (navtab_command_id)0;
    const navtab_status status = navtab_decode_request_payload(
        frame->code, frame->bytes + frame->payload_at, frame->payload_size, &id, arguments);
    *asked = status == NAVTAB_UNKNOWN_COMMAND ? NULL : &navtab_exchange_table[id];
    return status;
}

navtab_status decode_reply(const link_frame *frame, exchange asked, navtab_reply_union *values) {
    return navtab_decode_reply_payload(id_of(asked), frame->bytes + frame->payload_at,
                                       frame->payload_size, values);
}

const char *error_text(uint16_t status, navtab_span payload) {
    const navtab_error_id error = navtab_find_error(status, payload.next, span_size(payload));
    if (error != NAVTAB_UNLISTED_ERROR) {
        return navtab_link_of_spec.error_names[error];
    }
    static char text[64 + 3 * LONGEST_LINK_FRAME];
    (void)sprintf(text, "status 0x%02X%s", status, is_empty(payload) ? "" : " with");
    while (!is_empty(payload)) {
        append(text, sizeof text, " %02X", *payload.next++);
    }
    append(text, sizeof text, ", which the spec does not list");
    return text;
}

void line_add_place(const link_frame *frame, size_t at, size_t size) {
    const size_t first = frame->places[at];
    const size_t last = (at + size < frame->size ? frame->places[at + size] : frame->sent) - 1;
    if (last > first) {
        line_add("bytes %zu-%zu", first, last);
    } else {
        line_add("byte %zu", first);
    }
}

static void add_mismatch(const link_frame *frame, const char *name, size_t at, const uint8_t *right,
                         size_t size) {
    line_add("the %s in ", name);
    line_add_place(frame, at, size);
    line_add(" is ");
    line_add_hex(span_of(frame->bytes + at, size));
    line_add(", where ");
    line_add_hex(span_of(right, size));
    line_add(" would fit");
}

static void put_number(uint8_t *bytes, size_t size, bool is_little_endian, uint32_t number) {
    for (size_t i = 0; i < size; i++) {
        bytes[is_little_endian ? i : size - 1 - i] = (uint8_t)(number >> 8 * i);
    }
}

bool line_add_damage(const link_frame *frame) {
    const navtab_link_format format = format_of(frame->is_reply);
    const navtab_frame_format *layout = &format.frame;
    if (frame->sent < frame->wanted) {
        line_add("cut short after %zu", frame->sent);
        if (format.escape_count == 0 && frame->has_header) {
            line_add(" of %zu", frame->wanted);
        }
        line_add(" byte%s", frame->sent == 1 && !frame->has_header ? "" : "s");
        return true;
    }
    const size_t end = frame->payload_at + frame->payload_size;
    const size_t trailer = frame->size - layout->trailer_size;
    uint8_t right[sizeof(uint32_t)] = {0};
    if (frame->has_wrong_length) {
        put_number(right, layout->length_size, layout->length_is_little_endian,
                   (uint32_t)((int32_t)frame->payload_size + layout->length_surplus));
        add_mismatch(frame, "length", layout->length_at, right, layout->length_size);
    } else if (memcmp(frame->bytes + trailer, layout->trailer, layout->trailer_size) != 0) {
        add_mismatch(frame, "trailer", trailer, layout->trailer, layout->trailer_size);
    } else if (layout->checksum != NULL) {
        const uint32_t sum =
            navtab_sum_trailer(&format, navtab_sum_frame(&format, frame->bytes, end), end);
        put_number(right, layout->checksum->size, layout->checksum->is_little_endian,
                   layout->checksum->finish(sum));
        add_mismatch(frame, "checksum", end, right, layout->checksum->size);
        return layout->checksum->size > 1; /* with one byte, a change to any other would fit too */
    }
    return false;
}
