/* Commands as requests and replies: finding them by name, and choosing the fields of their replies.
 * A name that is not known ends the program. */
#ifndef EXCHANGES_H
#define EXCHANGES_H

#include "names.h"

typedef const navtab_exchange_info *exchange;

static inline navtab_command_id id_of(exchange asked) {
    return (navtab_command_id)(asked - navtab_exchange_table);
}

/* By mnemonic, or by code in hex: 1A, 0x1A or 1Ah. */
exchange find_exchange(const char *name);

/* Why `poll` cannot ask for it, as the end of a sentence; NULL if it can. */
const char *why_not_polled(exchange asked);

/* One field of one reply. */
typedef struct column {
    exchange asked;
    const navtab_command *command;    /* if it is a stored value */
    const navtab_payload_item *field; /* if it is not */
} column;

typedef struct column_list {
    size_t count;
    column columns[NAVTAB_MOST_REPLY_FIELDS];
} column_list;

/* "value", if it is a stored one. */
const char *field_name_of(const column *named);

/* MEASURE.voltage, or a stored value's mnemonic. It lasts until the next call. */
const char *name_of(const column *named);

bool has_column(const column_list *list, const column *wanted);

column_list columns_of_reply(exchange asked);

/* The field that MNEMONIC.FIELD names, or all that MNEMONIC has. */
column_list find_columns(const char *name, exchange *asked);

/* Those named in `fields`, or else all that can be polled. */
column_list polled_columns(const char *fields);

/* The stored values named in `fields`, or else those that the receiver supplies. */
column_list stored_columns(const char *fields, const navtab_receiver_info *receiver);

#endif
