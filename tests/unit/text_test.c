/* The table, and text forms against the C library. */
#include "navtab_text_cells.h"
#include "unit.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

START_TEST(commands_are_found_by_code_and_mnemonic) {
    ck_assert_ptr_eq(navtab_command_by_mnemonic("fix1"), navtab_command_by_code(0x38));
    ck_assert_str_eq(navtab_command_by_mnemonic("Error")->mnemonic, "ERROR");
    ck_assert_ptr_null(navtab_command_by_mnemonic("LA"));
    ck_assert_ptr_null(navtab_command_by_mnemonic("LAT{"));
    ck_assert_ptr_null(navtab_command_by_mnemonic("{"));
    ck_assert_ptr_null(navtab_command_by_code(0));
}
END_TEST

static const struct {
    const char *mnemonic, *text, *result;
} cases[] = {
    {"GTK", "+0.25", "0.3"},
    {"OAT", "-0.04", "0.0"},
    {"AROLL", "1.005", "1.01"},
    {"ALAC", "-0.00025", "-0.0005"},
    {"ALAT", "0.0000003", "0.00000028"},
    {"LAT", "-0.00001", "-0.00000"},
    {"LAT", "47.99995", "48.00000"},
    {"ELAT", "47.20576131516666666666666666666", "47.20576131517"},
    {"ETSS", "4294967.2954", "4294967.295"},
    {"STA", "42", "0x002A"},
    {"STA", "0X2a", "0x002A"},
    {"TIME", "23:59:59.999", "23:59:59.99"},
    {"ETIM", "01:02:03", "01:02:03.000"},
    {"RTIM", "446991.53125,1406,14.0", "446991.53,1406,14"},
    {"FIX1", "-0", "-0"},
    {"ETSS", "4294967.2955", "range"},
    {"COUNTER", "99999999999999999999999", "range"},
    {"LAT", "346.5", "range"},
    {"LAT", "4294967343", "range"},
    {"STA", "0x10000000000000000", "range"},
    {"RTIM", "1,65537,1", "range"},
    {"FALT", "1000000000000000000000000000000000000000", "range"},
    {"GTK", "", "malformed"},
    {"GTK", "-", "malformed"},
    {"GTK", "1,5", "malformed"},
    {"GTK", "1e1", "malformed"},
    {"FLAT", "nan", "malformed"},
    {"DLAT", "inf", "malformed"},
    {"STA", "0x", "malformed"},
    {"STA", "0xG", "malformed"},
    {"STA", "012x", "malformed"},
    {"STIM", "1:02:03", "malformed"},
    {"RTIM", "1,2", "malformed"},
    {"RTIM", "1,2,3,4", "malformed"},
    {"R07", "00", "malformed"},
    {"R07", "0G00000000000000000000000000000000000000", "malformed"},
    {"R07", "G000000000000000000000000000000000000000", "malformed"},
};

START_TEST(text_is_rounded_or_refused) {
    const navtab_command *command = navtab_command_by_mnemonic(cases[_i].mnemonic);
    uint8_t bytes[NAVTAB_LARGEST_SIZE] = {0xA5};
    char text[NAVTAB_TEXT_SIZE];
    const navtab_status status = navtab_text_to_bytes(command, cases[_i].text, bytes);
    if (status == NAVTAB_OK) {
        ck_assert_int_eq(navtab_bytes_to_text(command, bytes, command->size, text), NAVTAB_OK);
        ck_assert_str_eq(text, cases[_i].result);
    } else {
        ck_assert_str_eq(status == NAVTAB_MALFORMED ? "malformed" : "range", cases[_i].result);
        ck_assert_uint_eq(bytes[0], 0xA5);
    }
}
END_TEST

/* Walks from each command's example, a byte at a time, through values that decode. */
START_TEST(text_gives_the_same_bytes_back) {
    const navtab_command *command = &navtab_commands[_i];
    uint64_t seed = 1;
    uint8_t bytes[NAVTAB_LARGEST_SIZE];
    navtab_text_to_bytes(command, command->example, bytes);
    for (int round = 0; round < 2000; round++) {
        const size_t at = seeded_below(&seed, command->size);
        const uint8_t kept = bytes[at];
        uint8_t again[NAVTAB_LARGEST_SIZE];
        char text[NAVTAB_TEXT_SIZE];
        bytes[at] = (uint8_t)seeded_below(&seed, 256);
        if (navtab_bytes_to_text(command, bytes, command->size, text) != NAVTAB_OK) {
            bytes[at] = kept;
        } else if (navtab_text_to_bytes(command, text, again) != NAVTAB_OK ||
                   memcmp(again, bytes, command->size) != 0) {
            ck_abort_msg("%s %s", command->mnemonic, text);
        }
    }
}
END_TEST

static double read_by_library(const char *text, bool is_single) {
    return is_single ? (double)strtof(text, NULL) : strtod(text, NULL);
}

/* The text reads back, here and in the C library, and no text with fewer digits does. */
static void check_float(double value, bool is_single) {
    char text[NAVTAB_F64_TEXT_SIZE + 1];
    navtab_f32 narrow = navtab_f32_from_double(is_single ? value : 0);
    navtab_f64 wide = navtab_f64_from_double(value);
    char *end = is_single ? navtab_print_f32(text, narrow) : navtab_print_f64(text, wide);
    const size_t size = (size_t)(end - text);
    *end = '\0';
    const bool read =
        is_single ? navtab_read_f32(text, size, &narrow) : navtab_read_f64(text, size, &wide);
    const char *first = text + strspn(text, "-0.");
    while (end > first && (end[-1] == '0' || end[-1] == '.')) {
        end--;
    }
    const int digits = (int)(end - first) - (memchr(first, '.', (size_t)(end - first)) != NULL);
    char shorter[64];
    (void)snprintf(shorter, sizeof shorter, "%.*e", digits > 1 ? digits - 2 : 0, value);
    if (!read || (is_single ? navtab_f32_to_double(narrow) : navtab_f64_to_double(wide)) != value ||
        read_by_library(text, is_single) != value || (is_single && size > NAVTAB_F32_TEXT_SIZE) ||
        (digits > 1 && read_by_library(shorter, is_single) == value)) {
        ck_abort_msg("%a as %s", value, text);
    }
}

START_TEST(floats_print_as_the_shortest_exact_decimal) {
    uint64_t seed = 1;
    for (int i = 0; i < 3000; i++) {
        const double wide = navtab_f64_to_double((navtab_f64){seeded_next(&seed)});
        const double narrow = navtab_f32_to_double((navtab_f32){(uint32_t)seeded_next(&seed)});
        check_float(isfinite(wide) ? wide : -DBL_MAX, false);
        check_float(isfinite(narrow) ? narrow : (double)FLT_MAX, true);
        check_float(ldexp(1, i % 2098 - 1074), false);
        check_float(ldexp(-1, i % 277 - 149), true);
        check_float(i / 1000.0, false);
    }
}
END_TEST

START_TEST(decimals_read_as_the_nearest_float) {
    uint64_t seed = 1;
    for (int i = 0; i < 5000; i++) {
        char text[NAVTAB_F64_TEXT_SIZE + 2];
        /* Every other one lies just half way between two floats. */
        const double tie = ldexp(2.0 * (0x800000 + seeded_below(&seed, 0x800000)) + 1, i % 60 - 50);
        const int size = snprintf(text, sizeof text, "%.*f", i % 2 ? 60 : i % 25, tie);
        navtab_f32 narrow;
        navtab_f64 wide;
        if (!navtab_read_f32(text, (size_t)size, &narrow) ||
            !navtab_read_f64(text, (size_t)size, &wide) ||
            navtab_f32_to_double(narrow) != read_by_library(text, true) ||
            navtab_f64_to_double(wide) != read_by_library(text, false)) {
            ck_abort_msg("%s", text);
        }
    }
    char nines[NAVTAB_F64_TEXT_SIZE + 2] = "";
    navtab_f64 wide;
    memset(nines, '9', NAVTAB_F64_TEXT_SIZE);
    ck_assert(navtab_read_f64(nines, NAVTAB_F64_TEXT_SIZE, &wide) &&
              isinf(navtab_f64_to_double(wide)));
    nines[NAVTAB_F64_TEXT_SIZE] = '9';
    ck_assert(!navtab_read_f64(nines, NAVTAB_F64_TEXT_SIZE + 1, &wide));
}
END_TEST

START_TEST(numbers_flags_and_strings_are_read_or_refused) {
    int64_t number = 0;
    ck_assert(navtab_read_number("-1.25", 5, 10, &number) && number == -13);
    ck_assert(navtab_read_number("-99999999999999999999", 21, 1, &number) && number == -INT64_MAX);
    ck_assert(!navtab_read_number("1x", 2, 1, &number));
    ck_assert(navtab_read_flags("0x2A", 4, &number) && number == 42);
    ck_assert(!navtab_read_flags("2A", 2, &number));
    char string[4];
    ck_assert_int_eq(navtab_read_string("a\tb", string, 3), NAVTAB_MALFORMED);
    ck_assert_int_eq(navtab_read_string("abcd", string, 3), NAVTAB_OUT_OF_RANGE);
}
END_TEST

START_TEST(names_and_scaled_numbers_are_read_or_refused) {
    const navtab_text_name names[] = {
        {.name = "back", .number = -1}, {.name = "on", .number = 2}, {.name = NULL}};
    navtab_text_cells cells = navtab_begin_cells("2");
    ck_assert_int_eq(navtab_take_choice(&cells, names), 2);
    cells = navtab_begin_cells("off");
    navtab_take_choice(&cells, names);
    ck_assert(cells.is_malformed);
    const navtab_text_scale halves = {2, 1, 1, 0};
    cells = navtab_begin_cells("9000000000000000000");
    navtab_take_signed(&cells, &halves, INT64_MIN, INT64_MAX);
    ck_assert(cells.is_out_of_range);
}
END_TEST

START_TEST(wide_numbers_and_bits_are_printed) {
    const navtab_text_name names[] = {{0, "heater"}, {1, "pump"}, {9, "supply"}, {0, NULL}};
    const navtab_text_scale tenths = {1, 0, 10, 1};
    char text[64];
    *navtab_print_unsigned(text, UINT64_MAX, &tenths) = '\0';
    ck_assert_str_eq(text, "1844674407370955161.5");
    *navtab_print_ratio(text, -1, 8, 3) = '\0';
    ck_assert_str_eq(text, "-0.125");
    *navtab_print_bit_names(navtab_print_flags(text, 0x201, 2), 0x201, names) = '\0';
    ck_assert_str_eq(text, "0x0201 heater+supply");
}
END_TEST

void text_tests(TCase *tests) {
    tcase_add_test(tests, wide_numbers_and_bits_are_printed);
    tcase_add_test(tests, numbers_flags_and_strings_are_read_or_refused);
    tcase_add_test(tests, names_and_scaled_numbers_are_read_or_refused);
    tcase_add_test(tests, commands_are_found_by_code_and_mnemonic);
    tcase_add_loop_test(tests, text_is_rounded_or_refused, 0, COUNT_OF(cases));
    tcase_add_loop_test(tests, text_gives_the_same_bytes_back, 0, NAVTAB_SLOT_COUNT);
    tcase_add_test(tests, floats_print_as_the_shortest_exact_decimal);
    tcase_add_test(tests, decimals_read_as_the_nearest_float);
}
