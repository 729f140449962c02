/* The store: the latest value of every command, with its presence and age. navtab_NAME_get() and
 * navtab_NAME_put() give typed access. */
#ifndef NAVTAB_STORE_H
#define NAVTAB_STORE_H

#include "navtab_update.h"

NAVTAB_BEGIN_C

/* The framed link sends these numbers. */
typedef enum navtab_freshness {
    NAVTAB_CURRENT = 0,
    NAVTAB_ABSENT = 1, /* never received, or the receiver says that it has none */
    NAVTAB_STALE = 2,  /* older than max_age */
    NAVTAB_UNKNOWN = 3 /* no command has this code */
} navtab_freshness;

typedef struct navtab_store {
    /* Settings. */
    uint32_t max_age;   /* in milliseconds, under 2^31; 0 means that values never go stale */
    bool other_divisor; /* commands with two divisors use the one that the spec does not pick */

    uint8_t states[NAVTAB_VALUE_COUNT];
    uint32_t applied; /* messages applied; wraps */
    uint32_t errors;  /* messages refused and values out of range; wraps */
    navtab_values values;
    uint32_t stamps[NAVTAB_VALUE_COUNT];
} navtab_store;

/* Applies a good update whole, or counts a refused one. */
void navtab_store_apply(navtab_store *store, const navtab_update *update, uint32_t now);

/* Marks old values as stale for good, so that the clock's wrap cannot make them young again.
 * Call it at least once every 24 days; once per pass of the main loop is fine. */
void navtab_store_expire(navtab_store *store, uint32_t now);

/* Writes the bytes of a command's last good value, or zeros if it has had none, and returns their
 * number: 0 for an unknown code. `bytes` holds NAVTAB_LARGEST_SIZE. A command that has a
 * sentinel for no value gives that while it is absent. */
size_t navtab_store_read(const navtab_store *store, uint8_t code, uint8_t *bytes);
navtab_freshness navtab_store_freshness(const navtab_store *store, uint8_t code, uint32_t now);

/* Milliseconds since a command's value came, whether it is current or stale. A counter's is 0. */
uint32_t navtab_store_age(const navtab_store *store, uint8_t code, uint32_t now);
#define NAVTAB_NO_AGE UINT32_MAX /* it is absent, or so old that the clock has wrapped */

/* Puts a value given as bytes, if the command's decoder accepts them. A sentinel withdraws it. */
navtab_status navtab_store_write(navtab_store *store, uint8_t code, const uint8_t *bytes,
                                 size_t size, uint32_t now);

/* Makes a value absent, as when its sensor has failed. */
navtab_status navtab_store_withdraw(navtab_store *store, uint8_t code);

NAVTAB_END_C

#endif
