/* For generated code and the framers: one fix from several messages, and one source among several.
 *
 * Readers note in the parser's claim what a message says. When it ends, values that must not reach
 * the store are made unreported. */
#ifndef NAVTAB_FIX_H
#define NAVTAB_FIX_H

#include "navtab_framing.h"

#if NAVTAB_JUDGES_FIXES

typedef enum navtab_fix_status {
    NAVTAB_FIX_UNSAID,
    NAVTAB_FIX_VALID,
    NAVTAB_FIX_VOID
} navtab_fix_status;

enum {
    /* Of the messages of one fix, the highest gives the position. A real fix adds its fineness. */
    NAVTAB_RANK_ESTIMATED,
    NAVTAB_RANK_NO_FIX,

    /* A source is silent once another has spoken in this many seconds, or all others this often. */
    NAVTAB_SILENT_SECONDS = 4,
    NAVTAB_SILENT_MESSAGES = 255
};

/* To a hundredth of a second. Each of hour, minute, second and hundredths has a byte. */
static inline void navtab_claim_moment(navtab_parser *parser, const navtab_field *time) {
    const uint32_t hundredths = navtab_field_decimal(time, 0) * 10 + navtab_field_decimal(time, 1);
    parser->claim.moment =
        (((time->parts[0] + 1) * 256 + time->parts[1]) * 256 + time->parts[2]) * 256 + hundredths;
}

static inline void navtab_begin_claim(navtab_parser *parser) {
    parser->claim.moment = 0;
    parser->claim.fineness = parser->claim.score = parser->claim.status = 0;
    parser->claim.is_estimated = parser->update.is_foreign = false;
}

/* Of the first `count` slots of a list, unreports all but one; or with `keeps_values`, all that
 * have none. */
static inline void navtab_unreport(navtab_update *update, const navtab_slot_list *list,
                                   unsigned count, unsigned spared, bool keeps_values) {
    while (count-- > 0) {
        uint8_t *report = &update->reports[list->slots[count]];
        if (list->slots[count] != spared && !(keeps_values && *report == NAVTAB_VALUE_PRESENT)) {
            *report = NAVTAB_VALUE_UNREPORTED;
        }
    }
}

/* Counts a rival's message. Time stamps are the clock here, since a log has no other. */
static inline bool navtab_source_is_silent(navtab_parser *parser, navtab_source rival) {
    navtab_fix_memory *fix = &parser->fix;
    const uint8_t second =
        (uint8_t)((parser->claim.moment >> 8) + (parser->claim.moment >> 16) * 60);
    if (fix->foreign_count++ == 0) {
        fix->rival = rival;
        fix->rival_seconds = 1;
    } else if (rival == fix->rival) {
        fix->rival_seconds = (uint8_t)(fix->rival_seconds +
                                       (second != fix->rival_second || parser->claim.moment == 0));
    }
    fix->rival_second = rival == fix->rival ? second : fix->rival_second;
    return fix->rival_seconds >= NAVTAB_SILENT_SECONDS ||
           fix->foreign_count == NAVTAB_SILENT_MESSAGES;
}

/* What the last source gave must not be joined to this one's position. */
static inline void navtab_change_source(navtab_parser *parser, const navtab_fix_rules *rules,
                                        navtab_source device) {
    parser->fix.device = device;
    parser->fix.moment = 0;
    parser->fix.is_void = false;
    parser->update.list = &rules->list;
    for (unsigned i = 0; i < rules->list.sure; i++) {
        uint8_t *report = &parser->update.reports[rules->list.slots[i]];
        *report = *report == NAVTAB_VALUE_UNREPORTED ? (uint8_t)NAVTAB_VALUE_ABSENT : *report;
    }
}

/* Among the messages of one time stamp the finest position wins, whatever their order, and only its
 * own talker can take it back. A message that comes again is newer, even if the clock stands still.
 */
static inline void navtab_rank_position(navtab_parser *parser, const navtab_fix_rules *rules,
                                        bool has_fix) {
    navtab_fix_memory *fix = &parser->fix;
    const navtab_fix_claim *claim = &parser->claim;
    navtab_update *update = &parser->update;
    const unsigned rank = !has_fix              ? (unsigned)NAVTAB_RANK_NO_FIX
                          : claim->is_estimated ? (unsigned)NAVTAB_RANK_ESTIMATED
                                                : (unsigned)NAVTAB_RANK_NO_FIX + claim->fineness;
    const bool is_holder = (uint8_t)update->source == fix->talker;
    const bool is_rival = claim->moment != 0 && claim->moment == fix->moment &&
                          !(is_holder && parser->kind == fix->kind);
    if (!is_rival || claim->score > fix->score) {
        fix->score = claim->score;
    } else if (claim->score < fix->score && rules->scored_slot < NAVTAB_VALUE_COUNT) {
        update->reports[rules->scored_slot] = NAVTAB_VALUE_UNREPORTED;
    }
    if (is_rival && rank < fix->rank && (has_fix || !is_holder)) {
        navtab_unreport(update, &rules->list,
                        has_fix && !claim->is_estimated ? rules->position_count : rules->list.sure,
                        NAVTAB_VALUE_COUNT, false);
        update->invalid = false;
        return;
    }
    fix->moment = claim->moment;
    fix->rank = (uint8_t)rank;
    fix->talker = (uint8_t)update->source;
    fix->kind = parser->kind;
    fix->has_fix = has_fix;
}

/* A message that names no source, as 0, goes with any other. */
static inline bool navtab_is_own(const navtab_fix_memory *fix, navtab_source device) {
    return device == fix->device || device == 0 || fix->device == 0;
}

static inline void navtab_judge_fix(navtab_parser *parser, const navtab_fix_rules *rules,
                                    unsigned role, navtab_source device) {
    navtab_fix_memory *fix = &parser->fix;
    navtab_update *update = &parser->update;
    const bool is_own = navtab_is_own(fix, device);
    const bool has_fix = !update->invalid && parser->claim.fineness != 0;
    if (role == NAVTAB_ROLE_NONE) {
        /* Anyone may give a speed, say, but only the source of the fix may take it away. */
        navtab_unreport(update, &rules->list, is_own ? 0 : rules->list.guarded, NAVTAB_VALUE_COUNT,
                        true);
        update->invalid &= is_own;
        return;
    }
    if (!is_own) {
        const bool may_take_over =
            !fix->is_pinned && role == NAVTAB_ROLE_POSITION && (has_fix || !fix->has_fix);
        if (!may_take_over ||
            !(has_fix != fix->has_fix || navtab_source_is_silent(parser, device))) {
            const bool dates_this_fix = has_fix && parser->claim.moment == fix->moment;
            navtab_unreport(update, update->list, update->list->count,
                            dates_this_fix ? rules->date_slot : NAVTAB_VALUE_COUNT, false);
            update->invalid = false;
            update->is_foreign = true;
            return;
        }
        navtab_change_source(parser, rules, device);
    }
    fix->device = device != 0 ? device : fix->device;
    fix->foreign_count = 0;
    if (parser->claim.status != NAVTAB_FIX_UNSAID) {
        fix->is_void = parser->claim.status == NAVTAB_FIX_VOID;
    }
    if (role == NAVTAB_ROLE_POSITION) {
        navtab_rank_position(parser, rules, has_fix);
    }
}

#endif

/* Looks up the buffered id, then either goes inside the message or ends it as skipped. */
static inline bool navtab_begin_message(navtab_parser *parser, const navtab_receiver *receiver,
                                        uint8_t kind) {
    parser->kind = kind;
    if (kind == NAVTAB_NO_MESSAGE) {
        return navtab_end_with(parser, NAVTAB_MESSAGE_SKIPPED);
    }
    parser->state = NAVTAB_STATE_INSIDE;
    parser->length = parser->sum_state = parser->field = 0;
    parser->is_loose = false;
    navtab_begin_update(parser, &receiver->messages[kind].list);
#if NAVTAB_JUDGES_FIXES
    navtab_begin_claim(parser);
#endif
    return false;
}

/* Ends a message that began so. */
static inline bool navtab_end_message(navtab_parser *parser, const navtab_receiver *receiver) {
    navtab_judge_sum(parser);
#if NAVTAB_JUDGES_FIXES
    const navtab_fix_rules *rules = receiver->fixes;
    if (rules != NULL) {
        const navtab_source device =
            rules->device_of != NULL ? rules->device_of(parser->update.source) : 0;
        /* Dead reckoning is a fix only while its own source has not said that it has none. */
        parser->update.invalid |=
            parser->claim.is_estimated &&
            ((parser->fix.is_void && parser->claim.status == NAVTAB_FIX_UNSAID) ||
             !navtab_is_own(&parser->fix, device));
        navtab_end_update(parser);
        if (parser->update.outcome == NAVTAB_MESSAGE_GOOD) {
            navtab_judge_fix(parser, rules, receiver->messages[parser->kind].role, device);
        }
        return true;
    }
#endif
    (void)receiver;
    return navtab_end_update(parser);
}

#endif
