/* The raw link's host. Each test runs from a clock of zero, and again across the clock's wrap. */
#include "unit.h"

static const uint32_t starts[] = {0, UINT32_MAX - 50};
static navtab_raw_host host = {.timeout = 100};

static navtab_progress step(const char *bytes, uint32_t now) {
    return navtab_raw_step(&host, (const uint8_t *)bytes, strlen(bytes), now);
}

static void ask_and_send(uint8_t code, uint32_t now) {
    ck_assert_int_eq(navtab_raw_ask(&host, code, now), NAVTAB_OK);
    ck_assert_int_eq(step("", now), NAVTAB_SEND);
    ck_assert_uint_eq(host.request, code);
}

START_TEST(a_reply_may_come_in_pieces) {
    const uint32_t start = starts[_i];
    ck_assert_int_eq(navtab_raw_ask(&host, 0, start), NAVTAB_UNKNOWN_COMMAND);
    ck_assert_int_eq(step("", start), NAVTAB_IDLE);
    ask_and_send(NAVTAB_LAT_CODE, start);
    ck_assert_int_eq(navtab_raw_ask(&host, NAVTAB_LON_CODE, start), NAVTAB_BUSY);
    ck_assert_int_eq(step("a", start + 1), NAVTAB_WAITING);
    ck_assert_int_eq(step("", start + 99), NAVTAB_WAITING);
    ck_assert_int_eq(step("bcd", start + 99), NAVTAB_ANSWERED);
    ck_assert_uint_eq(host.size, 4);
    ck_assert_mem_eq(host.reply, "abcd", 4);
    ask_and_send(NAVTAB_LON_CODE, start + 99);
}
END_TEST

START_TEST(a_late_reply_is_drained_before_the_next_request) {
    const uint32_t start = starts[_i];
    ask_and_send(NAVTAB_GTK_CODE, start);
    ck_assert_int_eq(step("", start + 100), NAVTAB_FAILED);
    ck_assert_int_eq(navtab_raw_ask(&host, NAVTAB_HDT_CODE, start + 100), NAVTAB_OK);
    ck_assert_int_eq(step("ab", start + 150), NAVTAB_WAITING);
    ck_assert_int_eq(step("", start + 249), NAVTAB_WAITING);
    ck_assert_int_eq(step("", start + 250), NAVTAB_SEND);
    ck_assert_int_eq(step("cd", start + 251), NAVTAB_ANSWERED);
    ck_assert_mem_eq(host.reply, "cd", 2);
}
END_TEST

START_TEST(too_many_bytes_are_no_reply_and_a_busy_line_fails) {
    const uint32_t start = starts[_i];
    ask_and_send(NAVTAB_GTK_CODE, start);
    ck_assert_int_eq(step("abc", start), NAVTAB_FAILED);
    navtab_raw_ask(&host, NAVTAB_GTK_CODE, start);
    for (uint32_t later = 50; later < 400; later += 50) {
        ck_assert_int_eq(step("x", start + later), NAVTAB_WAITING);
    }
    ck_assert_int_eq(step("x", start + 400), NAVTAB_FAILED);
}
END_TEST

void raw_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_reply_may_come_in_pieces, 0, 2);
    tcase_add_loop_test(tests, a_late_reply_is_drained_before_the_next_request, 0, 2);
    tcase_add_loop_test(tests, too_many_bytes_are_no_reply_and_a_busy_line_fails, 0, 2);
}
