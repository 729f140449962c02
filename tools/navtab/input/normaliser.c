#include "normaliser.h"

#include "process.h"

#include <regex.h>
#include <string.h>

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    NOT_ASCII = 0xFF /* no field takes it, so the message that holds it is refused */
};

/* [2025-05-14 12:15:00.123], or [17.250 0.004] */
#define BRACKETED "\\[[-+/:., 0-9A-Za-z]*[0-9][:.][0-9][-+/:., 0-9A-Za-z]*\\] ?"
/* May 14 12:15:00, 2025-05-14T12:15:00.123Z, or 1747217700.123 */
#define CLOCK "([-/. 0-9A-Za-z]*[0-9]:[0-9]{2}:[0-9]{2}|[0-9]{10})([.,:][0-9]+)?"
#define ZONE "(Z|[-+][0-9:]+| [AP]M)?"
#define SEPARATOR "( ->|[,;: \t])[ \t]*"

static size_t stamp_size(const char *line) {
    static regex_t stamp;
    static bool is_compiled;
    if (!is_compiled &&
        regcomp(&stamp, "^(" BRACKETED "|\"?" CLOCK ZONE "\"?" SEPARATOR ")", REG_EXTENDED) != 0) {
        fail(EXIT_BAD_DATA, "out of memory");
    }
    is_compiled = true;
    regmatch_t match;
    return regexec(&stamp, line, 1, &match, 0) == 0 ? (size_t)match.rm_eo : 0;
}

encoding guess_encoding(navtab_span start) {
    const uint8_t *bytes = start.next;
    const size_t size = (size_t)(start.end - bytes);
    size_t little = 0;
    size_t big = 0;
    for (size_t i = 0; i + 1 < size; i += 2) {
        little += bytes[i] != 0 && bytes[i] <= '~' && bytes[i + 1] == 0;
        big += bytes[i] == 0 && bytes[i + 1] != 0 && bytes[i + 1] <= '~';
    }
    const bool has_mark = size >= 2 && (navtab_read_le16(bytes) == BYTE_ORDER_MARK ||
                                        navtab_read_be16(bytes) == BYTE_ORDER_MARK);
    const size_t enough = has_mark ? size / 8 : size / 2 * 4 / 5;
    if (little <= enough && big <= enough) {
        return ENCODING_BYTES;
    }
    return little > big ? ENCODING_UTF16_LITTLE : ENCODING_UTF16_BIG;
}

bool is_repair_needed(repair how) {
    return how.encoding != ENCODING_BYTES || how.removes_stamps || how.line_end != NULL;
}

static unsigned unit_size(const normaliser *text) {
    return text->how.encoding == ENCODING_BYTES ? 1 : 2;
}

static void put(normaliser *text, uint8_t byte, uint64_t origin) {
    text->origins[text->size] = origin;
    text->bytes[text->size++] = byte;
}

static bool ends_line(uint8_t byte) {
    return byte == '\r' || byte == '\n';
}

static void put_with_line_end(normaliser *text, uint8_t byte, uint64_t origin) {
    if (text->how.line_end == NULL || !ends_line(byte)) {
        put(text, byte, origin);
    } else if (!text->is_in_line_end) {
        for (const char *next = text->how.line_end; *next != '\0'; next++) {
            put(text, (uint8_t)*next, origin);
        }
    }
    text->is_in_line_end = ends_line(byte);
}

static void release_line(normaliser *text) {
    text->line[text->held] = '\0';
    const size_t stamp = text->held > 0 ? stamp_size(text->line) : 0;
    for (size_t i = stamp; i < text->held; i++) {
        put_with_line_end(text, (uint8_t)text->line[i], text->line_origin + i * unit_size(text));
    }
    text->has_found_stamp |= stamp > 0;
    text->held = 0;
}

static void remove_stamp(normaliser *text, uint8_t byte, uint64_t origin) {
    const bool may_be_stamp = text->how.removes_stamps && !text->is_past_stamp &&
                              (byte >= ' ' || byte == '\t') && text->held < LONGEST_STAMP;
    if (may_be_stamp) {
        text->line_origin = text->held == 0 ? origin : text->line_origin;
        text->line[text->held++] = (char)byte;
        return;
    }
    release_line(text);
    put_with_line_end(text, byte, origin);
    text->is_past_stamp = !ends_line(byte);
}

static void decode(normaliser *text, uint8_t byte) {
    const uint64_t origin = text->offset++;
    if (text->how.encoding == ENCODING_BYTES) {
        remove_stamp(text, byte, origin);
        return;
    }
    const uint8_t pair[2] = {text->half, byte};
    text->half = byte;
    text->has_half = !text->has_half;
    const unsigned unit =
        text->how.encoding == ENCODING_UTF16_BIG ? navtab_read_be16(pair) : navtab_read_le16(pair);
    if (!text->has_half && unit != BYTE_ORDER_MARK) {
        remove_stamp(text, unit < 0x80 ? (uint8_t)unit : (uint8_t)NOT_ASCII, origin - 1);
    }
}

navtab_span normalise(normaliser *text, navtab_span *input, bool is_last) {
    text->size = 0;
    for (size_t i = 0; i < NORMALISER_SLICE && input->next != input->end; i++) {
        decode(text, *input->next++);
    }
    if (is_last && input->next == input->end) {
        release_line(text);
    }
    text->origins[text->size] = text->held > 0 ? text->line_origin : text->offset;
    return span_of(text->bytes, text->size);
}
