#include "mock.h"

#include "field_text.h"
#include "navtab_store_private.h"
#include "process.h"

static void repeat_arguments(exchange asked, const navtab_request_union *arguments,
                             navtab_reply_union *values) {
    for (payload_field each = NULL; (each = next_field(&asked->reply, each)) != NULL;) {
        const payload_field argument = find_field(&asked->request, each->name);
        if (argument != NULL) {
            navtab_reply_union repeated = *values;
            if (parse_field(each, field_text(argument, arguments, AS_TYPED), &repeated) ==
                NAVTAB_OK) {
                *values = repeated;
            }
        }
    }
}

/* Receivers supply what the store lacks, so there it is "none yet". Without them, a value that is
 * not fixed is the valid one nearest zero. */
static void read_stored(const mock *source, exchange asked, uint8_t *bytes) {
    const navtab_command *command = at_divisor(asked->stored);
    if (NAVTAB_RECEIVER_COUNT > 0 ||
        has_column(&source->fixed->columns, &(column){.asked = asked})) {
        navtab_slot_read(source->store, command->slot, bytes);
    } else if (navtab_text_to_bytes(command, asked->nearest_zero, bytes) != NAVTAB_OK) {
        navtab_text_to_bytes(command, command->example, bytes);
    }
}

size_t mock_answer(const mock *source, const navtab_device_end *device,
                   uint8_t out[NAVTAB_LONGEST_REPLY]) {
    const exchange asked = &navtab_exchange_table[device->command];
    if (!asked->is_read_only) {
        output_line(request_text(asked, &device->request));
        output_flush();
    }
    if (asked->stored != NULL) {
        read_stored(source, asked, out + NAVTAB_REPLY_PAYLOAD_AT);
        return navtab_device_answer(device, NAVTAB_OK_STATUS, asked->stored->size, out);
    }
    navtab_reply_union values = source->fixed->replies[device->command];
    repeat_arguments(asked, &device->request, &values);
    return navtab_reply_by_id(device, &values, out);
}
