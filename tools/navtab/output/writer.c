#include "writer.h"

#include "process.h"

#include <string.h>

/* Mnemonics and the text of values need no escapes, in CSV or in JSON. */
void writer_begin(writer *out, output_form form, const command_list *columns) {
    *out = (writer){.form = form, .columns = *columns};
    for (size_t i = 0; i < columns->count; i++) {
        const navtab_command *command = columns->commands[i];
        out->quoted[i] =
            form == FORM_CSV ? strchr(command->example, ',') != NULL : !command->is_number;
        if (form == FORM_CSV) {
            output_format("%s%c", command->mnemonic, i + 1 < columns->count ? ',' : '\n');
        }
    }
    if (form == FORM_GPX) {
        gpx_begin();
    }
}

static char *print_cell(char *at, const navtab_command *command, const void *value, bool quoted) {
    if (!quoted) {
        return command->print(at, value);
    }
    *at = '"';
    at = command->print(at + 1, value);
    *at = '"';
    return at + 1;
}

static void write_csv(const writer *out, const row *values) {
    const size_t count = out->columns.count;
    char *start = output_reserve();
    char *at = start;
    for (size_t i = 0; i < count; i++) {
        const navtab_command *command = out->columns.commands[i];
        const void *value = row_value(values, command);
        if (at - start > OUTPUT_PIECE - NAVTAB_TEXT_SIZE - 3) {
            output_commit(at);
            start = at = output_reserve();
        }
        if (value != NULL) {
            at = print_cell(at, command, value, out->quoted[i]);
        } else if (count == 1) {
            at = stpcpy(at, "\"\""); /* readers drop an empty line */
        }
        *at++ = ',';
    }
    at[-1] = '\n';
    output_commit(at);
}

static void write_jsonl(const writer *out, const row *values) {
    const char *before = "{\"";
    for (size_t i = 0; i < out->columns.count; i++) {
        const navtab_command *command = out->columns.commands[i];
        const void *value = row_value(values, command);
        if (value != NULL) {
            char *at = stpcpy(stpcpy(stpcpy(output_reserve(), before), command->mnemonic), "\":");
            output_commit(print_cell(at, command, value, out->quoted[i]));
            before = ",\"";
        }
    }
    output_commit(stpcpy(output_reserve(), *before == '{' ? "{}\n" : "}\n"));
}

void writer_row(writer *out, const row *values) {
    if (out->form == FORM_CSV) {
        write_csv(out, values);
    } else if (out->form == FORM_JSONL) {
        write_jsonl(out, values);
    } else {
        gpx_add(&out->track, &values->update);
    }
}

void writer_end(const writer *out) {
    if (out->form == FORM_GPX) {
        gpx_end(&out->track);
    }
    output_flush();
}
