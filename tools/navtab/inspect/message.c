#include "message.h"

#include "fields.h"
#include "names.h"

#include <stdio.h>

typedef struct message {
    const probe *watch;
    const navtab_receiver_description *about;
    const navtab_update *update;
} message;

static const navtab_message_description *kind_of(const navtab_receiver_description *about,
                                                 uint8_t kind) {
    return kind < about->message_count ? &about->messages[kind] : NULL;
}

/* Where a message of text has the end of its id. That of a line may span separators. */
static size_t end_of_id(const probe *watch, const navtab_receiver_description *about,
                        const navtab_message_description *kind) {
    if (about->separator == 0) {
        return (size_t)about->start_size + kind->id_size;
    }
    size_t tokens = 1;
    for (size_t i = 0; i < kind->id_size; i++) {
        tokens += kind->id[i] == ',';
    }
    size_t at = about->start_size;
    while (at < watch->size && !(watch->bytes[at] == about->separator && --tokens == 0)) {
        at++;
    }
    return at;
}

static void begin_line(const probe *watch, const stream *input) {
    const navtab_receiver_description *about = description_of(input->receiver);
    const navtab_message_description *kind = kind_of(about, input->parser.kind);
    const uint8_t outcome = input->parser.update.outcome;
    const bool has_id = outcome != NAVTAB_MESSAGE_STRAY;
    /* A binary message's id is looked up only when it is whole. */
    const bool is_read = has_id && outcome != NAVTAB_MESSAGE_CUT;
    char label[ID_TEXT_SIZE] = "-";
    if (outcome == NAVTAB_MESSAGE_SKIPPED || (has_id && about->is_frame)) {
        print_id(label, input->receiver, skipped_id(input->receiver, &input->parser));
    } else if (has_id && about->is_text && kind != NULL &&
               watch->size >= end_of_id(watch, about, kind)) {
        const size_t size = end_of_id(watch, about, kind) - about->start_size;
        print_id(label, input->receiver, id_from(watch->bytes + about->start_size, size));
    } else if (is_read && kind != NULL) {
        (void)snprintf(label, sizeof label, "%s", kind->label);
    }
    line_begin(watch->size > 0 ? watch->offsets[0] : stream_offset(input), label);
}

static message_data data_of(message seen, const snapshot *then) {
    const navtab_message_description *kind = kind_of(seen.about, then->kind);
    if (kind->placement != NAVTAB_PLACED_BY_COMMAS) {
        const size_t start = seen.about->data_at;
        const size_t length = seen.about->is_text ? then->length : sizeof then->buffer;
        return (message_data){
            kind,
            {then->buffer + start, then->buffer + (length > start ? length : start)},
            0,
            true};
    }
    /* The last byte is the one that ended the field. */
    const uint8_t *last = seen.watch->bytes + then->size - 1;
    const uint8_t *first = seen.watch->bytes + end_of_id(seen.watch, seen.about, kind) + 1;
    return (message_data){kind,
                          {first < last ? first : last, last},
                          seen.about->separator,
                          *last != seen.about->separator};
}

static bool is_usable(message seen, const snapshot *then) {
    return then != NULL && then->size > 0 && then->size < MOST_KEPT &&
           (seen.about->is_frame || kind_of(seen.about, then->kind) != NULL);
}

static void show_bytes(message seen, size_t size) {
    navtab_span bytes = {seen.watch->bytes, seen.watch->bytes + size};
    if (!seen.about->is_text) {
        line_add_hex(bytes);
        return;
    }
    if (size > 1 && (bytes.end[-1] == '\r' || bytes.end[-1] == '\n')) {
        bytes.end--;
    }
    line_add_text(bytes);
}

/* Shows the item that was being read, up to the byte that showed the fault. */
static void show_item(message seen, const snapshot *then) {
    const uint8_t *last = seen.watch->bytes + then->size - 1;
    const uint8_t *first = last;
    while (first > seen.watch->bytes && first[-1] >= ' ') {
        first--;
    }
    line_add_text((navtab_span){first, last + (*last != '\r')});
}

static void explain_item(message seen, const snapshot *then) {
    const navtab_message_description *kind = kind_of(seen.about, then->kind);
    if (then->has_ended) {
        line_add("it has only one of two items that belong together, in ");
        show_bytes(seen, then->size);
        return;
    }
    line_add("item ");
    show_item(seen, then);
    line_add(": ");
    if (kind == NULL || kind->placement == NAVTAB_PLACED_NOWHERE ||
        seen.watch->bytes[then->size - 1] != '\r') {
        line_add("its last byte does not belong there");
    } else if (!explain_malformed(data_of(seen, then))) {
        line_add("it has come before in this frame, or has something left over");
    }
}

static void explain_malformed_message(message seen, const snapshot *then) {
    if (seen.about->is_frame) {
        explain_item(seen, then);
        return;
    }
    const navtab_message_description *kind = kind_of(seen.about, then->kind);
    if (kind != NULL && explain_malformed(data_of(seen, then))) {
        line_add(", in ");
    } else if (kind != NULL && !seen.about->is_text) {
        line_add("its size or its trailer is wrong (a payload of %u would do), in ",
                 kind->max_size);
    }
    show_bytes(seen, seen.watch->size);
}

/* A field is one error, however many commands it puts out of range, so the parser reports all but
 * the first as absent. Returns that first, or else the command itself. */
static const navtab_command *reported_as(message seen, const navtab_command *command) {
    const uint8_t *reports = seen.update->reports;
    for (size_t i = 0; i < seen.watch->snapshot_count; i++) {
        const int slot = seen.watch->snapshots[i].slot;
        const navtab_message_description *kind = kind_of(seen.about, seen.watch->snapshots[i].kind);
        if (reports[command->slot] == NAVTAB_VALUE_ABSENT && slot >= 0 &&
            reports[slot] == NAVTAB_VALUE_OUT_OF_RANGE && kind != NULL &&
            share_a_field(kind, &navtab_commands[slot], command)) {
            return &navtab_commands[slot];
        }
    }
    return command;
}

static bool has_report(message seen, const navtab_command *command, navtab_report report) {
    return !is_counter(command) && seen.update->reports[reported_as(seen, command)->slot] == report;
}

/* Returns whether there was any. */
static bool show_bad_values(message seen, navtab_report report, const char *verdict) {
    bool has_any = false;
    for (size_t i = 0; i < NAVTAB_SLOT_COUNT; i++) {
        const navtab_command *command = at_divisor(&navtab_commands[i]);
        if (!has_report(seen, command, report)) {
            continue;
        }
        has_any = true;
        line_remark("%s %s (%s)", command->mnemonic, verdict, command->limits);
        const snapshot *then = probe_snapshot(seen.watch, reported_as(seen, command)->slot);
        line_add(": ");
        if (!is_usable(seen, then) || kind_of(seen.about, then->kind) == NULL ||
            !show_feeding_fields(data_of(seen, then), command)) {
            line_add("in ");
            show_bytes(seen, seen.watch->size);
        }
    }
    return has_any;
}

static void show_refusal(message seen) {
    line_remark("refused: %s", refusal_name(seen.update->outcome));
    const snapshot *then = probe_snapshot(seen.watch, BECAME_MALFORMED);
    if (seen.update->outcome == NAVTAB_MESSAGE_IMPOSSIBLE &&
        show_bad_values(seen, NAVTAB_VALUE_IMPOSSIBLE, "cannot be")) {
        return;
    }
    line_add(": ");
    const snapshot *lenient = probe_snapshot(seen.watch, BECAME_NONCONFORMING);
    if (is_usable(seen, lenient) && then != NULL && then->has_ended &&
        seen.update->outcome == NAVTAB_MESSAGE_MALFORMED &&
        explain_nonconforming(data_of(seen, lenient))) {
        line_add(", which only a checksum would allow, in ");
        show_bytes(seen, seen.watch->size);
    } else if (seen.update->outcome == NAVTAB_MESSAGE_MALFORMED && is_usable(seen, then)) {
        explain_malformed_message(seen, then);
    } else {
        show_bytes(seen, seen.watch->size);
    }
}

/* Returns whether it said anything. */
static bool show_values(message seen) {
    bool has_any = false;
    for (size_t i = 0; i < NAVTAB_SLOT_COUNT; i++) {
        const navtab_command *command = at_divisor(&navtab_commands[i]);
        const void *value = update_value(seen.update, command);
        if (value != NULL) {
            line_remark("%s %s", command->mnemonic,
                        with_unit(value_text(command, value), command->unit));
            has_any = true;
        }
    }
    bool has_absent = false;
    for (size_t i = 0; i < NAVTAB_SLOT_COUNT; i++) {
        const navtab_command *command = &navtab_commands[i];
        if (has_report(seen, command, NAVTAB_VALUE_ABSENT)) {
            if (!has_absent) {
                line_remark(seen.update->invalid ? "flagged as invalid, and absent:" : "absent:");
            }
            line_add(" %s", command->mnemonic);
            has_absent = true;
        }
    }
    if (seen.update->is_foreign) {
        line_remark("of another source than the fix, and so left out");
    }
    return has_any || has_absent || seen.update->is_foreign;
}

void show_message(const probe *watch, const stream *input) {
    const message seen = {watch, description_of(input->receiver), &input->parser.update};
    begin_line(watch, input);
    bool is_fault = false;
    if (seen.update->outcome == NAVTAB_MESSAGE_GOOD) {
        const bool has_values = show_values(seen);
        is_fault = show_bad_values(seen, NAVTAB_VALUE_OUT_OF_RANGE, "is out of range");
        if (!has_values && !is_fault) {
            line_remark("no values");
        }
    } else if (seen.update->outcome == NAVTAB_MESSAGE_SKIPPED) {
        line_remark("skipped");
    } else {
        show_refusal(seen);
        is_fault = true;
    }
    line_end(is_fault);
}
