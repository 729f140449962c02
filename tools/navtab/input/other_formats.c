#include "other_formats.h"

#include "names.h"
#include "process.h"

#include <string.h>

/* A receiver is tried only from where one of its messages may begin, and only on this many bytes,
 * so that watching costs little on a log of any size. */
enum {
    MOST_TRIED = 1 << 17
};

/* By byte: those at hand have been searched for it in vain. Many receivers begin alike. */
static bool is_lacking[UINT8_MAX + 1];

static const uint8_t *find(navtab_span bytes, const char *wanted, size_t size) {
    const uint8_t first = (uint8_t)wanted[0];
    const uint8_t *at = is_lacking[first] ? NULL : memchr(bytes.next, first, span_size(bytes));
    is_lacking[first] = at == NULL;
    for (; at != NULL; at = memchr(at + 1, first, (size_t)(bytes.end - at - 1))) {
        const size_t left = (size_t)(bytes.end - at);
        if (memcmp(at, wanted, left < size ? left : size) == 0) {
            break;
        }
    }
    return at;
}

static const uint8_t *find_start(const navtab_receiver_description *about, navtab_span bytes) {
    /* A sync of several bytes may begin as every line does, but text has no zeros. */
    if (!about->is_text && about->start_size > 2 && find(bytes, "", 1) == NULL) {
        return NULL;
    }
    if (about->start_size > 0) {
        return find(bytes, about->start, about->start_size);
    }
    const navtab_message_description *only = about->message_count == 1 ? about->messages : NULL;
    return only != NULL ? find(bytes, only->id, only->id_size) : bytes.next;
}

static bool begin_alike(const navtab_receiver_description *one,
                        const navtab_receiver_description *other) {
    return one->start_size == other->start_size && (one->start_size > 0 || one == other) &&
           memcmp(one->start, other->start, one->start_size) == 0;
}

static void watch_one(other_format *other, const navtab_receiver_info *receiver,
                      navtab_span bytes) {
    bytes.next = other->tried == 0 ? find_start(description_of(receiver), bytes) : bytes.next;
    if (bytes.next == NULL) {
        return;
    }
    other->tried += span_size(bytes);
    while (navtab_parse(&other->parser, receiver->receiver, &bytes)) {
        const uint8_t outcome = other->parser.update.outcome;
        if (outcome == NAVTAB_MESSAGE_GOOD && !other->has_dated_point) {
            const navtab_point point = navtab_point_of(&other->parser.update);
            other->has_dated_point = point.has_latitude && (point.has_date || point.has_gps_time);
        }
        other->good += outcome == NAVTAB_MESSAGE_GOOD;
        other->refused += outcome > NAVTAB_MESSAGE_SKIPPED && outcome != NAVTAB_MESSAGE_STRAY;
    }
}

void other_formats_watch(other_formats *others, const navtab_receiver_info *chosen,
                         navtab_span bytes) {
    memset(is_lacking, false, sizeof is_lacking);
    for (size_t i = 0; navtab_catalog[i].name != NULL; i++) {
        if (others->all[i].tried < MOST_TRIED &&
            !begin_alike(&navtab_descriptions[i], description_of(chosen))) {
            watch_one(&others->all[i], &navtab_catalog[i], bytes);
        }
    }
}

const char *other_formats_with_date(const other_formats *others) {
    for (size_t i = 0; navtab_catalog[i].name != NULL; i++) {
        if (others->all[i].has_dated_point) {
            return navtab_catalog[i].name;
        }
    }
    return NULL;
}

void other_formats_report(const other_formats *others, const char *input_name) {
    char names[1024] = "";
    for (size_t i = 0; navtab_catalog[i].name != NULL; i++) {
        if (others->all[i].good > others->all[i].refused) { /* and so not by chance */
            append_item(names, sizeof names, "%s", navtab_catalog[i].name);
        }
    }
    if (*names != '\0') {
        notice("%s also has messages of %s, which were not read; --receiver chooses", input_name,
               names);
    }
}
