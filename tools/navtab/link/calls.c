#include "calls.h"

#include "link_frame.h"
#include "process.h"

#include <string.h>

static const uint8_t *payload_of(const client *link) {
    return link->host.frame + NAVTAB_REPLY_PAYLOAD_AT;
}

/* The host's decoder knows nothing of --divisor, or of the zeros that stand for "none yet". So a
 * stored value whose bytes came whole is judged again. */
static uint8_t take_stored(client *link, exchange asked, row *values) {
    const navtab_command *command = at_divisor(asked->stored);
    const navtab_host_end *host = &link->host;
    if (link->outcome == NAVTAB_HOST_DAMAGED &&
        (host->decoded == NAVTAB_OK || host->payload_size != command->size)) {
        return READING_REFUSED;
    }
    const uint8_t state = take_value(link, command, payload_of(link), values);
    if (state != READING_REFUSED) {
        link->host.is_draining = false; /* no late reply is to come */
    }
    return state;
}

uint8_t call(client *link, exchange asked, const navtab_request_union *arguments,
             readings *result) {
    /* On the raw link, a stored value is asked for once, since its zeros are no damage. */
    link->host.retries = NAVTAB_LINK_IS_RAW && asked->stored != NULL ? 0 : RETRIES;
    link->host.payload_size = 0;
    link->outcome = NAVTAB_HOST_SILENCE;
    if (navtab_request_by_id(&link->host, id_of(asked), arguments) != NAVTAB_OK ||
        !client_exchange(link)) {
        return READING_UNANSWERED;
    }
    if (link->outcome == NAVTAB_HOST_SENT) {
        return NAVTAB_ABSENT;
    }
    if (link->outcome == NAVTAB_HOST_ERROR) {
        return READING_ERROR;
    }
    if (asked->stored != NULL) {
        return take_stored(link, asked, &result->values);
    }
    if (link->outcome == NAVTAB_HOST_DAMAGED) {
        return READING_REFUSED;
    }
    result->others.has[id_of(asked)] = true;
    result->others.values[id_of(asked)] = link->host.reply;
    result->values.others = &result->others;
    return READING_LATEST;
}

const char *name_error(const client *link) {
    return error_text(link->host.status, span_of(payload_of(link), link->host.payload_size));
}

/* Says so once for each command, until its answer is another. */
static void warn_of_error(const client *link, exchange asked, bool is_error) {
    static char said[NAVTAB_LISTED_EXCHANGES][128];
    char *last = said[id_of(asked)];
    const char *error = is_error ? name_error(link) : "";
    if (is_error && strncmp(last, error, sizeof said[0] - 1) != 0 && !link->given->watch) {
        notice("warning: the device refuses %s: %s", asked->mnemonic, error);
    }
    strncpy(last, error, sizeof said[0] - 1);
}

bool call_each(client *link, const column_list *columns, readings *result) {
    bool is_asked[NAVTAB_LISTED_EXCHANGES] = {false};
    uint8_t states[NAVTAB_LISTED_EXCHANGES];
    bool has_answered = false;
    size_t failures = 0;
    for (size_t i = 0; i < columns->count && failures < MOST_FAILURES; i++) {
        const exchange asked = columns->columns[i].asked;
        const navtab_command_id id = id_of(asked);
        if (!is_asked[id]) {
            is_asked[id] = true;
            states[id] = call(link, asked, NULL, result);
            warn_of_error(link, asked, states[id] == READING_ERROR);
            const bool is_answer = states[id] != READING_UNANSWERED &&
                                   (states[id] != READING_REFUSED || link->host.payload_size > 0);
            has_answered |= is_answer;
            failures = is_answer ? 0 : failures + 1;
        }
        result->states[i] = states[id];
    }
    return link->port.fd >= 0 && failures < MOST_FAILURES && has_answered;
}
