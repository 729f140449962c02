#include "writer.h"

#include "escape.h"
#include "field_text.h"
#include "process.h"

#include <string.h>

static bool is_free_text(const navtab_command *command) {
    navtab_value value;
    return command->parse("\"", &value) == NAVTAB_OK;
}

/* Names need no escapes, in CSV or in JSON. */
static const char *heading(const writer *out, size_t index) {
    const column *named = &out->columns.columns[index];
    return out->names_fields_alone ? field_name_of(named) : name_of(named);
}

void writer_begin(writer *out, const options *given, const column_list *columns) {
    const output_form form = out->form = given->form;
    out->columns = *columns;
    if (is_track(form)) {
        track_begin(&out->path, given);
    }
    const bool is_csv = form == FORM_CSV || form == FORM_TRACK;
    for (size_t i = 0; i < columns->count; i++) {
        const navtab_command *command = columns->columns[i].command;
        if (command == NULL) {
            const payload_field shown = columns->columns[i].field;
            const payload_field first =
                shown->record != NULL ? next_field(shown->record, NULL) : shown;
            out->is_free_text[i] = first->type == NAVTAB_ITEM_IS_TEXT;
            out->is_bare[i] = false;
            continue;
        }
        const bool is_list = strchr(command->example, ',') != NULL;
        out->is_free_text[i] = is_free_text(command);
        out->is_bare[i] = is_csv ? !is_list && !out->is_free_text[i] : command->is_number;
    }
    for (size_t i = 0; is_csv && i < columns->count; i++) {
        output_format("%s%s", i > 0 || form == FORM_TRACK ? "," : "", heading(out, i));
    }
    if (is_csv) {
        output_format("\n");
    }
}

static char *print_escaped_value(char *at, const writer *out, size_t index, const void *value) {
    const column *shown = &out->columns.columns[index];
    const bool is_json = out->form == FORM_JSONL;
    if (shown->command == NULL) {
        const char *text = field_text(shown->field, value, is_json ? AS_JSON : AS_TYPED);
        return is_json ? stpcpy(at, text) : print_csv_cell(at, text, out->is_free_text[index]);
    }
    char text[TEXT_SIZE];
    *shown->command->print(text, value) = '\0';
    return is_json ? print_json_string(at, text)
                   : print_csv_cell(at, text, out->is_free_text[index]);
}

static inline char *print_value(char *at, const writer *out, size_t index, const void *value) {
    return out->is_bare[index] ? out->columns.columns[index].command->print(at, value)
                               : print_escaped_value(at, out, index, value);
}

/* Each has a comma before it. Returns their size. */
static size_t print_cells(char cells[CELLS_SIZE], const writer *out, const row *values) {
    char *at = cells;
    for (size_t i = 0, count = out->columns.count; i < count; i++) {
        const void *value = column_value(values, &out->columns.columns[i]);
        *at++ = ',';
        at = value != NULL ? print_value(at, out, i, value) : at;
    }
    return (size_t)(at - cells);
}

static void write_csv(const writer *out, const row *values) {
    static char cells[CELLS_SIZE + 1];
    const size_t size = print_cells(cells, out, values);
    cells[size] = '\n';
    if (size == 1) {
        output_format("\"\""); /* readers drop an empty line */
    }
    output_bytes(cells + 1, size);
}

static void write_jsonl(const writer *out, const row *values) {
    const char *before = "{\"";
    for (size_t i = 0; i < out->columns.count; i++) {
        const void *value = column_value(values, &out->columns.columns[i]);
        if (value != NULL) {
            char *at = stpcpy(stpcpy(stpcpy(output_reserve(), before), heading(out, i)), "\":");
            output_commit(print_value(at, out, i, value));
            before = ",\"";
        }
    }
    output_commit(stpcpy(output_reserve(), *before == '{' ? "{}\n" : "}\n"));
}

static bool write_point(writer *out, const row *values, time_context context) {
    static char cells[CELLS_SIZE];
    const size_t size = print_cells(cells, out, values);
    const bool is_point = track_add(&out->path, &values->update, context, cells, size);
    bool *has_had_value = is_point ? out->is_filled : out->is_off_track;
    for (size_t i = 0; i < out->columns.count; i++) {
        has_had_value[i] |= column_value(values, &out->columns.columns[i]) != NULL;
    }
    return is_point;
}

bool writer_row(writer *out, const row *values, time_context context) {
    if (out->form == FORM_CSV) {
        write_csv(out, values);
    } else if (out->form == FORM_JSONL) {
        write_jsonl(out, values);
    } else {
        return write_point(out, values, context);
    }
    return false;
}

void writer_end(writer *out) {
    if (is_track(out->form)) {
        track_end(&out->path);
    }
    output_flush();
}

void writer_report(const writer *out) {
    track_report(&out->path);
    for (size_t i = 0; i < out->columns.count; i++) {
        if (out->is_off_track[i] && !out->is_filled[i]) {
            notice("warning: %s never came in one row with a position; --format csv has it",
                   heading(out, i));
        }
    }
}
