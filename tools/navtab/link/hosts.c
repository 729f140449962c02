#include "hosts.h"

#include "process.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_HOSTS = 128,
    BLIND_WAIT = 2 /* milliseconds */
};

/* A host is read only once its replies have gone, so one that stalls holds up only itself. */
typedef struct host {
    navtab_port port;
    uint32_t last_heard;
    navtab_framed_interface link;
    navtab_span questions;
    navtab_span replies;
    uint8_t received[256];
    uint8_t sending[4 * NAVTAB_FRAMED_REPLY_SIZE];
} host;

static navtab_port listener;
static host hosts[MOST_HOSTS];
static size_t host_count;
static struct pollfd waits[MOST_HOSTS + 2]; /* the hosts, the listener, and the other input */
static bool framed, is_pty;
static uint32_t last_refusal;

static void close_all(void) {
    for (size_t i = 0; i < host_count; i++) {
        navtab_port_close(&hosts[i].port);
    }
    navtab_port_close(&listener);
}

static bool open_endpoint(navtab_port *port, const options *given) {
    if (navtab_is_tcp(given->listen)) {
        return navtab_port_listen(port, given->listen);
    }
    if (is_pty) {
        return navtab_port_open_pty(port);
    }
    return navtab_port_open_serial(port, given->listen, line_or(given->link_line, LINK_BAUD, 'n'));
}

const char *hosts_listen(const options *given) {
    navtab_port *port = navtab_is_tcp(given->listen) ? &listener : &hosts[host_count++].port;
    navtab_port_adopt(&listener, -1, "");
    is_pty = strcmp(given->listen, "pty") == 0;
    if (!open_endpoint(port, given)) {
        fail(EXIT_BAD_DATA, "%s", port->error);
    }
    framed = given->framed;
    (void)atexit(close_all);
    return port->name;
}

/* When there is no room, the host that has been silent longest makes way. */
static host *make_room(uint32_t now) {
    host *idlest = &hosts[0];
    for (size_t i = 0; i < host_count; i++) {
        if (hosts[i].port.fd < 0) {
            return &hosts[i];
        }
        idlest = now - hosts[i].last_heard > now - idlest->last_heard ? &hosts[i] : idlest;
    }
    if (host_count < MOST_HOSTS) {
        return &hosts[host_count++];
    }
    navtab_port_close(&idlest->port);
    return idlest;
}

static void admit(uint32_t now) {
    navtab_port port;
    if (navtab_port_accept(&listener, &port)) {
        *make_room(now) = (host){.port = port, .last_heard = now};
    } else {
        last_refusal = now; /* perhaps out of descriptors, so trying again at once would spin */
    }
}

static bool is_empty(navtab_span span) {
    return span.next == span.end;
}

static void answer(host *asker, const navtab_store *store, uint32_t now) {
    uint8_t *at = asker->sending;
    const uint8_t *last = asker->sending + sizeof asker->sending - NAVTAB_FRAMED_REPLY_SIZE;
    while (!is_empty(asker->questions) && at <= last) {
        at += framed ? navtab_framed_answer(&asker->link, store, &asker->questions, now, at)
                     : navtab_store_read(store, *asker->questions.next++, at);
    }
    asker->replies = (navtab_span){asker->sending, at};
}

/* Returns false if the host has gone. */
static bool attend(host *asker, const navtab_store *store, uint32_t now) {
    if (is_empty(asker->replies) && is_empty(asker->questions)) {
        const long count = navtab_port_read(&asker->port, asker->received, sizeof asker->received);
        if (count < 0) {
            return false;
        }
        asker->questions = (navtab_span){asker->received, asker->received + count};
        asker->last_heard = now;
        if (count > 0) {
            navtab_port_release_pty(&asker->port);
        }
    }
    if (is_empty(asker->replies)) {
        answer(asker, store, now);
    }
    const long count = navtab_port_write(&asker->port, asker->replies.next,
                                         (size_t)(asker->replies.end - asker->replies.next));
    asker->replies.next += count > 0 ? count : 0;
    return count >= 0;
}

/* The next host of a pseudo-terminal gets nothing that was meant for the last. */
static void dismiss(host *asker) {
    if (listener.fd >= 0) {
        navtab_port_close(&asker->port);
    } else if (is_pty && navtab_port_reclaim_pty(&asker->port)) {
        *asker = (host){.port = asker->port};
    } else {
        fail(EXIT_BAD_DATA, "%s", asker->port.error);
    }
}

bool hosts_wait(int other_fd, int timeout) {
    const size_t count = host_count;
    for (size_t i = 0; i < count; i++) {
        const bool is_idle = is_empty(hosts[i].replies) && is_empty(hosts[i].questions);
        waits[i] = (struct pollfd){.fd = hosts[i].port.fd, .events = is_idle ? POLLIN : POLLOUT};
    }
    const bool admits = navtab_milliseconds() - last_refusal >= LONGEST_WAIT;
    waits[count] = (struct pollfd){.fd = admits ? listener.fd : -1, .events = POLLIN};
    waits[count + 1] = (struct pollfd){.fd = other_fd, .events = POLLIN};
    if (poll(waits, count + 2, timeout) <= 0) {
        return false;
    }
    if (((waits[0].revents | waits[count + 1].revents) & POLLNVAL) != 0) {
        poll(NULL, 0, BLIND_WAIT); /* macOS says so of every terminal */
    }
    return true;
}

void hosts_answer(const navtab_store *store, uint32_t now) {
    const size_t count = host_count;
    for (size_t i = 0; i < count; i++) {
        const bool has_left = is_pty && (waits[i].revents & POLLHUP) != 0;
        if (has_left || (waits[i].revents != 0 && !attend(&hosts[i], store, now))) {
            dismiss(&hosts[i]);
        }
    }
    if (waits[count].revents != 0) {
        admit(now);
    }
}
