#include "fields.h"

#include "line.h"
#include "navtab_scan.h"

#include <stdlib.h>
#include <string.h>

static size_t count_tokens(navtab_span bytes, uint8_t separator) {
    size_t count = 1;
    for (; bytes.next != bytes.end; bytes.next++) {
        count += *bytes.next == separator;
    }
    return count;
}

static navtab_span take_tokens(navtab_span *rest, size_t count, uint8_t separator) {
    navtab_span taken = {rest->next, rest->next};
    while (taken.end != rest->end && !(*taken.end == separator && --count == 0)) {
        taken.end++;
    }
    rest->next = taken.end + (taken.end != rest->end);
    return taken;
}

static navtab_span take_bytes(navtab_span *rest, size_t count) {
    const uint8_t *start = rest->next;
    rest->next += count < span_size(*rest) ? count : span_size(*rest);
    return (navtab_span){start, rest->next};
}

static size_t width_left_over(message_data data) {
    size_t fixed = 0;
    for (const navtab_field_description *field = data.kind->fields; field->name != NULL; field++) {
        fixed += field->size;
    }
    return span_size(data.bytes) > fixed ? span_size(data.bytes) - fixed : 0;
}

/* Call it for each field in turn, with `rest` first set to all of the data. */
static navtab_span take_field(message_data data, const navtab_field_description *field,
                              navtab_span *rest) {
    switch (data.kind->placement) {
    case NAVTAB_PLACED_BY_COMMAS:
        return take_tokens(rest, field->size, data.separator);
    case NAVTAB_PLACED_BY_WORDS:
        return navtab_take_words(rest, field->size);
    case NAVTAB_PLACED_BY_COLUMNS:
        return take_bytes(rest, field->takes_rest ? width_left_over(data) : field->size);
    default:
        *rest = data.bytes;
        take_bytes(rest, field->at);
        return take_bytes(rest, field->size);
    }
}

static void show_field(message_data data, const navtab_field_description *field, navtab_span text) {
    line_add("%s is ", field->name);
    if (data.kind->placement == NAVTAB_PLACED_BY_OFFSETS) {
        line_add_hex(text);
    } else {
        line_add_text(text);
    }
}

static void blame(message_data data, const navtab_field_description *field, navtab_span text) {
    show_field(data, field, text);
    for (size_t i = 0; field->layouts != NULL && field->layouts[i] != NULL; i++) {
        line_add(i == 0 ? ", but its layout is %s" : " or %s", field->layouts[i]);
    }
    if (field->most != NULL) {
        line_add(", up to %s", field->most);
    }
    if (field->letters != NULL) {
        line_add(", but its letters are \"%s\"", field->letters);
    }
}

static bool fits(const navtab_field_description *field, navtab_span text) {
    if (field->layouts == NULL) {
        return field->letters == NULL ||
               navtab_scan_letters(text.next, span_size(text), field->letters);
    }
    for (const char *const *layout = field->layouts; *layout != NULL; layout++) {
        navtab_field number;
        const navtab_fit fit = navtab_scan(&number, text.next, span_size(text), *layout);
        if (fit != NAVTAB_MISFIT) {
            return fit == NAVTAB_BLANK || field->most == NULL ||
                   navtab_field_round(&number, 2) / 100.0 <= strtod(field->most, NULL);
        }
    }
    return false;
}

static bool explain_size(const navtab_message_description *kind, size_t size, const char *unit) {
    if (size >= kind->min_size && size <= kind->max_size) {
        return false;
    }
    if (size < kind->min_size) {
        line_add("it needs %u %s, and has %zu", kind->min_size, unit, size);
    } else {
        line_add("it has more %s than %u", unit, kind->max_size);
    }
    return true;
}

/* The parser faulted as this token ended, so no other is to blame. */
static bool explain_last_token(message_data data) {
    const size_t count = count_tokens(data.bytes, data.separator);
    if ((data.is_complete || count > data.kind->max_size) &&
        explain_size(data.kind, count, "fields")) {
        return true;
    }
    navtab_span rest = data.bytes;
    size_t passed = 0;
    for (const navtab_field_description *field = data.kind->fields; field->name != NULL; field++) {
        const navtab_span text = take_field(data, field, &rest);
        passed += field->size;
        if (passed >= count) {
            blame(data, field, text);
            return true;
        }
    }
    return false;
}

bool explain_nonconforming(message_data data) {
    const size_t count = count_tokens(data.bytes, data.separator);
    if (!data.is_complete || count >= data.kind->usual_size) {
        return explain_last_token(data);
    }
    if (count >= data.kind->min_size) {
        line_add("it has %zu of its %u fields", count, data.kind->usual_size);
    }
    return count >= data.kind->min_size;
}

static bool explain_first_mismatch(message_data data) {
    navtab_span rest = data.bytes;
    for (const navtab_field_description *field = data.kind->fields; field->name != NULL; field++) {
        const navtab_span text = take_field(data, field, &rest);
        if (is_empty(text) && data.kind->placement == NAVTAB_PLACED_BY_WORDS) {
            line_add("%s is missing", field->name);
            return true;
        }
        if (!fits(field, text)) {
            blame(data, field, text);
            return true;
        }
    }
    return false;
}

bool explain_malformed(message_data data) {
    const navtab_message_description *kind = data.kind;
    if (kind->placement == NAVTAB_PLACED_BY_COMMAS) {
        return explain_last_token(data);
    }
    if (kind->placement != NAVTAB_PLACED_BY_COLUMNS && kind->placement != NAVTAB_PLACED_BY_WORDS) {
        return false;
    }
    /* With a wrong size, there is no telling where the columns of several fields lie. */
    const size_t size = span_size(data.bytes);
    const bool has_one_field = kind->fields[0].name != NULL && kind->fields[1].name == NULL;
    return (has_one_field && explain_first_mismatch(data)) ||
           explain_size(kind, size, "characters") || explain_first_mismatch(data);
}

static bool feeds(const navtab_field_description *field, const navtab_command *command) {
    return field->feeds != NULL && strchr((const char *)field->feeds, command->code) != NULL;
}

bool share_a_field(const navtab_message_description *kind, const navtab_command *one,
                   const navtab_command *other) {
    for (const navtab_field_description *field = kind->fields; field->name != NULL; field++) {
        if (feeds(field, one) && feeds(field, other)) {
            return true;
        }
    }
    return false;
}

bool show_feeding_fields(message_data data, const navtab_command *command) {
    const char *between = "";
    navtab_span rest = data.bytes;
    for (const navtab_field_description *field = data.kind->fields; field->name != NULL; field++) {
        const navtab_span text = take_field(data, field, &rest);
        if (feeds(field, command) && text.next != text.end) {
            line_add("%s", between);
            show_field(data, field, text);
            between = ", ";
        }
    }
    return *between != '\0';
}
