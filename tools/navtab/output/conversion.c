#include "conversion.h"

#include "process.h"

#include <inttypes.h>
#include <string.h>

/* A row has the counters as they were just before the message after its last. */
static void note_counters(conversion *job) {
    gathered_row *current = grouping_current(&job->rows);
    for (size_t i = 0; current != NULL && i < job->out.columns.count; i++) {
        const navtab_command *command = job->out.columns.columns[i].command;
        if (is_counter(command)) {
            uint8_t bytes[NAVTAB_LARGEST_SIZE];
            const size_t size = navtab_store_read(&job->store, command->code, bytes);
            row_decode(&current->values, command, bytes, size);
        }
    }
}

static void write_row(conversion *job, gathered_row *finished) {
    row *values = &finished->values;
    const bool is_timeless = finished->stamp_report == NAVTAB_VALUE_UNREPORTED;
    finished->context.shares_time =
        is_timeless && job->positions_share_time && job->has_time_of_fix;
    finished->context.reports_position = finished->reports_position;
    const bool is_point = finished->has_values && writer_row(&job->out, values, finished->context);
    if (!is_timeless) {
        job->has_time_of_fix = finished->stamp_report == NAVTAB_VALUE_PRESENT;
    }
    if (finished->reports_position && (job->awaits_position || is_track(job->given->form))) {
        if (is_point || row_has_position(values)) {
            job->awaits_position = false;
        } else {
            job->rows_without_fix++;
            job->has_time_of_fix &= is_timeless;
            track_lose_fix(&job->out.path);
        }
    }
    job->awaits_time &= finished->stamp_report != NAVTAB_VALUE_PRESENT;
}

static inline void write_finished_rows(conversion *job) {
    while (grouping_has_finished(&job->rows)) {
        write_row(job, grouping_take(&job->rows));
    }
}

static void end_rows(conversion *job) {
    if (job->wants_counters) {
        note_counters(job);
    }
    grouping_close(&job->rows);
    write_finished_rows(job);
}

static void begin_output(conversion *job, const column_list *columns) {
    navtab_update spoken_of = {0};
    for (size_t i = 0; i < columns->count; i++) {
        const navtab_command *command = columns->columns[i].command;
        if (is_counter(command)) {
            job->wants_counters = true;
        } else {
            spoken_of.reports[command->slot] = NAVTAB_VALUE_ABSENT;
        }
    }
    const bool makes_points = is_track(job->given->form);
    navtab_stamp stamp;
    job->awaits_position = makes_points || navtab_reports_position(&spoken_of);
    job->awaits_time = !makes_points && navtab_stamp_of(&spoken_of, &stamp) == NAVTAB_VALUE_ABSENT;
    writer_begin(&job->out, job->given, columns);
    job->has_begun = true;
}

/* The first input chose the columns, unless --fields did. */
static void check_columns(const conversion *job, const column_list *own, const char *name) {
    char missing[1024] = "";
    for (size_t i = 0; i < own->count; i++) {
        const navtab_command *command = own->columns[i].command;
        if (!is_counter(command) && !receiver_supplies(job->receiver, command)) {
            notice("%s does not supply %s, so that column is empty", job->receiver->name,
                   command->mnemonic);
        }
        if (!has_column(&job->out.columns, &own->columns[i])) {
            append_item(missing, sizeof missing, "%s", command->mnemonic);
        }
    }
    if (*missing != '\0') {
        output_flush();
        fail(EXIT_USAGE,
             "%s is of another receiver, and there is no column for its %s; choose the columns "
             "with --fields, or use --format track",
             name, missing);
    }
}

static bool positions_share_time(const navtab_receiver_info *receiver) {
    const navtab_receiver_description *about = description_of(receiver);
    for (size_t i = 0; i < about->message_count; i++) {
        const navtab_update fed = fed_by(&about->messages[i]);
        navtab_stamp stamp;
        if (navtab_reports_position(&fed) && navtab_stamp_of(&fed, &stamp) == NAVTAB_VALUE_ABSENT) {
            return false;
        }
    }
    return receiver->row_per_stamp;
}

static void change_receiver(conversion *job, const navtab_receiver_info *receiver,
                            const char *name) {
    const column_list columns = writes_columns(job->given)
                                    ? stored_columns(job->given->fields, receiver)
                                    : (column_list){0};
    if (job->has_begun) {
        end_rows(job);
        track_next_input(&job->out.path);
    } else {
        begin_output(job, &columns);
    }
    if (job->given->form == FORM_JSONL) { /* which has no header to hold it to the first columns */
        writer_begin(&job->out, job->given, &columns);
    }
    job->receiver = receiver;
    job->positions_share_time = positions_share_time(receiver);
    check_columns(job, &columns, name);
}

/* A log may have been split in the middle of a fix. Otherwise an input begins afresh. */
static void begin_input(conversion *job, const navtab_parser *message) {
    if (!grouping_has_stamp_of(&job->rows, &message->update)) {
        end_rows(job);
        job->rows.is_past_start = job->has_time_of_fix = false;
        track_next_input(&job->out.path);
    }
    job->context.has_utc_offset = false;
    job->is_new_input = false;
}

static void keep_altitude_note(conversion *job, const char *note, const navtab_update *update) {
    for (size_t i = 0; i < MOST_ALTITUDE_NOTES; i++) {
        const char **kept = &job->altitude_notes[i];
        if (*kept == NULL) {
            *kept = navtab_point_of(update).has_altitude ? note : NULL;
        }
        if (*kept == NULL || strcmp(*kept, note) == 0) {
            return;
        }
    }
}

static void note_track_context(conversion *job, const navtab_parser *message) {
    const navtab_receiver_description *about = description_of(job->receiver);
    const navtab_message_description *kind =
        about->is_frame ? NULL : &about->messages[message->kind];
    if (kind != NULL && kind->altitude_note != NULL) {
        keep_altitude_note(job, kind->altitude_note, &message->update);
    }
    time_context *context = &job->context;
#if NAVTAB_KEEPS_UTC_OFFSET
    if (kind != NULL && kind->gives_utc_offset && !message->update.invalid) {
        context->has_utc_offset = true;
        context->utc_offset = message->utc_offset;
    }
#endif
    context->may_wait = about->gives_date;
    context->may_inherit = !job->receiver->row_per_stamp;
    context->stamp_is_gps = about->has_gps_clock && !context->has_utc_offset;
    context->seconds_are_utc = message->update.times_are_utc;
}

void conversion_take(conversion *job, const stream *input) {
    const navtab_update *update = &input->parser.update;
    if (update->outcome != NAVTAB_MESSAGE_GOOD) {
        navtab_store_apply(&job->store, update, 0);
        return;
    }
    if (input->receiver != job->receiver) {
        change_receiver(job, input->receiver, input->from->port.name);
    }
    if (job->is_new_input) {
        begin_input(job, &input->parser);
    }
    if (job->wants_counters) {
        note_counters(job);
        navtab_store_apply(&job->store, update, 0);
    }
    if (is_track(job->given->form)) {
        note_track_context(job, &input->parser);
    }
    grouping_add(&job->rows, &input->parser, &job->context, input->devices.has_changed);
    if (input->receiver->row_per_stamp) {
        write_finished_rows(job);
    } else {
        end_rows(job);
    }
    if (input->devices.has_changed) {
        track_lose_fix(&job->out.path);
    }
}

void conversion_flush(conversion *job, bool is_silent) {
    if (is_silent) {
        end_rows(job);
    }
    track_hurry(&job->out.path);
    output_flush();
}

void conversion_next_input(conversion *job) {
    job->is_new_input = true;
}

void conversion_end(conversion *job) {
    if (job->has_begun && !job->has_ended) {
        job->has_ended = true;
        end_rows(job);
        writer_end(&job->out);
    }
}

void conversion_report(const conversion *job) {
    if (job->awaits_position && job->rows_without_fix > 0) {
        notice("warning: no position was written, since the receiver had no fix in any of %" PRIu64
               " reports",
               job->rows_without_fix);
    } else if (job->awaits_position) {
        notice("warning: no position was written, since no message that was used is of a kind that "
               "has one");
        advise_messages(job->receiver);
    } else if (is_track(job->given->form) && job->rows_without_fix > 0) {
        notice("%" PRIu64 " report%s had no valid fix, and so gave no point", job->rows_without_fix,
               job->rows_without_fix == 1 ? "" : "s");
    }
    for (size_t i = 0; i < MOST_ALTITUDE_NOTES && job->altitude_notes[i] != NULL; i++) {
        notice("note: %s", job->altitude_notes[i]);
    }
    if (job->awaits_time) {
        notice("warning: no time was written, since no message that was used had one");
    }
    writer_report(&job->out);
}
