/* The runtime's integer arithmetic, against the C library and the processor's own floats. */
#include "navtab_ratio.h"
#include "unit.h"

#include <math.h>
#include <time.h>

START_TEST(low_bytes_can_come_first) {
    uint8_t bytes[8];
    navtab_write_le64(bytes, UINT64_C(0x0807060504030201));
    ck_assert_mem_eq(bytes, "\1\2\3\4\5\6\7\10", 8);
    ck_assert_uint_eq(navtab_read_le64(bytes), UINT64_C(0x0807060504030201));
    ck_assert_int_eq(navtab_signed8(0x80), -128);
}
END_TEST

START_TEST(sign_and_magnitude_has_one_zero) {
    ck_assert_uint_eq(navtab_to_sign_magnitude(-96), 0xFF000060);
    ck_assert_uint_eq(navtab_to_sign_magnitude(96), 0x60);
    ck_assert_int_eq(navtab_from_sign_magnitude(0xFFFFFFFF), -0xFFFFFF);
    ck_assert_int_eq(navtab_from_sign_magnitude(0xFFFFFF), 0xFFFFFF);
    ck_assert(navtab_is_sign_magnitude(0) && navtab_is_sign_magnitude(0xFF000001));
    ck_assert(!navtab_is_sign_magnitude(0xFF000000) && !navtab_is_sign_magnitude(0x01000000));
}
END_TEST

START_TEST(ties_round_away_from_zero) {
    ck_assert_int_eq(navtab_round32(2.5), 3);
    ck_assert_int_eq(navtab_round32(-2.5), -3);
    ck_assert_int_eq(navtab_round32(0.49999999999999994), 0);
    ck_assert_int_eq(navtab_round64(-4294967294.5), -4294967295);
    ck_assert_int_eq(navtab_integer_scale(-5, 1, 2), -3);
    ck_assert_int_eq(navtab_integer_scale(UINT32_MAX, 3, 2), INT64_C(6442450943));
}
END_TEST

START_TEST(integers_scale_by_any_ratio) {
    uint64_t seed = 1;
    for (int i = 0; i < 200000; i++) {
        const uint64_t value = seeded_below(&seed, UINT64_C(1) << (1 + i % 32));
        const uint32_t numerator = 1 + seeded_below(&seed, i % 3 ? 200000000 : 1000);
        const uint32_t denominator = 1 + seeded_below(&seed, i % 5 ? INT32_MAX : 10);
        const uint64_t exact = (2 * value * numerator + denominator) / denominator / 2;
        if (navtab_integer_scale((int64_t)value, numerator, denominator) != (int64_t)exact) {
            ck_abort_msg("%lu * %u / %u", (unsigned long)value, numerator, denominator);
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
        const double exact = (double)(value * numerator) / denominator;
        const navtab_f32 input = navtab_f32_from_double((double)value / 64);
        if (navtab_f64_to_double(navtab_f64_from_ratio(value, numerator, denominator)) != exact ||
            navtab_f32_from_ratio(value, numerator, denominator).bits !=
                navtab_f32_from_double(exact).bits ||
            navtab_f32_scale(input, numerator, denominator).bits !=
                navtab_f32_from_double(navtab_f32_to_double(input) * numerator / denominator)
                    .bits) {
            ck_abort_msg("%ld * %u / %u", (long)value, numerator, denominator);
        }
    }
    ck_assert_uint_eq(navtab_f32_scale((navtab_f32){0xFF7FFFFF}, 2, 1).bits, 0xFF800000);
    ck_assert_uint_eq(navtab_f32_scale((navtab_f32){0x7FC00000}, 1, 2).bits, 0x7FC00000);
    ck_assert_uint_eq(navtab_f32_scale((navtab_f32){0x00400000}, 2, 1).bits, 0x00800000);
    ck_assert_uint_eq(navtab_f32_scale((navtab_f32){0x00800000}, 1, 4).bits, 0);
}
END_TEST

START_TEST(every_day_of_the_century_matches_the_c_library) {
    const time_t first = 315532800; /* 1980-01-01 */
    for (navtab_day days = 0; days < 36525; days++) {
        const time_t moment = first + (time_t)days * 86400;
        const struct tm *expected = gmtime(&moment);
        uint8_t day = 0;
        uint8_t month = 0;
        uint8_t year = 0;
        navtab_day_to_date(days, &day, &month, &year);
        if (day != expected->tm_mday || month != expected->tm_mon + 1 ||
            year != expected->tm_year % 100 || navtab_day_from_date(day, month, year) != days) {
            ck_abort_msg("day %u", days);
        }
    }
}
END_TEST

START_TEST(rollovers_stop_at_the_earliest_day) {
    const navtab_day week_2048 = navtab_day_from_date(7, 4, 19);
    ck_assert_int_eq(navtab_roll_week(0, week_2048), 2048);
    ck_assert_int_eq(navtab_roll_week(2047, week_2048 - 1), 2047);
    ck_assert_int_eq(navtab_roll_week(2047, week_2048), 3071);
    uint8_t date[3] = {6, 1, 80};
    navtab_roll_date(&date[0], &date[1], &date[2], week_2048);
    ck_assert_mem_eq(date, ((uint8_t[]){7, 4, 19}), 3);
    navtab_roll_date(&date[0], &date[1], &date[2], week_2048 + 1);
    ck_assert_mem_eq(date, ((uint8_t[]){21, 11, 38}), 3);
}
END_TEST

void arithmetic_tests(TCase *tests) {
    tcase_add_test(tests, low_bytes_can_come_first);
    tcase_add_test(tests, sign_and_magnitude_has_one_zero);
    tcase_add_test(tests, ties_round_away_from_zero);
    tcase_add_test(tests, integers_scale_by_any_ratio);
    tcase_add_test(tests, ratios_make_correctly_rounded_floats);
    tcase_add_test(tests, every_day_of_the_century_matches_the_c_library);
    tcase_add_test(tests, rollovers_stop_at_the_earliest_day);
}
