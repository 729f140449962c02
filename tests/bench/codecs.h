/* The ten commands of the codec benchmark, with the C type and a typical value of each. */
#ifndef BENCH_CODECS_H
#define BENCH_CODECS_H

#include "navtab.h"

#define BENCH_COMMANDS(X)                                                                          \
    X(ias, uint16_t, 1234)                                                                         \
    X(drfa, int16_t, -45)                                                                          \
    X(oat, int16_t, -215)                                                                          \
    X(gtk, uint16_t, 2713)                                                                         \
    X(aroll, int16_t, 1502)                                                                        \
    X(alac, int16_t, -84)                                                                          \
    X(sog, uint32_t, 12050)                                                                        \
    X(palt, int32_t, 85000)                                                                        \
    X(etss, uint32_t, 812)                                                                         \
    X(alat, int32_t, -170640000)

/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses */
#define DECLARE_WRAPPERS(name, type, typical)                                                      \
    navtab_status encode_integer_##name(type value, uint8_t *bytes, size_t size);                  \
    navtab_status decode_integer_##name(const uint8_t *bytes, size_t size, type *value);           \
    navtab_status encode_double_##name(double amount, uint8_t *bytes, size_t size);                \
    navtab_status decode_double_##name(const uint8_t *bytes, size_t size, double *amount);
/* NOLINTEND(bugprone-macro-parentheses) */

BENCH_COMMANDS(DECLARE_WRAPPERS)

#endif
