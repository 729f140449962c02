#include "client.h"

#include "calls.h"
#include "dump.h"
#include "process.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    BASE_TIMEOUT = 500, /* milliseconds */
    STEP_WAIT = 10,     /* likewise */
    SHORT_TIMEOUT = 20, /* likewise; see find_lacking() */
    BITS_PER_BYTE = 11  /* with start, parity and stop bits */
};

/* Long enough for this many bytes to cross a serial line. */
static uint32_t timeout_for(const client *link, navtab_line line, uint32_t bytes) {
    const uint32_t crossing = link->port.is_socket ? 0 : bytes * BITS_PER_BYTE * 1000 / line.baud;
    return link->given->timeout != 0 ? link->given->timeout : BASE_TIMEOUT + crossing;
}

static client only;

static void close_client(void) {
    navtab_port_close(&only.port);
}

client *client_begin(const options *given) {
    only.given = given;
    navtab_port_adopt(&only.port, -1, given->connect);
    (void)atexit(close_client);
    catch_stop_signals();
    dump_begin(given);
    return &only;
}

bool client_connect(client *link) {
    const options *given = link->given;
    const navtab_line line = link_line_or_default(given->line);
    if (!navtab_port_open(&link->port, given->connect, line)) {
        return false;
    }
    if (!link->port.is_socket) {
        tcflush(link->port.fd, TCIFLUSH); /* replies to an earlier host */
    }
    link->raw = (navtab_raw_host){.timeout = timeout_for(link, line, 1 + NAVTAB_LARGEST_SIZE)};
    link->framed = (navtab_framed_host){
        .timeout = timeout_for(link, line, NAVTAB_FRAMED_REQUEST_SIZE + NAVTAB_FRAMED_REPLY_SIZE),
        .sequence = (uint16_t)(navtab_milliseconds() ^ (uint32_t)getpid() << 8),
        .retries = RETRIES,
    };
    link->host = (navtab_host_end){
        .timeout = timeout_for(link, line, NAVTAB_LONGEST_REQUEST + NAVTAB_LONGEST_REPLY),
        .address = given->address,
        .echo = given->echo,
    };
    if (NAVTAB_HOST_GAP > 0) {
        poll(NULL, 0, NAVTAB_HOST_GAP + 1); /* an earlier host may have only just sent */
    }
    link->is_known = false;
    return true;
}

static bool send_request(client *link) {
    uint8_t frame[NAVTAB_FRAMED_REQUEST_SIZE] = {link->raw.request};
    navtab_span request = {frame, frame + 1};
    if (link->given->link == LINK_FRAMED) {
        request.end = frame + navtab_framed_request(&link->framed, frame);
    } else if (link->given->link == LINK_DEVICE) {
        request = span_of(link->host.request, link->host.request_size);
    }
    if (link->given->trace) {
        dump_end_exchange();
        dump_take(request, FROM_HOST);
    }
    link->has_sent = true;
    return navtab_port_write_all(&link->port, request.next, span_size(request), BASE_TIMEOUT);
}

static navtab_progress step(client *link, const uint8_t *bytes, size_t size) {
    const uint32_t now = navtab_milliseconds();
    if (link->given->link != LINK_DEVICE) {
        return link->given->link == LINK_FRAMED
                   ? navtab_framed_step(&link->framed, bytes, size, now)
                   : navtab_raw_step(&link->raw, bytes, size, now);
    }
    link->outcome = navtab_host_step(&link->host, bytes, size, now);
    switch (link->outcome) {
    case NAVTAB_HOST_SEND:
        return NAVTAB_SEND;
    case NAVTAB_HOST_WAITING:
        return NAVTAB_WAITING;
    case NAVTAB_HOST_SILENCE:
    case NAVTAB_HOST_LINE_BUSY:
        return NAVTAB_FAILED;
    default:
        return NAVTAB_ANSWERED;
    }
}

bool client_exchange(client *link) {
    for (int wait = 0; link->port.fd >= 0 && !stop_requested();) {
        uint8_t bytes[1024];
        const long count = navtab_port_wait(&link->port, wait)
                               ? navtab_port_read(&link->port, bytes, sizeof bytes)
                               : 0;
        const size_t size = count > 0 ? (size_t)count : 0;
        const navtab_progress progress = step(link, bytes, size);
        link->heard += size;
        if (link->given->trace) {
            dump_take(span_of(bytes, size), FROM_DEVICE);
        }
        if (count < 0 || (progress == NAVTAB_SEND && !send_request(link))) {
            dump_end_exchange();
            navtab_port_close(&link->port);
            return link->outcome == NAVTAB_HOST_SENT; /* the other end need not stay for that */
        }
        if (progress == NAVTAB_ANSWERED || progress == NAVTAB_FAILED) {
            dump_end_exchange();
            return progress == NAVTAB_ANSWERED;
        }
        wait = progress == NAVTAB_SEND ? 0 : NAVTAB_HOST_GAP > 0 ? 1 : STEP_WAIT;
    }
    return false;
}

/* Zeros stand for "none yet" on the raw link. They are taken for a value where they can be one,
 * except on a map, where they would put the aircraft at 0 N 0 E. */
uint8_t take_value(const client *link, const navtab_command *command, const uint8_t *bytes,
                   row *values) {
    const bool is_zeros = may_be_unset(command, span_of(bytes, command->size));
    if (is_zeros && is_track(link->given->form) && is_track_command(command)) {
        return NAVTAB_ABSENT;
    }
    const navtab_status status = row_decode(values, command, bytes, command->size);
    if (status == NAVTAB_OK) {
        return READING_LATEST;
    }
    return is_zeros || status == NAVTAB_NO_VALUE ? NAVTAB_ABSENT : READING_REFUSED;
}

/* Whether a command draws any byte within a moment. What it draws may be late, and is not used. */
static bool draws_bytes(client *link, const navtab_command *command) {
    const uint32_t timeout = link->raw.timeout;
    const size_t heard = link->heard;
    link->raw = (navtab_raw_host){.timeout = timeout < SHORT_TIMEOUT ? timeout : SHORT_TIMEOUT};
    navtab_raw_ask(&link->raw, command->code, navtab_milliseconds());
    client_exchange(link);
    link->raw.timeout = timeout;
    return link->heard > heard;
}

/* An interface is silent on a command that it lacks, and a timeout for each would take a minute.
 * So the rest are asked in quick rounds, until a whole round and a timeout have drawn nothing.
 * If a reply comes as late as that, the interface is too slow for this, and all are asked as usual.
 */
static void find_lacking(client *link, const column_list *columns, size_t first) {
    memset(link->lacks + first, true, columns->count - first);
    for (bool has_drawn = true; has_drawn;) {
        has_drawn = false;
        for (size_t i = first; i < columns->count; i++) {
            if (link->lacks[i] && draws_bytes(link, columns->columns[i].command)) {
                link->lacks[i] = false;
                has_drawn = true;
            }
        }
    }
    if (link->port.fd >= 0 && !stop_requested() &&
        navtab_port_wait(&link->port, (int)link->raw.timeout)) {
        memset(link->lacks, false, sizeof link->lacks);
    }
}

static bool ask_raw(client *link, const navtab_command *command) {
    navtab_raw_ask(&link->raw, command->code, navtab_milliseconds());
    return client_exchange(link);
}

/* The second try of a command that an interface has not yet answered. Silence shows a lack. */
static bool ask_again(client *link, const column_list *columns, size_t index) {
    const size_t heard = link->heard;
    const bool answered = !link->lacks[index] && ask_raw(link, columns->columns[index].command);
    link->lacks[index] = link->heard == heard;
    return answered;
}

static bool poll_raw(client *link, const column_list *columns, readings *result) {
    if (!link->is_known) {
        memset(link->lacks, false, sizeof link->lacks);
    }
    bool has_searched = false;
    bool has_answered = false;
    size_t failures = 0;
    for (size_t i = 0; i < columns->count && failures < MOST_FAILURES; i++) {
        const navtab_command *command = columns->columns[i].command;
        bool answered = !link->lacks[i] && ask_raw(link, command);
        if (!answered && !link->is_known) {
            if (!has_searched) {
                find_lacking(link, columns, i);
                has_searched = true;
            }
            answered = ask_again(link, columns, i);
        }
        result->states[i] = answered ? take_value(link, command, link->raw.reply, &result->values)
                                     : READING_UNANSWERED;
        has_answered |= answered;
        failures = answered ? 0 : failures + !link->lacks[i];
    }
    return link->port.fd >= 0 && failures < MOST_FAILURES && has_answered;
}

static bool compare_fingerprints(client *link) {
    navtab_framed_ask_fingerprint(&link->framed);
    if (!client_exchange(link)) {
        return false;
    }
    const unsigned long theirs = navtab_framed_fingerprint(&link->framed);
    const unsigned long ours = navtab_fingerprint(uses_other_divisor());
    if (theirs != ours) {
        notice("warning: the two ends differ in their spec or --divisor (fingerprint %08lX there, "
               "%08lX here), so values may be misread",
               theirs, ours);
    }
    return true;
}

static bool poll_framed(client *link, const column_list *columns, readings *result) {
    if (!link->is_known && !compare_fingerprints(link)) {
        return false;
    }
    for (size_t done = 0; done < columns->count;) {
        uint8_t codes[NAVTAB_FRAMED_HOST_CODES];
        size_t count = 0;
        for (; count < sizeof codes && done + count < columns->count; count++) {
            codes[count] = columns->columns[done + count].command->code;
        }
        navtab_framed_ask(&link->framed, codes, count);
        if (!client_exchange(link)) {
            return false;
        }
        for (navtab_entry entry; navtab_framed_next_entry(&link->framed, &entry); done++) {
            const bool wanted = entry.freshness == NAVTAB_CURRENT ||
                                (entry.freshness == NAVTAB_STALE && link->given->watch);
            const navtab_status status =
                wanted ? row_decode(&result->values, columns->columns[done].command, entry.bytes,
                                    entry.size)
                       : NAVTAB_OK;
            result->states[done] = status == NAVTAB_OK         ? (uint8_t)entry.freshness
                                   : status == NAVTAB_NO_VALUE ? (uint8_t)NAVTAB_ABSENT
                                                               : (uint8_t)READING_REFUSED;
        }
    }
    return true;
}

bool client_poll(client *link, const column_list *columns, readings *result) {
    row_clear(&result->values);
    link->heard = 0;
    memset(result->others.has, false, sizeof result->others.has);
    const link_kind kind = link->given->link;
    const bool answered = kind == LINK_DEVICE ? call_each(link, columns, result)
                          : kind == LINK_RAW  ? poll_raw(link, columns, result)
                                              : poll_framed(link, columns, result);
    link->is_known = answered; /* an interface that comes back may have another spec */
    return answered;
}
