#include "hex.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char digits[] = "0123456789abcdefABCDEF";
static const char separators[] = " \t\r,:;-{}[]";
static const char utf8_mark[] = "\xEF\xBB\xBF";

static bool has_prefix(const char *at) {
    return (at[0] == '0' || at[0] == '\\') && (at[1] == 'x' || at[1] == 'X');
}

/* Returns where a mistake is, or NULL. */
static const char *take_pairs(hex_reader *reader, const char *at) {
    for (at += strspn(at, separators); *at != '\0'; at += strspn(at, separators)) {
        const bool is_prefixed = has_prefix(at);
        at += is_prefixed ? 2 : 0;
        const size_t count = strspn(at, digits);
        const size_t width = is_prefixed && count == 1 ? 1 : 2; /* as in 0x4 */
        if (count < width) {
            return at;
        }
        const char pair[] = {at[0], (char)(width == 2 ? at[1] : '\0'), '\0'};
        reader->bytes[reader->size++] = (uint8_t)strtoul(pair, NULL, 16);
        at += width;
    }
    return NULL;
}

/* If the line is a dump's, cuts off the text at its end and returns where its hex begins. */
static char *skip_offset(const hex_reader *reader, char *line) {
    char *number = line + (has_prefix(line) ? 2 : 0);
    const size_t width = strspn(number, digits);
    char *rest = number + width;
    const bool has_colon = strncmp(rest, ": ", 2) == 0;
    const bool has_bars = strncmp(rest, "  ", 2) == 0 && strchr(rest, '|') != NULL;
    const bool is_last_offset = reader->is_dump && rest[strspn(rest, " \r")] == '\0';
    if (width < 4 || !(has_colon || has_bars || is_last_offset)) {
        return NULL;
    }
    rest += strspn(rest, ": ");
    char *end = has_colon ? strstr(rest, "  ") : strchr(rest, '|');
    if (end != NULL) {
        *end = '\0';
    }
    return rest;
}

/* If the line is one of a trace that has bytes, returns where they begin. */
static char *skip_label(hex_reader *reader, char *line) {
    static const char *const labels[] = {[FROM_EITHER] = "noise ",
                                         [FROM_HOST] = "request ",
                                         [FROM_DEVICE] = "reply ",
                                         [FROM_LINE] = "echo "};
    const size_t width = strspn(line, "0123456789");
    char *label = line + width + strspn(line + width, " ");
    for (sender from = FROM_EITHER; width > 0 && from <= FROM_LINE; from++) {
        char *rest = label + strlen(labels[from]);
        if (strncmp(label, labels[from], strlen(labels[from])) == 0 &&
            isxdigit((uint8_t)rest[strspn(rest, " ")])) {
            reader->is_trace = true;
            reader->from = from;
            return rest;
        }
    }
    return NULL;
}

static void begin_dump_line(hex_reader *reader, uint64_t offset) {
    if (reader->is_repeating && reader->earlier_size > 0 && offset > reader->next_offset) {
        reader->repeats_left = offset - reader->next_offset;
        reader->earlier_at = 0;
    }
    reader->is_dump = true;
    reader->is_repeating = false;
    reader->next_offset = offset;
}

static void take_text(hex_reader *reader) {
    char *line = reader->text;
    const bool begins_line = reader->column == 0;
    if (strncmp(line, utf8_mark, strlen(utf8_mark)) == 0) {
        line += strlen(utf8_mark);
    }
    line += strspn(line, " \t");
    if (reader->size > 0) {
        memcpy(reader->earlier, reader->bytes, reader->size);
        reader->earlier_size = reader->size;
    }
    reader->size = reader->taken = 0;
    if (begins_line) {
        char *traced = skip_label(reader, line);
        reader->is_in_comment = *line == '#' ||
                                strncmp(line, "navtab: ", strlen("navtab: ")) == 0 ||
                                (reader->is_trace && traced == NULL);
        line = traced != NULL ? traced : line;
    }
    if (reader->is_in_comment) {
        return;
    }
    if (reader->is_trace && strchr(line, ':') != NULL) {
        *strchr(line, ':') = '\0';
        reader->is_in_comment = true;
    }
    if (begins_line && *line == '*' && reader->is_dump) {
        reader->is_repeating = true;
        return;
    }
    const char *pairs = begins_line && !reader->is_trace ? skip_offset(reader, line) : NULL;
    if (pairs != NULL) {
        begin_dump_line(reader, strtoull(line, NULL, 16));
    }
    const char *mistake = take_pairs(reader, pairs != NULL ? pairs : line);
    reader->next_offset += reader->size;
    if (mistake != NULL) {
        reader->has_failed = true;
        reader->column += (uint64_t)(mistake - reader->text);
    }
}

/* A long line is cut where no pair or prefix is split. */
static size_t place_to_cut(const hex_reader *reader) {
    size_t size = reader->text_size;
    while (size > 0 && strchr(separators, reader->text[size - 1]) == NULL) {
        size--;
    }
    return size > 0 ? size : reader->text_size - (has_prefix(reader->text + HEX_CHUNK - 2) ? 2 : 0);
}

static void take_chunk(hex_reader *reader, bool ends_line) {
    const size_t size = ends_line ? reader->text_size : place_to_cut(reader);
    char rest[HEX_CHUNK];
    reader->text_size -= size;
    memcpy(rest, reader->text + size, reader->text_size);
    reader->text[size] = '\0';
    take_text(reader);
    memcpy(reader->text, rest, reader->text_size);
    if (!reader->has_failed) {
        reader->line += ends_line;
        reader->column = ends_line ? 0 : reader->column + size;
    }
}

/* Returns false if the text is used up. */
static bool gather(hex_reader *reader, navtab_span *text, bool is_last) {
    while (text->next != text->end && reader->text_size < HEX_CHUNK) {
        const uint8_t byte = *text->next++;
        if (byte == '\n') {
            take_chunk(reader, true);
            return true;
        }
        reader->text[reader->text_size++] = (char)(byte != 0 ? byte : '?');
    }
    const bool is_full = reader->text_size == HEX_CHUNK;
    if (!is_full && (!is_last || reader->text_size == 0)) {
        return false;
    }
    take_chunk(reader, !is_full);
    return true;
}

size_t hex_read(hex_reader *reader, navtab_span *text, bool is_last, uint8_t *bytes, size_t room) {
    size_t size = 0;
    while (size < room && !reader->has_failed) {
        if (reader->repeats_left > 0) {
            reader->repeats_left--;
            bytes[size++] = reader->earlier[reader->earlier_at++ % reader->earlier_size];
        } else if (reader->taken < reader->size) {
            bytes[size++] = reader->bytes[reader->taken++];
        } else if ((reader->is_trace && size > 0) || !gather(reader, text, is_last)) {
            break;
        }
    }
    return size;
}

bool looks_like_hex(navtab_span start, bool may_be_other_text) {
    size_t digit_count = 0;
    const size_t size = span_size(start);
    for (size_t i = 0; i < size; i++) {
        const uint8_t byte = start.next[i];
        const bool is_mark = i < strlen(utf8_mark) && byte == (uint8_t)utf8_mark[i];
        if (!isprint(byte) && !isspace(byte) && !is_mark) {
            return false;
        }
        digit_count += isxdigit(byte) != 0;
    }
    hex_reader reader = {0};
    uint8_t first = 0;
    return hex_read(&reader, &start, true, &first, 1) == 1 ||
           (!may_be_other_text && size > 4 && 2 * digit_count > size);
}
