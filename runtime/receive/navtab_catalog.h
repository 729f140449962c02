/* The receivers by name, for programs that choose one at run time. */
#ifndef NAVTAB_CATALOG_H
#define NAVTAB_CATALOG_H

#include "navtab_parser.h"

NAVTAB_BEGIN_C

typedef struct navtab_receiver_info {
    const char *name;
    const char *title;
    const char *const *aliases; /* its codes in the table, then NULL */
    const navtab_receiver *receiver;
    uint32_t baud;
    char parity;             /* 'n', 'o' or 'e', with 8 data bits and 1 stop bit */
    bool row_per_stamp;      /* messages with one time stamp make one update of a log */
    const uint8_t *supplies; /* the codes that it feeds, as a log's columns, then 0 */
} navtab_receiver_info;

#define NAVTAB_RECEIVER_COUNT NAVTAB_PARSER_COUNT

/* In order of name, then one whose name is NULL. */
extern const navtab_receiver_info navtab_catalog[NAVTAB_RECEIVER_COUNT + 1];

/* A source that the table names and that no parser can be written for. */
typedef struct navtab_unsupported {
    const char *code;
    const char *name;
    const char *reason;
} navtab_unsupported;

/* Ends with one whose code is NULL. */
extern const navtab_unsupported navtab_unsupported_sources[];

NAVTAB_END_C

#endif
