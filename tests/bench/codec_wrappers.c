/* Compiled apart from the driver, so that no value or size is known to the compiler. */
#include "codecs.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses */
#define DEFINE_WRAPPERS(name, type, typical)                                                       \
    navtab_status encode_integer_##name(type value, uint8_t *bytes, size_t size) {                 \
        return navtab_##name##_encode(value, bytes, size);                                         \
    }                                                                                              \
    navtab_status decode_integer_##name(const uint8_t *bytes, size_t size, type *value) {          \
        return navtab_##name##_decode(bytes, size, value);                                         \
    }                                                                                              \
    navtab_status encode_double_##name(double amount, uint8_t *bytes, size_t size) {               \
        return navtab_##name##_encode_units(amount, bytes, size);                                  \
    }                                                                                              \
    navtab_status decode_double_##name(const uint8_t *bytes, size_t size, double *amount) {        \
        return navtab_##name##_decode_units(bytes, size, amount);                                  \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

BENCH_COMMANDS(DEFINE_WRAPPERS)
