/* The hosts that `serve` answers: one on a serial line, or several over TCP. */
#ifndef HOSTS_H
#define HOSTS_H

#include "options.h"

/* Opens the endpoint and returns its name. It is closed when the program ends. */
const char *hosts_listen(const options *given);

/* Answers what has been asked, after waiting up to `timeout` milliseconds for a host or for input
 * on `other_fd`, which may be -1. */
void hosts_serve(const navtab_store *store, int other_fd, int timeout);

#endif
