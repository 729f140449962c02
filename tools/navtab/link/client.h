/* The host end of any link, over a port: asks for some commands and waits for their values. */
#ifndef CLIENT_H
#define CLIENT_H

#include "names.h"
#include "options.h"
#include "row.h"

enum {
    RETRIES = 2,
    MOST_FAILURES = 3 /* commands in a row, before the other end counts as gone */
};

/* How a command came back, beyond the values of navtab_freshness. */
enum {
    READING_LATEST = NAVTAB_UNKNOWN + 1, /* on a link that does not say how fresh */
    READING_REFUSED,                     /* its decoder refused the bytes */
    READING_UNANSWERED,
    READING_ERROR /* the device refused the request */
};

typedef struct readings {
    row values;                               /* the current ones, and for --watch the stale too */
    replies others;                           /* where `values` points */
    uint8_t states[NAVTAB_MOST_REPLY_FIELDS]; /* by column */
} readings;

typedef struct client {
    const options *given;
    navtab_port port;
    bool is_known; /* the interface has answered a whole poll since the link was last lost */
    bool lacks[NAVTAB_MOST_REPLY_FIELDS]; /* by column: on the raw link, it never answers this */
    size_t heard;                         /* bytes during the last poll */
    bool has_sent;
    navtab_host_end host;
    navtab_host_state outcome; /* of its last exchange */
    navtab_raw_host raw;
    navtab_framed_host framed;
} client;

/* The run's one client, which has yet to connect. Its port is closed when the program ends. */
client *client_begin(const options *given);

bool client_connect(client *link);

/* Returns false if the interface did not answer; the port is closed if it has gone. */
bool client_poll(client *link, const column_list *columns, readings *result);

/* Sees the exchange that has been asked for through to its end. Returns whether it was answered. */
bool client_exchange(client *link);

/* Puts the value of a reply's bytes in the row, and returns its state. */
uint8_t take_value(const client *link, const navtab_command *command, const uint8_t *bytes,
                   row *values);

#endif
