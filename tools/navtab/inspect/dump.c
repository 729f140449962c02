#include "dump.h"

#include "frame.h"
#include "names.h"
#include "transcript.h"

static link_kind kind;
static uint64_t offset;

/* The exchange or the frame in hand, unless the link is the spec's own. */
static uint8_t gathered[LONGEST_FRAME];
static size_t size;
static uint64_t start;

static const navtab_command *asked_for(void) {
    return command_by_code(gathered[0]);
}

/* Returns false if it is a fault. */
static bool show_raw_reply(const navtab_command *command, navtab_span reply) {
    if (is_empty(reply)) {
        line_add("no answer");
        return false;
    }
    if (span_size(reply) < command->size) {
        line_add("cut short: ");
        line_add_hex(reply);
        line_add(" is %zu of %u bytes", span_size(reply), command->size);
        return false;
    }
    navtab_value value;
    const navtab_status status = command->decode(reply.next, command->size, &value);
    if (status == NAVTAB_OK || status == NAVTAB_NO_VALUE || may_be_unset(command, reply)) {
        line_add_hex(reply);
        line_add("  ");
    }
    return line_add_stored(command, reply);
}

static void show_exchange(void) {
    const navtab_command *command = asked_for();
    line_begin(start, code_name(gathered[0]));
    if (command == NULL) {
        line_add("no command has this code");
    }
    line_end(command == NULL || !show_raw_reply(command, span_of(gathered + 1, size - 1)));
}

static void show_frame(bool is_whole) {
    const navtab_span stuffed = {gathered, gathered + size};
    bool is_valid = false;
    if (is_whole && size < sizeof gathered) {
        is_valid = describe_frame(start, stuffed);
    } else {
        line_begin(start, "frame");
        line_add("refused: %s: ", is_whole ? "too long" : "cut short");
        line_add_hex(stuffed);
    }
    line_end(!is_valid);
}

static void show_gathered(bool is_whole) {
    if (size > 0 && kind == LINK_FRAMED) {
        show_frame(is_whole);
    } else if (size > 0) {
        show_exchange();
    }
    size = 0;
}

static void gather(uint8_t byte) {
    if (size == 0) { /* a frame begins with the zero before this byte */
        start = offset - (kind == LINK_FRAMED && offset > 0);
    }
    if (size < sizeof gathered) {
        gathered[size++] = byte;
    }
}

static void take_byte(uint8_t byte) {
    if (kind == LINK_FRAMED && byte == 0) {
        show_gathered(true);
    } else {
        gather(byte);
    }
    if (kind == LINK_RAW && (asked_for() == NULL || size > asked_for()->size)) {
        show_gathered(true);
    }
    offset++;
}

void dump_begin(const options *given) {
    kind = given->link;
    lines_begin(given);
    transcript_begin(given->echo && given->listen == NULL); /* serve takes its own out */
}

void dump_take(navtab_span bytes, sender from) {
    if (kind == LINK_DEVICE) {
        transcript_take(bytes, from);
        return;
    }
    while (bytes.next != bytes.end && (from != FROM_DEVICE || kind == LINK_FRAMED || size > 0)) {
        take_byte(*bytes.next++);
    }
    if (bytes.next != bytes.end) {
        line_begin(offset, "stray");
        line_add_hex(bytes);
        line_add(" came when no reply was due");
        line_end(true);
        offset += span_size(bytes);
    }
}

void dump_pause(void) {
    transcript_flush();
}

void dump_end_exchange(void) {
    transcript_end_exchange();
    show_gathered(false);
}
