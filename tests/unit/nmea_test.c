/* The faults that other NMEA parsers have had, and the rules from a sentence to the store.
 * Every sentence is made up. */
#include "unit.h"

#define PLACE "4712.3400,N,00830.5600,E"
#define LONG "00000000000000000000000000000000000000000000000000"
#define GGA_AT(time, altitude) "GPGGA," time "," PLACE ",1,08,1.0," altitude ",M,48.0,M,,"
#define RMC_AT(time, date) "GPRMC," time ",A," PLACE ",120.5,271.3," date ",,,A"
#define RMC_WITH(rest) "GPRMC,101500.00,A," rest

START_TEST(any_talker_is_read) {
    feed_sentence("GNRMC,101500.00,A," PLACE ",120.5,271.3,150625,,,A");
    feed_sentence("GLGGA,101500.00," PLACE ",1,08,1.0,500.0,M,48.0,M,,");
    feed_sentence("LCVTG,90.0,T,,M,480.0,N,,K");
    assert_held("LAT", "47.20567");
    assert_held("LON", "8.50933");
    assert_held("MALT", "500.0");
    assert_held("GSP", "480.0");
    ck_assert_uint_eq(store.applied, 3);
}
END_TEST

START_TEST(the_hemisphere_survives_zero_degrees) {
    uint8_t bytes[NAVTAB_LARGEST_SIZE];
    feed_sentence(RMC_WITH("0030.0000,S,00015.0000,W,120.5,271.3,150625,,,A"));
    assert_held("LON", "-0.25000");
    navtab_store_read(&store, NAVTAB_LAT_CODE, bytes);
    ck_assert_mem_eq(bytes, "\xFF\x00\x1E\x00", 4);
    feed_sentence(RMC_WITH("0030.0000,N,00015.0000,E,120.5,271.3,150625,,,A"));
    assert_held("LAT", "0.50000");
    assert_held("LON", "0.25000");
}
END_TEST

START_TEST(coordinates_keep_every_digit) {
    feed_sentence(RMC_WITH("4712.3400,N,17959.99991,E,120.5,271.3,150625,,,A"));
    assert_held("ELON", "179.99999850000");
    feed_sentence(RMC_WITH("4759.996,N,17959.99999,E,120.5,271.3,150625,,,A"));
    assert_held("ELON", "179.99999983333");
    assert_held("LON", "180.00000");
    assert_held("LAT", "48.00000");
}
END_TEST

START_TEST(long_sentences_are_read) {
    feed_sentence("GNGGA,101500.00,4712.34567891,N,10830.56789012,E,4,12,1.0,1500.123,M,-28.456,M,"
                  "1.0,0001");
    assert_held("ELAT", "47.20576131517");
    assert_held("ELON", "108.50946483533");
    assert_held("MALT", "1500.1");
    char body[400];
    (void)snprintf(body, sizeof body,
                   "GPGGA,101501,4712.%024d,N,00830.56,E,1,08,1.0,7.0,M,%0200d,M,,", 1, 0);
    feed_sentence(body);
    assert_held("MALT", "7.0");
    ck_assert_uint_eq(store.errors, 0);
}
END_TEST

START_TEST(negative_altitudes_keep_their_fraction) {
    feed_sentence(GGA_AT("101500.00", "-0.7"));
    assert_held("MALT", "-0.7");
    assert_held("ALT", "-2.3");
    feed_sentence(GGA_AT("101501.00", "-12.35"));
    assert_held("MALT", "-12.4");
    assert_held("ALT", "-40.5");
}
END_TEST

START_TEST(altitudes_do_not_wrap) {
    feed_sentence(GGA_AT("101500.00", "656.0"));
    assert_held("ALT", "2152.2");
    feed_sentence(GGA_AT("101501.00", "13716.0"));
    assert_held("MALT", "13716.0");
    assert_held("ALT", "45000.0");
}
END_TEST

START_TEST(empty_fields_are_absent_and_no_error) {
    feed_sentence("GPRMC,,V,,,,,,,,,,N");
    assert_held("STIM", "absent");
    assert_held("SDAT", "absent");
    assert_held("LAT", "absent");
    feed_sentence(RMC_AT("101500.00", "150625"));
    feed_sentence(RMC_WITH(PLACE ",0.02,,150625,,,A"));
    assert_held("SOG", "0.02");
    assert_held("GTK", "absent");
    feed_sentence(RMC_WITH(PLACE ",---.-,1,150625,0.0,,A"));
    assert_held("SOG", "absent");
    assert_held("MGV", "absent");
    feed_sentence("GPZDA,,,,,,");
    assert_held("SDAT", "absent");
    ck_assert_uint_eq(store.errors, 0);
}
END_TEST

START_TEST(a_lost_fix_withdraws_the_position) {
    feed_sentence(GGA_AT("101500.00", "500.0"));
    feed_sentence("GPGGA,101501.00,,,,,0,02,,,M,,M,,");
    assert_held("STIM", "10:15:01");
    assert_held("STC", "2");
    assert_held("STA", "0x0000");
    assert_held("LAT", "absent");
    assert_held("MALT", "absent");
}
END_TEST

static const char *const flagged[] = {
    "GPGGA,101501," PLACE ",0,00,1.0,500.0,M,48.0,M,,",
    "GPGGA,101501," PLACE ",,00,1.0,500.0,M,48.0,M,,",
    "GPGGA,101501,8960.0000,N,00000.0000,E,0,00,,500.0,M,48.0,M,,",
    "GPRMC,101501,V," PLACE ",9999.0,1.0,150625,,",
    "GPRMC,101501,," PLACE ",1.0,1.0,150625,,",
    "GPRMC,101501,A," PLACE ",1.0,1.0,150625,,,N",
    "GPGLL," PLACE ",101501,V",
};

START_TEST(flagged_data_is_absent_but_the_time_applies) {
    feed_sentence(GGA_AT("101500", "500.0"));
    feed_sentence(flagged[_i]);
    assert_held("ELAT", "absent");
    assert_held("STIM", "10:15:01");
    ck_assert_uint_eq(store.errors, 0);
}
END_TEST

static const struct {
    const char *body;
    navtab_outcome outcome;
} refused[] = {
    {"GPRMC,101501.00,A,4712.3K,A", NAVTAB_MESSAGE_MALFORMED},
    {"GPRMC,101501.00,A," PLACE ",1,1,150625,", NAVTAB_MESSAGE_MALFORMED},
    {RMC_AT("10150", "150625"), NAVTAB_MESSAGE_MALFORMED},
    {RMC_AT("1015011", "150625"), NAVTAB_MESSAGE_MALFORMED},
    {RMC_AT(".5", "150625"), NAVTAB_MESSAGE_MALFORMED},
    {RMC_AT("101501", "1506-1"), NAVTAB_MESSAGE_MALFORMED},
    {RMC_AT("101501", "150625.0"), NAVTAB_MESSAGE_MALFORMED},
    {RMC_WITH("4712.34,E,00830.56,E,1,1,150625,,"), NAVTAB_MESSAGE_MALFORMED},
    {RMC_WITH("4712.34,NN,00830.56,E,1,1,150625,,"), NAVTAB_MESSAGE_MALFORMED},
    {RMC_WITH("-4712.34,N,00830.56,E,1,1,150625,,"), NAVTAB_MESSAGE_MALFORMED},
    {RMC_WITH(PLACE ",1,1,150625,-3.5,W"), NAVTAB_MESSAGE_MALFORMED},
    {RMC_WITH(PLACE ",1 2,1,150625,,"), NAVTAB_MESSAGE_MALFORMED},
    {RMC_WITH(PLACE ",1.2.3,1,150625,,"), NAVTAB_MESSAGE_MALFORMED},
    {RMC_WITH(PLACE ",1." LONG LONG LONG LONG LONG ",1,150625,,"), NAVTAB_MESSAGE_MALFORMED},
    {"GPRMC,101501,AA," PLACE ",1,1,150625,,", NAVTAB_MESSAGE_MALFORMED},
    {"GPGGA,101501," PLACE ",1,08,1.0,500.0,F,48.0,M,,", NAVTAB_MESSAGE_MALFORMED},
    {"GPZDA,101501,15,06,202,,", NAVTAB_MESSAGE_MALFORMED},
    {RMC_AT("240000", "150625"), NAVTAB_MESSAGE_IMPOSSIBLE},
    {RMC_AT("101561", "150625"), NAVTAB_MESSAGE_IMPOSSIBLE},
    {RMC_AT("101501", "290225"), NAVTAB_MESSAGE_IMPOSSIBLE},
    {"GPZDA,101501,15,06,2125,,", NAVTAB_MESSAGE_IMPOSSIBLE},
    {RMC_WITH("4760.00,N,00830.56,E,1,1,150625,,"), NAVTAB_MESSAGE_IMPOSSIBLE},
    {RMC_WITH("9000.0001,N,00830.56,E,1,1,150625,,"), NAVTAB_MESSAGE_IMPOSSIBLE},
    {RMC_WITH("4712.34,N,26430.56,E,1,1,150625,,"), NAVTAB_MESSAGE_IMPOSSIBLE},
    {"GPRMC,101501,A,47\t12.34,N,00830.56,E,1,1,150625,,", NAVTAB_MESSAGE_CUT},
};

START_TEST(a_refused_sentence_changes_nothing) {
    feed_sentence(RMC_AT("101500.00", "150625"));
    navtab_store before;
    memcpy(&before, &store, sizeof store);
    feed_sentence(refused[_i].body);
    ck_assert_int_eq(parser.update.outcome, refused[_i].outcome);
    before.errors++;
    ck_assert_mem_eq(&store, &before, sizeof store);
}
END_TEST

static const char *const too_fast[] = {"3000.1", "-1", "429496730", "4294967296",
                                       "99999999999999999999"};

START_TEST(a_value_out_of_range_is_absent_and_one_error) {
    char body[128];
    feed_sentence(RMC_AT("101500.00", "150625"));
    (void)snprintf(body, sizeof body, RMC_WITH(PLACE ",%s,90,150625,,"), too_fast[_i]);
    feed_sentence(body);
    assert_held("GSP", "absent");
    assert_held("SOG", "absent");
    assert_held("GTK", "90.0");
    ck_assert_uint_eq(store.errors, 1);
    feed_sentence(GGA_AT("101501", "99999999999"));
    assert_held("ALT", "absent");
    ck_assert_uint_eq(store.errors, 2);
    ck_assert_uint_eq(store.applied, 3);
}
END_TEST

START_TEST(bytes_before_the_dollar_cost_nothing) {
    FEED(nmea, "\x00\xB5\x62\x24\x01");
    feed_sentence(RMC_AT("101500.00", "150625"));
    FEED(nmea, "# a comment\n12:00:00.123 !AIVDM,1,1,,A,0,0*00\n$GP$");
    feed_sentence(GGA_AT("101500.00", "500.0"));
    ck_assert_uint_eq(store.applied, 2);
    ck_assert_uint_eq(store.errors, 0);
}
END_TEST

START_TEST(a_dollar_cuts_a_sentence_short) {
    FEED(nmea, "$HEHDT,10.0,T$HEHDT,20.0,T*1$HEHDT,30.0,T\n");
    assert_held("HDT", "30");
    ck_assert_uint_eq(store.errors, 2);
    FEED(nmea, "$HEHDT,40.0,T");
    ck_assert(navtab_parse_end(&parser));
    ck_assert_int_eq(parser.update.outcome, NAVTAB_MESSAGE_CUT);
    ck_assert(!navtab_parse_end(&parser));
}
END_TEST

START_TEST(a_checksum_is_needed_once_that_kind_has_had_one) {
    FEED(nmea, "$HEHDT,10.0,T*00\r\n$HEHDT,20.0,T\r$HEHDT,30.0,T*1c\n$HEHDT,40.0,T\r\n");
    assert_held("HDT", "30");
    ck_assert_int_eq(parser.update.outcome, NAVTAB_MESSAGE_NO_CHECKSUM);
    FEED(nmea, "$HCHDM,50.0,M\r\n");
    assert_held("HDM", "50");
    ck_assert_uint_eq(store.applied, 3);
    ck_assert_uint_eq(store.errors, 2);
}
END_TEST

START_TEST(midnight_never_pairs_two_days) {
    uint8_t bytes[NAVTAB_LARGEST_SIZE];
    feed_sentence(RMC_AT("235959.00", "311225"));
    feed_sentence(GGA_AT("235960.999", "500.0"));
    assert_held("TIME", "23:59:60.99");
    assert_held("SDAT", "31-12-25");
    feed_sentence(GGA_AT("000000.00", "500.0"));
    assert_held("STIM", "00:00:00");
    assert_held("SDAT", "absent");
    navtab_store_read(&store, NAVTAB_SDAT_CODE, bytes);
    ck_assert_uint_eq(bytes[0], 0);
    feed_sentence(RMC_AT("000000.00", "010126"));
    assert_held("SDAT", "01-01-26");
    assert_held("STIM", "00:00:00");
    feed_sentence("GPGLL," PLACE ",235959,A");
    assert_held("SDAT", "absent");
}
END_TEST

START_TEST(a_rollover_is_corrected_only_on_request) {
    feed_sentence(RMC_AT("101500.00", "301005"));
    assert_held("SDAT", "30-10-05");
    navtab_correct_rollover(&parser.update, navtab_day_from_date(1, 1, 20));
    navtab_store_apply(&store, &parser.update, 0);
    assert_held("SDAT", "15-06-25");
}
END_TEST

START_TEST(variation_has_its_sign_or_is_absent) {
    feed_sentence(RMC_WITH(PLACE ",120.5,271.3,150625,3.5,W,A"));
    assert_held("MGV", "-3.5");
    feed_sentence(RMC_AT("101501.00", "150625"));
    assert_held("MGV", "absent");
    feed_sentence(RMC_WITH(PLACE ",120.5,271.3,150625,999.9000,E,A"));
    assert_held("MGV", "absent");
    ck_assert_uint_eq(store.errors, 0);
}
END_TEST

START_TEST(other_sentences_count_in_neither_counter) {
    feed_sentence("GNGGA,101500.00," PLACE ",1,14,1.0,500.0,M,48.0,M,,");
    feed_sentence("GBGSV,1,1,01,21,40,100,38,B");
    feed_sentence("PGRMC,A,218.8,100,,,,,,A,3,1,2,4,30");
    feed_sentence(RMC_AT("101500.00", "150625") ",V");
    assert_held("STC", "14");
    assert_held("LAT", "47.20567");
    ck_assert_uint_eq(store.applied, 2);
    ck_assert_uint_eq(store.errors, 0);
}
END_TEST

START_TEST(garmin_altitude_takes_either_unit_letter) {
    feed_sentence(_i == 0 ? "PGRMZ,4500,f,3" : "PGRMZ,+4500,F,2");
    assert_held("PALT", "4500.0");
}
END_TEST

START_TEST(a_position_without_a_time_leaves_the_time_alone) {
    feed_sentence(RMC_AT("101500", "150625"));
    feed_sentence("GPGLL,4130.00,N,07045.00,W");
    assert_held("STIM", "10:15:00");
    feed_sentence("GPGLL,4130.00,N,07045.00,W,,A");
    assert_held("STIM", "absent");
}
END_TEST

START_TEST(the_other_divisor_is_chosen_at_run_time) {
    store.other_divisor = true;
    feed_sentence(GGA_AT("101500.00", "-12.35"));
    assert_held("ALT", "-40.52");
    assert_held("MALT", "-12.35");
    feed_sentence(RMC_WITH(PLACE ",655.36,.5,150625,,"));
    assert_held("GSP", "absent");
    assert_held("SOG", "655.36");
    assert_held("GTK", "0.5");
    ck_assert_uint_eq(store.errors, 1);
}
END_TEST

void nmea_tests(TCase *tests) {
    tcase_add_test(tests, any_talker_is_read);
    tcase_add_test(tests, the_hemisphere_survives_zero_degrees);
    tcase_add_test(tests, coordinates_keep_every_digit);
    tcase_add_test(tests, long_sentences_are_read);
    tcase_add_test(tests, negative_altitudes_keep_their_fraction);
    tcase_add_test(tests, altitudes_do_not_wrap);
    tcase_add_test(tests, empty_fields_are_absent_and_no_error);
    tcase_add_test(tests, a_lost_fix_withdraws_the_position);
    tcase_add_loop_test(tests, flagged_data_is_absent_but_the_time_applies, 0, COUNT_OF(flagged));
    tcase_add_loop_test(tests, a_refused_sentence_changes_nothing, 0, COUNT_OF(refused));
    tcase_add_loop_test(tests, a_value_out_of_range_is_absent_and_one_error, 0, COUNT_OF(too_fast));
    tcase_add_test(tests, bytes_before_the_dollar_cost_nothing);
    tcase_add_test(tests, a_dollar_cuts_a_sentence_short);
    tcase_add_test(tests, a_checksum_is_needed_once_that_kind_has_had_one);
    tcase_add_test(tests, midnight_never_pairs_two_days);
    tcase_add_test(tests, a_rollover_is_corrected_only_on_request);
    tcase_add_test(tests, variation_has_its_sign_or_is_absent);
    tcase_add_test(tests, other_sentences_count_in_neither_counter);
    tcase_add_loop_test(tests, garmin_altitude_takes_either_unit_letter, 0, 2);
    tcase_add_test(tests, a_position_without_a_time_leaves_the_time_alone);
    tcase_add_test(tests, the_other_divisor_is_chosen_at_run_time);
}
