#include "payload.h"

#include "field_text.h"

#include <inttypes.h>

void line_add_fields(const navtab_payload_info *payload, const void *values) {
    for (payload_field each = NULL; (each = next_field(payload, each)) != NULL;) {
        const char *text = field_text(each, values, FOR_PEOPLE);
        if (each->type == NAVTAB_ITEM_IS_TEXT) {
            line_remark("%s \"%s\"", each->name, text);
        } else {
            line_remark("%s %s", each->name,
                        *text != '\0' ? with_unit(text, unit_of(each)) : "empty");
        }
    }
}

typedef union any_number {
    uint8_t u8;
    uint16_t u16;
    uint32_t u32;
    uint64_t u64;
    navtab_f32 f32;
    navtab_f64 f64;
} any_number;

/* The first bytes of a frame that its decoder refuses. */
typedef struct fault {
    const navtab_payload_item *item;    /* NULL if only the payload's size is wrong */
    const navtab_payload_item *counted; /* if `item` is a counter that says too many or too few */
    navtab_status status;
    size_t at, size;
    uint8_t expected; /* for a constant */
    any_number value; /* if it is out of range */
} fault;

static bool is_text_byte(const navtab_payload_item *item, const uint8_t *bytes, size_t left) {
    size_t pads = 0;
    while (item->bytes != NULL && pads < left && bytes[pads] == (uint8_t)*item->bytes) {
        pads++;
    }
    return pads == left || (*bytes >= ' ' && *bytes <= '~');
}

static bool find_in_items(const navtab_payload_info *payload, const uint8_t *frame, size_t start,
                          size_t end, fault *found);

/* NOLINTBEGIN(misc-no-recursion): no deeper than the spec's records */

/* `left` counts this element and those after it. */
static bool find_in_element(const navtab_payload_item *item, const uint8_t *frame, size_t at,
                            size_t left, fault *found) {
    if (item->record != NULL) {
        return find_in_items(item->record, frame, at, at + item->size, found);
    }
    *found = (fault){.item = item, .status = NAVTAB_OK, .at = at, .size = item->size};
    if (item->read != NULL) {
        found->status = item->read(frame + at, &found->value);
    } else if (item->type == NAVTAB_ITEM_IS_TEXT && !is_text_byte(item, frame + at, left)) {
        found->status = NAVTAB_MALFORMED;
    }
    for (size_t i = 0; item->type == NAVTAB_ITEM_IS_CONSTANT && i < item->size; i++) {
        if (frame[at + i] != (uint8_t)item->bytes[i]) {
            *found = (fault){item, NULL, NAVTAB_MALFORMED, at + i, 1, (uint8_t)item->bytes[i], {0}};
            break;
        }
    }
    return found->status != NAVTAB_OK;
}

static bool find_in_items(const navtab_payload_info *payload, const uint8_t *frame, size_t start,
                          size_t end, fault *found) {
    size_t places[payload->item_count + 1];
    for (size_t i = 0; i < payload->item_count; i++) {
        const navtab_payload_item *item = &payload->items[i];
        const size_t at = places[i] = start + item->at;
        uint64_t count = item->most > 0 ? item->most : 1;
        if (item->counter != NULL) {
            find_in_element(item->counter, frame, places[item->counter - payload->items], 1, found);
            count = load_unsigned(&found->value, item->counter->width);
            if (count < item->least || count > item->most) {
                found->counted = item;
                return true;
            }
        } else if (item->varies) {
            count = end > at + item->after ? (end - at - item->after) / item->size : 0;
        }
        if (at + count * item->size > end) {
            return false;
        }
        for (size_t j = 0; j < count; j++) {
            if (find_in_element(item, frame, at + j * item->size, (size_t)count - j, found)) {
                return true;
            }
        }
        start = item->varies ? at + (size_t)count * item->size : start;
    }
    return false;
}

/* NOLINTEND(misc-no-recursion) */

static fault find_fault(const link_frame *frame, const navtab_payload_info *payload) {
    const size_t end = frame->payload_at + frame->payload_size;
    fault found;
    return find_in_items(payload, frame->bytes, frame->payload_at, end, &found)
               ? found
               : (fault){.at = end};
}

static void add_wrong_size(const link_frame *frame, exchange asked,
                           const navtab_payload_info *payload) {
    const size_t size = frame->payload_size;
    line_add("its payload has %zu byte%s, ", size, size == 1 ? "" : "s");
    if (size >= payload->least && (size <= payload->most || payload->is_open)) {
        line_add("which the fields of %s do not add up to", asked->mnemonic);
        return;
    }
    line_add("where %s has %u", asked->mnemonic, payload->least);
    if (payload->is_open) {
        line_add(" or more");
    } else if (payload->most > payload->least) {
        line_add(" to %u", payload->most);
    }
}

static void add_wrong_item(const link_frame *frame, exchange asked, const fault *found) {
    const navtab_payload_item *item = found->item;
    if (item->name != NULL) {
        line_add("%s in ", item->name);
    }
    line_add_place(frame, found->at, found->size);
    line_add(" is ");
    if (found->counted != NULL) {
        line_add("%" PRIu64 ", but %s has %u to %u", load_unsigned(&found->value, item->width),
                 found->counted->name, found->counted->least, found->counted->most);
        return;
    }
    line_add_hex(span_of(frame->bytes + found->at, found->size));
    if (item->type == NAVTAB_ITEM_IS_CONSTANT) {
        line_add(", where %s has %02X", asked->mnemonic, found->expected);
    } else if (found->status == NAVTAB_OUT_OF_RANGE) {
        line_add(", which is out of range (%s)", item->limits);
    } else if (item->type == NAVTAB_ITEM_IS_TEXT) {
        line_add(", which is no printable character");
    } else {
        line_add(", which has a wrong sign, digit or spare bit");
    }
}

static const navtab_payload_info *payload_of(const link_frame *frame, exchange asked) {
    return frame->is_reply ? &asked->reply : &asked->request;
}

void line_add_payload_fault(const link_frame *frame, exchange asked) {
    fault found = find_fault(frame, payload_of(frame, asked));
    const bool is_settled = frame->is_reply || found.status == NAVTAB_OUT_OF_RANGE;
    for (size_t i = 0; !is_settled && i < NAVTAB_LISTED_EXCHANGES; i++) {
        const exchange other = &navtab_exchange_table[i];
        const fault further = find_fault(frame, &other->request);
        if (other->code == asked->code && further.at > found.at) {
            asked = other;
            found = further;
        }
    }
    if (found.item != NULL) {
        add_wrong_item(frame, asked, &found);
    } else {
        add_wrong_size(frame, asked, payload_of(frame, asked));
    }
}
