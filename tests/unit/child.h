/* Runs the real navtab command, which NAVTAB names, for the end-to-end tests. Nothing here has a
 * time limit of its own: Check ends a test that hangs, and its children with it. */
#ifndef CHILD_H
#define CHILD_H

#include "navtab_posix.h"
#include "unit.h"

#include <sys/types.h>

#define SAMPLE "tests/samples/synthetic-flight.nmea"

typedef struct child {
    void (*prepare)(void);
    pid_t pid;
    FILE *out, *err;
    char line[1 << 14];
} child;

/* The arguments are split at spaces. `prepare`, if it is set, runs first in the new process. */
void child_start(child *program, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The next line of its output, without the line end; "" at the end. */
const char *child_line(child *program);

/* Reads its errors until a line holds these words, and returns that from the words on. */
const char *child_await_error(child *program, const char *words);

/* Sends a signal, unless that is 0, and returns the exit status. */
int child_end(child *program, int signal_number);

/* Reads exactly this many bytes. */
void read_all(navtab_port *port, uint8_t *bytes, size_t size);
void write_text(navtab_port *port, const char *text);

/* To the port of a udp: name, on loopback. */
void send_datagram(const char *name, const void *bytes, size_t size);

#endif
