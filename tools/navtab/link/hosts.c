#include "hosts.h"

#include "dump.h"
#include "process.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_HOSTS = 128,
    BLIND_WAIT = 2, /* milliseconds */
    USB_PAUSE = 20, /* likewise: an adapter may hold bytes back for 16 */
    LONGEST_REPLY = NAVTAB_LONGEST_REPLY + NAVTAB_FRAMED_REPLY_SIZE /* of any link, and more */
};

/* A host is read only once its replies have gone, so one that stalls holds up only itself. */
typedef struct host {
    navtab_port port;
    uint32_t last_heard;
    navtab_framed_interface link;
    navtab_device_end device;
    bool awaits_gap;  /* the device has had bytes since the last */
    size_t echo_left; /* bytes that were sent, and have yet to come back */
    navtab_span questions;
    navtab_span replies;
    uint8_t received[256];
    uint8_t sending[4 * LONGEST_REPLY];
} host;

static navtab_port listener;
static host hosts[MOST_HOSTS];
static size_t host_count;
static struct pollfd waits[MOST_HOSTS + 2]; /* the hosts, the listener, and the other input */
static const options *chosen;
static bool is_pty;
static uint16_t gap;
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
    return navtab_port_open_serial(port, given->listen, link_line_or_default(given->link_line));
}

static host new_host(navtab_port port, uint32_t now) {
    return (host){
        .port = port, .last_heard = now, .device = {.address = chosen->address, .gap = gap}};
}

const char *hosts_listen(const options *given) {
    navtab_port *port = navtab_is_tcp(given->listen) ? &listener : &hosts[host_count++].port;
    navtab_port_adopt(&listener, -1, "");
    is_pty = strcmp(given->listen, "pty") == 0;
    if (!open_endpoint(port, given)) {
        fail(EXIT_BAD_DATA, "%s", port->error);
    }
    chosen = given;
    const bool may_be_usb = !is_pty && !navtab_is_tcp(given->listen);
    gap = may_be_usb && NAVTAB_DEVICE_GAP < USB_PAUSE ? USB_PAUSE : NAVTAB_DEVICE_GAP;
    hosts[0] = new_host(hosts[0].port, 0);
    dump_begin(given);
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
        *make_room(now) = new_host(port, now);
    } else {
        last_refusal = now; /* perhaps out of descriptors, so trying again at once would spin */
    }
}

static size_t answer_device(host *asker, const mock *source, bool is_request, uint8_t *out) {
    return is_request ? mock_answer(source, &asker->device, out)
                      : navtab_device_refusal(&asker->device, out);
}

/* Takes at least one byte of the questions, and returns the size of what it has put in `out`. */
static size_t answer_next(host *asker, const mock *source, uint32_t now, uint8_t *out) {
    if (chosen->link == LINK_FRAMED) {
        return navtab_framed_answer(&asker->link, source->store, &asker->questions, now, out);
    }
    const uint8_t byte = *asker->questions.next++;
    if (chosen->link == LINK_RAW) {
        return navtab_store_read(source->store, byte, out);
    }
    asker->awaits_gap = true;
    const bool is_request = navtab_device_feed_byte(&asker->device, byte, asker->last_heard);
    return answer_device(asker, source, is_request, out);
}

static void show_reply(navtab_span reply) {
    dump_take(reply, FROM_DEVICE);
    dump_end_exchange();
}

static void answer(host *asker, const mock *source, uint32_t now) {
    uint8_t *at = asker->sending;
    const uint8_t *last = asker->sending + sizeof asker->sending - LONGEST_REPLY;
    while (!is_empty(asker->questions) && at <= last) {
        const uint8_t *question = asker->questions.next;
        const size_t size = answer_next(asker, source, now, at);
        if (chosen->trace) {
            dump_take((navtab_span){question, asker->questions.next}, FROM_HOST);
        }
        if (chosen->trace && size > 0) {
            show_reply(span_of(at, size));
        }
        at += size;
    }
    asker->replies = (navtab_span){asker->sending, at};
}

/* The line has been silent for the gap, or will be since the host has gone. */
static void answer_gap(host *asker, const mock *source) {
    const bool is_request = navtab_device_idle(&asker->device, asker->last_heard + gap);
    const size_t size = answer_device(asker, source, is_request, asker->sending);
    asker->replies = span_of(asker->sending, size);
    asker->awaits_gap = false;
    if (chosen->trace) {
        show_reply(asker->replies);
    }
}

static bool is_idle(const host *asker) {
    return is_empty(asker->replies) && is_empty(asker->questions);
}

/* In milliseconds, and no more than `longest`. */
static int time_to_gap(const host *asker, uint32_t now, int longest) {
    const uint32_t silence = now - asker->last_heard;
    const int left = silence < gap ? (int)(gap - silence) : 0;
    const bool is_waiting = asker->awaits_gap && asker->port.fd >= 0 && is_idle(asker);
    return is_waiting && left < longest ? left : longest;
}

/* Returns false if the host has gone. */
static bool listen_to(host *asker, uint32_t now) {
    const long count = navtab_port_read(&asker->port, asker->received, sizeof asker->received);
    if (count > 0) {
        const size_t echo = asker->echo_left < (size_t)count ? asker->echo_left : (size_t)count;
        asker->echo_left -= echo;
        asker->questions = (navtab_span){asker->received + echo, asker->received + count};
        asker->last_heard = now;
        navtab_port_release_pty(&asker->port);
    }
    return count >= 0;
}

/* Returns false if the host has gone. */
static bool attend(host *asker, const mock *source, uint32_t now) {
    const bool is_there = !is_idle(asker) || listen_to(asker, now);
    if (is_idle(asker) && asker->awaits_gap && (!is_there || time_to_gap(asker, now, 1) == 0)) {
        answer_gap(asker, source);
    } else if (is_empty(asker->replies)) {
        answer(asker, source, now);
    }
    if (is_empty(asker->replies)) {
        return is_there;
    }
    const long count =
        navtab_port_write(&asker->port, asker->replies.next, span_size(asker->replies));
    asker->replies.next += count > 0 ? count : 0;
    asker->echo_left += chosen->echo && count > 0 ? (size_t)count : 0;
    return is_there && count >= 0;
}

/* A host that waits for no reply may hang up before its request has been read. The next host may
 * have come since, so nothing is read unless the line is still down. */
static void hear_out(host *asker, const mock *source, uint32_t now) {
    struct pollfd line = {.fd = asker->port.fd, .events = POLLIN};
    do {
        while (!is_empty(asker->questions)) {
            answer(asker, source, now);
        }
    } while (poll(&line, 1, 0) > 0 && (line.revents & POLLHUP) != 0 &&
             (line.revents & POLLIN) != 0 && listen_to(asker, now));
    if (asker->awaits_gap) {
        answer_gap(asker, source);
    }
}

/* The next host of a pseudo-terminal gets nothing that was meant for the last. */
static void dismiss(host *asker) {
    if (listener.fd >= 0) {
        navtab_port_close(&asker->port);
    } else if (is_pty && navtab_port_reclaim_pty(&asker->port)) {
        *asker = new_host(asker->port, 0);
    } else {
        fail(EXIT_BAD_DATA, "%s", asker->port.error);
    }
}

bool hosts_wait(int other_fd, int timeout) {
    const size_t count = host_count;
    const uint32_t now = navtab_milliseconds();
    int wait = timeout;
    for (size_t i = 0; i < count; i++) {
        wait = time_to_gap(&hosts[i], now, wait);
        waits[i] = (struct pollfd){.fd = hosts[i].port.fd,
                                   .events = is_idle(&hosts[i]) ? POLLIN : POLLOUT};
    }
    const bool admits = now - last_refusal >= LONGEST_WAIT;
    waits[count] = (struct pollfd){.fd = admits ? listener.fd : -1, .events = POLLIN};
    waits[count + 1] = (struct pollfd){.fd = other_fd, .events = POLLIN};
    if (poll(waits, count + 2, wait) <= 0) {
        return wait < timeout;
    }
    if (((waits[0].revents | waits[count + 1].revents) & POLLNVAL) != 0) {
        poll(NULL, 0, BLIND_WAIT); /* macOS says so of every terminal */
    }
    return true;
}

void hosts_answer(const mock *source, uint32_t now) {
    const size_t count = host_count;
    for (size_t i = 0; i < count; i++) {
        host *asker = &hosts[i];
        const bool has_left = is_pty && (waits[i].revents & POLLHUP) != 0;
        if (has_left && chosen->link == LINK_DEVICE) {
            hear_out(asker, source, now);
        }
        const bool is_due = waits[i].revents != 0 || time_to_gap(asker, now, 1) == 0;
        if (has_left || (is_due && !attend(asker, source, now))) {
            dismiss(asker);
        }
    }
    if (waits[count].revents != 0) {
        admit(now);
    }
}
