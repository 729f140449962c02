#include "skipped.h"

#include "escape.h"
#include "names.h"
#include "process.h"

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
    char text[LONGEST_ID + 1] = "";
    append(text, sizeof text, "%s,%s", kind->id, (const char *)parser->buffer);
    return id_from(text, strlen(text));
}

message_id skipped_id(const navtab_receiver_info *receiver, const navtab_parser *parser) {
    const navtab_receiver_description *about = description_of(receiver);
    if (about->separator != 0 && parser->kind < about->message_count) {
        return id_with_field(&about->messages[parser->kind], parser);
    }
    const uint8_t *bytes = parser->buffer + about->id_at;
    if (about->is_frame) {
        return (message_id){0};
    }
    return id_from(bytes, about->is_text ? parser->length : binary_id_size(about, bytes));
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

void skipped_report(const id_counts *skipped, const navtab_receiver_info *receiver) {
    if (skipped->total > 0) {
        notice("skipped, since %s does not read them: %s", receiver->name,
               ids_list(skipped, print_id, receiver));
    }
}
