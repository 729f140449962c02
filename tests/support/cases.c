#include "cases.h"
#include "seeded.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

char case_failure[512];

bool describe_failure(const char *name, const char *what, const uint8_t *bytes, size_t size) {
    int length = snprintf(case_failure, 256, "%.40s: %.150s; bytes", name, what);
    for (size_t i = 0; i < size && i < 80; i++) {
        length += snprintf(case_failure + length, 4, " %02X", bytes[i]);
    }
    return false;
}

bool case_fail(const codec_test *test, const char *what, const uint8_t *bytes) {
    return describe_failure(test->name, what, bytes, test->layout.size);
}

static int64_t float_bits(const wire_field *field, double value) {
    int64_t wide = 0;
    uint32_t bits = 0;
    memcpy(&wide, &value, sizeof wide);
    if (field->type == AS_F32) {
        const float narrow = (float)value;
        memcpy(&bits, &narrow, sizeof bits);
    }
    return field->type == AS_F32 ? bits : wide;
}

/* The lowest or highest value of the field's C type. */
static int64_t type_limit(const wire_field *field, bool highest) {
    const unsigned bits = oracle_type_bits(field);
    if (bits == 64) {
        return highest ? INT64_MAX : INT64_MIN;
    }
    const int64_t lowest = oracle_is_signed(field) ? -(INT64_C(1) << (bits - 1)) : 0;
    return highest ? lowest + (INT64_C(1) << bits) - 1 : lowest;
}

static int64_t clamp_to_type(const wire_field *field, int64_t number) {
    const int64_t lowest = type_limit(field, false);
    const int64_t highest = type_limit(field, true);
    return number < lowest ? lowest : number > highest ? highest : number;
}

/* The number nearest to `beyond` that fits the field's bytes. A range may be wider than they are.
 */
static int64_t clamp_to_bytes(const wire_field *field, int64_t beyond) {
    int64_t within = oracle_fits(field, beyond) ? beyond : 0;
    while (llabs(beyond - within) > 1) {
        const int64_t middle = within + (beyond - within) / 2;
        *(oracle_fits(field, middle) ? &within : &beyond) = middle;
    }
    return within;
}

/* The lowest or highest valid number. */
static int64_t valid_limit(const wire_field *field, bool highest) {
    const double limit = highest ? field->max : field->min;
    if (oracle_is_float(field)) {
        return float_bits(field, limit);
    }
    if (field->choices != NULL) {
        return field->choices[highest ? field->choice_count - 1 : 0];
    }
    if (field->is_exact) {
        return highest ? field->exact_max : field->exact_min;
    }
    return clamp_to_bytes(field, clamp_to_type(field, llround(oracle_steps(field, limit))));
}

static int64_t random_valid(const wire_field *field, uint64_t *seed) {
    if (oracle_is_float(field)) {
        const double share = seeded_below(seed, 1U << 30) / (double)(1U << 30);
        return float_bits(field, field->min * (1 - share) + field->max * share);
    }
    if (field->choices != NULL) {
        return field->choices[seeded_below(seed, field->choice_count)];
    }
    const uint64_t lowest = (uint64_t)valid_limit(field, false);
    const uint64_t spread = (uint64_t)valid_limit(field, true) - lowest;
    const uint64_t high = seeded_below(seed, UINT64_C(1) << 32);
    const uint64_t noise = high << 32 | seeded_below(seed, UINT64_C(1) << 32);
    return (int64_t)(lowest + (spread == UINT64_MAX ? noise : noise % (spread + 1)));
}

static bool try_around(const codec_test *test, int64_t *numbers, size_t index, int64_t middle,
                       case_check *check) {
    bool right = true;
    for (int side = -1; right && side <= 1; side++) {
        /* Unsigned, so that the neighbours of the 64-bit limits wrap. */
        const uint64_t neighbour = (uint64_t)middle + (uint64_t)side;
        numbers[index] = clamp_to_type(oracle_field_of(&test->layout, index), (int64_t)neighbour);
        right = check(test, numbers);
    }
    return right;
}

/* Both sides of each limit, and for a float the zeros, infinities, NaNs and the smallest. */
static bool try_edges(const codec_test *test, int64_t *numbers, size_t index, case_check *check) {
    const wire_field *field = oracle_field_of(&test->layout, index);
    const bool is_float = oracle_is_float(field);
    const int64_t edges[] = {
        valid_limit(field, false),
        valid_limit(field, true),
        type_limit(field, false),
        type_limit(field, true),
        (int64_t)oracle_bias(field),
        is_float ? float_bits(field, -0.0) : 0,
        is_float ? float_bits(field, (double)INFINITY) : 0,
        is_float ? float_bits(field, -(double)INFINITY) : 0,
        is_float ? float_bits(field, (double)NAN) : 0,
    };
    bool right = true;
    for (size_t i = 0; right && i < sizeof edges / sizeof edges[0]; i++) {
        right = try_around(test, numbers, index, edges[i], check);
    }
    for (size_t i = 0; right && i < field->choice_count; i++) {
        right = try_around(test, numbers, index, field->choices[i], check);
    }
    return right;
}

static bool try_each_field(const codec_test *test, int64_t *numbers, case_check *check) {
    for (size_t i = 0; i < oracle_count(&test->layout); i++) {
        const wire_field *field = oracle_field_of(&test->layout, i);
        const int64_t kept = numbers[i];
        /* Many wide fields together would take long, and share their code. */
        const int64_t last = type_limit(field, true);
        const bool is_small =
            last <= (oracle_count(&test->layout) > 4 && i > 0 ? UINT8_MAX : UINT16_MAX);
        for (numbers[i] = type_limit(field, false); is_small && numbers[i] <= last; numbers[i]++) {
            if (!check(test, numbers)) {
                return false;
            }
        }
        if (!try_edges(test, numbers, i, check)) {
            return false;
        }
        numbers[i] = kept;
    }
    return true;
}

/* The ends of every month of every year. */
static bool try_calendar(const codec_test *test, int64_t *numbers, case_check *check) {
    int64_t *of[ROLE_COUNT] = {0};
    for (size_t i = 0; i < oracle_count(&test->layout); i++) {
        of[oracle_field_of(&test->layout, i)->role] = &numbers[i];
    }
    for (int64_t n = 0; of[ROLE_DAY] && of[ROLE_MONTH] && of[ROLE_YEAR] && n < 6000; n++) {
        *of[ROLE_DAY] = 28 + n % 5;
        *of[ROLE_MONTH] = 1 + n / 5 % 12;
        *of[ROLE_YEAR] = n / 60;
        if (!check(test, numbers)) {
            return false;
        }
    }
    return true;
}

void case_fill_base(const wire_layout *layout, int base, uint64_t *seed, int64_t *numbers) {
    for (size_t i = 0; i < oracle_count(layout); i++) {
        const wire_field *field = oracle_field_of(layout, i);
        const bool highest =
            base == BASE_HIGHEST || (base == BASE_POLE && field->role == ROLE_DEGREES);
        numbers[i] = base >= BASE_RANDOM ? random_valid(field, seed) : valid_limit(field, highest);
    }
}

bool check_all_cases(const codec_test *test, case_check *check) {
    uint64_t seed = 1;
    int64_t numbers[MOST_NUMBERS] = {0};
    for (int base = 0; base < SAMPLE_COUNT; base++) {
        case_fill_base(&test->layout, base, &seed, numbers);
        const bool varies = base == 0 || (base <= BASE_RANDOM && oracle_count(&test->layout) > 1);
        if (!check(test, numbers) || (varies && !try_each_field(test, numbers, check))) {
            return false;
        }
    }
    return try_calendar(test, numbers, check);
}

bool check_lone_field(codec_test *alone, const wire_field *field, case_check *check) {
    static wire_field one;
    one = *field;
    one.at = 0;
    one.count = 0;
    alone->layout = (wire_layout){one.size, &one, 1, NULL};
    return check_all_cases(alone, check);
}

/* Compares one byte more than the command has, to catch a write beyond it. */
bool case_wrote_right(const codec_test *test, const int64_t *numbers, navtab_status status,
                      const uint8_t *bytes) {
    uint8_t expected[MOST_BYTES + 1];
    memset(expected, UNTOUCHED, sizeof expected);
    const bool valid = oracle_in_range(&test->layout, numbers);
    if (valid) {
        oracle_write(&test->layout, numbers, expected);
    }
    if (status == (valid ? NAVTAB_OK : NAVTAB_OUT_OF_RANGE) &&
        memcmp(bytes, expected, test->layout.size + 1) == 0) {
        return true;
    }
    oracle_write(&test->layout, numbers, expected);
    return case_fail(
        test, valid ? "a valid value was not encoded right" : "a bad value got through", expected);
}

double case_field_amount(const wire_field *field, int64_t number, double share) {
    if (oracle_is_float(field)) {
        return oracle_float(field, number);
    }
    const double steps =
        field->type == AS_UINT64 ? (double)((uint64_t)number ^ ORACLE_U64_BIAS) : (double)number;
    return (steps + share) * (field->step > 0 ? field->step : 1) + field->offset;
}

double case_amount(const wire_layout *layout, const int64_t *numbers, double share) {
    if (layout->field_count == 1) {
        return case_field_amount(layout->fields, numbers[0], share);
    }
    double minutes = 0;
    bool negative = false;
    for (size_t i = 0; i < oracle_count(layout); i++) {
        const wire_field *field = oracle_field_of(layout, i);
        if (field->type == AS_BOOL) {
            negative = numbers[i] != 0;
        } else {
            minutes +=
                case_field_amount(field, numbers[i], field->role == ROLE_FRACTION ? share : 0) *
                (field->role == ROLE_DEGREES ? 60 : 1);
        }
    }
    return minutes / (negative ? -60 : 60);
}
