#include "skipped.h"

#include "escape.h"
#include "names.h"
#include "process.h"

#include <stdio.h>
#include <string.h>

/* Where the spec's ids that begin so take in a byte of the payload, so does this one. */
static size_t binary_id_size(const navtab_receiver_description *about, const uint8_t *id) {
    size_t size = about->id_size;
    for (size_t i = 0; i < about->message_count; i++) {
        const navtab_message_description *known = &about->messages[i];
        if (about->id_size > 0 && known->id_size > size &&
            memcmp(known->id, id, about->id_size) == 0) {
            size = known->id_size;
        }
    }
    return size;
}

/* The id is in the spec, but a later field showed the message to be of another kind. The buffer
 * holds that field. */
static message_id id_with_field(const navtab_message_description *kind,
                                const navtab_parser *parser) {
    char text[LONGEST_ID + 1];
    (void)snprintf(text, sizeof text, "%s,", kind->id);
    message_id id = {.size = (uint8_t)strlen(text)};
    memcpy(id.bytes, text, id.size);
    for (size_t i = 0; parser->buffer[i] != '\0' && id.size < LONGEST_ID; i++) {
        id.bytes[id.size++] = parser->buffer[i];
    }
    return id;
}

message_id skipped_id(const navtab_receiver_info *receiver, const navtab_parser *parser) {
    const navtab_receiver_description *about = description_of(receiver);
    if (about->separator != 0 && parser->kind < about->message_count) {
        return id_with_field(&about->messages[parser->kind], parser);
    }
    const uint8_t *bytes = parser->buffer + about->id_at;
    const size_t size = about->is_frame  ? 0
                        : about->is_text ? parser->length
                                         : binary_id_size(about, bytes);
    message_id id = {.size = (uint8_t)(size < LONGEST_ID ? size : LONGEST_ID)};
    memcpy(id.bytes, bytes, id.size);
    return id;
}

void print_id(char text[ID_TEXT_SIZE], const navtab_receiver_info *receiver, message_id id) {
    const navtab_receiver_description *about = description_of(receiver);
    char *at = text;
    if (id.size == 0) {
        at = stpcpy(at, about->is_frame ? "frame" : "(none)");
    } else if (about->is_text) {
        at = print_escaped(at, id.bytes, id.size);
    } else {
        for (size_t i = 0; i < id.size; i++) {
            at = navtab_print_hex(i > 0 ? stpcpy(at, "-") : at, &id.bytes[i], 1);
        }
    }
    *at = '\0';
}

static void print_skipped(char text[ID_TEXT_SIZE], message_id id, const void *receiver) {
    print_id(text, receiver, id);
}

void skipped_report(const id_counts *skipped, const navtab_receiver_info *receiver) {
    if (skipped->total > 0) {
        notice("skipped, since %s does not read them: %s", receiver->name,
               ids_list(skipped, print_skipped, receiver));
    }
}
