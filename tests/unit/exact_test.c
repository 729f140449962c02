/* Exact conversions and moments, against wide integers, native floats and the C library. */
#include "navtab_moment.h"
#include "navtab_ratio.h"
#include "unit.h"

#include <stdlib.h>
#include <time.h>

__extension__ typedef unsigned __int128 wide;

static navtab_exact_ratio ratio_of(uint64_t numerator, uint64_t denominator) {
    navtab_exact_ratio ratio = {numerator, denominator, 0, 0, false};
    for (; ratio.numerator >= ratio.denominator; ratio.exponent++) {
        ratio.denominator *= 2;
    }
    for (; ratio.numerator * 2 < ratio.denominator; ratio.exponent--) {
        ratio.numerator *= 2;
    }
    ratio.quotient = (uint64_t)(((wide)ratio.numerator << 64) / ratio.denominator);
    return ratio;
}

static navtab_exact scaled(navtab_exact value, uint64_t numerator, uint64_t denominator) {
    const navtab_exact_ratio ratio = ratio_of(numerator, denominator);
    return navtab_exact_times(value, &ratio);
}

static navtab_exact decimal(const char *text, int64_t multiplier, int64_t addend,
                            uint64_t divisor) {
    navtab_field field;
    ck_assert(navtab_scan(&field, (const uint8_t *)text, strlen(text), "n") == NAVTAB_FITS);
    return navtab_exact_text(&field, multiplier, addend, divisor);
}

static navtab_exact unscaled(const char *text) {
    navtab_field field;
    ck_assert(navtab_scan(&field, (const uint8_t *)text, strlen(text), "n") == NAVTAB_FITS);
    return navtab_exact_decimal(&field);
}

START_TEST(integers_scale_by_any_ratio) {
    uint64_t seed = 1;
    for (int i = 0; i < 200000; i++) {
        const int64_t value = seeded_below(&seed, UINT64_C(1) << (1 + i % 32));
        const int64_t addend = i % 2 ? 0 : -(int64_t)seeded_below(&seed, 5000);
        const uint32_t numerator = 1 + seeded_below(&seed, i % 3 ? 200000000 : 1000);
        const uint32_t denominator = 1 + seeded_below(&seed, i % 5 ? INT32_MAX : 10);
        const int64_t nearest =
            (2 * labs(value + addend) * numerator + denominator) / denominator / 2;
        const navtab_exact sum = navtab_exact_plus(navtab_exact_integer(value), addend);
        if (navtab_exact_to_steps(scaled(sum, numerator, denominator), 0) !=
            (value + addend < 0 ? -nearest : nearest)) {
            ck_abort_msg("(%ld + %ld) * %u / %u", (long)value, (long)addend, numerator,
                         denominator);
        }
    }
}
END_TEST

/* Where the product is exact in a double, one division gives the correctly rounded quotient. */
START_TEST(ratios_make_correctly_rounded_floats) {
    uint64_t seed = 1;
    for (int i = 0; i < 200000; i++) {
        const int64_t value =
            (int64_t)seeded_below(&seed, UINT64_C(1) << (1 + i % 32)) * (i % 3 - 1);
        const uint32_t numerator = 1 + seeded_below(&seed, 1 << 20);
        const uint32_t denominator = i % 5 == 0 ? 1024 : 1 + seeded_below(&seed, 1 << 20);
        const double quotient = (double)(value * numerator) / denominator;
        const navtab_exact exact =
            scaled(navtab_exact_f64(navtab_f64_from_double((double)value)), numerator, denominator);
        const navtab_f32 input = navtab_f32_from_double((double)value / 64);
        if (navtab_f64_to_double(navtab_exact_to_f64(exact)) != quotient ||
            navtab_exact_to_f32(exact).bits != navtab_f32_from_double(quotient).bits ||
            navtab_exact_to_f32(scaled(navtab_exact_f32(input), numerator, denominator)).bits !=
                navtab_f32_from_double(navtab_f32_to_double(input) * numerator / denominator)
                    .bits) {
            ck_abort_msg("%ld * %u / %u", (long)value, numerator, denominator);
        }
    }
}
END_TEST

static uint32_t scaled_bits(uint32_t bits, uint64_t numerator, uint64_t denominator) {
    return navtab_exact_to_f32(scaled(navtab_exact_f32((navtab_f32){bits}), numerator, denominator))
        .bits;
}

START_TEST(what_no_number_can_hold_stays_beyond_every_range) {
    ck_assert_uint_eq(scaled_bits(0xFF7FFFFF, 2, 1), 0xFF800000);
    ck_assert_uint_eq(scaled_bits(0x7FC00000, 1, UINT32_MAX), 0x7F800000);
    ck_assert_uint_eq(scaled_bits(0x00400000, 2, 1), 0x00800000);
    ck_assert_uint_eq(scaled_bits(0x00800000, 1, 4), 0);
    ck_assert_int_eq(navtab_exact_to_steps(navtab_exact_unsigned(UINT64_MAX), 0), INT64_MAX);
    ck_assert_int_eq(navtab_exact_to_floor(navtab_exact_f64((navtab_f64){UINT64_MAX})), INT64_MAX);
    ck_assert_int_eq(navtab_exact_to_steps(decimal("99999999999", 1, 0, 1000), 0), INT64_MAX);
    ck_assert_uint_eq(navtab_exact_to_f32(unscaled("99999999999")).bits, 0x7F800000);
}
END_TEST

START_TEST(a_tie_goes_away_from_the_value_zero) {
    ck_assert_int_eq(navtab_exact_to_steps(decimal("-2.5", 1, 0, 1), 0), -3);
    ck_assert_int_eq(navtab_exact_to_steps(decimal("-2.5", 1, 40, 1), 40), 37);
    ck_assert_int_eq(navtab_exact_to_steps(decimal("2.5", 1, 40, 1), 40), 43);
    ck_assert_int_eq(navtab_exact_to_steps(decimal("-2.5", 1, 0, 1), INT64_MIN), -2);
    ck_assert_int_eq(navtab_exact_to_steps(decimal("-40", 1, 40, 1), 40), 0);
    ck_assert_int_eq(navtab_exact_to_steps(decimal("0.49999999999999999999999", 1, 0, 1), 0), 0);
    ck_assert_int_eq(navtab_exact_to_floor(decimal("0.25", -1, 0, 1)), -1);
    ck_assert_int_eq(navtab_exact_to_floor(decimal("2.99", 1, 0, 1)), 2);
}
END_TEST

START_TEST(sums_and_products_beyond_64_bits_stay_exact) {
    ck_assert_int_eq(navtab_exact_to_steps(navtab_exact_plus(navtab_exact_integer(-7), -5), 0),
                     -12);
    ck_assert_int_eq(navtab_exact_to_steps(decimal("1000.000000000000001", 2549491779, 0, 7), 0),
                     INT64_C(364213111286));
    navtab_field field;
    ck_assert(navtab_scan(&field, (const uint8_t *)"4000000.5", 9, "n") == NAVTAB_FITS);
    ck_assert_int_eq(navtab_field_scale(&field, 200000000, 2000000001), 400000);
    ck_assert_int_eq(navtab_field_scale(&field, 200000000, 3), INT64_C(266666700000000));
}
END_TEST

START_TEST(decimals_make_the_floats_that_the_c_library_does) {
    uint64_t seed = 1;
    for (int i = 0; i < 20000; i++) {
        char text[32];
        (void)snprintf(text, sizeof text, "%s%u.%0*u", i % 2 ? "-" : "",
                       seeded_below(&seed, UINT64_C(1) << i % 31), i % 19,
                       1 + seeded_below(&seed, 100000000));
        text[19 + i % 2] = '\0'; /* after 18 digits */
        const navtab_exact exact = i % 3 ? unscaled(text) : decimal(text, 7, 0, 7);
        if (navtab_f64_to_double(navtab_exact_to_f64(exact)) != strtod(text, NULL) ||
            navtab_f32_to_double(navtab_exact_to_f32(exact)) != (double)strtof(text, NULL)) {
            ck_abort_msg("%s", text);
        }
    }
    ck_assert_uint_eq(navtab_exact_to_f64(unscaled("-0.00")).bits, 0);
    /* A tie goes to even, unless a digit beyond the eighteenth breaks it. */
    ck_assert_uint_eq(navtab_exact_to_f32(unscaled("16777217.0000000000000")).bits, 0x4B800000);
    ck_assert_uint_eq(navtab_exact_to_f32(unscaled("16777217.0000000000001")).bits, 0x4B800001);
}
END_TEST

static const char *text_of(const navtab_moment *moment) {
    static char text[80];
    const uint32_t *date = moment->date.parts;
    const uint32_t *time = moment->time.parts;
    (void)snprintf(text, sizeof text, "%02u-%02u-%02u %02u:%02u:%02u.%03u", date[2], date[1],
                   date[0], time[0], time[1], time[2], navtab_field_cut(&moment->time, 3));
    return text;
}

START_TEST(counts_from_an_epoch_match_the_c_library) {
    uint64_t seed = 1;
    for (int i = 0; i < 2000; i++) {
        const time_t seconds = 315532800 + (time_t)seeded_below(&seed, UINT32_C(36525) * 86400);
        char expected[32];
        (void)strftime(expected, sizeof expected, "%y-%m-%d %H:%M:%S.999", gmtime(&seconds));
        navtab_moment moment;
        navtab_moment_from_count(&moment, -3652, seconds * 1000000000 + 999999999);
        if (strcmp(text_of(&moment), expected) != 0) {
            ck_abort_msg("%s", expected);
        }
    }
}
END_TEST

START_TEST(nanoseconds_carry_into_the_date) {
    navtab_moment moment;
    navtab_moment_from_clock(&moment, navtab_moment_day(2024, 3, 1), 0, 0, 0, -1000000);
    ck_assert_str_eq(text_of(&moment), "24-02-29 23:59:59.999");
    navtab_moment_from_clock(&moment, navtab_moment_day(2016, 12, 31), 23, 59, 60, 500000000);
    ck_assert_str_eq(text_of(&moment), "16-12-31 23:59:60.500");
    navtab_moment_from_clock(&moment, navtab_moment_day(2016, 12, 31), 23, 59, 60, -1000000);
    ck_assert_str_eq(text_of(&moment), "16-12-31 23:59:59.999");
    navtab_moment_from_clock(&moment, navtab_moment_day(16, 12, 31), 23, 59, 60, 1000000000);
    ck_assert_str_eq(text_of(&moment), "17-01-01 00:00:00.000");
}
END_TEST

START_TEST(a_moment_that_does_not_exist_has_no_hour_or_day) {
    navtab_moment moment;
    ck_assert_int_eq(navtab_moment_day(2023, 2, 29), NAVTAB_NO_SUCH_DAY);
    ck_assert_int_eq(navtab_moment_day(2080, 1, 1), NAVTAB_NO_SUCH_DAY);
    navtab_moment_from_clock(&moment, 0, 12, 60, 0, 0);
    ck_assert(moment.time.parts[0] == 24 && moment.date.parts[0] == 0);
    navtab_moment_from_count(&moment, NAVTAB_NO_SUCH_DAY,
                             navtab_moment_nanoseconds(86400, 1000000000));
    ck_assert_uint_eq(moment.time.parts[0], 24);
    navtab_moment_from_count(&moment, 0, navtab_moment_nanoseconds(INT64_MAX / 2, 1000));
    ck_assert_uint_eq(moment.time.parts[0], 24);
}
END_TEST

static const char *const iso_8601[][2] = {
    {"20220730T235500", "22-07-30 23:55:00.000"},
    {"2015-05-22T15:40:55.999000", "15-05-22 15:40:55.999"},
    {"2017-07-27T13:21:52.000Z", "17-07-27 13:21:52.000"},
    {"2015-05-21 17:07:20", "15-05-21 17:07:20.000"},
    {"2015-05-21T17:07:20+02:00", "mismatch"},
    {"2015-05-21T7:07:20", "mismatch"},
    {"20220730", "mismatch"},
};

START_TEST(iso_8601_is_read_in_utc_alone) {
    navtab_moment moment;
    const navtab_fit fit =
        navtab_moment_scan(&moment, (const uint8_t *)iso_8601[_i][0], strlen(iso_8601[_i][0]));
    ck_assert_str_eq(fit == NAVTAB_FITS ? text_of(&moment) : "mismatch", iso_8601[_i][1]);
}
END_TEST

void exact_tests(TCase *tests) {
    tcase_add_test(tests, integers_scale_by_any_ratio);
    tcase_add_test(tests, ratios_make_correctly_rounded_floats);
    tcase_add_test(tests, what_no_number_can_hold_stays_beyond_every_range);
    tcase_add_test(tests, a_tie_goes_away_from_the_value_zero);
    tcase_add_test(tests, sums_and_products_beyond_64_bits_stay_exact);
    tcase_add_test(tests, decimals_make_the_floats_that_the_c_library_does);
    tcase_add_test(tests, counts_from_an_epoch_match_the_c_library);
    tcase_add_test(tests, nanoseconds_carry_into_the_date);
    tcase_add_test(tests, a_moment_that_does_not_exist_has_no_hour_or_day);
    tcase_add_loop_test(tests, iso_8601_is_read_in_utc_alone, 0, COUNT_OF(iso_8601));
}
