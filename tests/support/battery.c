/* The inputs that every codec is tried on. oracle.h says what each should give. */
#include "codec_tests.h"
#include "seeded.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

enum {
    SAMPLE_COUNT = 5000,
    UNTOUCHED = 0xA5
};

typedef bool trial(const codec_subject *subject, const int64_t *parts);

static char battery_fault[512];

static bool blame(const codec_subject *subject, const char *what, const uint8_t *bytes) {
    int length = snprintf(battery_fault, 256, "%.40s: %.100s; bytes ", subject->name, what);
    for (size_t i = 0; i < subject->size; i++) {
        length += snprintf(battery_fault + length, 3, "%02X", bytes[i]);
    }
    return false;
}

static int64_t float_bits(const wire_part *part, double value) {
    int64_t wide = 0;
    uint32_t bits = 0;
    memcpy(&wide, &value, sizeof wide);
    if (part->size == 4) {
        const float narrow = (float)value;
        memcpy(&bits, &narrow, sizeof bits);
    }
    return part->size == 4 ? bits : wide;
}

/* The lowest or highest value of the field's C type. */
static int64_t type_limit(const wire_part *part, bool highest) {
    const unsigned bits = part->kind == WIRE_DIGITS ? (part->size > 2 ? 16 : 8) : 8 * part->size;
    if (part->kind >= WIRE_SIGN) {
        return part->kind == WIRE_FIXED || highest;
    }
    if (bits == 64) {
        return highest ? INT64_MAX : INT64_MIN;
    }
    const bool is_signed = part->kind == WIRE_SIGNED || part->kind == WIRE_SIGN_MAGNITUDE;
    const int64_t lowest = is_signed ? -(INT64_C(1) << (bits - 1)) : 0;
    return highest ? lowest + (INT64_C(1) << bits) - 1 : lowest;
}

static int64_t clamp_to_type(const wire_part *part, int64_t value) {
    const int64_t lowest = type_limit(part, false);
    const int64_t highest = type_limit(part, true);
    return value < lowest ? lowest : value > highest ? highest : value;
}

static int64_t valid_limit(const wire_part *part, bool highest) {
    const double limit = highest ? part->max : part->min;
    if (part->kind == WIRE_FLOAT) {
        return float_bits(part, limit);
    }
    if (part->kind >= WIRE_SIGN) {
        return type_limit(part, highest);
    }
    const int64_t steps = clamp_to_type(part, llround(oracle_steps(part, limit)));
    const int64_t s24_limit = highest ? 0xFFFFFF : -0xFFFFFF - (part->kind == WIRE_SIGNED);
    return part->is_s24 && !oracle_part_in_range(part, steps) ? s24_limit : steps;
}

static int64_t random_valid(const wire_part *part, uint64_t *seed) {
    if (part->kind == WIRE_FLOAT) {
        const double share = seeded_below(seed, 1U << 30) / (double)(1U << 30);
        return float_bits(part, part->min * (1 - share) + part->max * share);
    }
    const int64_t lowest = valid_limit(part, false);
    return lowest + seeded_below(seed, (uint64_t)(valid_limit(part, true) - lowest) + 1);
}

/* Both sides of each limit, and for a float the zeros, infinities, NaNs and the smallest. */
static bool try_edges(const codec_subject *subject, int64_t *parts, size_t index, trial *try_one) {
    const wire_part *part = &subject->parts[index];
    const bool is_float = part->kind == WIRE_FLOAT;
    const int64_t edges[] = {
        valid_limit(part, false),
        valid_limit(part, true),
        type_limit(part, false),
        type_limit(part, true),
        0,
        is_float ? float_bits(part, -0.0) : 0,
        is_float ? float_bits(part, (double)INFINITY) : 0,
        is_float ? float_bits(part, -(double)INFINITY) : 0,
        is_float ? float_bits(part, (double)NAN) : 0,
    };
    for (size_t i = 0; i < sizeof edges / sizeof edges[0] * 3; i++) {
        parts[index] = clamp_to_type(part, (int64_t)((uint64_t)edges[i / 3] + i % 3 - 1));
        if (!try_one(subject, parts)) {
            return false;
        }
    }
    return true;
}

static bool try_each_field(const codec_subject *subject, int64_t *parts, trial *try_one) {
    for (size_t i = 0; i < subject->part_count; i++) {
        const wire_part *part = &subject->parts[i];
        const int64_t kept = parts[i];
        const int64_t last = type_limit(part, true);
        for (parts[i] = type_limit(part, false); last <= UINT16_MAX && parts[i] <= last;
             parts[i]++) {
            if (!try_one(subject, parts)) {
                return false;
            }
        }
        if (!try_edges(subject, parts, i, try_one)) {
            return false;
        }
        parts[i] = kept;
    }
    return true;
}

/* The ends of every month of every year. */
static bool try_calendar(const codec_subject *subject, int64_t *parts, trial *try_one) {
    int64_t *of[ROLE_COUNT] = {0};
    for (size_t i = 0; i < subject->part_count; i++) {
        of[subject->parts[i].role] = &parts[i];
    }
    for (int64_t n = 0; of[ROLE_DAY] && of[ROLE_MONTH] && of[ROLE_YEAR] && n < 6000; n++) {
        *of[ROLE_DAY] = 28 + n % 5;
        *of[ROLE_MONTH] = 1 + n / 5 % 12;
        *of[ROLE_YEAR] = n / 60;
        if (!try_one(subject, parts)) {
            return false;
        }
    }
    return true;
}

enum {
    BASE_LOWEST,
    BASE_HIGHEST,
    BASE_POLE,
    BASE_RANDOM
};

static void fill_base(const codec_subject *subject, int base, uint64_t *seed, int64_t *parts) {
    for (size_t i = 0; i < subject->part_count; i++) {
        const wire_part *part = &subject->parts[i];
        const bool highest =
            base == BASE_HIGHEST || (base == BASE_POLE && part->role == ROLE_DEGREES);
        parts[i] = base >= BASE_RANDOM ? random_valid(part, seed) : valid_limit(part, highest);
    }
}

/* Every value of each small field and the edges of the rest, around several bases; then samples. */
static bool try_values(const codec_subject *subject, trial *try_one) {
    uint64_t seed = 1;
    int64_t parts[MOST_BYTES] = {0};
    for (int base = 0; base < SAMPLE_COUNT; base++) {
        fill_base(subject, base, &seed, parts);
        const bool varies = base == 0 || (base <= BASE_RANDOM && subject->part_count > 1);
        if (!try_one(subject, parts) || (varies && !try_each_field(subject, parts, try_one))) {
            return false;
        }
    }
    return try_calendar(subject, parts, try_one);
}

static bool decodes_right(const codec_subject *subject, const uint8_t *bytes) {
    return oracle_agrees(subject, bytes) || blame(subject, "decoded or encoded wrongly", bytes);
}

static bool bytes_of_value_decode_right(const codec_subject *subject, const int64_t *parts) {
    uint8_t bytes[MOST_BYTES] = {0};
    oracle_write(subject, parts, bytes);
    return decodes_right(subject, bytes);
}

/* Every pattern of up to two bytes; for wider commands, every value of each byte, and noise. */
const char *battery_patterns(const codec_subject *subject) {
    uint64_t seed = 2;
    uint8_t bytes[MOST_BYTES] = {0};
    int64_t parts[MOST_BYTES] = {0};
    const bool is_small = subject->size <= 2;
    const size_t singles = is_small ? 0 : subject->size * 256 * (BASE_RANDOM + 1);
    for (size_t n = 0; n < (is_small ? 65536 : singles + SAMPLE_COUNT); n++) {
        for (size_t i = 0; i < subject->size; i++) {
            bytes[i] = (uint8_t)(is_small ? n >> 8 * i : seeded_below(&seed, 256));
        }
        if (n < singles) {
            fill_base(subject, (int)(n / 256 / subject->size), &seed, parts);
            oracle_write(subject, parts, bytes);
            bytes[n / 256 % subject->size] = (uint8_t)n;
        }
        if (!decodes_right(subject, bytes)) {
            return battery_fault;
        }
    }
    return try_values(subject, bytes_of_value_decode_right) ? NULL : battery_fault;
}

/* Compares one byte more than the command has, to catch a write beyond it. */
static bool wrote_right(const codec_subject *subject, const int64_t *parts, navtab_status status,
                        const uint8_t *bytes) {
    uint8_t expected[MOST_BYTES + 1];
    memset(expected, UNTOUCHED, sizeof expected);
    const bool valid = oracle_in_range(subject, parts);
    if (valid) {
        oracle_write(subject, parts, expected);
    }
    if (status == (valid ? NAVTAB_OK : NAVTAB_OUT_OF_RANGE) &&
        memcmp(bytes, expected, subject->size + 1) == 0) {
        return true;
    }
    oracle_write(subject, parts, expected);
    return blame(subject, valid ? "a valid value was not encoded right" : "a bad value got through",
                 expected);
}

static bool encodes_right(const codec_subject *subject, const int64_t *parts) {
    uint8_t bytes[MOST_BYTES + 1];
    memset(bytes, UNTOUCHED, sizeof bytes);
    return wrote_right(subject, parts, subject->encode(parts, bytes, subject->size), bytes) &&
           (subject->in_range(parts) == oracle_in_range(subject, parts) ||
            blame(subject, "the range check is wrong", bytes));
}

const char *battery_values(const codec_subject *subject) {
    return try_values(subject, encodes_right) ? NULL : battery_fault;
}

const char *battery_sizes(const codec_subject *subject) {
    int64_t parts[MOST_BYTES] = {0};
    uint8_t valid[MOST_BYTES + 2] = {0};
    fill_base(subject, BASE_LOWEST, NULL, parts);
    oracle_write(subject, parts, valid);
    for (size_t size = 0; size <= subject->size + 2; size++) {
        uint8_t bytes[MOST_BYTES + 2];
        int64_t decoded[MOST_BYTES];
        double amount = 1;
        memset(bytes, UNTOUCHED, sizeof bytes);
        for (size_t i = 0; i < MOST_BYTES; i++) {
            decoded[i] = 1;
        }
        const navtab_status encoded = subject->encode(parts, bytes, size);
        bool right = size < subject->size ? encoded == NAVTAB_WRONG_SIZE && bytes[0] == UNTOUCHED
                                          : wrote_right(subject, parts, encoded, bytes);
        if (size != subject->size) {
            right &= subject->decode(valid, size, decoded) == NAVTAB_WRONG_SIZE && decoded[0] == 1;
            right &=
                subject->decode_units == NULL ||
                (subject->decode_units(valid, size, &amount) == NAVTAB_WRONG_SIZE && amount == 1);
        }
        if (!right) {
            blame(subject, "a wrong size was mishandled", valid);
            return battery_fault;
        }
    }
    return NULL;
}

/* The value in its unit, moved away from zero by a share of its smallest step. */
static double amount_of(const codec_subject *subject, const int64_t *parts, double share) {
    if (subject->parts[0].kind == WIRE_FLOAT) {
        return oracle_float(&subject->parts[0], parts[0]);
    }
    long double amount = 0;
    long double step = 1;
    bool negative = false;
    for (size_t i = 0; i < subject->part_count; i++) {
        const wire_part *part = &subject->parts[i];
        const long double unit = 1 / (long double)(part->divisor > 0 ? part->divisor : 1) /
                                 (part->role > ROLE_DEGREES ? 60 : 1);
        negative |= part->kind == WIRE_SIGN ? parts[i] != 0 : parts[i] < 0;
        amount += part->kind < WIRE_SIGN ? fabsl((long double)parts[i]) * unit : 0;
        step = fminl(step, unit);
    }
    return (double)((amount + (long double)share * step) * (negative ? -1 : 1));
}

static bool converts_right(const codec_subject *subject, const int64_t *parts) {
    const double amount = amount_of(subject, parts, 0);
    const bool valid = oracle_in_range(subject, parts);
    const bool is_position = subject->part_count > 1;
    if (is_position && (!valid || amount == 0)) {
        return true; /* its fields carry into one another, and zero has two spellings */
    }
    uint8_t bytes[MOST_BYTES + 1];
    for (int side = -1; side <= 1 && isfinite(amount); side++) {
        memset(bytes, UNTOUCHED, sizeof bytes);
        const double near = amount_of(subject, parts, 0.49 * side);
        if (!wrote_right(subject, parts, subject->encode_units(near, bytes, subject->size),
                         bytes)) {
            return false;
        }
    }
    double decoded = 0.125;
    oracle_write(subject, parts, bytes);
    int64_t read[MOST_BYTES] = {0};
    const navtab_status verdict = oracle_read(subject, bytes, read);
    const double expected = verdict == NAVTAB_OK ? amount_of(subject, read, 0) : decoded;
    return (subject->decode_units(bytes, subject->size, &decoded) == verdict &&
            fabs(decoded - expected) <= fabs(expected) * 2 * DBL_EPSILON) ||
           blame(subject, "decoded to the wrong amount", bytes);
}

static bool refuses_amount(const codec_subject *subject, double amount, navtab_status why) {
    uint8_t bytes[MOST_BYTES];
    memset(bytes, UNTOUCHED, sizeof bytes);
    return (subject->encode_units(amount, bytes, subject->size) == why && bytes[0] == UNTOUCHED) ||
           blame(subject, "an amount was not refused as it should be", bytes);
}

const char *battery_units(const codec_subject *subject) {
    int64_t parts[MOST_BYTES] = {0};
    bool right = try_values(subject, converts_right) &&
                 refuses_amount(subject, (double)NAN, NAVTAB_NOT_FINITE);
    for (int sign = -1; right && sign <= 1; sign += 2) {
        const bool is_position = subject->part_count > 1;
        fill_base(subject,
                  is_position ? BASE_POLE
                  : sign > 0  ? BASE_HIGHEST
                              : BASE_LOWEST,
                  NULL, parts);
        const double limit = amount_of(subject, parts, 0) * (is_position ? sign : 1);
        const double step = fabs(amount_of(subject, parts, 1) - amount_of(subject, parts, 0));
        right =
            refuses_amount(subject, sign * (double)INFINITY, NAVTAB_NOT_FINITE) &&
            (fabs(limit) == DBL_MAX ||
             refuses_amount(subject, sign * DBL_MAX, NAVTAB_OUT_OF_RANGE)) &&
            (step == 0 || refuses_amount(subject, limit + sign * 0.51 * step, NAVTAB_OUT_OF_RANGE));
    }
    return right ? NULL : battery_fault;
}
