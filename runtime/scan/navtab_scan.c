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

/* Reads digits for as long as the layout repeats its letter, and returns how many. */
static size_t scan_run(navtab_field *field, const uint8_t *digits, const char *run) {
    const char kind = *run;
    uint32_t part = 0;
    size_t count = 0;
    for (; run[count] == kind && navtab_is_digit(digits[count]); count++) {
        part = part * 10 + (uint32_t)(digits[count] - '0');
    }
    if (kind == 'f') {
        field->decimals = digits;
        field->decimal_count = count;
    } else {
        field->parts[(kind >= 'm') + (kind > 'm')] = part;
    }
    return count;
}

/* Returns where a run of digits ends if it lies between separators, so that it means the same
 * without its leading zeros; or else NULL. */
static const char *end_of_loose_run(const char *layout, const char *run) {
    const char *end = run;
    while (*end == *run) {
        end++;
    }
    const bool stands_alone =
        (run == layout || run[-1] < 'a') && navtab_is_one_of((uint8_t)*end, ",:/-");
    return stands_alone && *run != 'f' && *run != 'y' ? end : NULL;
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
            const size_t count = scan_run(field, at, layout);
            const bool is_short = layout[count] == kind;
            const char *end = is_short ? end_of_loose_run(start, layout) : layout + count;
            if (count == 0 || end == NULL) {
                return NULL;
            }
            *is_loose |= is_short;
            at += count;
            layout = end - 1;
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
    field->negative = false; /* member by member, since a small processor's memset is slow */
    field->parts[0] = field->parts[1] = field->parts[2] = 0;
    field->decimals = NULL;
    field->decimal_count = 0;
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
