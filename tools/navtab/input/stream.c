#include "stream.h"

#include "names.h"
#include "process.h"

#include <string.h>

enum {
    SURE_COUNT = 3,   /* good messages that decide the receiver at once */
    SURE_TIME = 1500, /* milliseconds after which fewer will do */
    LONGEST_MESSAGE = 2048,
    FARTHEST_LOOK = 1 << 20 /* bytes, in a file, for a receiver that goes before the one found */
};

static stream only;

/* Returns false, having said why, if the options do not suit this receiver. */
static bool choose_receiver(stream *input, const navtab_receiver_info *receiver) {
    const char *source = input->given->source;
    if (source != NULL && !navtab_pin_source(&input->parser, receiver->receiver, source)) {
        notice("--source has no use, since %s does not tell sources apart", receiver->name);
        input->is_misused = input->from->has_ended = true;
        return false;
    }
    input->receiver = receiver;
    return true;
}

stream *stream_open(const char *name, const options *given) {
    channel *from = channel_open(name, given);
    if (from == NULL) {
        return NULL;
    }
    memset(&only, 0, offsetof(stream, sample));
    only.given = given;
    only.from = from;
    only.buffer = only.storage + LONGEST_REWIND;
    only.oldest = only.unparsed.next = only.unparsed.end = only.buffer;
    only.allowance = UINT64_MAX;
    only.parser.update.other_divisor = uses_other_divisor();
    /* A log of text may need normalising, so it is looked at first even if its receiver is known.
     */
    if (given->receiver != NULL &&
        (channel_is_live(from) || !description_of(given->receiver)->is_text)) {
        choose_receiver(&only, given->receiver);
    }
    return &only;
}

static navtab_span sample_of(const stream *input) {
    return span_of(input->sample, input->sample_size);
}

static void offer_to_parser(stream *input, navtab_span bytes) {
    input->unparsed = bytes;
    if (input->given->receiver == NULL && bytes.next != bytes.end) {
        other_formats_watch(&input->others, input->receiver, bytes);
    }
}

static void take_bytes(stream *input, navtab_span bytes) {
    if (input->is_normalising) {
        input->as_saved = bytes;
    } else {
        offer_to_parser(input, bytes);
    }
}

static void announce(const stream *input, const detection *found) {
    static const navtab_receiver_info *announced; /* of an earlier input */
    if (input->given->receiver == NULL && input->receiver != announced) {
        announced = input->receiver;
        notice("detected the receiver %s: %s", announced->name, announced->title);
        if (found->count > 1) {
            notice("%s give the same values at the start of %s; --receiver chooses", found->names,
                   input->from->port.name);
        }
    }
    if (found->how.removes_stamps || found->how.line_end != NULL) {
        notice("%s was saved by a terminal, and is read without its %s", input->from->port.name,
               found->how.line_end == NULL ? "time stamps"
               : found->how.removes_stamps ? "time stamps and changed line ends"
                                           : "changed line ends");
    }
}

static void accept_detection(stream *input, const detection *found, navtab_span held) {
    if (found->is_ambiguous) {
        notice("%s fits several receivers, which give the same bytes different meanings: %s. "
               "Say which with --receiver",
               input->from->port.name, found->names);
        input->is_misused = input->from->has_ended = true;
        return;
    }
    if (!choose_receiver(input, found->receiver)) {
        return;
    }
    input->parsed += (uint64_t)(held.next - input->buffer);
    input->text.how = found->how;
    input->is_normalising = is_repair_needed(found->how);
    input->text.offset = input->text.origins[0] = input->parsed;
    input->unparsed = (navtab_span){input->text.bytes, input->text.bytes};
    input->held = 0;
    input->oldest = held.next;
    announce(input, found);
    take_bytes(input, held);
    channel_suit(input->from, input->receiver, input->given);
}

/* Whether more bytes are unlikely to change the choice. */
static bool is_sure(const stream *input, const detection *found) {
    if (found->count != 1) {
        return false;
    }
    if (input->given->receiver != NULL) {
        return true;
    }
    return found->counts.outcomes[NAVTAB_MESSAGE_GOOD] >= SURE_COUNT &&
           (channel_is_live(input->from) || !may_give_way(found->receiver));
}

static detection detect(const stream *input, navtab_span held) {
    return channel_is_live(input->from)
               ? detect_receiver(held, NULL)
               : detect_in_log(held, guess_encoding(sample_of(input)), input->given->receiver);
}

static detection give_way(const stream *input, detection found) {
    static uint8_t ahead[DETECTION_WINDOW];
    for (size_t distance = 0; distance < FARTHEST_LOOK;
         distance += sizeof ahead - LONGEST_MESSAGE) {
        const size_t size = channel_look_ahead(input->from, distance, ahead, sizeof ahead);
        const detection later = detect_receiver(span_of(ahead, size), NULL);
        if (later.receiver != NULL && !may_give_way(later.receiver)) {
            return later;
        }
    }
    return found;
}

static void try_detection(stream *input) {
    static const uint8_t utf8_mark[] = {0xEF, 0xBB, 0xBF};
    const bool is_full = input->held >= DETECTION_WINDOW;
    const bool is_file = input->from->kind == CHANNEL_FILE;
    const bool has_all = is_full || input->from->has_ended;
    const uint32_t now = navtab_milliseconds();
    if (input->is_misused || (!is_file && !has_all && now - input->last_tried < LONGEST_WAIT)) {
        return; /* each try parses everything again, and a slow line gives a byte at a time */
    }
    input->last_tried = input->held > 0 ? now : input->last_tried;
    navtab_span held = {input->buffer, input->buffer + input->held};
    if (input->held >= sizeof utf8_mark && memcmp(held.next, utf8_mark, sizeof utf8_mark) == 0) {
        held.next += sizeof utf8_mark;
    }
    detection found = detect(input, held);
    if (is_full && input->given->receiver == NULL && found.receiver != NULL &&
        !is_repair_needed(found.how) && may_give_way(found.receiver)) {
        found = give_way(input, found);
    }
    if (found.receiver == NULL && input->takes_nearest && has_all && !looks_like_noise(held)) {
        found.receiver = nearest_receiver(held, false);
    }
    const bool is_overdue = !is_file && input->held > 0 && now - input->first_heard > SURE_TIME;
    found.receiver = found.receiver != NULL ? found.receiver : input->given->receiver;
    if (found.receiver != NULL && (is_sure(input, &found) || has_all || is_overdue)) {
        accept_detection(input, &found, held);
    } else if (is_full) {
        const size_t dropped = (input->held - LONGEST_MESSAGE) / 2 * 2; /* whole UTF-16 units */
        input->parsed += dropped;
        input->held -= dropped;
        memmove(input->buffer, input->buffer + dropped, input->held);
    }
}

static void keep_sample(stream *input, const uint8_t *bytes, size_t size) {
    if (input->sample_size == 0) {
        input->first_heard = navtab_milliseconds();
    }
    const size_t room = sizeof input->sample - input->sample_size;
    memcpy(input->sample + input->sample_size, bytes, size < room ? size : room);
    input->sample_size += size < room ? size : room;
}

bool stream_is_drained(const stream *input) {
    return is_empty(input->unparsed) && is_empty(input->as_saved);
}

static size_t room_to_read(const stream *input) {
    if (input->from->kind == CHANNEL_UDP) {
        return NAVTAB_LARGEST_DATAGRAM;
    }
    /* Detection tries every parser, so it begins with a little. */
    const bool is_first = input->receiver == NULL && input->held == 0;
    return is_first ? sizeof input->sample : DETECTION_WINDOW - input->held;
}

/* Moves the bytes that may have to be parsed again to just before the next. */
static void keep_for_rewind(stream *input) {
    const size_t at_hand = (size_t)(input->unparsed.end - input->oldest);
    const size_t wanted = bytes_to_keep(&input->parser);
    const size_t size = wanted < at_hand ? wanted : at_hand;
    input->oldest = memmove(input->buffer - size, input->unparsed.end - size, size);
}

bool stream_fill(stream *input, int timeout) {
    if (input->from->has_ended || !stream_is_drained(input)) {
        return false;
    }
    if (input->receiver != NULL && !input->is_normalising) {
        keep_for_rewind(input);
    }
    uint8_t *bytes = input->buffer + input->held;
    size_t size = channel_read(input->from, bytes, room_to_read(input), timeout);
    keep_sample(input, bytes, size);
    if (input->from->kind == CHANNEL_UDP && size > 0) {
        size = add_line_ends(bytes, size, (navtab_span){input->buffer, bytes}, &input->parser,
                             input->receiver);
    }
    if (input->receiver != NULL) {
        take_bytes(input, span_of(bytes, size));
    } else {
        input->held += size;
        try_detection(input);
    }
    return size > 0;
}

void stream_stop(stream *input) {
    input->from->has_ended = true;
    if (input->receiver == NULL) {
        try_detection(input);
    }
}

uint64_t stream_offset(const stream *input) {
    return input->is_normalising ? input->text.origins[input->unparsed.next - input->text.bytes]
                                 : input->parsed;
}

/* Returns false if that gave nothing to parse. */
static bool normalise_more(stream *input) {
    const bool is_last = input->from->has_ended;
    while (is_empty(input->unparsed)) {
        if (is_empty(input->as_saved) && !(is_last && input->text.held > 0)) {
            return false;
        }
        offer_to_parser(input, normalise(&input->text, &input->as_saved, is_last));
    }
    return true;
}

static inline bool has_unparsed(stream *input) {
    return input->unparsed.next != input->unparsed.end || normalise_more(input);
}

bool stream_peek(stream *input, uint8_t *byte) {
    const bool has_byte = has_unparsed(input);
    *byte = has_byte ? *input->unparsed.next : 0;
    return has_byte;
}

static bool parse_one(stream *input) {
    while (has_unparsed(input)) {
        navtab_span part = input->unparsed;
        if (input->parsed + span_size(part) > input->allowance) {
            if (input->parsed >= input->allowance) {
                return false;
            }
            part.end = part.next + (input->allowance - input->parsed);
        }
        const bool found = navtab_parse(&input->parser, input->receiver->receiver, &part);
        input->parsed += (uint64_t)(part.next - input->unparsed.next);
        input->unparsed.next = part.next;
        if (found) {
            return true;
        }
    }
    return input->from->has_ended && parse_end(&input->parser, input->receiver);
}

const navtab_update *stream_next(stream *input) {
    navtab_update *update = &input->parser.update;
    if (input->receiver == NULL || !parse_one(input)) {
        return NULL;
    }
    if (count_message(&input->counts, update)) {
        count_fault(&input->counts, update, stream_offset(input));
    }
    if (update->outcome == NAVTAB_MESSAGE_SKIPPED) {
        ids_count(&input->skipped, skipped_id(input->receiver, &input->parser));
    } else if (update->outcome == NAVTAB_MESSAGE_GOOD) {
        fix_sources_follow(&input->devices, &input->parser);
        if (input->given->has_earliest) {
            navtab_correct_rollover(update, input->given->earliest);
        }
    } else {
        const size_t again = rewind_after_refusal(&input->parser);
        input->unparsed.next -= again;
        input->parsed -= again;
    }
    return update;
}
