/* For generated code and the framers: one fix from several messages, and one source among several.
 *
 * Readers note in the parser's metadata what a message says. When it ends, values that must not
 * reach the store are made unreported. */
#ifndef NAVTAB_FIX_H
#define NAVTAB_FIX_H

#include "navtab_framing.h"

#if NAVTAB_JUDGES_FIXES

typedef enum navtab_fix_status {
    NAVTAB_FIX_UNSAID,
    NAVTAB_FIX_VALID,
    NAVTAB_FIX_VOID
} navtab_fix_status;

/* Of the messages of one fix, the highest gives the position. A real fix adds its precision. */
enum {
    NAVTAB_RANK_ESTIMATED,
    NAVTAB_RANK_NO_FIX
};

/* To a hundredth of a second. Each of hour, minute, second and hundredths has a byte. */
static inline void navtab_note_moment(navtab_parser *parser, const navtab_field *time) {
    const uint32_t hundredths = navtab_field_cut(time, 2);
    parser->moment =
        (((time->parts[0] + 1) * 256 + time->parts[1]) * 256 + time->parts[2]) * 256 + hundredths;
}

/* Among the messages of one time stamp the most precise position wins, whatever their order, and
 * only its own talker can take it back. A message that comes again is newer, even if the clock
 * stands still. Returns how many of the rules' slots, from the first, the message has no say in. */
static inline unsigned navtab_rank_position(navtab_parser *parser, const navtab_fix_rules *rules) {
    navtab_fix_memory *fix = &parser->fix;
    const navtab_fix_metadata *metadata = &parser->metadata;
    const unsigned rank = metadata->precision != 0 && metadata->is_estimated
                              ? (unsigned)NAVTAB_RANK_ESTIMATED
                              : (unsigned)NAVTAB_RANK_NO_FIX + metadata->precision;
    const bool is_holder = (uint8_t)parser->update.source == fix->talker;
    const bool is_same_fix = parser->moment != 0 && parser->moment == fix->moment &&
                             !(is_holder && parser->kind == fix->kind);
    if (!is_same_fix || metadata->score >= fix->score) {
        fix->score = metadata->score;
    } else if (rules->scored_slot < NAVTAB_VALUE_COUNT) {
        parser->update.reports[rules->scored_slot] = NAVTAB_VALUE_UNREPORTED;
    }
    if (is_same_fix && rank < fix->rank && (rank != NAVTAB_RANK_NO_FIX || !is_holder)) {
        return rank > NAVTAB_RANK_NO_FIX ? rules->position_count : rules->list->sure;
    }
    fix->moment = parser->moment;
    fix->rank = (uint8_t)rank;
    fix->talker = (uint8_t)parser->update.source;
    fix->kind = parser->kind;
#if NAVTAB_CHOOSES_SOURCES
    fix->has_fix = rank != NAVTAB_RANK_NO_FIX;
#endif
    return 0;
}

/* Takes a message of the source in use, and returns likewise. */
static inline unsigned navtab_arbitrate(navtab_parser *parser, const navtab_fix_rules *rules,
                                        unsigned role) {
    if (role != NAVTAB_ROLE_NONE && parser->metadata.status != NAVTAB_FIX_UNSAID) {
        parser->fix.is_void = parser->metadata.status == NAVTAB_FIX_VOID;
    }
    return role == NAVTAB_ROLE_POSITION ? navtab_rank_position(parser, rules) : 0;
}

#if NAVTAB_CHOOSES_SOURCES

/* A source is silent once another has spoken in this many seconds, or all others this often. */
#define NAVTAB_SILENT_SECONDS 4
#define NAVTAB_SILENT_MESSAGES 255

/* Counts another source's message. Time stamps are the clock here, since a log has no other. */
static inline bool navtab_source_is_silent(navtab_parser *parser, navtab_source other) {
    navtab_fix_memory *fix = &parser->fix;
    const uint8_t second = (uint8_t)((parser->moment >> 8) + (parser->moment >> 16) * 60);
    if (fix->foreign_count++ == 0) {
        fix->other_source = other;
        fix->other_seconds = 1;
        fix->other_second = second;
    } else if (other == fix->other_source) {
        if (second != fix->other_second || parser->moment == 0) {
            fix->other_seconds++;
        }
        fix->other_second = second;
    }
    return fix->other_seconds >= NAVTAB_SILENT_SECONDS ||
           fix->foreign_count == NAVTAB_SILENT_MESSAGES;
}

/* What the last source gave must not be joined to this one's position. */
static inline void navtab_change_source(navtab_parser *parser, const navtab_fix_rules *rules) {
    parser->fix.moment = 0;
    parser->fix.is_void = false;
    parser->update.list = rules->list;
    for (unsigned i = 0; i < rules->list->sure; i++) {
        uint8_t *report = &parser->update.reports[rules->list->slots[i]];
        if (*report == NAVTAB_VALUE_UNREPORTED) {
            *report = NAVTAB_VALUE_ABSENT;
        }
    }
}

/* Takes a message of any source, and returns as navtab_arbitrate() does. */
static inline unsigned navtab_choose_source(navtab_parser *parser, const navtab_fix_rules *rules,
                                            unsigned role, navtab_source device, bool is_own) {
    navtab_fix_memory *fix = &parser->fix;
    if (role == NAVTAB_ROLE_NONE) {
        return is_own ? 0U : rules->list->guarded;
    }
    if (!is_own) {
        const bool has_fix = parser->metadata.precision != 0;
        const bool may_take_over =
            !fix->is_pinned && role == NAVTAB_ROLE_POSITION && (has_fix || !fix->has_fix);
        if (!may_take_over ||
            !(has_fix != fix->has_fix || navtab_source_is_silent(parser, device))) {
            parser->update.is_foreign = true;
            const bool dates_this_fix = has_fix && parser->moment == fix->moment;
            return dates_this_fix ? rules->list->sure : rules->list->count;
        }
        navtab_change_source(parser, rules);
    }
    fix->device = device != 0 ? device : fix->device;
    fix->foreign_count = 0;
    return navtab_arbitrate(parser, rules, role);
}

#endif

static inline void navtab_end_arbitrated(navtab_parser *parser, const navtab_fix_rules *rules,
                                         unsigned role) {
    navtab_update *update = &parser->update;
#if NAVTAB_CHOOSES_SOURCES
    const navtab_source device = rules->device_of != NULL ? rules->device_of(update->source) : 0;
    /* A message that names no source, as 0, goes with any other. */
    const bool is_own = device == parser->fix.device || device == 0 || parser->fix.device == 0;
#else
    const bool is_own = true;
#endif
    /* Dead reckoning is a fix only while its own source has not said that it has none. */
    if (parser->metadata.is_estimated &&
        (!is_own || (parser->fix.is_void && parser->metadata.status == NAVTAB_FIX_UNSAID))) {
        update->invalid = true;
    }
    if (update->invalid) {
        parser->metadata.precision = 0;
    }
    navtab_end_update(parser);
    if (update->outcome != NAVTAB_MESSAGE_GOOD) {
        return;
    }
#if NAVTAB_CHOOSES_SOURCES
    unsigned withheld = navtab_choose_source(parser, rules, role, device, is_own);
#else
    unsigned withheld = navtab_arbitrate(parser, rules, role);
#endif
    for (; withheld > 0; withheld--) {
        /* Anyone may give a speed, say, but only the source of the fix may take it away. */
        uint8_t *report = &update->reports[rules->list->slots[withheld - 1]];
        if (role != NAVTAB_ROLE_NONE || *report != NAVTAB_VALUE_PRESENT) {
            *report = NAVTAB_VALUE_UNREPORTED;
        }
        update->invalid = false;
    }
}

#endif

/* Goes inside a message of this kind, or returns true if it is skipped. */
static inline bool navtab_begin_message(navtab_parser *parser, const navtab_receiver *receiver,
                                        uint8_t kind) {
    parser->kind = kind;
    if (parser->kind == NAVTAB_NO_MESSAGE) {
        return navtab_end_with(parser, NAVTAB_MESSAGE_SKIPPED);
    }
    parser->state = NAVTAB_STATE_INSIDE;
    parser->length = parser->own.sum_digits = 0;
    parser->is_loose = false;
    navtab_begin_update(parser, &receiver->messages[parser->kind].list);
#if NAVTAB_JUDGES_FIXES
    parser->moment = 0;
    parser->metadata.precision = parser->metadata.score = parser->metadata.status = 0;
    parser->metadata.is_estimated = parser->update.is_foreign = false;
#endif
    return false;
}

/* Ends a message that began so. */
static inline bool navtab_end_message(navtab_parser *parser, const navtab_receiver *receiver) {
    navtab_require_sum(parser);
#if NAVTAB_JUDGES_FIXES
    if (receiver->fixes != NULL) {
        navtab_end_arbitrated(parser, receiver->fixes, receiver->messages[parser->kind].role);
        return true;
    }
#else
    (void)receiver;
#endif
    return navtab_end_update(parser);
}

#endif
