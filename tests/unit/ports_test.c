/* runtime/posix/, on pseudo-terminals and loopback sockets that the tests open themselves. */
#include "navtab_posix.h"
#include "unit.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static navtab_port near, far;

static void open_pair(bool over_tcp) {
    navtab_port listener;
    ck_assert(over_tcp ? navtab_port_listen(&listener, "tcp:0") : navtab_port_open_pty(&near));
    ck_assert_msg(
        navtab_port_open(&far, over_tcp ? listener.name : near.name, (navtab_line){9600, 'o'}),
        "%s", far.error);
    if (over_tcp) {
        ck_assert(strncmp(listener.name, "tcp:127.0.0.1:", 14) == 0);
        ck_assert(navtab_port_wait(&listener, 5000) && navtab_port_accept(&listener, &near));
        navtab_port_close(&listener);
    }
}

static void ignore_signal(int number) {
    (void)number;
}

/* Far more than the kernel buffers, so that writes are short, under a hail of signals. */
START_TEST(every_byte_value_crosses_in_order) {
    static uint8_t sent[1 << 23];
    const size_t size = _i == 1 ? sizeof sent : sizeof sent / 16;
    for (size_t i = 0; i < size; i++) {
        sent[i] = (uint8_t)(i + i / 256);
    }
    open_pair(_i == 1);
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = ignore_signal}, NULL);
    const pid_t writer = fork();
    if (writer == 0) {
        _exit(navtab_port_write_all(&far, sent, size, 10000) ? 0 : 1);
    }
    for (size_t got = 0; got < size;) {
        uint8_t bytes[4096];
        ck_assert(navtab_port_wait(&near, 10000));
        const long count = navtab_port_read(&near, bytes, sizeof bytes);
        ck_assert(count >= 0 && memcmp(bytes, sent + got, (size_t)count) == 0);
        got += (size_t)count;
        kill(writer, SIGUSR1);
    }
    int status = 1;
    ck_assert(waitpid(writer, &status, 0) == writer && status == 0);
}
END_TEST

START_TEST(a_hang_up_is_reported_and_raises_no_signal) {
    uint8_t byte = 0;
    open_pair(_i == 1);
    ck_assert_int_eq(navtab_port_read(&far, &byte, 1), 0);
    navtab_port_close(&near);
    ck_assert(navtab_port_wait(&far, 5000));
    ck_assert_int_eq(navtab_port_read(&far, &byte, 1), NAVTAB_PORT_ENDED);
    while (navtab_port_write_all(&far, &byte, 1, 1000)) {
    }
    ck_assert_ptr_nonnull(strstr(far.error, "hung up"));
}
END_TEST

START_TEST(a_serial_port_is_set_up_and_put_back) {
    struct termios settings;
    ck_assert(navtab_port_open_pty(&near));
    tcgetattr(near.far_end, &settings);
    settings.c_lflag |= ICANON | ECHO;
    tcsetattr(near.far_end, TCSANOW, &settings);
    ck_assert(navtab_port_open_serial(&far, near.name, (navtab_line){4800, 'n'}));
    tcgetattr(near.far_end, &settings);
    ck_assert(cfgetispeed(&settings) == B4800 && (settings.c_lflag & (ICANON | ECHO)) == 0);
    navtab_port_close(&far);
    tcgetattr(near.far_end, &settings);
    ck_assert(cfgetispeed(&settings) != B4800 && (settings.c_lflag & ICANON) != 0);
}
END_TEST

static void assert_refused(const char *name, uint32_t baud, const char *cause) {
    ck_assert(!navtab_port_open(&far, name, (navtab_line){baud, 'n'}));
    ck_assert_msg(strstr(far.error, cause) != NULL && strstr(far.error, name) != NULL, "%s",
                  far.error);
}

START_TEST(errors_name_the_cause) {
    navtab_port listener;
    ck_assert(navtab_port_open_pty(&near) && navtab_port_listen(&listener, "tcp:0"));
    ck_assert(!navtab_port_listen(&far, listener.name) && strstr(far.error, "in use") != NULL);
    navtab_port_close(&listener);
    assert_refused(listener.name, 0, "refused");
    assert_refused("/dev/no-such-port", 0, "no such device");
    assert_refused("/dev/null", 0, "not a serial device");
    assert_refused(near.name, 12345, "baud rate");
    assert_refused("tcp:localhost", 0, "tcp:HOST:PORT");
    assert_refused("tcp:65536", 0, "tcp:HOST:PORT");
}
END_TEST

void port_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_byte_value_crosses_in_order, 0, 2);
    tcase_add_loop_test(tests, a_hang_up_is_reported_and_raises_no_signal, 0, 2);
    tcase_add_test(tests, a_serial_port_is_set_up_and_put_back);
    tcase_add_test(tests, errors_name_the_cause);
}
