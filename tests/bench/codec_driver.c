/* Calls each wrapper once, with a valid value. */
#include "codecs.h"

#define CALL_WRAPPERS(name, type, typical)                                                         \
    {                                                                                              \
        type value = typical;                                                                      \
        failures += encode_integer_##name(value, bytes, sizeof value) != NAVTAB_OK;                \
        failures += decode_double_##name(bytes, sizeof value, &amount) != NAVTAB_OK;               \
        failures += encode_double_##name(amount, bytes, sizeof value) != NAVTAB_OK;                \
        failures += decode_integer_##name(bytes, sizeof value, &value) != NAVTAB_OK;               \
        failures += value != (typical);                                                            \
    }

int main(void) {
    uint8_t bytes[4];
    double amount = 0;
    int failures = 0;
    BENCH_COMMANDS(CALL_WRAPPERS)
    return failures;
}
