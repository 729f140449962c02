#include "detect.h"

#include "candidates.h"
#include "names.h"

#include <string.h>

static uint64_t good_in(const message_counts *counts) {
    return counts->outcomes[NAVTAB_MESSAGE_GOOD];
}

static bool is_in_table(const navtab_receiver_info *receiver) {
    return receiver->aliases[0] != NULL;
}

bool may_give_way(const navtab_receiver_info *receiver) {
    bool has_table = false;
    for (const navtab_receiver_info *other = navtab_catalog; other->name != NULL; other++) {
        has_table |= is_in_table(other);
    }
    return has_table && !is_in_table(receiver);
}

/* Where the messages of several formats lie side by side, a receiver that the table names goes
 * before one that it does not, unless its few good messages may be chance. Then the most count. */
static const navtab_receiver_info *choose_leader(const message_counts counts[]) {
    uint64_t most = 0;
    const navtab_receiver_info *leader = NULL;
    for (size_t i = 0; navtab_catalog[i].name != NULL; i++) {
        if (good_in(&counts[i]) > most) {
            most = good_in(&counts[i]);
            leader = &navtab_catalog[i];
        }
    }
    uint64_t most_in_table = 0;
    for (size_t i = 0; navtab_catalog[i].name != NULL; i++) {
        const uint64_t good = good_in(&counts[i]);
        const bool is_no_chance = 8 * good > most || 8 * good > counts[i].refused;
        if (is_in_table(&navtab_catalog[i]) && is_no_chance && good > most_in_table) {
            most_in_table = good;
            leader = &navtab_catalog[i];
        }
    }
    return leader;
}

/* Of two that fit equally well, the one with fewer kinds of message has left fewer unsent. */
static bool is_likelier(const navtab_receiver_info *one, const navtab_receiver_info *other) {
    if (is_in_table(one) != is_in_table(other)) {
        return is_in_table(one);
    }
    return description_of(one)->message_count < description_of(other)->message_count;
}

/* Of the receivers that read the leader's very messages, those fit best that know most of what is
 * in them. A damaged id now and then does not decide that. */
static detection choose_among_candidates(const navtab_receiver_info *leader,
                                         const message_counts counts[], navtab_span bytes) {
    const uint64_t good = good_in(&counts[leader - navtab_catalog]);
    uint64_t unknown[NAVTAB_RECEIVER_COUNT + 1] = {0};
    uint64_t least = UINT64_MAX;
    for (size_t i = 0; navtab_catalog[i].name != NULL; i++) {
        const navtab_receiver_info *candidate = &navtab_catalog[i];
        const bool is_candidate =
            candidate == leader ||
            (2 * good_in(&counts[i]) >= good && share_a_message(leader, candidate, bytes));
        unknown[i] = is_candidate ? measure_unknown(candidate, bytes) : UINT64_MAX;
        least = unknown[i] < least ? unknown[i] : least;
    }
    detection found = {0};
    for (size_t i = 0; navtab_catalog[i].name != NULL; i++) {
        const navtab_receiver_info *candidate = &navtab_catalog[i];
        if (unknown[i] - least > good / 8) {
            continue;
        }
        found.is_ambiguous |=
            found.count > 0 && !give_same_values(found.receiver, candidate, bytes);
        if (found.count++ == 0 || is_likelier(candidate, found.receiver)) {
            found.receiver = candidate;
            found.counts = counts[i];
        }
        append_item(found.names, sizeof found.names, "%s", candidate->name);
    }
    return found;
}

static detection detect_among(navtab_span bytes, const navtab_receiver_info *only, bool is_text) {
    message_counts counts[NAVTAB_RECEIVER_COUNT + 1] = {0};
    for (size_t i = 0; navtab_catalog[i].name != NULL; i++) {
        const navtab_receiver_info *receiver = &navtab_catalog[i];
        if ((only == NULL || only == receiver) && (!is_text || description_of(receiver)->is_text)) {
            counts[i] = try_receiver(receiver, bytes);
        }
    }
    const navtab_receiver_info *leader = choose_leader(counts);
    return leader != NULL ? choose_among_candidates(leader, counts, bytes) : (detection){0};
}

detection detect_receiver(navtab_span bytes, const navtab_receiver_info *only) {
    return detect_among(bytes, only, false);
}

/* Binary values do not survive such changes, so only receivers of text are tried. */
static detection detect_normalised(navtab_span bytes, repair how,
                                   const navtab_receiver_info *only) {
    static normaliser text;
    static uint8_t normalised[2 * DETECTION_WINDOW];
    text = (normaliser){.how = how};
    size_t size = 0;
    while (bytes.next != bytes.end) {
        normalise(&text, &bytes, true);
        memcpy(normalised + size, text.bytes, text.size);
        size += text.size;
    }
    how.removes_stamps = text.has_found_stamp;
    detection found = {0};
    if (is_repair_needed(how)) {
        found = detect_among(span_of(normalised, size), only, true);
    }
    found.how = how;
    return found;
}

/* A repair has to recover at least half of the messages, so that damage here and there is not taken
 * for a terminal's doing. */
static bool is_clearly_better(const detection *normalised, const detection *before) {
    const int64_t good = (int64_t)good_in(&normalised->counts);
    const int64_t gain = good - (int64_t)normalised->counts.refused -
                         ((int64_t)good_in(&before->counts) - (int64_t)before->counts.refused);
    return good > 0 && (before->receiver == NULL || 2 * gain >= good);
}

static bool may_need_repair(const detection *found) {
    return 4 * found->counts.refused >= good_in(&found->counts);
}

detection detect_in_log(navtab_span bytes, encoding saved_as, const navtab_receiver_info *only) {
    static const char *const line_ends[] = {NULL, "\r", "\r\n"};
    const bool is_bytes = saved_as == ENCODING_BYTES;
    detection best = is_bytes ? detect_receiver(bytes, only)
                              : detect_normalised(bytes, (repair){.encoding = saved_as}, only);
    if (is_bytes && looks_like_noise(bytes)) {
        return best;
    }
    for (size_t i = 0; i < sizeof line_ends / sizeof line_ends[0] && may_need_repair(&best); i++) {
        const detection found =
            detect_normalised(bytes, (repair){saved_as, true, line_ends[i]}, only);
        best = is_clearly_better(&found, &best) ? found : best;
    }
    return best;
}

const navtab_receiver_info *nearest_receiver(navtab_span bytes, bool counts_skipped) {
    const navtab_receiver_info *nearest = NULL;
    uint64_t best = 0;
    for (const navtab_receiver_info *info = navtab_catalog; info->name != NULL; info++) {
        const message_counts counts = try_receiver(info, bytes);
        const uint64_t known = counts.refused - counts.outcomes[NAVTAB_MESSAGE_CUT] -
                               counts.outcomes[NAVTAB_MESSAGE_STRAY];
        const uint64_t likeness =
            2 * known + (counts_skipped ? counts.outcomes[NAVTAB_MESSAGE_SKIPPED] : 0);
        nearest = likeness > best ? info : nearest;
        best = likeness > best ? likeness : best;
    }
    return nearest;
}

bool looks_like_noise(navtab_span bytes) {
    size_t odd = 0;
    for (const uint8_t *at = bytes.next; at != bytes.end; at++) {
        odd += *at > '~' || (*at < ' ' && (*at < '\t' || *at > '\r'));
    }
    return odd > span_size(bytes) / 4;
}
