#include "detect.h"

#include "names.h"

#include <string.h>

static tally try_receiver(const navtab_receiver *receiver, const uint8_t *bytes, size_t size) {
    navtab_parser parser = {0};
    navtab_span input = {bytes, bytes + size};
    tally counts = {0};
    while (navtab_parse(&parser, receiver, &input)) {
        tally_count(&counts, &parser.update, (uint64_t)(input.next - bytes));
    }
    return counts;
}

detection detect_receiver(const uint8_t *bytes, size_t size) {
    uint64_t good[NAVTAB_RECEIVER_COUNT + 1] = {0};
    uint64_t best_likeness = 0;
    detection found = {0};
    for (size_t i = 0; navtab_catalog[i].name != NULL; i++) {
        const tally counts = try_receiver(navtab_catalog[i].receiver, bytes, size);
        /* Only a message whose id is known gets as far as its checksum. */
        const uint64_t likeness = counts.outcomes[NAVTAB_MESSAGE_SKIPPED] +
                                  2 * counts.outcomes[NAVTAB_MESSAGE_BAD_CHECKSUM];
        if (likeness > best_likeness) {
            best_likeness = likeness;
            found.nearest = &navtab_catalog[i];
            found.nearest_counts = counts;
        }
        good[i] = counts.outcomes[NAVTAB_MESSAGE_GOOD];
        found.best = good[i] > found.best ? good[i] : found.best;
    }
    for (size_t i = 0; navtab_catalog[i].name != NULL; i++) {
        /* A few chance matches do not make a rival. */
        if (good[i] > found.best / 8) {
            found.first = found.count++ == 0 ? &navtab_catalog[i] : found.first;
            append_item(found.names, sizeof found.names, navtab_catalog[i].name);
        }
    }
    return found;
}

bool looks_like_noise(const uint8_t *bytes, size_t size) {
    size_t odd = 0;
    for (size_t i = 0; i < size; i++) {
        odd += bytes[i] > '~' || (bytes[i] < ' ' && (bytes[i] < '\t' || bytes[i] > '\r'));
    }
    return odd > size / 4;
}

static bool is_utf16(const uint8_t *bytes, size_t size) {
    size_t wide = 0;
    for (size_t i = 1; i < size; i += 2) {
        const uint8_t either = bytes[i - 1] | bytes[i];
        wide += (bytes[i - 1] == 0 || bytes[i] == 0) && either >= '\t' && either <= '~';
    }
    return wide > size * 4 / 10;
}

const char *describe_bytes(const uint8_t *bytes, size_t size) {
    static const struct {
        const char *start, *description;
    } marks[] = {
        {"\x1F\x8B", "it looks like a gzip file; unpack it first"},
        {"PK\x03\x04", "it looks like a zip archive; unpack it first"},
        {"<", "it looks like XML, such as GPX, not a receiver's own output"},
        {"{", "it looks like JSON, not a receiver's own output"},
        {"\xB5\x62", "it looks like u-blox binary (UBX), which navtab does not read"},
        {"!AIVD", "it looks like AIS, which navtab does not read"},
    };
    if (size == 0) {
        return "it is empty";
    }
    if (is_utf16(bytes, size)) {
        return "it looks like UTF-16 text; convert it with: iconv -f UTF-16 -t UTF-8";
    }
    for (size_t i = 0; i < sizeof marks / sizeof marks[0]; i++) {
        const size_t length = strlen(marks[i].start);
        if (size >= length && memcmp(bytes, marks[i].start, length) == 0) {
            return marks[i].description;
        }
    }
    return looks_like_noise(bytes, size)
               ? "it looks like binary noise: the wrong baud rate or parity, or a format that "
                 "navtab does not read"
               : NULL;
}
