#include "frame.h"

#include "names.h"
#include "navtab_framed.h"

enum {
    CRC_SIZE = 4,
    FINGERPRINT_SIZE = 4,
    FULL_RUN = 0xFF
};

/* Unlike navtab_unseal(), this keeps a payload whose CRC is wrong. Returns 0 if COBS is broken. */
static size_t unstuff(navtab_span stuffed, uint8_t *out) {
    size_t size = 0;
    while (stuffed.next != stuffed.end) {
        const size_t code = *stuffed.next++;
        if (code - 1 > span_size(stuffed)) {
            return 0;
        }
        navtab_copy(out + size, stuffed.next, code - 1);
        size += code - 1;
        stuffed.next += code - 1;
        if (code != FULL_RUN && stuffed.next != stuffed.end) {
            out[size++] = 0;
        }
    }
    return size;
}

static bool describe_request(navtab_span codes) {
    bool is_asked[256] = {false};
    bool is_answered = span_size(codes) <= NAVTAB_FRAMED_MOST_CODES;
    line_remark("%s", is_empty(codes) ? "no codes" : "");
    for (const uint8_t *at = codes.next; at != codes.end; at++) {
        line_add("%s%s", at != codes.next ? " " : "", code_name(*at));
        is_answered &= !is_asked[*at];
        is_asked[*at] = true;
    }
    if (!is_answered) {
        line_remark("refused: it repeats a code, or has over %d", NAVTAB_FRAMED_MOST_CODES);
    }
    return is_answered;
}

/* Takes one entry off a reply. Returns false if it has a fault. */
static bool describe_entry(navtab_span *rest) {
    static const char *const statuses[] = {"current", "absent", "stale", "unknown"};
    const uint8_t *entry = rest->next;
    const size_t left = span_size(*rest);
    const bool has_value = left >= 2 && (entry[1] == NAVTAB_CURRENT || entry[1] == NAVTAB_STALE);
    const size_t size = !has_value ? 2 : left >= 3 ? 3U + entry[2] : 3;
    if (size > left || entry[1] > NAVTAB_UNKNOWN) {
        line_remark("refused: no entry can be read from ");
        line_add_hex(*rest);
        rest->next = rest->end;
        return false;
    }
    rest->next += size;
    line_remark("%s %s%s", code_name(entry[0]), statuses[entry[1]], has_value ? " " : "");
    if (!has_value) {
        return true;
    }
    const navtab_command *command = command_by_code(entry[0]);
    const navtab_span bytes = {entry + 3, entry + size};
    if (command == NULL) {
        line_add_hex(bytes);
    }
    return command == NULL || line_add_decoded(command, bytes);
}

static bool describe_values(navtab_span entries) {
    bool is_valid = true;
    while (entries.next != entries.end) {
        is_valid &= describe_entry(&entries);
    }
    return is_valid;
}

static bool describe_fingerprint(const uint8_t *bytes) {
    const unsigned long theirs = navtab_read_be32(bytes);
    const unsigned long ours = navtab_fingerprint(uses_other_divisor());
    line_remark("fingerprint %08lX", theirs);
    if (theirs != ours) {
        line_add(", but %08lX here: the spec or --divisor differs", ours);
    }
    return theirs == ours;
}

static bool describe_payload(uint64_t offset, navtab_span payload) {
    static long last_request = -1; /* its sequence number */
    const uint8_t type = payload.next[0];
    const uint16_t sequence = navtab_read_be16(payload.next + 1);
    const navtab_span body = {payload.next + NAVTAB_FRAMED_HEAD, payload.end};
    const bool is_reply = (type & NAVTAB_REPLY_BIT) != 0;
    line_begin(offset, is_reply ? "reply" : "request");
    line_remark("#%u", sequence);
    if (!is_reply) {
        last_request = sequence;
    } else if (last_request >= 0 && sequence != last_request) {
        line_add(", but the last request was #%ld", last_request);
    }
    if (type == NAVTAB_ASK_VALUES) {
        return describe_request(body);
    }
    if (type == (NAVTAB_ASK_VALUES | NAVTAB_REPLY_BIT)) {
        return describe_values(body);
    }
    if (type == NAVTAB_ASK_FINGERPRINT && is_empty(body)) {
        line_remark("fingerprint");
        return true;
    }
    if (type == (NAVTAB_ASK_FINGERPRINT | NAVTAB_REPLY_BIT) &&
        span_size(body) == FINGERPRINT_SIZE) {
        return describe_fingerprint(body.next);
    }
    line_remark("refused: no payload has this type and size: ");
    line_add_hex(payload);
    return false;
}

bool describe_frame(uint64_t offset, navtab_span stuffed) {
    static uint8_t bytes[LONGEST_FRAME];
    const size_t size = unstuff(stuffed, bytes);
    if (size < NAVTAB_FRAMED_HEAD + CRC_SIZE) {
        line_begin(offset, "frame");
        line_add("refused: %s: ",
                 size > 0 ? "too short" : "bytes are lost or damaged, as COBS shows");
        line_add_hex(stuffed);
        return false;
    }
    const navtab_span payload = {bytes, bytes + size - CRC_SIZE};
    const unsigned long sent = navtab_read_le32(payload.end);
    const unsigned long right = navtab_crc32c(bytes, span_size(payload));
    if (sent == right) {
        return describe_payload(offset, payload);
    }
    line_begin(offset, "frame");
    line_add("refused: bad CRC %08lX, where %08lX would fit the payload ", sent, right);
    line_add_hex(payload);
    return false;
}
