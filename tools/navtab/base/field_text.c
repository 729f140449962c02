#include "field_text.h"

#include "escape.h"
#include "names.h"
#include "navtab_text_cells.h"
#include "process.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

payload_field next_field(const navtab_payload_info *payload, payload_field previous) {
    for (size_t i = previous != NULL ? (size_t)(previous - payload->items) + 1 : 0;
         i < payload->item_count; i++) {
        if (payload->items[i].type >= NAVTAB_ITEM_IS_NUMBER) {
            return &payload->items[i];
        }
    }
    return NULL;
}

payload_field find_field(const navtab_payload_info *payload, const char *name) {
    payload_field each = next_field(payload, NULL);
    while (each != NULL && strcasecmp(each->name, name) != 0) {
        each = next_field(payload, each);
    }
    return each;
}

const char *unit_of(payload_field shown) {
    return shown->unit != NULL ? shown->unit : "";
}

uint64_t load_unsigned(const void *place, size_t width) {
    switch (width) {
    case sizeof(uint8_t):
        return *(const uint8_t *)place;
    case sizeof(uint16_t):
        return *(const uint16_t *)place;
    case sizeof(uint32_t):
        return *(const uint32_t *)place;
    default:
        return *(const uint64_t *)place;
    }
}

static bool is_string(payload_field shown) {
    return shown->type == NAVTAB_ITEM_IS_TEXT || shown->type == NAVTAB_ITEM_IS_BYTES;
}

static bool is_array(payload_field shown) {
    return shown->most > 0 && !is_string(shown);
}

/* Of its elements, unless it is text. */
static size_t count_of(payload_field shown, const uint8_t *values) {
    if (shown->count_width > 0) {
        return (size_t)load_unsigned(values + shown->count_offset, shown->count_width);
    }
    return shown->most > 0 ? shown->most : 1;
}

static void set_count(payload_field changed, uint8_t *values, size_t count) {
    const uint16_t wide = (uint16_t)count;
    if (changed->count_width == sizeof wide) {
        memcpy(values + changed->count_offset, &wide, sizeof wide);
    } else if (changed->count_width > 0) {
        values[changed->count_offset] = (uint8_t)count;
    }
}

static char *print_as(char *out, payload_field shown, const uint8_t *values, field_style how,
                      char separator);

static char *print_number(char *out, payload_field shown, const void *number, field_style how) {
    const char *quote = how == AS_JSON && !shown->is_number ? "\"" : "";
    out = stpcpy(shown->print(stpcpy(out, quote), number), quote);
    return how == FOR_PEOPLE && shown->print_bit_names != NULL ? shown->print_bit_names(out, number)
                                                               : out;
}

/* NOLINTBEGIN(misc-no-recursion): no deeper than the spec's records */

static char *print_record(char *out, const navtab_payload_info *record, const uint8_t *values,
                          field_style how) {
    const char *before = how == AS_JSON ? "{" : "";
    for (payload_field each = NULL; (each = next_field(record, each)) != NULL;) {
        out = stpcpy(out, before);
        out = how == AS_JSON ? stpcpy(print_json_string(out, each->name), ":") : out;
        out = print_as(out, each, values, how, how == AS_JSON ? ',' : ':');
        before = how == AS_JSON ? "," : ":";
    }
    return stpcpy(out, how == AS_JSON ? "}" : "");
}

static char *print_as(char *out, payload_field shown, const uint8_t *values, field_style how,
                      char separator) {
    const uint8_t *value = values + shown->offset;
    const size_t count = count_of(shown, values);
    if (shown->type == NAVTAB_ITEM_IS_TEXT) {
        const char *text = (const char *)value;
        return how == AS_JSON ? print_json_string(out, text) : stpcpy(out, text);
    }
    if (shown->type == NAVTAB_ITEM_IS_BYTES) {
        const char *quote = how == AS_JSON ? "\"" : "";
        return stpcpy(navtab_print_hex(stpcpy(out, quote), value, count), quote);
    }
    const bool has_brackets = how == AS_JSON && is_array(shown);
    out = stpcpy(out, has_brackets ? "[" : "");
    for (size_t i = 0; i < count; i++, value += shown->width) {
        if (i > 0) {
            *out++ = separator;
        }
        out = shown->record != NULL ? print_record(out, shown->record, value, how)
                                    : print_number(out, shown, value, how);
    }
    return stpcpy(out, has_brackets ? "]" : "");
}

/* An example has two elements where it may, and otherwise a field has as few as it can. */
static size_t count_to_fill(payload_field changed, bool is_example) {
    if (!changed->varies) {
        return changed->most > 0 ? changed->most : 1;
    }
    const size_t example = changed->most > 1 ? 2 : 1;
    return is_example && example > changed->least ? example : changed->least;
}

static void fill_field(payload_field changed, uint8_t *values, bool is_example) {
    uint8_t *value = values + changed->offset;
    const size_t count = count_to_fill(changed, is_example);
    set_count(changed, values, count);
    if (changed->type == NAVTAB_ITEM_IS_TEXT) {
        const size_t size = changed->varies || is_example ? count : 0;
        memset(value, is_example ? 'A' : '0', size);
        value[size] = '\0';
        return;
    }
    for (size_t i = 0; i < count; i++, value += changed->width) {
        if (changed->type == NAVTAB_ITEM_IS_BYTES) {
            *value = 0;
        } else if (changed->record != NULL) {
            fill_fields(changed->record, value, is_example);
        } else {
            changed->parse(is_example ? changed->example : changed->nearest_zero, value);
        }
    }
}

void fill_fields(const navtab_payload_info *payload, void *values, bool is_example) {
    for (payload_field each = NULL; (each = next_field(payload, each)) != NULL;) {
        fill_field(each, values, is_example);
    }
}

/* Text that is being read, piece by piece. */
typedef struct pieces {
    const char *next;
    const char *stops; /* the characters that end a piece */
    char stop;         /* the one that ended the last piece */
    navtab_status status;
} pieces;

static void refuse(pieces *text, navtab_status status) {
    text->status = text->status == NAVTAB_MALFORMED || status == NAVTAB_OK ? text->status : status;
}

static void parse_string(pieces *text, const char *piece, payload_field wanted, uint8_t *values) {
    uint8_t *value = values + wanted->offset;
    size_t count = strlen(piece);
    if (wanted->type == NAVTAB_ITEM_IS_TEXT) {
        refuse(text, navtab_read_string(piece, (char *)value, wanted->most));
    } else {
        for (count = 0; *(piece += strspn(piece, " ")) != '\0'; count++, piece += 2) {
            if (piece[1] == '\0' || !navtab_read_hex(piece, 2, &value[count % wanted->most], 1)) {
                refuse(text, NAVTAB_MALFORMED);
                return;
            }
        }
    }
    const size_t least = wanted->bytes != NULL ? 0 : wanted->least;
    refuse(text, count < least || count > wanted->most ? NAVTAB_OUT_OF_RANGE : NAVTAB_OK);
    set_count(wanted, values, count <= wanted->most ? count : 0);
}

/* The next piece, which `before` must have come before. It lasts until the next call. */
static const char *take_piece(pieces *text, char before) {
    static char piece[TEXT_SIZE + 4096];
    const size_t size = strcspn(text->next, text->stops);
    refuse(text, text->stop != before || size >= sizeof piece ? NAVTAB_MALFORMED : NAVTAB_OK);
    (void)snprintf(piece, sizeof piece, "%.*s", (int)size, text->next);
    text->stop = text->next[size];
    text->next += size + (text->stop != '\0');
    return piece;
}

/* Every piece after its first has a colon before it. */
static void parse_element(pieces *text, payload_field wanted, uint8_t *value, char before) {
    if (wanted->record == NULL) {
        refuse(text, wanted->parse(take_piece(text, before), value));
        return;
    }
    for (payload_field each = NULL; (each = next_field(wanted->record, each)) != NULL;) {
        for (size_t i = 0; i < (is_array(each) ? each->most : 1U); i++, before = ':') {
            if (is_string(each)) {
                parse_string(text, take_piece(text, before), each, value);
            } else {
                parse_element(text, each, value + each->offset + i * each->width, before);
            }
        }
    }
}

/* NOLINTEND(misc-no-recursion) */

navtab_status parse_field(payload_field wanted, const char *text, void *values) {
    pieces rest = {text, ",:", ',', NAVTAB_OK};
    if (is_string(wanted)) {
        parse_string(&rest, text, wanted, values);
        return rest.status;
    }
    const size_t most = is_array(wanted) ? wanted->most : 1;
    size_t count = 0;
    for (bool has_more = *text != '\0' || !is_array(wanted); has_more;
         has_more = rest.stop == ',') {
        if (count == most) {
            return is_array(wanted) ? NAVTAB_OUT_OF_RANGE : NAVTAB_MALFORMED;
        }
        uint8_t *value = (uint8_t *)values + wanted->offset + count++ * wanted->width;
        parse_element(&rest, wanted, value, ',');
    }
    refuse(&rest, rest.stop == ':' ? NAVTAB_MALFORMED : NAVTAB_OK);
    refuse(&rest, count < wanted->least ? NAVTAB_OUT_OF_RANGE : NAVTAB_OK);
    set_count(wanted, values, count);
    return rest.status;
}

void read_field(payload_field wanted, const char *name, const char *text, void *values) {
    const navtab_status status = parse_field(wanted, text, values);
    if (status == NAVTAB_OUT_OF_RANGE) {
        fail(EXIT_USAGE, "%s is out of range for %s, which takes %s", *text != '\0' ? text : "''",
             name, field_limits(wanted));
    }
    if (status != NAVTAB_OK) {
        fail(EXIT_USAGE, "'%s' is not a value of %s; write it like %s (it takes %s)", text, name,
             field_example(wanted), field_limits(wanted));
    }
}

const char *field_text(payload_field shown, const void *values, field_style how) {
    static char text[TEXT_SIZE];
    *print_as(text, shown, values, how, ',') = '\0';
    return text;
}

const char *field_example(payload_field shown) {
    static union {
        navtab_request_union request;
        navtab_reply_union reply;
    } values;
    fill_field(shown, (uint8_t *)&values, true);
    return field_text(shown, &values, AS_TYPED);
}

const char *request_text(const navtab_exchange_info *asked, const navtab_request_union *arguments) {
    static char text[LONGEST_NAME + NAVTAB_MOST_PAYLOAD_FIELDS * (LONGEST_NAME + 4 * TEXT_SIZE)];
    (void)snprintf(text, sizeof text, "%s", asked->mnemonic);
    for (payload_field each = NULL; (each = next_field(&asked->request, each)) != NULL;) {
        append(text, sizeof text, " %s=%s", each->name,
               shell_word(field_text(each, arguments, AS_TYPED)));
    }
    return text;
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than the spec's records */
static void append_limits(char *out, size_t size, payload_field shown) {
    if (is_array(shown)) {
        if (shown->varies) {
            append(out, size, shown->least > 0 ? "%u to " : "up to ", shown->least);
        }
        append(out, size, "%u %s%s, each ", shown->most, shown->record != NULL ? "record" : "value",
               shown->most == 1 ? "" : "s");
    }
    if (!is_array(shown) || shown->record == NULL) {
        append(out, size, "%s", shown->limits);
        return;
    }
    const char *before = "";
    for (payload_field each = NULL; (each = next_field(shown->record, each)) != NULL;
         before = " : ") {
        append(out, size, "%s%s (", before, each->name);
        append_limits(out, size, each);
        append(out, size, ")");
    }
}

const char *field_limits(payload_field shown) {
    static char limits[OUTPUT_CHUNK];
    *limits = '\0';
    append_limits(limits, sizeof limits, shown);
    return limits;
}
