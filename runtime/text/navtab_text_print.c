#include "navtab_text_cells.h"

static char *print_wide_digits(char *out, uint64_t value, unsigned fewest) {
    unsigned count = 1;
    for (uint64_t rest = value / 10; rest != 0 || count < fewest; rest /= 10) {
        count++;
    }
    for (unsigned i = count; i > 0; i--, value /= 10) {
        out[i - 1] = (char)('0' + value % 10);
    }
    return out + count;
}

static char *print_quotient(char *out, uint64_t dividend, const navtab_text_scale *scale) {
    out = print_wide_digits(out, dividend / scale->divisor, 1);
    if (scale->places == 0) {
        return out;
    }
    uint64_t rest = dividend % scale->divisor;
    uint64_t decimals = 0;
    for (unsigned place = 0; place < scale->places; place++) {
        decimals = decimals * 10 + rest * 10 / scale->divisor;
        rest = rest * 10 % scale->divisor;
    }
    *out++ = '.';
    return print_wide_digits(out, decimals + (rest * 2 >= scale->divisor), scale->places);
}

char *navtab_print_signed(char *out, int64_t steps, const navtab_text_scale *scale) {
    const int64_t dividend = steps * scale->multiplier + scale->addend;
    if (dividend < 0) {
        *out++ = '-';
    }
    return print_quotient(out, navtab_magnitude(dividend), scale);
}

/* Only a number with no multiplier or addend can be beyond an int64_t. */
char *navtab_print_unsigned(char *out, uint64_t steps, const navtab_text_scale *scale) {
    return steps > INT64_MAX ? print_quotient(out, steps, scale)
                             : navtab_print_signed(out, (int64_t)steps, scale);
}

char *navtab_print_bits(char *out, uint64_t bits, unsigned digits) {
    uint8_t bytes[8];
    navtab_write_be64(bytes, bits);
    return navtab_print_hex(navtab_print_string(out, "0x"), bytes + 8 - digits / 2, digits / 2);
}

char *navtab_print_string(char *out, const char *string) {
    while (*string != '\0') {
        *out++ = *string++;
    }
    return out;
}

char *navtab_print_choice(char *out, int64_t number, const navtab_text_name *names) {
    while (names->number != number) {
        names++;
    }
    return navtab_print_string(out, names->name);
}

char *navtab_print_bit_names(char *out, uint64_t bits, const navtab_text_name *names) {
    for (char separator = ' '; names->name != NULL; names++) {
        if ((bits >> names->number & 1) != 0) {
            *out = separator;
            out = navtab_print_string(out + 1, names->name);
            separator = '+';
        }
    }
    return out;
}

char *navtab_print_ratio(char *out, int64_t value, uint32_t divisor, unsigned places) {
    const navtab_text_scale scale = {1, 0, divisor, (uint8_t)places};
    return navtab_print_signed(out, value, &scale);
}

char *navtab_print_flags(char *out, uint32_t flags, size_t size) {
    return navtab_print_bits(out, flags, (unsigned)size * 2);
}
