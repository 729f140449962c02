/* What a command's bytes should mean, worked out from a description of its fields.
 *
 * This is the tests' source of expected values. It shares no code with the codecs or the runtime,
 * and goes its own way on purpose: byte by byte, with real floats and a table of months. A value
 * is an array of parts, one for each field; a float's part is its bit pattern. */
#ifndef ORACLE_H
#define ORACLE_H

#include "navtab_base.h"

#include <string.h>

enum {
    MOST_BYTES = 64
};

typedef enum wire_kind {
    WIRE_UNSIGNED,
    WIRE_SIGNED,
    WIRE_SIGN_MAGNITUDE,
    WIRE_FLOAT,
    WIRE_DIGITS,
    WIRE_SIGN,
    WIRE_FIXED
} wire_kind;

typedef enum wire_role {
    ROLE_NONE,
    ROLE_DEGREES,
    ROLE_MINUTES,
    ROLE_FRACTION,
    ROLE_DAY,
    ROLE_MONTH,
    ROLE_YEAR,
    ROLE_COUNT
} wire_role;

typedef struct wire_part {
    wire_kind kind;
    unsigned size;
    double min, max;
    double scale;   /* steps in one unit of min and max, if not 1 */
    double divisor; /* steps in one unit of the value, if not 1 */
    wire_role role;
    bool is_s24;
    uint8_t bytes[2]; /* a fixed byte, or the positive and the negative sign */
} wire_part;

typedef struct codec_subject {
    const char *name;
    size_t size;
    bool little_endian;
    const wire_part *parts;
    size_t part_count;
    bool (*in_range)(const int64_t *parts);
    navtab_status (*encode)(const int64_t *parts, uint8_t *bytes, size_t size);
    navtab_status (*decode)(const uint8_t *bytes, size_t size, int64_t *parts);
    navtab_status (*encode_units)(double amount, uint8_t *bytes, size_t size);
    navtab_status (*decode_units)(const uint8_t *bytes, size_t size, double *amount);
} codec_subject;

static inline double oracle_float(const wire_part *part, int64_t bits) {
    const uint32_t low = (uint32_t)bits;
    float narrow = 0;
    double wide = 0;
    memcpy(&narrow, &low, sizeof narrow);
    memcpy(&wide, &bits, sizeof wide);
    return part->size == 4 ? (double)narrow : wide;
}

static inline double oracle_steps(const wire_part *part, double limit) {
    return limit * (part->scale > 0 ? part->scale : 1);
}

static inline bool oracle_part_in_range(const wire_part *part, int64_t value) {
    if (part->kind == WIRE_FLOAT) {
        const double number = oracle_float(part, value);
        return part->size == 4
                   ? (float)number >= (float)part->min && (float)number <= (float)part->max
                   : number >= part->min && number <= part->max;
    }
    if (part->is_s24 && (value > 0xFFFFFF || value < -0xFFFFFF - (part->kind == WIRE_SIGNED))) {
        return false;
    }
    return part->kind >= WIRE_SIGN || ((double)value > oracle_steps(part, part->min) - 0.5 &&
                                       (double)value < oracle_steps(part, part->max) + 0.5);
}

static inline bool oracle_in_range(const codec_subject *subject, const int64_t *parts) {
    static const int64_t month_lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    int64_t of[ROLE_COUNT] = {0};
    bool at_pole = false;
    for (size_t i = 0; i < subject->part_count; i++) {
        const wire_part *part = &subject->parts[i];
        if (!oracle_part_in_range(part, parts[i])) {
            return false;
        }
        of[part->role] = parts[i];
        at_pole |= part->role == ROLE_DEGREES && parts[i] == (int64_t)part->max;
    }
    if (of[ROLE_MONTH] > 0) {
        const bool is_leap_february = of[ROLE_MONTH] == 2 && of[ROLE_YEAR] / 4 * 4 == of[ROLE_YEAR];
        return of[ROLE_DAY] <= month_lengths[of[ROLE_MONTH] - 1] + is_leap_february;
    }
    return !at_pole || of[ROLE_MINUTES] + of[ROLE_FRACTION] == 0;
}

/* Returns false if the bytes spell nothing. */
static inline bool oracle_read_part(const wire_part *part, bool little_endian, const uint8_t *bytes,
                                    int64_t *value) {
    uint64_t whole = 0;
    for (unsigned i = 0; i < part->size; i++) {
        if (part->kind != WIRE_DIGITS) {
            whole = whole * 256 + bytes[little_endian ? part->size - 1 - i : i];
        } else if (bytes[i] < 0x30 || bytes[i] > 0x39) {
            return false;
        } else {
            whole = whole * 10 + bytes[i] - 0x30;
        }
    }
    *value = (int64_t)whole;
    switch (part->kind) {
    case WIRE_SIGNED:
        *value -= whole * 2 >> 8 * part->size != 0 ? INT64_C(1) << 8 * part->size : 0;
        return true;
    case WIRE_SIGN_MAGNITUDE:
        *value = whole >> 24 == 0 ? *value : -(*value % 0x1000000);
        return whole >> 24 == 0 || (whole >> 24 == 0xFF && *value != 0);
    case WIRE_SIGN:
        *value = whole == part->bytes[1];
        return whole == part->bytes[0] || whole == part->bytes[1];
    case WIRE_FIXED:
        *value = 1;
        return whole == part->bytes[0];
    default:
        return true;
    }
}

static inline navtab_status oracle_read(const codec_subject *subject, const uint8_t *bytes,
                                        int64_t *parts) {
    for (size_t i = 0; i < subject->part_count; bytes += subject->parts[i++].size) {
        if (!oracle_read_part(&subject->parts[i], subject->little_endian, bytes, &parts[i])) {
            return NAVTAB_MALFORMED;
        }
    }
    return oracle_in_range(subject, parts) ? NAVTAB_OK : NAVTAB_OUT_OF_RANGE;
}

static inline void oracle_write(const codec_subject *subject, const int64_t *parts,
                                uint8_t *bytes) {
    for (size_t i = 0; i < subject->part_count; bytes += subject->parts[i++].size) {
        const wire_part *part = &subject->parts[i];
        const bool is_text = part->kind == WIRE_DIGITS;
        uint64_t whole = (uint64_t)parts[i];
        if (part->kind >= WIRE_SIGN) {
            whole = part->bytes[part->kind == WIRE_SIGN && parts[i] != 0];
        } else if (part->kind == WIRE_SIGN_MAGNITUDE && parts[i] < 0) {
            whole = (uint64_t)(INT64_C(0xFF000000) - parts[i]);
        }
        for (unsigned n = 0; n < part->size; n++, whole /= is_text ? 10 : 256) {
            const unsigned at = subject->little_endian && !is_text ? n : part->size - 1 - n;
            bytes[at] = (uint8_t)(is_text ? 0x30 + whole % 10 : whole % 256);
        }
    }
}

/* Whether the decoder gives the right verdict and value for these bytes, leaves its output alone
 * when it refuses them, and the encoder gives them back. */
static inline bool oracle_agrees(const codec_subject *subject, const uint8_t *bytes) {
    int64_t expected[MOST_BYTES];
    int64_t decoded[MOST_BYTES];
    for (size_t i = 0; i < subject->part_count; i++) {
        decoded[i] = 1;
    }
    const navtab_status verdict = oracle_read(subject, bytes, expected);
    bool same = subject->decode(bytes, subject->size, decoded) == verdict;
    for (size_t i = 0; i < subject->part_count; i++) {
        same &= decoded[i] == (verdict == NAVTAB_OK ? expected[i] : 1);
    }
    uint8_t again[MOST_BYTES];
    return same &&
           (verdict != NAVTAB_OK || (subject->encode(decoded, again, subject->size) == NAVTAB_OK &&
                                     memcmp(again, bytes, subject->size) == 0));
}

#endif
