#include "transcript.h"

#include "pairing.h"
#include "payload.h"

#include <string.h>

enum {
    LONGEST_NOISE = LONGEST_LINK_FRAME,                 /* on one line */
    LOOK_AHEAD = LONGEST_NOISE + 2 * LONGEST_LINK_FRAME /* settles what the next bytes are */
};

static bool expects_echo;
static expectation before;
static bool is_due;      /* the lack of a reply to the last request would be a fault */
static bool awaits_echo; /* of that request */
static uint8_t held[4 * LOOK_AHEAD];
static size_t held_size;
static uint64_t offset; /* of what is held */

void transcript_begin(bool line_echoes) {
    expects_echo = line_echoes;
}

/* input/hex.c reads these lines back. */
static void begin_line(const char *label, navtab_span bytes) {
    line_begin(offset, label);
    for (const uint8_t *at = bytes.next; at != bytes.end; at++) {
        line_add("%02X%s", *at, at + 1 != bytes.end ? " " : ": ");
    }
}

static void close_exchange(void) {
    if (before.is_open && is_due) {
        line_begin(offset, "silence");
        line_add("no reply to %s", before.request.asked->mnemonic);
        line_end(true);
    }
    before.is_open = false;
    awaits_echo = false;
}

static void add_subject(const link_message *shown) {
    const link_frame *frame = &shown->frame;
    const bool is_named = shown->asked != NULL && (frame->is_reply || shown->status == NAVTAB_OK ||
                                                   shown->status == NAVTAB_OUT_OF_RANGE);
    if (is_named) {
        line_remark("%s", shown->asked->mnemonic);
    } else if (has_code(frame->is_reply)) {
        line_remark("%02Xh", frame->code);
    } else {
        line_remark("a %s", frame->is_reply ? "reply" : "request");
    }
    if (!frame->is_reply && is_broadcast(frame->address)) {
        line_add(" to all");
    } else if (has_address(frame->is_reply)) {
        line_add(" %s %lu", frame->is_reply ? "from" : "to", (unsigned long)frame->address);
    }
}

/* Each of these returns false if it is a fault. */

static bool add_stored_value(const link_frame *frame, const navtab_command *command) {
    line_remark("%s", "");
    const bool is_valid = line_add_stored(command, payload_in(frame));
    if (!is_valid && frame->payload_size > 0) {
        line_add(", in ");
        line_add_place(frame, frame->payload_at, frame->payload_size);
    }
    return is_valid;
}

static bool add_content(const link_message *shown) {
    const link_frame *frame = &shown->frame;
    if (frame->is_error) {
        line_remark("error: %s", error_text(frame->status, payload_in(frame)));
        line_keep(); /* it is a valid frame, but whoever looks for faults wants to see it */
        return true;
    }
    if (shown->asked == NULL) {
        if (!frame->is_reply) {
            line_remark("refused: no command has this code");
        }
        return frame->is_reply;
    }
    if (frame->is_reply && !shown->asked->is_answered) {
        line_remark("refused: the spec gives it no reply");
        return false;
    }
    if (frame->is_reply && shown->asked->stored != NULL) {
        return add_stored_value(frame, at_divisor(shown->asked->stored));
    }
    if (shown->status != NAVTAB_OK) {
        line_remark("refused: ");
        line_add_payload_fault(frame, shown->asked);
        return false;
    }
    line_add_fields(frame->is_reply ? &shown->asked->reply : &shown->asked->request,
                    &shown->values);
    return true;
}

static void open_exchange(const link_message *request, navtab_span sent) {
    const bool is_valid = request->frame.is_intact && request->status == NAVTAB_OK;
    is_due = is_valid && request->asked->is_answered && !is_broadcast(request->frame.address);
    before.is_open = is_due || (request->frame.is_intact && !is_bare(true));
    before.request = *request;
    memcpy(before.sent, sent.next, span_size(sent));
    awaits_echo = true;
}

static void add_flipped_bit(navtab_span bytes) {
    uint8_t mended = 0;
    const size_t at = find_flipped_bit(&before, bytes, &mended);
    if (at < span_size(bytes)) {
        line_remark("one flipped bit would explain it, if byte %zu was %02X", at, mended);
    }
}

static size_t show_frame(const link_message *shown, navtab_span bytes) {
    const link_frame *frame = &shown->frame;
    const navtab_span sent = span_of(bytes.next, frame->sent);
    if (!frame->is_reply) {
        close_exchange();
    }
    begin_line(frame->is_reply ? "reply" : "request", sent);
    bool is_valid = false;
    if (frame->is_intact) {
        add_subject(shown);
        is_valid = add_content(shown);
    } else {
        line_remark("refused: ");
        if (line_add_damage(frame)) {
            add_flipped_bit(sent);
        }
    }
    if (shown->is_unasked) {
        line_remark("it answers no request before it");
    }
    line_end(!is_valid);

    if (!frame->is_reply) {
        open_exchange(shown, sent);
    } else if (!shown->is_unasked) {
        is_due = awaits_echo = false;
        before.is_open &= !frame->is_intact;
    }
    return frame->sent;
}

static size_t show_echo(navtab_span bytes) {
    const bool is_expected = expects_echo || before.from == FROM_LINE;
    begin_line("echo", bytes);
    line_add("the request has come back%s", is_expected ? "" : "; if the line echoes, give --echo");
    line_end(!is_expected);
    awaits_echo = false;
    return span_size(bytes);
}

/* A damaged frame in the midst of noise is believed only for its sync, or if it ends with the
 * noise. */
static size_t show_noise(navtab_span run) {
    static link_message next;
    size_t size = 1;
    for (; size < span_size(run); size++) {
        const navtab_span rest = {run.next + size, run.end};
        if (read_damaged(&before, rest, &next) &&
            (has_sync(next.frame.is_reply) ||
             (next.frame.wanted == span_size(rest) && next.frame.has_header))) {
            break;
        }
    }
    begin_line("noise", span_of(run.next, size));
    line_remark("no frame begins with %s", size == 1 ? "this byte" : "these bytes");
    add_flipped_bit(span_of(run.next, size));
    line_end(true);
    return size;
}

/* The bytes before the next intact frame. */
static navtab_span run_of(navtab_span bytes) {
    static link_message next;
    size_t size = 1;
    while (size < span_size(bytes) && size < LONGEST_NOISE &&
           !read_intact(&before, (navtab_span){bytes.next + size, bytes.end}, &next)) {
        size++;
    }
    return span_of(bytes.next, size);
}

/* Shows what the bytes begin with, and returns how many that takes. */
static size_t show_next(navtab_span bytes) {
    static link_message found;
    if (before.from == FROM_LINE) {
        return show_echo(span_size(bytes) < LONGEST_LINK_FRAME
                             ? bytes
                             : span_of(bytes.next, LONGEST_LINK_FRAME));
    }
    const bool is_intact = read_intact(&before, bytes, &found);
    const bool may_be_echo =
        expects_echo ? before.from != FROM_HOST : before.from == FROM_DEVICE && !is_intact;
    if (may_be_echo && awaits_echo && repeats_request(&before, bytes)) {
        return show_echo(span_of(bytes.next, before.request.frame.sent));
    }
    if (is_intact) {
        const size_t size = show_frame(&found, bytes);
        /* The flag that ends one frame may begin the next. */
        const bool shares_flag =
            NAVTAB_LINK_ESCAPES && size > 1 &&
            read_intact(&before, (navtab_span){bytes.next + size - 1, bytes.end}, &found);
        return shares_flag ? size - 1 : size;
    }
    const navtab_span run = run_of(bytes);
    return read_unsized(&before, run, &found) || read_damaged(&before, run, &found)
               ? show_frame(&found, run)
               : show_noise(run);
}

static void show_all_but(size_t kept) {
    navtab_span bytes = {held, held + held_size};
    while (span_size(bytes) > kept) {
        const size_t size = show_next(bytes);
        bytes.next += size;
        offset += size;
    }
    held_size = span_size(bytes);
    memmove(held, bytes.next, held_size);
}

void transcript_flush(void) {
    show_all_but(0);
}

void transcript_take(navtab_span bytes, sender from) {
    if (from != before.from) {
        transcript_flush();
        before.from = from;
    }
    while (bytes.next != bytes.end) {
        held[held_size++] = *bytes.next++;
        if (held_size == sizeof held || is_empty(bytes)) {
            show_all_but(LOOK_AHEAD);
        }
    }
}

void transcript_end_exchange(void) {
    transcript_flush();
    close_exchange();
}
