#include "navtab_padded.h"
#include "navtab_text_cells.h"

/* A whole number of either sign, since neither 64-bit type holds all of the other. */
typedef struct navtab_text_whole {
    bool negative;
    uint64_t magnitude;
} navtab_text_whole;

const char *navtab_take_cell(navtab_text_cells *cells, size_t *size) {
    const char *cell = cells->next != NULL ? cells->next : "";
    *size = navtab_text_span(cell, ',');
    cells->next = cell[*size] == ',' ? cell + *size + 1 : NULL;
    return cell;
}

/* number * factor + addend */
static uint64_t grow(navtab_text_cells *cells, uint64_t number, uint32_t factor, uint32_t addend) {
    cells->is_out_of_range |= number > (UINT64_MAX - addend) / factor;
    return number * factor + addend;
}

/* The steps nearest to `scaled` over the divisor. `half` adds a half to its magnitude. */
static navtab_text_whole unscale(navtab_text_cells *cells, navtab_text_whole scaled, bool half,
                                 const navtab_text_scale *scale) {
    if (scale->multiplier == 1 && scale->addend == 0) {
        scaled.magnitude = grow(cells, scaled.magnitude, 1, half);
        return scaled;
    }
    if (scaled.magnitude > INT64_MAX / 2) {
        cells->is_out_of_range = true;
        return scaled;
    }
    /* A negative value is mirrored, so that rounding up is always away from zero. */
    const int64_t multiplier = scale->multiplier;
    const int64_t shifted =
        (int64_t)scaled.magnitude + (scaled.negative ? scale->addend : -scale->addend);
    const int64_t rest = (shifted % multiplier + multiplier) % multiplier;
    const int64_t steps = (shifted - rest) / multiplier + (rest * 2 + half >= multiplier);
    const navtab_text_whole whole = {scaled.negative != (steps < 0), navtab_magnitude(steps)};
    return whole;
}

static navtab_text_whole read_steps(navtab_text_cells *cells, const char *text, size_t size,
                                    const navtab_text_scale *scale) {
    navtab_field field;
    navtab_text_whole scaled = {false, 0};
    if (!navtab_read_text(&field, text, size, "n")) {
        cells->is_malformed = true;
        return scaled;
    }
    /* The whole part is read again, since a field stops just short of 32 bits. */
    for (size_t i = *text == '-' || *text == '+'; i < size && text[i] != '.'; i++) {
        scaled.magnitude = grow(cells, scaled.magnitude, 10, (uint32_t)(text[i] - '0'));
    }
    uint64_t halves = 0;
    for (const uint8_t *at = field.decimals.end; at > field.decimals.next;) {
        halves = ((uint64_t)(*--at - '0') * 2 * scale->divisor + halves) / 10;
    }
    scaled.magnitude = grow(cells, scaled.magnitude, scale->divisor, (uint32_t)(halves / 2));
    scaled.negative = field.negative;
    return unscale(cells, scaled, halves % 2 != 0, scale);
}

static int64_t to_signed(navtab_text_cells *cells, navtab_text_whole steps, int64_t lowest,
                         int64_t highest) {
    cells->is_out_of_range |= steps.magnitude > navtab_magnitude(steps.negative ? lowest : highest);
    return cells->is_out_of_range
               ? 0
               : navtab_signed64(steps.negative ? 0 - steps.magnitude : steps.magnitude);
}

int64_t navtab_take_signed(navtab_text_cells *cells, const navtab_text_scale *scale, int64_t lowest,
                           int64_t highest) {
    size_t size = 0;
    const char *cell = navtab_take_cell(cells, &size);
    return to_signed(cells, read_steps(cells, cell, size, scale), lowest, highest);
}

uint64_t navtab_take_unsigned(navtab_text_cells *cells, const navtab_text_scale *scale) {
    size_t size = 0;
    const char *cell = navtab_take_cell(cells, &size);
    const navtab_text_whole steps = read_steps(cells, cell, size, scale);
    cells->is_out_of_range |= steps.negative && steps.magnitude != 0;
    return steps.magnitude;
}

static uint8_t lower_case(char character) {
    return (uint8_t)(character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character);
}

bool navtab_spells(const char *text, size_t size, const char *name) {
    size_t same = 0;
    while (same < size && lower_case(text[same]) == lower_case(name[same])) {
        same++;
    }
    return same == size && name[same] == '\0';
}

static int64_t read_name(navtab_text_cells *cells, const char *text, size_t size,
                         const navtab_text_name *names) {
    for (; names != NULL && names->name != NULL; names++) {
        if (navtab_spells(text, size, names->name)) {
            return names->number;
        }
    }
    cells->is_malformed = true;
    return 0;
}

/* Hex after 0x, or decimal. */
static uint64_t read_unsigned(navtab_text_cells *cells, const char *text, size_t size) {
    const bool is_hex = size > 2 && text[0] == '0' && lower_case(text[1]) == 'x';
    const uint32_t base = is_hex ? 16 : 10;
    uint64_t number = 0;
    for (size_t i = is_hex ? 2 : 0; i < size; i++) {
        const uint8_t digit = navtab_hex_value((uint8_t)text[i]);
        cells->is_malformed |= digit >= base;
        number = grow(cells, number, base, digit);
    }
    return number;
}

int64_t navtab_take_choice(navtab_text_cells *cells, const navtab_text_name *names) {
    size_t size = 0;
    const char *cell = navtab_take_cell(cells, &size);
    const bool negative = *cell == '-';
    if (!navtab_is_digit((uint8_t)cell[negative])) {
        return read_name(cells, cell, size, names);
    }
    const navtab_text_whole whole = {negative,
                                     read_unsigned(cells, cell + negative, size - negative)};
    const int64_t number = to_signed(cells, whole, INT64_MIN, INT64_MAX);
    while (names->name != NULL && names->number != number) {
        names++;
    }
    cells->is_out_of_range |= names->name == NULL;
    return names->number;
}

uint64_t navtab_take_bits(navtab_text_cells *cells, const navtab_text_name *names,
                          uint64_t highest) {
    size_t cell_size = 0;
    const char *cell = navtab_take_cell(cells, &cell_size);
    uint64_t bits = 0;
    for (size_t start = 0, size = 0; start <= cell_size; start += size + 1) {
        const char *word = cell + start;
        size = navtab_text_span(word, '+');
        size = size < cell_size - start ? size : cell_size - start;
        bits |= navtab_is_digit((uint8_t)*word)
                    ? read_unsigned(cells, word, size)
                    : UINT64_C(1) << read_name(cells, word, size, names);
    }
    cells->is_out_of_range |= bits > highest;
    return bits;
}

navtab_status navtab_end_cells(const navtab_text_cells *cells, bool in_range, void *value,
                               const void *parsed, size_t size) {
    if (cells->is_malformed || cells->next != NULL) {
        return NAVTAB_MALFORMED;
    }
    if (cells->is_out_of_range || !in_range) {
        return NAVTAB_OUT_OF_RANGE;
    }
    navtab_copy(value, parsed, size);
    return NAVTAB_OK;
}

navtab_status navtab_read_string(const char *text, char *string, size_t most) {
    const size_t size = navtab_text_span(text, '\0');
    if (!navtab_is_printable_string(text, size)) {
        return NAVTAB_MALFORMED;
    }
    if (size > most) {
        return NAVTAB_OUT_OF_RANGE;
    }
    for (size_t i = 0; i <= most; i++) {
        string[i] = (char)(i < size ? text[i] : '\0');
    }
    return NAVTAB_OK;
}

bool navtab_read_number(const char *text, size_t size, uint32_t divisor, int64_t *steps) {
    const navtab_text_scale scale = {1, 0, divisor, 0};
    navtab_text_cells cells = navtab_begin_cells(text);
    const navtab_text_whole whole = read_steps(&cells, text, size, &scale);
    const int64_t number = to_signed(&cells, whole, -INT64_MAX, INT64_MAX);
    if (!cells.is_malformed) {
        *steps = !cells.is_out_of_range ? number : whole.negative ? -INT64_MAX : INT64_MAX;
    }
    return !cells.is_malformed;
}

bool navtab_read_flags(const char *text, size_t size, int64_t *flags) {
    navtab_text_cells cells = navtab_begin_cells(text);
    const uint64_t bits = read_unsigned(&cells, text, size);
    *flags = cells.is_out_of_range || bits > INT64_MAX ? INT64_MAX : (int64_t)bits;
    return size > 0 && !cells.is_malformed;
}
