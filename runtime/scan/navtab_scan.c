#include "navtab_scan.h"

#include "navtab_calendar.h"

bool navtab_scan_letters(const uint8_t *text, size_t size, const char *letters) {
    while (size > 0 && navtab_is_one_of(text[size - 1], letters)) {
        size--;
    }
    return size == 0;
}

/* Blank text has no digit: only dashes and spaces, and the layout's own signs and separators. */
static bool is_blank(const uint8_t *text, size_t size, const char *layout) {
    for (size_t i = 0; i < size; i++) {
        if (!navtab_is_one_of(text[i], "- .") &&
            (text[i] > 'Z' || !navtab_is_one_of(text[i], layout))) {
            return false;
        }
    }
    return true;
}

static const uint8_t *scan_whole(navtab_field *field, const uint8_t *at) {
    uint32_t whole = 0;
    for (; navtab_is_digit(*at); at++) {
        whole = navtab_append_digit(whole, (uint32_t)(*at - '0'));
    }
    field->parts[0] = whole;
    return at;
}

static const uint8_t *scan_decimals(navtab_field *field, const uint8_t *at) {
    if (*at == '.') {
        field->decimals = ++at;
        while (navtab_is_digit(*at)) {
            at++;
        }
        field->decimal_count = (size_t)(at - field->decimals);
    }
    return at;
}

/* Returns where the number ends, or NULL if it has no digit. */
static const uint8_t *scan_number(navtab_field *field, const uint8_t *at, char kind) {
    if (kind == 'n' && (*at == '-' || *at == '+')) {
        field->negative = *at++ == '-';
    }
    const uint8_t *point = scan_whole(field, at);
    const uint8_t *end = kind == 'i' ? point : scan_decimals(field, point);
    return point != at || field->decimal_count > 0 ? end : NULL;
}

/* Returns where the layout ends in the text, or NULL if they differ. */
static const uint8_t *follow_layout(navtab_field *field, const uint8_t *at, const char *layout,
                                    bool *is_loose) {
    const char *const start = layout;
    for (; *layout != '\0'; layout++) {
        const char kind = *layout;
        if (kind == 'n' || kind == 'u' || kind == 'i') {
            at = scan_number(field, at, kind);
            if (at == NULL) {
                return NULL;
            }
        } else if (kind >= 'a') {
            const uint8_t *digits = at;
            const bool stands_alone = layout == start || layout[-1] < 'a';
            uint32_t part = 0;
            for (; *layout == kind && navtab_is_digit(*at); layout++, at++) {
                part = part * 10 + (uint32_t)(*at - '0');
            }
            if (*layout == kind) {
                while (*layout == kind) {
                    layout++;
                }
                if (at == digits || !stands_alone || kind == 'f' || kind == 'y' ||
                    !navtab_is_one_of((uint8_t)*layout, ",:/-")) {
                    return NULL;
                }
                *is_loose = true;
            }
            layout--;
            if (kind == 'f') {
                field->decimals = digits;
                field->decimal_count = (size_t)(at - digits);
            } else {
                field->parts[(kind >= 'm') + (kind > 'm')] = part;
            }
        } else if (kind == '.' && layout[1] == '*') {
            at = scan_decimals(field, at);
            layout++;
        } else if (kind == '[') {
            field->negative = *at == (uint8_t)layout[2];
            if (!field->negative && *at != (uint8_t)layout[1]) {
                return NULL;
            }
            at++;
            layout += 3;
        } else if (kind == '_') {
            while (*at == ' ') {
                at++;
            }
        } else if (*at++ != (uint8_t)kind) {
            return NULL;
        }
    }
    return at;
}

navtab_fit navtab_scan(navtab_field *field, const uint8_t *text, size_t size, const char *layout) {
    const navtab_field empty = {0};
    *field = empty;
    bool is_loose = false;
    if (follow_layout(field, text, layout, &is_loose) == text + size) {
        return is_loose ? NAVTAB_FITS_LOOSELY : NAVTAB_FITS;
    }
    return is_blank(text, size, layout) ? NAVTAB_BLANK : NAVTAB_MISFIT;
}

navtab_fit navtab_scan_long_date(navtab_field *field, const uint8_t *text, size_t size,
                                 const char *layout) {
    const navtab_fit fit = navtab_scan(field, text, size, layout);
    const uint32_t year = field->parts[2];
    field->parts[2] = year >= NAVTAB_FIRST_YEAR && year <= NAVTAB_LAST_YEAR ? year % 100 : 100;
    return fit;
}

navtab_span navtab_take_words(navtab_span *line, unsigned count) {
    const uint8_t *at = line->next;
    navtab_span words = {NULL, NULL};
    for (; count > 0; count--) {
        while (at != line->end && *at == ' ') {
            at++;
        }
        if (at == line->end) {
            words.next = at[-1] == '-' ? at - 1 : at;
            break;
        }
        words.next = words.next != NULL ? words.next : at;
        while (at != line->end && *at != ' ') {
            at++;
        }
    }
    line->next = words.end = at;
    return words;
}
