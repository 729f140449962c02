#include "other_formats.h"

#include "names.h"
#include "process.h"

#include <string.h>

/* A receiver is tried only from where one of its messages may begin, and only on this many bytes,
 * so that watching costs little on a log of any size. */
enum {
    MOST_TRIED = 1 << 17
};

static const uint8_t *find(navtab_span bytes, const char *wanted, size_t size) {
    const uint8_t *at = bytes.next;
    while ((at = memchr(at, (uint8_t)wanted[0], (size_t)(bytes.end - at))) != NULL) {
        const size_t left = (size_t)(bytes.end - at);
        if (memcmp(at, wanted, left < size ? left : size) == 0) {
            break;
        }
        at++;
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

/* An earlier receiver with the same start has just looked for it in vain. */
static bool is_known_absent(const other_formats *others, size_t index) {
    for (size_t i = 0; i < index; i++) {
        if (others->all[i].tried == 0 &&
            begin_alike(&navtab_descriptions[i], &navtab_descriptions[index])) {
            return true;
        }
    }
    return false;
}

void other_formats_watch(other_formats *others, const navtab_receiver_info *chosen,
                         navtab_span bytes) {
    for (size_t i = 0; navtab_catalog[i].name != NULL; i++) {
        if (others->all[i].tried < MOST_TRIED && !is_known_absent(others, i) &&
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
