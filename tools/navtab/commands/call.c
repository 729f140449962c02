#include "calls.h"
#include "field_text.h"
#include "process.h"
#include "writer.h"

#include <stdlib.h>
#include <string.h>

static client *device;

static payload_field find_argument(exchange asked, const char *word) {
    char name[LONGEST_NAME];
    const bool has_value = *take_name(word, "=", name) != '\0';
    const payload_field argument = has_value ? find_field(&asked->request, name) : NULL;
    if (argument != NULL) {
        return argument;
    }
    char names[OUTPUT_CHUNK] = "";
    for (payload_field each = NULL; (each = next_field(&asked->request, each)) != NULL;) {
        append_item(names, sizeof names, "%s", each->name);
    }
    fail(EXIT_USAGE, "'%s' is %s; %s takes %s", name, has_value ? "no argument" : "not FIELD=VALUE",
         asked->mnemonic, *names != '\0' ? names : "none");
}

static void read_arguments(exchange asked, char *const *words, size_t count,
                           navtab_request_union *arguments) {
    for (size_t i = 0; i < count; i++) {
        find_argument(asked, words[i]);
    }
    for (payload_field each = NULL; (each = next_field(&asked->request, each)) != NULL;) {
        const char *text = NULL;
        for (size_t i = 0; i < count; i++) {
            if (find_argument(asked, words[i]) != each) {
                continue;
            }
            if (text != NULL) {
                fail(EXIT_USAGE, "%s is given twice", each->name);
            }
            text = strchr(words[i], '=') + 1;
        }
        if (text == NULL) {
            fail(EXIT_USAGE, "%s needs %s=VALUE, which takes %s", asked->mnemonic, each->name,
                 field_limits(each));
        }
        read_field(each, each->name, text, arguments);
    }
}

static void show_fields(const column_list *columns, const row *values) {
    size_t width = 0;
    for (size_t i = 0; i < columns->count; i++) {
        const size_t size = strlen(field_name_of(&columns->columns[i]));
        width = size > width ? size : width;
    }
    for (size_t i = 0; i < columns->count; i++) {
        const column *shown = &columns->columns[i];
        const void *value = column_value(values, shown);
        const char *text =
            value != NULL ? with_unit(column_text(shown, value), column_unit(shown)) : "absent";
        output_format("%-*s%s\n", *text != '\0' ? (int)width + 2 : 0, field_name_of(shown), text);
    }
}

static void show_reply(const options *given, const column_list *columns, const row *values) {
    static writer out = {.names_fields_alone = true};
    if (!given->has_form) {
        show_fields(columns, values);
    } else if (columns->count > 0 || given->form == FORM_JSONL) {
        writer_begin(&out, given, columns);
        writer_row(&out, values, (time_context){0});
    }
}

static void explain_failure(const options *given, exchange asked, uint8_t state) {
    if (state == READING_ERROR) {
        notice("the device refuses %s: %s", asked->mnemonic, name_error(device));
        return;
    }
    if (state == NAVTAB_UNKNOWN) {
        notice("the interface does not have %s", asked->mnemonic);
    } else if (stop_requested()) {
        notice("interrupted before an answer to %s", asked->mnemonic);
    } else if (device->port.fd < 0) {
        notice("%s", device->port.error);
    } else if (device->outcome == NAVTAB_HOST_LINE_BUSY) {
        notice("%s does not fall silent, so nothing was sent", given->connect);
    } else if (device->heard > 0) {
        notice("%s sends bytes that are no valid reply to %s; --trace shows them", given->connect,
               asked->mnemonic);
    } else {
        notice("no answer to %s from %s; check the baud rate%s", asked->mnemonic, given->connect,
               lack_of(NEEDS_ADDRESS) == NULL ? " and --address" : "");
    }
    if (!asked->is_read_only && device->has_sent) {
        notice("the device may have carried out %s all the same; it was not sent again",
               asked->mnemonic);
    }
}

static int run_call(const options *given) {
    if (given->connect == NULL) {
        fail(EXIT_USAGE, "call needs --connect; try 'navtab call --help'");
    }
    if (is_track(given->form)) {
        fail(EXIT_USAGE, "the --format of call is csv or jsonl; poll makes tracks");
    }
    const exchange asked = find_exchange(given->operands[0]);
    static navtab_request_union arguments;
    read_arguments(asked, given->operands + 1, given->operand_count - 1, &arguments);
    const column_list columns = columns_of_reply(asked);

    device = client_begin(given);
    if (!client_connect(device)) {
        fail(EXIT_BAD_DATA, "%s", device->port.error);
    }
    static readings result;
    uint8_t state = READING_UNANSWERED;
    if (given->link != LINK_FRAMED) {
        state = call(device, asked, &arguments, &result);
    } else if (client_poll(device, &columns, &result)) {
        state = result.states[0];
    }
    if (state == NAVTAB_UNKNOWN || state > READING_LATEST) {
        explain_failure(given, asked, state);
        return EXIT_BAD_DATA;
    }
    if (device->outcome != NAVTAB_HOST_SENT) {
        show_reply(given, &columns, &result.values);
    } else if (asked->is_read_only) {
        notice("warning: no device answers a broadcast, so %s has read nothing", asked->mnemonic);
    }
    return EXIT_SUCCESS;
}

const subcommand call_subcommand = {
    .name = "call",
    .summary = "Send one request to a device, and print its reply",
    .usage = "--connect ENDPOINT [OPTIONS] MNEMONIC [FIELD=VALUE]...",
    .examples = "  navtab call --connect /dev/ttyUSB0 {READ}\n"
                "  navtab call --connect tcp:4001 --trace {WRITE}\n"
                "  navtab call --connect tcp:4001 --format jsonl {READ}\n",
    .takes = " connect link address echo format timeout trace divisor baud parity ",
    .operand_count = 1,
    .repeats_operand = true,
    .run = run_call,
};
