#include "diagnosis.h"

#include "detect.h"
#include "names.h"
#include "process.h"

#include <ctype.h>

/* In a mark, ? is any byte. */
static const struct {
    const char *mark;
    bool is_anywhere; /* and not only at the start */
    const char *description;
} foreign_formats[] = {
    {"\x1F\x8B", false, "a gzip file; unpack it first"},
    {"\3757zXZ", false, "an xz file; unpack it first"},
    {"BZh?1AY", false, "a bzip2 file; unpack it first"},
    {"(\xB5/\xFD", false, "a zstd file; unpack it first"},
    {"\x04\"M\x18", false, "an lz4 file; unpack it first"},
    {"7z\xBC\xAF", false, "a 7-Zip archive; unpack it first"},
    {"Rar!\x1A", false, "a RAR archive; unpack it first"},
    {"PK\x03\x04", false, "a zip archive; unpack it first"},
    {"!??VDM,", true, "AIS, which navtab does not read"},
    {"!??VDO,", true, "AIS, which navtab does not read"},
    {"<", false, "XML, such as GPX, not a receiver's own output"},
    {"{", false, "JSON, not a receiver's own output"},
};

static bool begins_with(navtab_span bytes, const char *mark) {
    for (; *mark != '\0'; mark++, bytes.next++) {
        if (is_empty(bytes) || (*bytes.next != (uint8_t)*mark && *mark != '?')) {
            return false;
        }
    }
    return true;
}

/* What the spec may read is not foreign. */
static bool may_be_read(navtab_span bytes) {
    for (const navtab_receiver_info *info = navtab_catalog; info->name != NULL; info++) {
        if (may_begin_message(info, bytes)) {
            return true;
        }
    }
    return false;
}

/* Whether a line begins here whose id is followed by a tab, a semicolon or a quotation mark. */
static bool is_spreadsheet_row(navtab_span line, const navtab_receiver_info *receiver) {
    const navtab_receiver_description *about = description_of(receiver);
    line.next += *line.next == '"';
    if (about->separator == 0 || !may_begin_message(receiver, line)) {
        return false;
    }
    const uint8_t *at = line.next + about->start_size;
    while (at != line.end && isalnum(*at)) {
        at++;
    }
    return at != line.end && at > line.next + about->start_size && *at != about->separator &&
           (*at == '\t' || *at == ';' || *at == '"');
}

static const navtab_receiver_info *saved_by_spreadsheet(navtab_span sample) {
    for (navtab_span rest = sample; rest.next != rest.end; rest.next++) {
        const bool begins_line = rest.next == sample.next || rest.next[-1] == '\n';
        for (const navtab_receiver_info *info = navtab_catalog; begins_line && info->name != NULL;
             info++) {
            if (is_spreadsheet_row(rest, info)) {
                return info;
            }
        }
    }
    return NULL;
}

static const char *foreign_format(navtab_span sample) {
    for (size_t i = 0; i < sizeof foreign_formats / sizeof foreign_formats[0]; i++) {
        for (navtab_span rest = sample; rest.next != rest.end; rest.next++) {
            if (begins_with(rest, foreign_formats[i].mark) && !may_be_read(rest)) {
                return foreign_formats[i].description;
            }
            if (!foreign_formats[i].is_anywhere) {
                break;
            }
        }
    }
    return NULL;
}

/* Noise has things that pass for messages, but few, and hardly any with a sync of several bytes. */
static bool is_well_framed(const navtab_receiver_info *receiver, const message_counts *counts,
                           uint64_t size) {
    const uint64_t skipped = counts->outcomes[NAVTAB_MESSAGE_SKIPPED];
    if (description_of(receiver)->start_size > 1) {
        return skipped + counts->outcomes[NAVTAB_MESSAGE_BAD_CHECKSUM] > 2;
    }
    return skipped > counts->refused && skipped > size / 100;
}

static const navtab_receiver_info *find_well_framed(navtab_span sample) {
    for (const navtab_receiver_info *info = navtab_catalog; info->name != NULL; info++) {
        const message_counts counts = try_receiver(info, sample);
        if (is_well_framed(info, &counts, span_size(sample))) {
            return info;
        }
    }
    return NULL;
}

static void advise_if_skipped(const navtab_receiver_info *receiver, const message_counts *counts) {
    if (counts->outcomes[NAVTAB_MESSAGE_SKIPPED] > counts->refused) {
        advise_messages(receiver);
    }
}

/* Names the receiver whose framing fits best, if any does. */
static bool suggest_nearest(symptoms input) {
    const navtab_receiver_info *nearest = looks_like_noise(input.sample)
                                              ? find_well_framed(input.sample)
                                              : nearest_receiver(input.sample, true);
    if (nearest != NULL) {
        const message_counts counts = try_receiver(nearest, input.sample);
        notice("no usable message in %s: it may be %s, which finds in its first %zu bytes:",
               input.name, nearest->name, span_size(input.sample));
        report_counts(&counts, NULL);
        notice("'navtab inspect --receiver %s' shows each message", nearest->name);
        advise_if_skipped(nearest, &counts);
    }
    return nearest != NULL;
}

bool is_noise(symptoms input) {
    return looks_like_noise(input.sample) &&
           (input.receiver != NULL ? !is_well_framed(input.receiver, input.counts, input.size)
                                   : find_well_framed(input.sample) == NULL);
}

static const char *describe(symptoms input, encoding saved_as) {
    if (is_empty(input.sample)) {
        return "it is empty";
    }
    if (saved_as != ENCODING_BYTES) {
        return "it is UTF-16 text, in which binary messages do not survive";
    }
    if (is_noise(input)) {
        return "it looks like binary noise: the wrong baud rate or parity, or a format that navtab "
               "does not read";
    }
    if (input.counts->refused > 0) {
        return "every message that navtab reads was refused";
    }
    return input.counts->outcomes[NAVTAB_MESSAGE_SKIPPED] > 0
               ? "its messages are all of kinds that feed no command"
               : "it looks like text that is no receiver's output";
}

void diagnose(symptoms input) {
    const encoding saved_as = guess_encoding(input.sample);
    const detection found = detect_in_log(input.sample, saved_as, NULL);
    const char *foreign = foreign_format(input.sample);
    const navtab_receiver_info *resaved = saved_by_spreadsheet(input.sample);
    if (found.count > 0) {
        notice("no usable message in %s: it looks like the output of %s; check --receiver",
               input.name, found.names);
    } else if (foreign != NULL) {
        notice("no usable message in %s: it looks like %s", input.name, foreign);
    } else if (resaved != NULL && !looks_like_noise(input.sample)) {
        notice("no usable message in %s: it looks like %s as a spreadsheet saves it; the fields "
               "must have '%c' between them, and no quotation marks",
               input.name, resaved->name, description_of(resaved)->separator);
    } else if (input.receiver != NULL || !suggest_nearest(input)) {
        notice("no usable message in %s: %s", input.name, describe(input, saved_as));
        if (input.receiver != NULL && !is_noise(input)) {
            advise_if_skipped(input.receiver, input.counts);
        }
    }
}
