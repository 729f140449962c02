/* The course of one request and its reply, at the host end of either link. */
#ifndef NAVTAB_EXCHANGE_H
#define NAVTAB_EXCHANGE_H

typedef enum navtab_progress {
    NAVTAB_IDLE,     /* nothing has been asked */
    NAVTAB_SEND,     /* send the request now */
    NAVTAB_WAITING,  /* step again when bytes arrive or time has passed */
    NAVTAB_ANSWERED, /* the exchange has ended with a reply */
    NAVTAB_FAILED    /* the exchange has ended without one */
} navtab_progress;

#endif
