#include "fix_sources.h"

#include "escape.h"
#include "process.h"

#include <inttypes.h>
#include <string.h>

static message_id id_of(navtab_source source) {
    message_id id = {0};
    for (int shift = 24; shift >= 0; shift -= 8) {
        const uint8_t character = (uint8_t)((uint32_t)source >> shift);
        if (character != 0 || id.size > 0) {
            id.bytes[id.size++] = character;
        }
    }
    return id;
}

/* The parser keeps only a hash of an id of over four characters. */
static void print_source(char text[ID_TEXT_SIZE], const navtab_receiver_info *unused,
                         message_id id) {
    (void)unused;
    const bool is_hashed = id.size == 4 && id.bytes[0] >= 0x80;
    char *end =
        is_hashed ? stpcpy(text, "one with a long id") : print_escaped(text, id.bytes, id.size);
    *end = '\0';
}

void fix_sources_follow(fix_sources *seen, const navtab_parser *parser) {
#if NAVTAB_CHOOSES_SOURCES
    const navtab_source device = parser->fix.device;
    seen->has_changed = seen->device != device && seen->device != 0;
    seen->device = device;
    if (parser->fix.has_fix) {
        seen->handovers += seen->last_with_fix != device && seen->last_with_fix != 0;
        seen->last_with_fix = device;
        seen->has_had_fix = true;
    }
#endif
    if (parser->update.is_foreign) {
        ids_count(&seen->others, id_of(parser->update.source));
    }
}

void fix_sources_report(const fix_sources *seen, const char *pinned) {
    char in_use[ID_TEXT_SIZE];
    print_source(in_use, NULL, id_of(seen->device));
    if (pinned != NULL && !seen->has_had_fix) {
        notice("warning: no fix came from --source %s", pinned);
    }
    if (seen->handovers > 0) {
        notice("warning: the fix passed from one source to another (%" PRIu64
               " in all, the last to %s); --source keeps to one",
               seen->handovers, in_use);
    }
    if (seen->others.total > 0) {
        notice("left out, as from other sources than %s: %s; --source chooses",
               pinned != NULL ? pinned : in_use, ids_list(&seen->others, print_source, NULL));
    }
}
