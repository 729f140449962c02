/* The fields of a request or a reply, to and from text. An array has commas between its elements, a
 * record has colons between its numbers, and bytes are hex.
 *
 * `values` is the C struct of the whole request or reply. Text that a function returns lasts
 * until the next call of it or of field_text(). */
#ifndef FIELD_TEXT_H
#define FIELD_TEXT_H

#include "navtab_exchange_table.h"

typedef const navtab_payload_item *payload_field;

/* The field after this one, or the first after NULL. Returns NULL after the last. */
payload_field next_field(const navtab_payload_info *payload, payload_field previous);

/* In any letter case. Returns NULL if there is none. */
payload_field find_field(const navtab_payload_info *payload, const char *name);

/* "" if it has none. */
const char *unit_of(payload_field shown);

typedef enum field_style {
    AS_TYPED,
    FOR_PEOPLE, /* with the names of its set bits */
    AS_JSON
} field_style;

/* With its NUL, it fits in TEXT_SIZE. */
const char *field_text(payload_field shown, const void *values, field_style how);
const char *field_example(payload_field shown);

/* What it takes, in words. */
const char *field_limits(payload_field shown);

/* Gives each field an example, or else the valid value nearest zero. */
void fill_fields(const navtab_payload_info *payload, void *values, bool is_example);

/* As a shell gives it to `call`: the mnemonic, and FIELD=VALUE for each argument. */
const char *request_text(const navtab_exchange_info *asked, const navtab_request_union *arguments);

/* Text that is refused may leave the field with some of its elements changed. */
navtab_status parse_field(payload_field wanted, const char *text, void *values);

/* Likewise, but refusing it ends the program. `name` is as the user calls it. */
void read_field(payload_field wanted, const char *name, const char *text, void *values);

/* An unsigned number of 1, 2, 4 or 8 bytes. */
uint64_t load_unsigned(const void *place, size_t width);

#endif
