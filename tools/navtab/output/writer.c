#include "writer.h"

#include "escape.h"
#include "field_text.h"
#include "process.h"

#include <string.h>

static cell cell_of(const column *shown, bool is_csv) {
    const navtab_command *command = shown->command;
    if (command == NULL) {
        const payload_field field = shown->field;
        const payload_field first = field->record != NULL ? next_field(field->record, NULL) : field;
        return (cell){.is_free_text = first->type == NAVTAB_ITEM_IS_TEXT};
    }
    navtab_value value;
    cell made = {.is_free_text = command->parse("\"", &value) == NAVTAB_OK};
    const bool is_list = strchr(command->example, ',') != NULL;
    made.is_bare = is_csv ? !is_list && !made.is_free_text : command->is_number;
    if (made.is_bare && !is_counter(command)) {
        made.print = command->print;
        made.slot = command->slot;
        made.offset = navtab_slots[command->slot].offset;
    }
    return made;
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
        out->cells[i] = cell_of(&columns->columns[i], is_csv);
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
        return is_json ? stpcpy(at, text)
                       : print_csv_cell(at, text, out->cells[index].is_free_text);
    }
    char text[TEXT_SIZE];
    *shown->command->print(text, value) = '\0';
    return is_json ? print_json_string(at, text)
                   : print_csv_cell(at, text, out->cells[index].is_free_text);
}

static inline char *print_value(char *at, const writer *out, size_t index, const void *value) {
    return out->cells[index].is_bare ? out->columns.columns[index].command->print(at, value)
                                     : print_escaped_value(at, out, index, value);
}

/* Each has a comma before it. Returns their size. */
static size_t print_cells(char text[CELLS_SIZE], const writer *out, const row *values) {
    const navtab_update *update = &values->update;
    char *at = text;
    for (const cell *each = out->cells, *end = each + out->columns.count; each != end; each++) {
        *at++ = ',';
        if (each->print == NULL) {
            const size_t i = (size_t)(each - out->cells);
            const void *value = column_value(values, &out->columns.columns[i]);
            at = value != NULL ? print_value(at, out, i, value) : at;
        } else if (update->reports[each->slot] == NAVTAB_VALUE_PRESENT) {
            at = each->print(at, (const uint8_t *)&update->values + each->offset);
        }
    }
    return (size_t)(at - text);
}

static void write_csv(const writer *out, const row *values) {
    static char text[CELLS_SIZE + 1];
    const size_t size = print_cells(text, out, values);
    text[size] = '\n';
    if (size == 1) {
        output_format("\"\""); /* readers drop an empty line */
    }
    output_bytes(text + 1, size);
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
    static char text[CELLS_SIZE];
    const size_t size = print_cells(text, out, values);
    const bool is_point = track_add(&out->path, &values->update, context, text, size);
    for (size_t i = 0; i < out->columns.count; i++) {
        const bool has_value = column_value(values, &out->columns.columns[i]) != NULL;
        out->cells[i].is_filled |= has_value && is_point;
        out->cells[i].is_off_track |= has_value && !is_point;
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
        if (out->cells[i].is_off_track && !out->cells[i].is_filled) {
            notice("warning: %s never came in one row with a position; --format csv has it",
                   heading(out, i));
        }
    }
}
