/* One line of an inspection: an offset, a label, and remarks between semicolons. */
#ifndef LINE_H
#define LINE_H

#include "options.h"
#include "text.h"

/* Lines go to standard output, or with --trace to standard error. --refused leaves out those that
 * show no fault. */
void lines_begin(const options *given);

/* How many lines have had a fault, or have not. */
uint64_t lines_counted(bool is_fault);

void line_begin(uint64_t offset, const char *label);

/* Begins a remark, or goes on with one. The text must not come from the input. */
void line_remark(const char *format, ...) __attribute__((format(printf, 1, 2)));
void line_add(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* These add bytes of the input: in quotes and escaped, or in hex. Very many are cut short. */
void line_add_text(navtab_span text);
void line_add_hex(navtab_span bytes);

/* Adds the value of a command's bytes, or why they have none. Returns false if they are refused. */
bool line_add_decoded(const navtab_command *command, navtab_span bytes);

/* Likewise on a link that has no way to say "absent", and sends zeros until it has a value. */
bool line_add_stored(const navtab_command *command, navtab_span bytes);

/* Has even --refused show this line. */
void line_keep(void);

void line_end(bool is_fault);

#endif
