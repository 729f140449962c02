/* The runtime's integer arithmetic, against the C library. */
#include "unit.h"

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
    tcase_add_test(tests, every_day_of_the_century_matches_the_c_library);
    tcase_add_test(tests, rollovers_stop_at_the_earliest_day);
}
