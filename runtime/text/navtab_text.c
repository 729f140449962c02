#include "navtab_text.h"

static const uint32_t powers_of_ten[] = {1,      10,      100,      1000,      10000,
                                         100000, 1000000, 10000000, 100000000, 1000000000};

char *navtab_print_digits(char *out, uint32_t value, unsigned count) {
    for (unsigned i = count; i > 0; i--, value /= 10) {
        out[i - 1] = (char)('0' + value % 10);
    }
    return out + count;
}

static char *print_whole(char *out, uint32_t value) {
    unsigned count = 1;
    while (count < 10 && value >= powers_of_ten[count]) {
        count++;
    }
    return navtab_print_digits(out, value, count);
}

/* Writes the sign and returns the magnitude. */
static uint32_t print_sign(char **out, int64_t value) {
    if (value < 0) {
        *(*out)++ = '-';
    }
    return (uint32_t)(value < 0 ? -value : value);
}

char *navtab_print_decimal(char *out, int64_t value, unsigned places) {
    const uint32_t magnitude = print_sign(&out, value);
    if (places == 0) {
        return print_whole(out, magnitude);
    }
    out = print_whole(out, magnitude / powers_of_ten[places]);
    *out++ = '.';
    return navtab_print_digits(out, magnitude, places);
}

char *navtab_print_ratio(char *out, int64_t value, uint32_t divisor, unsigned places) {
    const uint32_t magnitude = print_sign(&out, value);
    const uint64_t scaled = (uint64_t)(magnitude % divisor) * powers_of_ten[places];
    out = print_whole(out, magnitude / divisor);
    *out++ = '.';
    return navtab_print_digits(out, (uint32_t)((scaled + divisor / 2) / divisor), places);
}

char *navtab_print_angle(char *out, bool negative, navtab_angle angle, unsigned places) {
    /* Long division by 60 in two steps, which keeps it within 32 bits. */
    const uint32_t unit = powers_of_ten[places];
    const uint32_t high = angle.minutes * (unit / 10) + angle.fraction / 10;
    const uint32_t low = high % 6 * 10 + angle.fraction % 10;
    if (negative) {
        *out++ = '-';
    }
    out = print_whole(out, angle.degrees);
    *out++ = '.';
    out = navtab_print_digits(out, high / 6, places);
    return navtab_print_digits(out, (low * 100 + 3) / 6, 3);
}

char *navtab_print_hex(char *out, const uint8_t *bytes, size_t size) {
    static const char digits[] = "0123456789ABCDEF";
    for (size_t i = 0; i < size; i++) {
        *out++ = digits[bytes[i] >> 4];
        *out++ = digits[bytes[i] & 0x0F];
    }
    return out;
}

char *navtab_print_flags(char *out, uint32_t flags, size_t size) {
    uint8_t bytes[4];
    navtab_write_be32(bytes, flags);
    *out++ = '0';
    *out++ = 'x';
    return navtab_print_hex(out, bytes + 4 - size, size);
}

bool navtab_read_text(navtab_field *field, const char *text, size_t size, const char *layout) {
    return navtab_scan(field, (const uint8_t *)text, size, layout) == NAVTAB_FITS;
}

static int64_t append_wide(int64_t number, int base, uint8_t digit) {
    return number <= UINT32_MAX ? number * base + digit : number;
}

bool navtab_read_number(const char *text, size_t size, uint32_t divisor, int64_t *steps) {
    navtab_field field;
    if (!navtab_read_text(&field, text, size, "n")) {
        return false;
    }
    int64_t whole = 0; /* read again, since a field stops just short of 32 bits */
    for (size_t i = *text == '-' || *text == '+'; i < size && text[i] != '.'; i++) {
        whole = append_wide(whole, 10, (uint8_t)(text[i] - '0'));
    }
    field.parts[0] = 0;
    *steps = (field.negative ? -whole : whole) * divisor + navtab_field_scale(&field, divisor, 1);
    return true;
}

bool navtab_read_hex(const char *text, size_t size, uint8_t *bytes, size_t count) {
    if (size != 2 * count) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const uint8_t high = navtab_hex_value((uint8_t)text[2 * i]);
        const uint8_t low = navtab_hex_value((uint8_t)text[2 * i + 1]);
        if (high > 15 || low > 15) {
            return false;
        }
        bytes[i] = (uint8_t)(high << 4 | low);
    }
    return true;
}

bool navtab_read_flags(const char *text, size_t size, int64_t *flags) {
    if (size < 3 || text[0] != '0' || (text[1] | 0x20) != 'x') {
        navtab_field field;
        return navtab_read_text(&field, text, size, "i") &&
               navtab_read_number(text, size, 1, flags);
    }
    *flags = 0;
    for (size_t i = 2; i < size; i++) {
        const uint8_t digit = navtab_hex_value((uint8_t)text[i]);
        if (digit > 15) {
            return false;
        }
        *flags = append_wide(*flags, 16, digit);
    }
    return true;
}

size_t navtab_text_span(const char *text, char stop) {
    size_t size = 0;
    while (text[size] != '\0' && text[size] != stop) {
        size++;
    }
    return size;
}
