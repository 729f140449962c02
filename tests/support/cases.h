/* The values that every suite tries, and how it reports the first that goes wrong. */
#ifndef CASES_H
#define CASES_H

#include "codec_tests.h"

enum {
    SAMPLE_COUNT = 5000,
    UNTOUCHED = 0xA5
};

enum {
    BASE_LOWEST,
    BASE_HIGHEST,
    BASE_POLE,
    BASE_RANDOM
};

typedef bool case_check(const codec_test *test, const int64_t *numbers);

/* What went wrong, as these two put it. They return false. */
extern char case_failure[512];
bool describe_failure(const char *name, const char *what, const uint8_t *bytes, size_t size);
bool case_fail(const codec_test *test, const char *what, const uint8_t *bytes);

/* A valid value, or nearly: a random day may not be in its month. */
void case_fill_base(const wire_layout *layout, int base, uint64_t *seed, int64_t *numbers);

/* Every value of each small field and the edges of the rest, around several bases; then samples. */
bool check_all_cases(const codec_test *test, case_check *check);

/* Likewise for one item of a field, which becomes the whole layout of `alone`. */
bool check_lone_field(codec_test *alone, const wire_field *field, case_check *check);

/* Whether an encoder wrote the value's bytes and no more, or else refused it and wrote nothing. */
bool case_wrote_right(const codec_test *test, const int64_t *numbers, navtab_status status,
                      const uint8_t *bytes);

/* One number in its unit, moved up by a share of its step. */
double case_field_amount(const wire_field *field, int64_t number, double share);

/* Likewise for a value that is one number or a position. A position is moved away from zero. */
double case_amount(const wire_layout *layout, const int64_t *numbers, double share);

#endif
