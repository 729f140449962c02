#include "skipped.h"

#include "escape.h"
#include "names.h"
#include "process.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    HASH_PRIME = 251,
    MOST_PROBES = 16,
    MOST_NAMED = 24
};

/* A binary id has as many bytes as the spec's that begin alike, or else as the shortest. */
static size_t binary_id_size(const navtab_receiver_description *about, uint8_t first_byte) {
    size_t shortest = LONGEST_ID;
    size_t longest_alike = 0;
    for (size_t i = 0; i < about->message_count; i++) {
        const navtab_message_description *known = &about->messages[i];
        shortest = known->id_size < shortest ? known->id_size : shortest;
        if ((uint8_t)known->id[0] == first_byte && known->id_size > longest_alike) {
            longest_alike = known->id_size;
        }
    }
    return longest_alike > 0 ? longest_alike : shortest;
}

message_id skipped_id(const navtab_receiver_info *receiver, const navtab_parser *parser) {
    const navtab_receiver_description *about = description_of(receiver);
    const uint8_t *bytes = parser->buffer + about->id_at;
    const size_t size = about->is_frame  ? 0
                        : about->is_text ? parser->length
                                         : binary_id_size(about, bytes[0]);
    message_id id = {.size = (uint8_t)(size < LONGEST_ID ? size : LONGEST_ID)};
    memcpy(id.bytes, bytes, id.size);
    return id;
}

void print_id(char text[ID_TEXT_SIZE], const navtab_receiver_info *receiver, message_id id) {
    const navtab_receiver_description *about = description_of(receiver);
    char *at = text;
    if (id.size == 0) {
        at = stpcpy(at, about->is_frame ? "frame" : "(none)");
    } else if (about->is_text) {
        at = print_escaped(at, id.bytes, id.size);
    } else {
        for (size_t i = 0; i < id.size; i++) {
            at = navtab_print_hex(i > 0 ? stpcpy(at, "-") : at, &id.bytes[i], 1);
        }
    }
    *at = '\0';
}

void skipped_count(skipped_kinds *skipped, message_id id) {
    skipped->total++;
    const size_t hash = (size_t)(navtab_read_le64(id.bytes) % HASH_PRIME);
    for (size_t probe = 0; probe < MOST_PROBES; probe++) {
        skipped_kind *kind = &skipped->kinds[(hash + probe) % MOST_SKIPPED_KINDS];
        if (kind->count == 0) {
            kind->id = id;
        }
        if (memcmp(&kind->id, &id, sizeof id) == 0) {
            kind->count++;
            return;
        }
    }
}

static int commonest_first(const void *first, const void *second) {
    const skipped_kind *one = first;
    const skipped_kind *other = second;
    if (one->count != other->count) {
        return one->count > other->count ? -1 : 1;
    }
    return memcmp(one->id.bytes, other->id.bytes, LONGEST_ID);
}

void skipped_report(const skipped_kinds *skipped, const navtab_receiver_info *receiver) {
    skipped_kinds sorted = *skipped;
    qsort(sorted.kinds, MOST_SKIPPED_KINDS, sizeof sorted.kinds[0], commonest_first);
    char list[MOST_NAMED * (ID_TEXT_SIZE + 24)] = "";
    char item[ID_TEXT_SIZE + 24];
    uint64_t rest = sorted.total;
    for (size_t i = 0; i < MOST_NAMED && sorted.kinds[i].count > 0; i++) {
        char id[ID_TEXT_SIZE];
        print_id(id, receiver, sorted.kinds[i].id);
        (void)snprintf(item, sizeof item, "%s (%" PRIu64 ")", id, sorted.kinds[i].count);
        append_item(list, sizeof list, item);
        rest -= sorted.kinds[i].count;
    }
    if (rest > 0) {
        (void)snprintf(item, sizeof item, "others (%" PRIu64 ")", rest);
        append_item(list, sizeof list, item);
    }
    if (sorted.total > 0) {
        notice("skipped, since %s does not read them: %s", receiver->name, list);
    }
}
