/* The Check tests that every command gets. Each compares in its loop, and asserts once. */
#ifndef CODEC_TESTS_H
#define CODEC_TESTS_H

#include "oracle.h"

#include <check.h>

/* Each returns NULL, or what went wrong first. */
const char *battery_patterns(const codec_subject *subject);
const char *battery_values(const codec_subject *subject);
const char *battery_sizes(const codec_subject *subject);
const char *battery_units(const codec_subject *subject);
const char *battery_access(const codec_subject *subject);

bool battery_has_units(const codec_subject *subject);

typedef struct codec_entry {
    const codec_subject *subject;
    void (*add_tests)(TCase *tests);
    /* Tries 3- or 4-byte patterns from `first` to `end`. Returns the first wrong one, or `end`. */
    uint64_t (*sweep)(uint64_t first, uint64_t end);
} codec_entry;

/* Ends with NULL. */
extern const codec_entry *const codec_entries[];

#define CODEC_TEST(id, part)                                                                       \
    START_TEST(id##_test_##part) {                                                                 \
        const char *fault = battery_##part(&id##_subject);                                         \
        ck_assert_msg(fault == NULL, "%s", fault);                                                 \
    }                                                                                              \
    END_TEST

/* The sweep is flattened so that the compiler specialises the oracle to one command. */
#define CODEC_TESTS(id)                                                                            \
    CODEC_TEST(id, patterns)                                                                       \
    CODEC_TEST(id, values)                                                                         \
    CODEC_TEST(id, sizes)                                                                          \
    CODEC_TEST(id, access)                                                                         \
    CODEC_TEST(id, units)                                                                          \
    static void id##_add_tests(TCase *tests) {                                                     \
        tcase_add_test(tests, id##_test_patterns);                                                 \
        tcase_add_test(tests, id##_test_values);                                                   \
        tcase_add_test(tests, id##_test_sizes);                                                    \
        if (id##_subject.put != NULL) {                                                            \
            tcase_add_test(tests, id##_test_access);                                               \
        }                                                                                          \
        if (battery_has_units(&id##_subject)) {                                                    \
            tcase_add_test(tests, id##_test_units);                                                \
        }                                                                                          \
    }                                                                                              \
    __attribute__((flatten)) static uint64_t id##_sweep(uint64_t first, uint64_t end) {            \
        for (; first < end && (id##_subject.size == 3 || id##_subject.size == 4); first++) {       \
            const uint8_t bytes[4] = {(uint8_t)first, (uint8_t)(first >> 8),                       \
                                      (uint8_t)(first >> 16), (uint8_t)(first >> 24)};             \
            if (!oracle_agrees(&id##_subject, bytes)) {                                            \
                break;                                                                             \
            }                                                                                      \
        }                                                                                          \
        return first;                                                                              \
    }                                                                                              \
    const codec_entry id##_entry = {&id##_subject, id##_add_tests, id##_sweep};

#endif
