/* --help, which speaks only of what the spec has.
 *
 * In examples, {COMMAND}, {CODE}, {VALUE}, {HEX}, {FIELDS} and {RECEIVER} stand for some that the
 * spec has. A line is left out if it has an option or a format that the spec has no use for. */
#ifndef HELP_H
#define HELP_H

#include "options.h"

void show_help(const subcommand *chosen);

/* The list ends with NULL. */
void show_overview(const subcommand *const subcommands[]);

#endif
