/* The real `convert`, on live lines. tests/command/ has its tests on files. */
#include "child.h"

#include <signal.h>

#define FIX "$GPRMC,101500,A,4730.00,N,00815.00,E,120.5,271.3,150625,,\r\n"

static child converter;

START_TEST(rows_come_as_they_arrive_and_ctrl_c_completes_the_output) {
    navtab_port receiver;
    struct termios settings;
    ck_assert(navtab_port_open_pty(&receiver));
    child_start(&converter, "convert --format gpx --baud 4800 %s", receiver.name);
    write_text(&receiver, FIX);
    while (strstr(child_line(&converter), "<trkpt lat=\"47.500000000\"") == NULL) {
        ck_assert(!feof(converter.out));
    }
    tcgetattr(receiver.far_end, &settings);
    ck_assert(cfgetispeed(&settings) == B4800);
    ck_assert_int_eq(child_end(&converter, SIGINT), 0);
    ck_assert_str_eq(child_line(&converter), "</trkseg></trk>");
    ck_assert_str_eq(child_line(&converter), "</gpx>");
    child_await_error(&converter, "1 applied");
    tcgetattr(receiver.far_end, &settings);
    ck_assert(cfgetispeed(&settings) != B4800);
}
END_TEST

START_TEST(tcp_is_read_until_it_hangs_up) {
    navtab_port listener;
    navtab_port receiver;
    ck_assert(navtab_port_listen(&listener, "tcp:0"));
    child_start(&converter, "convert --receiver nmea --fields GSP %s", listener.name);
    ck_assert(navtab_port_wait(&listener, -1) && navtab_port_accept(&listener, &receiver));
    write_text(&receiver, FIX);
    ck_assert_str_eq(child_line(&converter), "GSP");
    ck_assert_str_eq(child_line(&converter), "120.5");
    navtab_port_close(&receiver);
    ck_assert_int_eq(child_end(&converter, 0), 0);
}
END_TEST

START_TEST(the_wrong_receiver_on_a_live_line_is_pointed_out) {
    navtab_port receiver;
    ck_assert(navtab_port_open_pty(&receiver));
    child_start(&converter, "convert --receiver garmin %s", receiver.name);
    write_text(&receiver, FIX FIX);
    child_await_error(&converter, "looks like the output of nmea");
}
END_TEST

START_TEST(noise_on_a_serial_line_points_to_the_baud_rate) {
    navtab_port receiver;
    ck_assert(navtab_port_open_pty(&receiver));
    child_start(&converter, "convert --receiver nmea %s", receiver.name);
    for (int i = 0; i < 20; i++) {
        write_text(&receiver, "\xF8\x80\x78\xFE\x9E\x86");
    }
    child_await_error(&converter, "wrong baud rate");
    ck_assert_int_eq(child_end(&converter, 0), 1);
}
END_TEST

void convert_tests(TCase *tests) {
    tcase_add_test(tests, rows_come_as_they_arrive_and_ctrl_c_completes_the_output);
    tcase_add_test(tests, tcp_is_read_until_it_hangs_up);
    tcase_add_test(tests, the_wrong_receiver_on_a_live_line_is_pointed_out);
    tcase_add_test(tests, noise_on_a_serial_line_points_to_the_baud_rate);
}
