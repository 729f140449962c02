#include "ids.h"

#include "text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_PROBES = 16,
    MOST_NAMED = 24
};

void ids_count(id_counts *counts, message_id id) {
    counts->total++;
    const uint64_t golden_ratio = UINT64_C(0x9E3779B97F4A7C15); /* Fibonacci hashing */
    const size_t hash = (size_t)(navtab_read_le64(id.bytes) * golden_ratio >> 56);
    for (size_t probe = 0; probe < MOST_PROBES; probe++) {
        id_count *entry = &counts->table[(hash + probe) % MOST_IDS];
        if (entry->count == 0) {
            entry->id = id;
        }
        if (memcmp(&entry->id, &id, sizeof id) == 0) {
            entry->count++;
            return;
        }
    }
}

static int commonest_first(const void *first, const void *second) {
    const id_count *one = first;
    const id_count *other = second;
    if (one->count != other->count) {
        return one->count > other->count ? -1 : 1;
    }
    return memcmp(one->id.bytes, other->id.bytes, LONGEST_ID);
}

const char *ids_list(const id_counts *counts, id_printer *print,
                     const navtab_receiver_info *receiver) {
    id_counts sorted = *counts;
    qsort(sorted.table, MOST_IDS, sizeof sorted.table[0], commonest_first);
    static char list[(MOST_NAMED + 1) * (ID_TEXT_SIZE + 24)];
    *list = '\0';
    uint64_t rest = sorted.total;
    for (size_t i = 0; i < MOST_NAMED && sorted.table[i].count > 0; i++) {
        char id[ID_TEXT_SIZE];
        print(id, receiver, sorted.table[i].id);
        append_item(list, sizeof list, "%s (%" PRIu64 ")", id, sorted.table[i].count);
        rest -= sorted.table[i].count;
    }
    if (rest > 0) {
        append_item(list, sizeof list, "others (%" PRIu64 ")", rest);
    }
    return list;
}
