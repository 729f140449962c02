/* Messages, exit statuses, signals and standard output. */
#ifndef PROCESS_H
#define PROCESS_H

#include "navtab_exchange_table.h"

enum {
    EXIT_BAD_DATA = 1,
    EXIT_USAGE = 2,
    EXIT_INTERRUPTED = 130
};

/* In milliseconds. No wait is longer, so that a signal just before one is still noticed soon. */
enum {
    LONGEST_WAIT = 100
};

/* Call this first. It keeps a port or file from taking the place of a closed standard stream. */
void process_begin(void);

/* These escape control characters, so that no file's name or content can work the terminal. */
void notice(const char *format, ...) __attribute__((format(printf, 1, 2)));
void fail(int status, const char *format, ...) __attribute__((format(printf, 2, 3), noreturn));

/* After this, Ctrl-C, SIGTERM and SIGHUP only ask to stop, unless they were being ignored. A second
 * Ctrl-C or SIGTERM ends the program. */
void catch_stop_signals(void);
bool stop_requested(void);

/* Standard output is buffered here. A write that fails ends the program with EXIT_BAD_DATA, and
 * with a message unless the reader has just gone away. */
enum {
    TEXT_SIZE = 1 + (NAVTAB_LONGEST_FIELD_TEXT > NAVTAB_TEXT_SIZE + 8 ? NAVTAB_LONGEST_FIELD_TEXT
                                                                      : NAVTAB_TEXT_SIZE + 8),
    CELL_SIZE = 2 * TEXT_SIZE + 3, /* the most that a value takes, escaped and in quotes */
    OUTPUT_CHUNK = 4096 + CELL_SIZE
};
char *output_reserve(void); /* room for OUTPUT_CHUNK characters */
void output_commit(const char *end);
void output_bytes(const char *bytes, size_t size);
void output_line(const char *text); /* of any length */
void output_name(const char *name); /* with control characters escaped, as in a notice */
void output_format(const char *format, ...) __attribute__((format(printf, 1, 2)));
void output_flush(void);

#endif
