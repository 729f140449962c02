/* The suite of the helpers in engineering units. */
#include "cases.h"

#include <float.h>
#include <math.h>

/* Beyond this many steps, a double cannot tell a step from its neighbours' halves. */
#define COARSE 0x1p44

static bool is_position(const codec_test *test) {
    return test->layout.field_count > 1;
}

static bool is_coarse(const wire_field *field, int64_t number) {
    const double steps = oracle_steps(field, case_field_amount(field, number, 0));
    return !oracle_is_float(field) && fabs(steps) + fabs(oracle_steps(field, 0)) > COARSE;
}

static bool is_near(double found, double expected, const wire_field *field) {
    return fabs(found - expected) <= (fabs(expected) + fabs(field->offset)) * 4 * DBL_EPSILON;
}

static bool converts_right(const codec_test *test, const int64_t *numbers) {
    const double amount = case_amount(&test->layout, numbers, 0);
    if (is_position(test) && (!oracle_in_range(&test->layout, numbers) || amount == 0)) {
        return true; /* its fields carry into one another, and zero has two spellings */
    }
    uint8_t bytes[MOST_BYTES + 1];
    for (int side = -1;
         side <= 1 && isfinite(amount) && !is_coarse(test->layout.fields, numbers[0]); side++) {
        memset(bytes, UNTOUCHED, sizeof bytes);
        const double near = case_amount(&test->layout, numbers, 0.49 * side);
        if (!case_wrote_right(test, numbers, test->encode_units(near, bytes, test->layout.size),
                              bytes)) {
            return false;
        }
    }
    double decoded = 0.125;
    oracle_write(&test->layout, numbers, bytes);
    static int64_t read[MOST_NUMBERS];
    const navtab_status status = oracle_read(&test->layout, bytes, read);
    const double expected = status == NAVTAB_OK ? case_amount(&test->layout, read, 0) : decoded;
    return (test->decode_units(bytes, test->layout.size, &decoded) == status &&
            is_near(decoded, expected, test->layout.fields)) ||
           case_fail(test, "decoded to the wrong amount", bytes);
}

static bool refuses_amount(const codec_test *test, double amount, navtab_status why) {
    uint8_t bytes[MOST_BYTES];
    memset(bytes, UNTOUCHED, sizeof bytes);
    return (test->encode_units(amount, bytes, test->layout.size) == why && bytes[0] == UNTOUCHED) ||
           case_fail(test, "an amount was not refused as it should be", bytes);
}

static bool whole_value_converts(const codec_test *test) {
    int64_t numbers[MOST_NUMBERS] = {0};
    bool right = check_all_cases(test, converts_right) &&
                 refuses_amount(test, (double)NAN, NAVTAB_NOT_FINITE);
    for (int sign = -1; right && sign <= 1; sign += 2) {
        case_fill_base(&test->layout,
                       is_position(test) ? BASE_POLE
                       : sign > 0        ? BASE_HIGHEST
                                         : BASE_LOWEST,
                       NULL, numbers);
        const double limit =
            case_amount(&test->layout, numbers, 0) * (is_position(test) ? sign : 1);
        const double step = is_coarse(test->layout.fields, numbers[0])
                                ? fabs(limit) / COARSE
                                : fabs(case_amount(&test->layout, numbers, 1) -
                                       case_amount(&test->layout, numbers, 0));
        right =
            refuses_amount(test, sign * (double)INFINITY, NAVTAB_NOT_FINITE) &&
            (fabs(limit) == DBL_MAX || refuses_amount(test, sign * DBL_MAX, NAVTAB_OUT_OF_RANGE)) &&
            (step == 0 || refuses_amount(test, limit + sign * 0.51 * step, NAVTAB_OUT_OF_RANGE));
    }
    return right;
}

static bool member_converts(const codec_test *alone, const int64_t *number) {
    const member_calls *member = alone->members[0];
    const int64_t value = *number;
    const wire_field *field = member->field;
    const bool valid = oracle_number_in_range(field, value);
    const double amount = case_field_amount(field, value, 0);
    bool right = !valid || is_near(member->to_units(value), amount, field);
    for (int side = -1; side <= 1 && !is_coarse(field, value); side++) {
        int64_t found = 1;
        const navtab_status status =
            member->from_units(case_field_amount(field, value, 0.49 * side), &found);
        right &= valid ? status == NAVTAB_OK && found == value
                       : status == (isfinite(amount) ? NAVTAB_OUT_OF_RANGE : NAVTAB_NOT_FINITE) &&
                             found == 1;
    }
    int64_t unused = 0;
    uint8_t bytes[MOST_BYTES];
    oracle_write(&alone->layout, number, bytes);
    return (right && member->from_units((double)NAN, &unused) == NAVTAB_NOT_FINITE) ||
           case_fail(alone, "a member was converted wrongly", bytes);
}

bool suite_members(const char *name, const member_calls *const *members) {
    bool right = true;
    for (; right && members != NULL && *members != NULL; members++) {
        codec_test alone = {.name = name, .members = members};
        right = check_lone_field(&alone, (*members)->field, member_converts);
    }
    return right;
}

bool suite_units(const codec_test *test) {
    return test->members != NULL ? suite_members(test->name, test->members)
                                 : whole_value_converts(test);
}
