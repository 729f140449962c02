#include "navtab_scan.h"

#include "navtab_calendar.h"

static bool is_one_of(uint8_t byte, const char *letters) {
    while (*letters != '\0' && (uint8_t)*letters != byte) {
        letters++;
    }
    return *letters != '\0';
}

bool navtab_scan_letters(const uint8_t *text, size_t size, const char *letters) {
    while (size > 0 && is_one_of(text[size - 1], letters)) {
        size--;
    }
    return size == 0;
}

/* Blank text has no digit: only dashes and spaces, and the layout's own signs and separators. */
static bool is_blank(navtab_span text, const char *layout) {
    for (const uint8_t *at = text.next; at < text.end; at++) {
        if (*at != ' ' && *at != '-' && *at != '.' &&
            (*at > 'Z' || *at == '*' || !is_one_of(*at, layout))) {
            return false;
        }
    }
    return true;
}

NAVTAB_INLINE bool take(navtab_span *text, char character) {
    if (text->next < text->end && *text->next == (uint8_t)character) {
        text->next++;
        return true;
    }
    return false;
}

static void scan_decimals(navtab_field *field, navtab_span *text) {
    if (take(text, '.')) {
        const uint8_t *at = field->decimals.next = text->next;
        while (at < text->end && navtab_is_digit(*at)) {
            at++;
        }
        text->next = field->decimals.end = at;
    }
}

/* Returns whether the number has a digit. */
static bool scan_number(navtab_field *field, navtab_span *text, char kind) {
    if (kind == 'n' && !take(text, '+')) {
        field->negative = take(text, '-');
    }
    const uint8_t *at = text->next;
    uint32_t whole = 0;
    for (; at < text->end && navtab_is_digit(*at); at++) {
        whole = navtab_append_digit(whole, (uint32_t)(*at - '0'));
    }
    field->parts[0] = whole;
    const bool has_whole = at != text->next;
    text->next = at;
    if (kind != 'i') {
        scan_decimals(field, text);
    }
    return has_whole || navtab_decimal_count(field) > 0;
}

/* Reads up to `width` digits of one kind, and returns how many. */
static size_t scan_run(navtab_field *field, navtab_span *text, char kind, size_t width) {
    const uint8_t *at = text->next;
    uint32_t part = 0;
    size_t count = 0;
    for (; count < width && at < text->end && navtab_is_digit(*at); count++) {
        part = part * 10 + (uint32_t)(*at++ - '0');
    }
    if (kind == 'f') {
        field->decimals.next = text->next;
        field->decimals.end = at;
    } else {
        field->parts[(kind >= 'm') + (kind > 'm')] = part;
    }
    text->next = at;
    return count;
}

/* Whether a run of digits lies between separators, so that it means the same without its leading
 * zeros. */
static bool stands_alone(const char *layout, const char *run, size_t width) {
    return (run == layout || run[-1] < 'a') && is_one_of((uint8_t)run[width], ",:/-") &&
           *run != 'f' && *run != 'y';
}

static navtab_fit follow_layout(navtab_field *field, navtab_span text, const char *layout) {
    navtab_fit fit = NAVTAB_FITS;
    size_t width;
    for (const char *token = layout; *token != '\0'; token += width) {
        const char kind = *token;
        bool fits = true;
        width = 1;
        if (kind == 'n' || kind == 'u' || kind == 'i') {
            fits = scan_number(field, &text, kind);
        } else if (kind >= 'a') {
            while (token[width] == kind) {
                width++;
            }
            const size_t count = scan_run(field, &text, kind, width);
            if (count < width) {
                fits = count > 0 && stands_alone(layout, token, width);
                fit = NAVTAB_FITS_LOOSELY;
            }
        } else if (kind == '.' && token[1] == '*') {
            scan_decimals(field, &text);
            width = 2;
        } else if (kind == '[') {
            field->negative = take(&text, token[2]);
            fits = field->negative || take(&text, token[1]);
            width = 4;
        } else if (kind == '_') {
            while (take(&text, ' ')) {
            }
        } else {
            fits = take(&text, kind);
        }
        if (!fits) {
            return NAVTAB_MISFIT;
        }
    }
    return text.next == text.end ? fit : NAVTAB_MISFIT;
}

navtab_fit navtab_scan(navtab_field *field, const uint8_t *text, size_t size, const char *layout) {
    field->negative = false; /* member by member, since a small processor's memset is slow */
    field->parts[0] = field->parts[1] = field->parts[2] = 0;
    field->decimals.next = field->decimals.end = text;
    const navtab_span all = {text, text + size};
    const navtab_fit fit = follow_layout(field, all, layout);
    return fit == NAVTAB_MISFIT && is_blank(all, layout) ? NAVTAB_BLANK : fit;
}

navtab_fit navtab_scan_long_date(navtab_field *field, const uint8_t *text, size_t size,
                                 const char *layout) {
    const navtab_fit fit = navtab_scan(field, text, size, layout);
    const uint32_t year = field->parts[2];
    field->parts[2] = year >= NAVTAB_FIRST_YEAR && year <= NAVTAB_LAST_YEAR ? year % 100 : 100;
    return fit;
}

static const uint8_t *skip_spaces(const uint8_t *at, const uint8_t *end) {
    while (at < end && *at == ' ') {
        at++;
    }
    return at;
}

navtab_span navtab_take_words(navtab_span *line, unsigned count) {
    const uint8_t *at = skip_spaces(line->next, line->end);
    navtab_span words = {at, at};
    for (; count > 0; count--) {
        at = skip_spaces(at, line->end);
        if (at >= line->end) {
            words.next = at[-1] == '-' ? at - 1 : at;
            break;
        }
        while (at < line->end && *at != ' ') {
            at++;
        }
    }
    line->next = words.end = at;
    return words;
}
