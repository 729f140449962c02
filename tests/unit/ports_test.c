/* runtime/posix/, on pseudo-terminals and loopback sockets that the tests open themselves. */
#include "child.h"
#include "navtab_baud_private.h"

#include <arpa/inet.h>
#include <netinet/tcp.h>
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
    ck_assert(far.is_lost == (_i == 0));
    while (navtab_port_write_all(&far, &byte, 1, 1000)) {
    }
    ck_assert_ptr_nonnull(strstr(far.error, "hung up"));
}
END_TEST

START_TEST(a_closed_pipe_raises_no_signal_and_leaves_the_mask_alone) {
    int ends[2];
    sigset_t mask;
    (void)signal(SIGPIPE, SIG_DFL);
    ck_assert(pipe(ends) == 0 && close(ends[0]) == 0);
    navtab_port_adopt(&far, ends[1], "a pipe");
    ck_assert_int_eq(navtab_port_write(&far, (const uint8_t *)"x", 1), NAVTAB_PORT_ENDED);
    ck_assert_ptr_nonnull(strstr(far.error, "hung up"));
    ck_assert(sigprocmask(SIG_BLOCK, NULL, &mask) == 0 && sigismember(&mask, SIGPIPE) == 0);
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

/* A pseudo-terminal has no parity errors, so this can only check that they would be dropped. */
START_TEST(a_serial_port_drops_damaged_bytes_and_takes_fast_speeds) {
    const tcflag_t mark_or_space = 010000000000; /* Linux's CMSPAR */
    struct termios settings;
    ck_assert(navtab_port_open_pty(&near));
    tcgetattr(near.far_end, &settings);
    settings.c_cflag |= mark_or_space;
    tcsetattr(near.far_end, TCSANOW, &settings);
    ck_assert(navtab_port_open_serial(&far, near.name, (navtab_line){500000, 'o'}));
    tcgetattr(near.far_end, &settings);
    ck_assert_uint_eq(settings.c_iflag, INPCK | IGNPAR | IGNBRK);
    ck_assert_uint_eq(settings.c_cflag & mark_or_space, 0);
    ck_assert(navtab_port_set_line(&far, (navtab_line){1000000, 'n'}));
    tcgetattr(near.far_end, &settings);
    ck_assert(cfgetispeed(&settings) == B1000000);
}
END_TEST

START_TEST(a_serial_port_takes_any_baud_rate_and_is_put_back) {
    ck_assert(navtab_port_open_pty(&near));
    ck_assert_uint_eq(navtab_set_any_baud(near.far_end, 31250), 31250);
    ck_assert_msg(navtab_port_open_serial(&far, near.name, (navtab_line){256000, 'e'}), "%s",
                  far.error);
    ck_assert_uint_eq(navtab_get_any_baud(near.far_end), 256000);
    const uint32_t asked[] = {0, 9600, 250000};
    const uint32_t rates[] = {256000, 9600, 250000};
    for (int i = 0; i < COUNT_OF(asked); i++) {
        ck_assert(navtab_port_set_line(&far, (navtab_line){asked[i], 'n'}));
        ck_assert_uint_eq(navtab_get_any_baud(near.far_end), rates[i]);
    }
    navtab_port_close(&far);
    ck_assert_uint_eq(navtab_get_any_baud(near.far_end), 31250);
}
END_TEST

START_TEST(a_serial_port_has_one_reader_at_a_time) {
    navtab_port first;
    struct termios settings;
    ck_assert(navtab_port_open_pty(&near));
    ck_assert(navtab_port_open_serial(&first, near.name, (navtab_line){4800, 'n'}));
    assert_refused(near.name, 9600, "another program is using it");
    tcgetattr(near.far_end, &settings);
    ck_assert(cfgetispeed(&settings) == B4800);
    navtab_port_close(&first);
    ck_assert(navtab_port_open_serial(&far, near.name, (navtab_line){9600, 'n'}));
}
END_TEST

/* No peer can vanish from loopback, so this can only check that it would be noticed. */
START_TEST(a_silent_peer_is_probed) {
    open_pair(true);
    int value = 0;
    socklen_t size = sizeof value;
    const int fd = _i == 0 ? near.fd : far.fd;
    ck_assert(getsockopt(fd, SOL_SOCKET, SO_KEEPALIVE, &value, &size) == 0 && value != 0);
    ck_assert(getsockopt(fd, IPPROTO_TCP, TCP_KEEPIDLE, &value, &size) == 0 && value == 10);
    ck_assert(getsockopt(fd, IPPROTO_TCP, TCP_USER_TIMEOUT, &value, &size) == 0 && value == 25000);
}
END_TEST

START_TEST(a_datagram_is_read_whole_or_not_at_all) {
    static uint8_t bytes[NAVTAB_LARGEST_DATAGRAM];
    ck_assert(navtab_port_open(&near, "udp:0", (navtab_line){0, 'n'}));
    ck_assert(strncmp(near.name, "udp:127.0.0.1:", 14) == 0);
    assert_refused(near.name, 0, "in use");
    const long sizes[] = {0, 65507, 10};
    const long results[] = {0, 65507, NAVTAB_PORT_FAILED};
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        send_datagram(near.name, bytes, (size_t)sizes[i]);
        ck_assert(navtab_port_wait(&near, -1));
        ck_assert_int_eq(navtab_port_read(&near, bytes, i < 2 ? sizeof bytes : 9), results[i]);
    }
}
END_TEST

/* Loopback's own broadcast address, so that nothing leaves this host. */
START_TEST(two_readers_of_a_given_address_both_get_a_broadcast) {
    ck_assert(navtab_port_open_udp(&near, "udp:127.255.255.255:0"));
    ck_assert_msg(navtab_port_open_udp(&far, near.name), "%s", far.error);
    struct sockaddr to;
    socklen_t size = sizeof to;
    const int sender = socket(AF_INET, SOCK_DGRAM, 0);
    ck_assert(getsockname(near.fd, &to, &size) == 0 &&
              setsockopt(sender, SOL_SOCKET, SO_BROADCAST, &(int){1}, sizeof(int)) == 0 &&
              sendto(sender, "ab", 2, 0, &to, size) == 2);
    uint8_t bytes[2];
    read_all(&near, bytes, sizeof bytes);
    read_all(&far, bytes, sizeof bytes);
    ck_assert_mem_eq(bytes, "ab", 2);
}
END_TEST

START_TEST(errors_name_the_cause) {
    navtab_port listener;
    ck_assert(navtab_port_listen(&listener, "tcp:0"));
    ck_assert(!navtab_port_listen(&far, listener.name) && strstr(far.error, "in use") != NULL);
    navtab_port_close(&listener);
    assert_refused(listener.name, 0, "refused");
    assert_refused("/dev/no-such-port", 0, "no such device");
    assert_refused("/dev/null", 0, "not a serial device");
    assert_refused("tcp:localhost", 0, "tcp:HOST:PORT");
    assert_refused("udp:port", 0, "udp:ADDRESS:PORT");
    assert_refused("tcp:65536", 0, "tcp:HOST:PORT");
}
END_TEST

void port_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_byte_value_crosses_in_order, 0, 2);
    tcase_add_loop_test(tests, a_hang_up_is_reported_and_raises_no_signal, 0, 2);
    tcase_add_test(tests, a_serial_port_is_set_up_and_put_back);
    tcase_add_test(tests, a_serial_port_drops_damaged_bytes_and_takes_fast_speeds);
    tcase_add_test(tests, a_serial_port_takes_any_baud_rate_and_is_put_back);
    tcase_add_test(tests, a_serial_port_has_one_reader_at_a_time);
    tcase_add_loop_test(tests, a_silent_peer_is_probed, 0, 2);
    tcase_add_test(tests, a_datagram_is_read_whole_or_not_at_all);
    tcase_add_test(tests, two_readers_of_a_given_address_both_get_a_broadcast);
    tcase_add_test(tests, a_closed_pipe_raises_no_signal_and_leaves_the_mask_alone);
    tcase_add_test(tests, errors_name_the_cause);
}
