#include "line.h"

#include "escape.h"
#include "names.h"
#include "process.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_SHOWN = 256 /* bytes of the input in one place */
};

static char line[8192 + 4 * (NAVTAB_LONGEST_REQUEST + NAVTAB_LONGEST_REPLY) +
                 NAVTAB_SLOT_COUNT * (NAVTAB_TEXT_SIZE + 256) +
                 NAVTAB_MOST_PAYLOAD_FIELDS * (TEXT_SIZE + 256)];
static size_t size;
static bool has_remark, is_kept;
static const options *chosen;
static uint64_t counts[2];

void lines_begin(const options *given) {
    chosen = given;
}

uint64_t lines_counted(bool is_fault) {
    return counts[is_fault];
}

static void add(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

static void add(const char *format, va_list arguments) {
    (void)vsnprintf(line + size, sizeof line - size, format, arguments);
    size += strlen(line + size);
}

void line_add(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(format, arguments);
    va_end(arguments);
}

void line_begin(uint64_t offset, const char *label) {
    size = 0;
    has_remark = is_kept = false;
    line_add("%-6" PRIu64 " %-7s ", offset, label);
}

void line_remark(const char *format, ...) {
    line_add("%s", has_remark ? "; " : "");
    has_remark = true;
    va_list arguments;
    va_start(arguments, format);
    add(format, arguments);
    va_end(arguments);
}

static size_t shown_of(navtab_span bytes) {
    return span_size(bytes) < MOST_SHOWN ? span_size(bytes) : MOST_SHOWN;
}

void line_add_text(navtab_span text) {
    char escaped[4 * MOST_SHOWN + 1];
    *print_escaped(escaped, text.next, shown_of(text)) = '\0';
    line_add("\"%s\"%s", escaped, shown_of(text) < span_size(text) ? "..." : "");
}

void line_add_hex(navtab_span bytes) {
    char hex[2 * MOST_SHOWN + 1];
    *navtab_print_hex(hex, bytes.next, shown_of(bytes)) = '\0';
    line_add("%s%s", hex, shown_of(bytes) < span_size(bytes) ? "..." : "");
}

bool line_add_decoded(const navtab_command *command, navtab_span bytes) {
    navtab_value value;
    const navtab_status status = command->decode(bytes.next, span_size(bytes), &value);
    if (status == NAVTAB_OK) {
        line_add("%s", with_unit(value_text(command, &value), command->unit));
        return true;
    }
    if (status == NAVTAB_NO_VALUE) {
        line_add("absent");
        return true;
    }
    line_add("refused: ");
    line_add_hex(bytes);
    if (status == NAVTAB_WRONG_SIZE) {
        line_add(" has %zu byte%s, not %u", span_size(bytes), span_size(bytes) == 1 ? "" : "s",
                 command->size);
    } else if (status == NAVTAB_OUT_OF_RANGE) {
        line_add(" is out of range (%s)", command->limits);
    } else {
        line_add(" has a wrong sign, digit or fixed byte");
    }
    return false;
}

bool line_add_stored(const navtab_command *command, navtab_span bytes) {
    navtab_value value;
    if (may_be_unset(command, bytes) &&
        command->decode(bytes.next, command->size, &value) != NAVTAB_OK) {
        line_add("none yet");
        return true;
    }
    return line_add_decoded(command, bytes);
}

void line_keep(void) {
    is_kept = true;
}

void line_end(bool is_fault) {
    counts[is_fault]++;
    if (chosen->refused && !is_fault && !is_kept) {
        return;
    }
    if (chosen->trace) {
        (void)fprintf(stderr, "%s\n", line);
    } else {
        output_line(line);
    }
}
